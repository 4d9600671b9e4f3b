use glam::{ivec2, uvec2, vec2};
use proptest::prelude::*;

use super::*;

crate::actions! {
    enum Action {
        Jump = [Key::Space, Key::K, Pad::South],
        DropBomb = [Key::B, MouseButton::Right, Pad::RightTrigger],
        Taunt = [],
    }
}

fn declared() -> Input {
    let mut input = Input::new();
    input.declare::<Action>();
    input
}

fn plug(input: &mut Input, instance: u32, model: u8, style: PadStyle) {
    input.receive(Signal::PadAdded(PadIdentity { instance, model: [model; 16], style }));
}

/// Pressed, held and released, in the next update.
fn next(input: &mut Input, action: impl Into<ActionId> + Copy) -> [bool; 3] {
    input.tick();
    [input.pressed(action), input.held(action), input.released(action)]
}

#[test]
fn a_tap_within_one_frame_reaches_exactly_one_update() {
    let mut input = declared();
    input.script().tap(Key::Space);
    assert_eq!(next(&mut input, Action::Jump), [true, true, false]);
    assert_eq!(next(&mut input, Action::Jump), [false, false, true]);
    assert_eq!(next(&mut input, Action::Jump), [false, false, false]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(13),
        ..ProptestConfig::with_cases(64)
    })]

    /// Each frame has some changes of a key, then from no updates to several.
    #[test]
    fn no_press_is_lost_or_doubled(frames in prop::collection::vec((0..3, 0..4), 0..9)) {
        let mut input = declared();
        let (mut down, mut presses, mut seen) = (false, 0, [0, 0]);
        for (changes, updates) in frames.into_iter().chain([(0, 20)]) {
            for _ in 0..changes {
                down = !down;
                presses += u32::from(down);
                input.script().set(Key::Space, down);
            }
            for _ in 0..updates {
                let [pressed, _, released] = next(&mut input, Action::Jump);
                seen = [seen[0] + u32::from(pressed), seen[1] + u32::from(released)];
            }
        }
        prop_assert_eq!(seen, [presses, presses - u32::from(down)]);
        prop_assert_eq!(input.held(Action::Jump), down);
    }
}

#[test]
fn drumming_through_a_stall_does_not_play_on() {
    let mut input = declared();
    for _ in 0..500 {
        input.script().tap(Key::Space);
    }
    let presses = (0..100).filter(|_| next(&mut input, Action::Jump)[0]).count();
    assert_eq!((presses, input.held(Action::Jump)), (8, false));
}

#[test]
fn an_action_is_held_until_its_last_key_is_up() {
    let mut input = declared();
    input.script().hold(Key::Space);
    input.tick();
    input.script().hold(Key::K).release(Key::Space);
    assert_eq!(next(&mut input, Action::Jump), [false, true, false]);
    assert_eq!(input.held_ticks(Action::Jump), 2);
}

#[test]
fn a_held_action_repeats_after_a_delay() {
    let mut input = Input::new();
    input.script().hold(Button::Down);
    let repeats = (0..40).filter(|_| {
        input.tick();
        input.repeated(Button::Down)
    });
    assert_eq!(repeats.collect::<Vec<_>>(), [0, 24, 30, 36]);
}

#[test]
fn keys_give_whole_steps_and_diagonals_are_no_faster() {
    let mut input = Input::new();
    input.script().hold(Key::Left);
    input.tick();
    assert_eq!(input.direction(), vec2(-1.0, 0.0));
    input.script().hold(Key::S);
    input.tick();
    assert!(input.direction().abs_diff_eq(vec2(-1.0, 1.0).normalize(), 1e-6));
    input.script().hold(Key::D);
    input.tick();
    assert_eq!(input.direction(), vec2(0.0, 1.0));
}

#[test]
fn the_dead_zone_is_round_and_strength_starts_from_its_edge() {
    let mut input = Input::new();
    input.script().push(Pad::LeftStickRight, 0.13).push(Pad::LeftStickUp, 0.13);
    input.tick();
    assert_eq!(input.direction(), Vec2::ZERO);
    input.script().push(Pad::LeftStickRight, 0.59).push(Pad::LeftStickUp, 0.1);
    input.tick();
    assert!(input.direction().abs_diff_eq(vec2(0.59, -0.1).normalize() * 0.5, 0.01));
}

#[test]
fn a_trembling_stick_presses_once() {
    let mut input = Input::new();
    let presses = (0..20).filter(|step| {
        input.script().push(Pad::LeftStickDown, [0.5, 0.45][step % 2]);
        next(&mut input, Button::Down)[0]
    });
    assert_eq!(presses.count(), 1);
}

#[test]
fn players_are_told_apart_and_answer_together() {
    let mut input = declared();
    input.set_default_bindings(1, Action::Jump, &[Key::RightShift.into()]);
    input.script().hold(Key::RightShift).player(2).hold(Pad::RightTrigger);
    input.tick();
    let who = |action| (0..9).filter(|&at| input.player(at).held(action)).collect::<Vec<_>>();
    assert_eq!([who(Action::Jump), who(Action::DropBomb)], [[1], [2]]);
    assert!(input.pressed(Action::Jump) && input.pressed(Action::DropBomb));
    assert_eq!(input.changed_bindings(), &Bindings::default());
    assert_eq!(input.player(usize::MAX).label(Action::Jump).to_string(), "Unbound");
}

#[test]
fn a_swapped_pad_drives_the_other_player_from_its_next_press() {
    let mut input = declared();
    plug(&mut input, 7, 0, PadStyle::Xbox);
    input.receive(Signal::Pad(7, Pad::South, 1.0));
    input.tick();
    input.swap_gamepads(0, 1);
    assert_eq!(next(&mut input, Action::Jump), [false, false, true]);
    input.receive(Signal::Pad(7, Pad::South, 0.0));
    input.receive(Signal::Pad(7, Pad::South, 1.0));
    input.tick();
    assert!(input.player(1).pressed(Action::Jump) && !input.player(0).has_gamepad());
}

#[test]
fn labels_follow_the_layout_and_bindings_stay_in_place() {
    let mut input = Input::new();
    for (key, letter) in [(Key::W, 'z'), (Key::Z, 'w'), (Key::X, 'ч'), (Key::C, 'ß')] {
        input.receive(Signal::KeyCap(key, Some(letter)));
    }
    input.script().hold(Key::W);
    input.tick();
    assert!(input.held(Button::Up));
    let labels = [Button::A, Button::B, Button::X, Button::Back].map(|it| input.label(it));
    assert_eq!(labels.map(|label| label.to_string()), ["W", "Ч", "ß", "Esc"]);
}

#[test]
fn labels_and_rumble_follow_the_device_last_used() {
    let mut input = declared();
    plug(&mut input, 0, 0, PadStyle::PlayStation);
    plug(&mut input, 1, 1, PadStyle::Nintendo);
    let mut after = |signal| {
        input.receive(signal);
        input.tick();
        input.rumble(1.0, 0.5);
        (input.label(Action::Jump).to_string(), (0..2).find(|&it| input.take_rumble(it).is_some()))
    };
    assert_eq!(after(Signal::FocusLost), ("Cross".into(), Some(0)));
    assert_eq!(after(Signal::Key(Key::M, true)), ("Space".into(), None));
    assert_eq!(after(Signal::Pad(1, Pad::LeftStickUp, 0.1)), ("Space".into(), None));
    assert_eq!(after(Signal::Pad(1, Pad::Start, 1.0)), ("B".into(), Some(1)));
    assert_eq!(after(Signal::PadRemoved(1)), ("Space".into(), None));
}

#[test]
fn the_mouse_follows_a_turned_picture() {
    for (across, point) in [(Vec2::Y, vec2(429.0, 101.0)), (Vec2::NEG_Y, vec2(51.0, 699.0))] {
        let mut input = Input::new();
        input.set_viewport(Rect::new(40.0, 80.0, 400.0, 640.0), uvec2(320, 200));
        input.set_axes([across, across.perp()]);
        input.receive(Signal::Pointer(Pointer::Window(point)));
        input.tick();
        assert_eq!(input.mouse().position(), Some(vec2(10.0, 5.0)));
    }
}

#[test]
fn the_mouse_is_in_canvas_pixels_and_the_borders_are_outside() {
    let mut input = Input::new();
    input.set_viewport(Rect::new(160.0, 40.0, 1600.0, 1000.0), uvec2(320, 200));
    input.set_camera(ivec2(-1000, 30));
    for (point, pixel) in [
        (vec2(160.5, 40.5), Some(vec2(0.0, 0.0))),
        (vec2(164.5, 45.5), Some(vec2(0.0, 1.0))),
        (vec2(1759.5, 1039.5), Some(vec2(319.0, 199.0))),
        (vec2(159.5, 500.5), None),
        (vec2(1760.5, 500.5), None),
        (vec2(500.5, 1040.5), None),
    ] {
        input.receive(Signal::Pointer(Pointer::Window(point)));
        input.tick();
        assert_eq!(input.mouse().position(), pixel);
        assert_eq!(input.mouse().moved(), pixel.is_some());
        assert_eq!(input.mouse().world_position(), pixel.map(|it| it + vec2(-1000.0, 30.0)));
    }
}

#[test]
fn a_captured_press_reaches_no_action_even_once_it_is_bound() {
    let mut input = declared();
    assert_eq!(input.capture(), None);
    input.script().hold(Key::Enter);
    input.tick();
    assert!(!input.held(Button::Confirm));
    let binding = input.capture().unwrap();
    input.rebind(0, Action::Jump, binding);
    assert_eq!(next(&mut input, Action::Jump), [false; 3]);
    input.script().release(Key::Enter).hold(Key::Enter);
    assert_eq!(next(&mut input, Action::Jump), [true, true, false]);
    assert!(input.pressed(Button::Confirm), "menus keep their keys");
}

#[test]
fn rebinding_to_a_taken_key_exchanges_the_two() {
    let mut input = declared();
    input.rebind(0, Action::Jump, Key::B);
    assert_eq!(
        input.player(0).bindings(Action::Jump),
        [Key::B.into(), Key::K.into(), Pad::South.into()]
    );
    assert_eq!(input.label(Action::DropBomb).to_string(), "Space");
    input.rebind(0, Action::Taunt, Key::K);
    assert_eq!(input.player(0).bindings(Action::Jump), [Key::B.into(), Pad::South.into()]);
    input.reset_bindings(0);
    assert_eq!(input.changed_bindings(), &Bindings::default());
    assert_eq!(input.label(Action::Taunt).to_string(), "Unbound");
}

#[test]
fn saved_bindings_survive_a_change_of_actions() {
    mod later {
        crate::actions! {
            pub enum Action { Dash = [Key::LeftShift], Jump = [Key::Up] }
        }
    }
    let mut storage = crate::data::storage::Storage::in_memory();
    let mut input = declared();
    input.rebind(0, Action::Jump, Key::J);
    input.rebind(0, Action::Taunt, Key::T);
    storage.save("controls", input.changed_bindings()).unwrap();

    let mut input = Input::new();
    input.restore_bindings(storage.load("controls").or_default());
    input.declare::<later::Action>();
    assert_eq!(input.label(later::Action::Jump).to_string(), "J");
    assert_eq!(input.label(later::Action::Dash).to_string(), "Left Shift");
}

#[test]
fn actions_are_listed_in_words() {
    let own = declared().actions().filter(|it| !it.is_built_in()).collect::<Vec<_>>();
    assert_eq!(own, Action::all().collect::<Vec<_>>());
    assert_eq!(
        own.iter().map(ActionId::to_string).collect::<Vec<_>>(),
        ["Jump", "Drop bomb", "Taunt"]
    );
}

#[test]
fn an_undeclared_action_works_from_the_update_after_its_first_use() {
    let mut input = Input::new();
    input.script().hold(Key::Space);
    assert_eq!(next(&mut input, Action::Jump), [false; 3]);
    assert_eq!(input.label(Action::Jump).to_string(), "Space");
    assert_eq!(next(&mut input, Action::Jump), [true, true, false]);
}

#[test]
fn a_text_field_takes_the_keys_that_type_while_it_is_open() {
    let (mut input, mut name) = (Input::new(), String::new());
    assert!(!input.edit_text(&mut name, 4));
    input.script().tap(Key::Z).tap(Key::Backspace).tap(Key::Enter);
    input.script().type_text("zé").backspace().type_text("日\n本語!");
    input.tick();
    assert!(input.edit_text(&mut name, 4));
    assert_eq!(name, "z日本語");
    assert!(!input.held(Button::A) && !input.held(Button::Back) && input.pressed(Button::Confirm));
    input.tick();
    input.script().tap(Key::Z);
    assert_eq!(next(&mut input, Button::A), [true, true, false]);
}

#[test]
fn wild_numbers_do_no_harm() {
    for wild in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, -3.0, 1e30] {
        let mut input = Input::new();
        input.set_dead_zone(wild);
        input.set_viewport(Rect::default(), UVec2::ZERO);
        input
            .script()
            .push(Pad::LeftStickUp, wild)
            .steer(vec2(wild, 0.0))
            .move_mouse(Vec2::splat(wild));
        input.tick();
        input.rumble(wild, wild);
        assert!(input.direction().length() <= 1.0 && input.mouse().position().is_none());
    }
}

#[test]
fn the_frozen_sample_of_bindings_loads() {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/samples/bindings-v1.ron");
    let files = vec![("slot.ron".into(), std::fs::read(sample).unwrap())];
    let mut storage = crate::data::storage::Storage::from_snapshot(files);
    let mut input = Input::new();
    input.restore_bindings(storage.load("slot").or_default());
    assert_eq!(input.dead_zone(), 0.3);
    assert_eq!(input.label(Button::A).to_string(), "Left Click");
    assert_eq!(input.player(1).label(Button::Pause).to_string(), "LT");
}

#[test]
fn a_scripted_backspace_key_erases_one_letter_for_each_press() {
    let (mut input, mut name) = (Input::new(), String::from("robot"));
    input.edit_text(&mut name, 9);
    input.script().tap(Key::Backspace).hold(Key::Backspace).hold(Key::Backspace);
    input.tick();
    assert!(input.edit_text(&mut name, 9) && !input.pressed(Button::Back));
    assert_eq!(name, "rob");
}

#[test]
fn a_pointer_that_the_window_moves_under_is_not_moved_by_hand() {
    let mut input = Input::new();
    let place = |input: &mut Input, scale: f32| {
        input.set_viewport(Rect::new(0.0, 0.0, 320.0 * scale, 200.0 * scale), uvec2(320, 200));
    };
    let point = |input: &mut Input, pointer| {
        input.receive(Signal::Pointer(pointer));
        input.tick();
        (input.mouse().moved(), input.mouse().is_moved_by_hand())
    };
    let at = |x| Pointer::Window(vec2(x, 50.0));
    place(&mut input, 1.0);
    assert_eq!(point(&mut input, at(100.0)), (true, false), "the window opens under it");
    (0..30).for_each(|_| input.tick());
    assert_eq!(point(&mut input, at(101.0)), (true, true));
    point(&mut input, Pointer::Away);
    assert_eq!(point(&mut input, at(101.0)), (true, false), "the window is shown again");
    place(&mut input, 2.0);
    assert_eq!(point(&mut input, at(101.0)), (true, false), "the picture is scaled");
    let by_hand = [140.0, 150.0, 160.0].map(|x| point(&mut input, at(x)).1);
    assert_eq!(by_hand, [false, false, true], "the player does not wait for it to settle");
}
