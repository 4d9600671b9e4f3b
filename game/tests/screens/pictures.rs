//! How each screen looks, with no level in the picture.

use mode13::testing::assert_picture;

use super::*;

fn show(arguments: &[&str], scene: impl Scene<Shared>, frames: u32) -> Test {
    let app = undertow::app().arguments(arguments);
    let mut test = Harness::new(app, |ctx| game_on(ctx, scene)).unwrap();
    test.step(frames);
    test
}

#[track_caller]
fn assert_looks(test: &mut Test, name: &str) {
    let path = format!("{}/tests/screens/pictures/{name}.png", env!("CARGO_MANIFEST_DIR"));
    assert_picture(&test.screenshot(), path, 2);
    assert!(test.counts().draw_calls <= 12, "{name}: {:?}", test.counts());
}

const WIDE: &[&str] = &["--size", "768x400", "--scale", "wide"];

#[test]
fn the_title_and_its_menus() {
    let mut test = show(&[], Title::default(), 110);
    assert_looks(&mut test, "title");
    let save = &mut test.game_mut().scenes.shared_mut().save;
    save.offer_time(1, 4000);
    save.offer_time(2, 40_000);
    save.offer_score(23_450);
    tap(&mut test, [Key::Down, Key::Enter]);
    assert_looks(&mut test, "best-times");
    tap(&mut test, [Key::Escape, Key::Down, Key::Enter, Key::Up, Key::Up, Key::Enter]);
    assert_looks(&mut test, "controls");
}

#[test]
fn a_wide_title_with_a_problem() {
    let mut test = show(WIDE, Title::default(), 200);
    let problem =
        "/home/pi/.local/share/Undertow/progress.ron: cannot save: No space left on device";
    test.game_mut().scenes.shared_mut().save.report(mode13::Error::new(problem));
    test.step(1);
    assert_looks(&mut test, "title-wide");
}

#[test]
fn the_opening() {
    let mut test = show(&[], Opening::default(), 0);
    for page in 1..=3 {
        test.step(150);
        assert_looks(&mut test, &format!("opening-{page}"));
        test.step(190);
    }
}

#[test]
fn cards() {
    for (number, arguments) in [(1, &[][..]), (3, WIDE)] {
        let card = Card::new(Checkpoint::start(number, Carry::default()));
        assert_looks(&mut show(arguments, card, 120), &format!("card-{number}"));
    }
}

#[test]
fn the_pause_menu_names_the_gamepads_buttons() {
    let mut test = show(&[], Pause::new(2, tally()), 1);
    tap(&mut test, [Pad::Up]);
    assert_looks(&mut test, "pause");
    tap(&mut test, [Pad::South]);
    assert_looks(&mut test, "question");
}

#[test]
fn the_tally_and_game_over() {
    assert_looks(&mut show(&[], Cleared::new(2, tally()), 280), "cleared");
    assert_looks(&mut show(&[], GameOver::new(2, 4200), 150), "game-over");
}

#[test]
fn the_ending() {
    let mut test = show(WIDE, Ending::new(61_250), 200);
    assert_looks(&mut test, "ending-wide");
    test.step(1000);
    assert_looks(&mut test, "the-end-wide");
}
