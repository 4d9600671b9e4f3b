//! The recorded runs, through the screens.

use undertow::play::{LEVELS, Life};

use super::*;

/// Longer than any run.
const LIMIT: u32 = 10 * 60 * 60;

fn numbers() -> impl Iterator<Item = u32> {
    1..=LEVELS.len() as u32
}

fn shows(number: u32) -> impl Fn(&Undertow) -> bool {
    move |game| game.scenes.top::<Attract>().is_some_and(|it| it.number() == number)
}

#[test]
fn a_gamepad_plays_from_the_title_to_the_ending() {
    let mut test = start(&[]);
    tap(&mut test, [Pad::South; 7]);
    for number in numbers() {
        play_run(&mut test, number, |test| !is_on::<Play>(test.game()));
        screen::<Cleared>(&test);
        tap(&mut test, [Pad::South; 2]);
    }
    screen::<Ending>(&test);
    tap(&mut test, [Pad::South; 7]);
    screen::<Ending>(&test);
    test.step(60);
    tap(&mut test, [Pad::South]);
    screen::<Title>(&test);
    assert!(numbers().all(|number| save(&test).best_time(number).is_some()));
    assert!(save(&test).best_score() > 0 && save(&test).checkpoint().is_none());
}

#[test]
fn attract_with_a_level_finishes_that_level_and_stops() {
    for number in numbers() {
        let mut test = start(&["--attract", "--level", &number.to_string()]);
        test.step(LIMIT);
        let level = &screen::<Attract>(&test).level;
        assert!(test.is_over() && matches!(level.stage().player.life(), Life::Leaving), "{number}");
    }
}

#[test]
fn attract_alone_goes_round_the_levels() {
    let mut test = start(&["--attract"]);
    for number in numbers().chain([1]) {
        test.step_until(LIMIT, shows(number));
    }
}

#[test]
fn an_idle_title_shows_the_runs_in_turn_and_a_press_only_returns() {
    let mut test = start(&[]);
    test.step_until(21 * 60, shows(1));
    test.step_until(LIMIT, is_on::<Title>);
    test.step_until(21 * 60, shows(2));
    test.step(200);
    test.input().hold(Pad::South);
    test.step(100);
    screen::<Title>(&test);
    assert!(save(&test).best_time(1).is_none() && save(&test).checkpoint().is_none());
}
