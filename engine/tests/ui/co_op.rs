use mode13::input::{Binding, Input, Lobby};

use super::*;

fn shared() -> Input {
    let mut input = Input::new();
    input.share_keyboard(1, [(Button::Up, Key::Up), (Button::A, Key::RightShift)]);
    input
}

fn keys(input: &Input, player: usize, button: Button) -> Vec<Binding> {
    input.player(player).bindings(button).iter().copied().filter(|it| !it.is_pad()).collect()
}

#[test]
fn a_shared_keyboard_drives_one_player_by_each_key_and_leaves_the_pads() {
    let mut input = shared();
    input.script().hold(Key::Up).player(1).hold(Pad::South);
    input.tick();
    let held = |player| [Button::Up, Button::A].map(|button| input.player(player).held(button));
    assert_eq!([held(0), held(1)], [[false; 2], [true; 2]]);
    assert_eq!(keys(&input, 0, Button::Up), [Key::W.into()]);
}

#[test]
fn a_capture_says_whose_gamepad_it_was() {
    let mut input = Input::new();
    input.capture();
    input.script().player(2).tap(Pad::North).player(1).tap(Pad::West);
    input.tick();
    assert_eq!(input.capture_with_player(), Some((Pad::North.into(), 2)));
}

#[test]
fn each_device_joins_once_even_the_two_that_player_0_starts_with() {
    let (mut input, mut lobby) = (shared(), Lobby::new(3));
    let mut press = |player, control: Control| {
        input.script().player(player).tap(control);
        input.tick();
        let joined = lobby.update(&mut input, Button::A);
        input.tick();
        (joined, lobby.players().collect::<Vec<_>>())
    };
    assert_eq!(press(0, Pad::South.into()), (Some(0), vec![0]));
    assert_eq!(press(0, Pad::South.into()), (None, vec![0]));
    assert_eq!(press(0, Key::Z.into()), (Some(1), vec![1, 0]));
    assert_eq!(press(0, Key::RightShift.into()), (Some(2), vec![2, 0, 1]));
    assert_eq!(press(3, Pad::South.into()), (None, vec![2, 0, 1]));
    assert_eq!([0, 1, 2].map(|player| input.player(player).has_gamepad()), [false, false, true]);
}

#[test]
fn the_options_rebind_the_second_player_and_trade_keys_with_the_first() {
    let start = |ctx: &mut Context| {
        ctx.input = shared();
        Ok(Scenes::new((), OptionsScreen::new().players(2).actions([Button::Up, Button::A])))
    };
    let mut test = Harness::new(app(), start).unwrap();
    tap(&mut test, [Key::W, Key::W, Key::Enter, Key::S, Key::S]);
    assert_looks(&mut test, "controls-of-two");
    tap(&mut test, [Key::W, Key::W, Key::D, Key::S, Key::S, Key::Enter, Key::Z]);
    let input = &test.ctx().input;
    assert_eq!(keys(input, 1, Button::A), [Key::Z.into()]);
    assert_eq!(keys(input, 0, Button::A), [Key::RightShift.into(), Key::Space.into()]);
    assert_looks(&mut test, "controls-traded");
}
