//! How each screen looks, in both languages, with no level in the picture.

use mode13::storage::Storage;
use mode13::testing::{Harness, assert_picture};

use super::*;

const LANGUAGES: [&str; 2] = ["en", "de"];
const WIDE: &[&str] = &["--size", "768x400", "--scale", "wide"];

/// Shows a scene to a player who has the frozen sample as their save.
fn show<T: Scene<Shared>>(
    language: &str,
    arguments: &[&str],
    frames: u32,
    scene: impl FnOnce(&Context) -> T,
) -> Test {
    let folder = folder_with("progress.ron", PROGRESS_V2);
    let start = |ctx: &mut Context| {
        ctx.storage = Storage::in_folder(folder.path());
        ctx.assets.set_language(language)?;
        let game = game_on(ctx, scene);
        ctx.storage = Storage::in_memory();
        Ok(game)
    };
    let mut test = Harness::new(undertow::app().arguments(arguments), start).unwrap();
    test.step(frames);
    test
}

#[track_caller]
fn assert_looks(test: &mut Test, name: &str) {
    let language = test.ctx().assets.language().unwrap().to_owned();
    let path =
        format!("{}/tests/screens/pictures/{name}-{language}.png", env!("CARGO_MANIFEST_DIR"));
    assert_picture(&test.screenshot(), path, 2);
    assert!(test.counts().draw_calls <= 12, "{name}: {:?}", test.counts());
}

#[test]
fn the_title_and_its_menus() {
    for language in LANGUAGES {
        let mut test = show(language, &[], 110, Title::new);
        assert_looks(&mut test, "title");
        tap(&mut test, [Key::Down, Key::Enter, Key::Down, Key::Enter, Key::Up]);
        assert_looks(&mut test, "new-game");
        tap(&mut test, [Key::Escape, Key::Down, Key::Enter]);
        assert_looks(&mut test, "levels");
        tap(&mut test, [Key::Escape, Key::Down, Key::Enter, Key::Up, Key::Up, Key::Enter]);
        tap(&mut test, [Key::Up, Key::Up, Key::Enter]);
        assert_looks(&mut test, "controls");
    }
}

#[test]
fn the_menus_beneath_follow_a_change_of_language() {
    let mut test = show("en", &[], 80, Title::new);
    tap(&mut test, [Key::Up, Key::Up, Key::Enter]);
    assert_looks(&mut test, "options");
    tap(&mut test, [Key::Up, Key::Up, Key::Enter, Key::Right, Key::Escape]);
    assert_eq!(test.ctx().assets.language(), Some("de"));
    assert_looks(&mut test, "options");
    tap(&mut test, [Key::Escape]);
    assert_looks(&mut test, "title-again");
}

#[test]
fn a_wide_title_with_a_problem() {
    let mut test = show("en", WIDE, 80, Title::new);
    let problem =
        "/home/pi/.local/share/Undertow/progress.ron: cannot save: No space left on device";
    test.game_mut().scenes.shared_mut().save.report(&mode13::Error::new(problem));
    test.step(1);
    assert_looks(&mut test, "title-wide");
}

#[test]
fn the_opening() {
    let mut test = show("en", &[], 90, Opening::new);
    assert_looks(&mut test, "opening-coast");
    tap(&mut test, [Key::Enter]);
    test.step(130);
    assert_looks(&mut test, "opening-warden");
    drop(test);

    let mut test = show("de", &[], 1, Opening::new);
    for _ in 0..9 {
        test.step(6);
        tap(&mut test, [Key::Enter]);
    }
    assert_looks(&mut test, "opening-ito");
}

#[test]
fn cards() {
    for (language, number, arguments, frames, mode) in [
        ("de", 1, &[][..], 110, Mode::Race),
        ("en", 3, WIDE, 110, Mode::Story),
        ("en", 5, &[], 50, Mode::Story),
    ] {
        let card =
            |ctx: &Context| Card::new(ctx, Checkpoint::start(number, Carry::default()), mode);
        assert_looks(&mut show(language, arguments, frames, card), &format!("card-{number}"));
    }
}

#[test]
fn the_pause_menu_names_the_gamepads_buttons() {
    let mut progress = Checkpoint::start(2, Carry::default());
    progress.tally = tally();
    for language in LANGUAGES {
        let mut test = show(language, &[], 1, |ctx| Pause::new(ctx, progress.clone(), Mode::Story));
        tap(&mut test, [Pad::Up]);
        assert_looks(&mut test, "pause");
        tap(&mut test, [Pad::South]);
        assert_looks(&mut test, "question");
    }
}

#[test]
fn the_tally() {
    for (language, number) in [("en", 2), ("de", 3)] {
        let mut test =
            show(language, &[], 1, |ctx| Cleared::new(ctx, number, tally(), Mode::Story));
        tap(&mut test, [Key::Enter]);
        assert_looks(&mut test, "cleared");
    }
}

#[test]
fn the_ending_and_the_credits() {
    for (language, arguments, carry) in [("en", WIDE, haul(true, 7)), ("de", &[], haul(false, 3))] {
        let mut test = show(language, arguments, 1, |ctx| Ending::new(ctx, carry));
        tap(&mut test, [Key::Enter; 4]);
        assert_looks(&mut test, "ending");
        tap(&mut test, [Key::Escape]);
        test.input().hold(Key::Enter);
        test.step(95);
        assert_looks(&mut test, "credits");
        test.step(55);
        assert_looks(&mut test, "figures");
        test.step(130);
        assert_looks(&mut test, "the-end");
    }
}

#[test]
fn the_ending_comes_through_white_only_with_flashes_on() {
    for flashes in [true, false] {
        let mut test = show("en", &[], 1, |ctx| Cleared::new(ctx, LAST, tally(), Mode::Story));
        let options = Options { flashes, ..Options::default() };
        test.game_mut().scenes.shared_mut().save.set_options(&mut Storage::in_memory(), options);
        tap(&mut test, [Key::Enter]);
        test.input().tap(Key::Enter);
        test.step(40);
        screen::<Ending>(&test);
        assert_eq!(test.screenshot().get(0, 0).r > 128, flashes);
    }
}
