//! Attract mode, which shows the recorded runs.

use undertow::play::Life;

use super::*;

/// Longer than any run.
const LIMIT: u32 = 15 * 60 * 60;

fn shows(number: u32) -> impl Fn(&Undertow) -> bool {
    move |game| game.scenes.top::<Attract>().is_some_and(|it| it.number() == number)
}

fn is_leaving(number: u32) -> impl Fn(&Undertow) -> bool {
    move |game| {
        let life = game.scenes.top::<Attract>().map(|it| it.level.stage().player.life());
        shows(number)(game) && matches!(life, Some(Life::Leaving))
    }
}

#[test]
fn attract_with_a_level_finishes_that_level_and_stops_and_saves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut test = start_in(&folder, &["--attract", "--level", "2"]);
    test.step(LIMIT);
    assert!(test.is_over() && is_leaving(2)(test.game()));
    test.finish().unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn attract_alone_finishes_each_level_and_goes_round() {
    let mut test = start(&["--attract"]);
    for number in 1..=LAST {
        test.step_until(LIMIT, is_leaving(number));
    }
    test.step_until(600, shows(1));
}

#[test]
fn an_idle_title_shows_the_runs_in_turn_at_any_difficulty_and_a_press_only_returns() {
    let folder = folder_with("options.ron", include_str!("../samples/options-v1.ron"));
    let mut test = start_in(&folder, &[]);
    test.step_until(LIMIT, is_leaving(1));
    test.step_until(600, is_on::<Title>);
    test.step_until(21 * 60, shows(2));
    test.step(200);
    test.input().hold(Pad::South);
    test.step(100);
    screen::<Title>(&test);
    assert!(save(&test).record(1).time.is_none() && save(&test).checkpoint().is_none());
}
