//! The pause menu, and the options.

use super::*;

fn new_game(folder: &tempfile::TempDir) -> Test {
    let mut test = start_in(folder, &[]);
    tap(&mut test, TO_FIRST_CARD);
    tap(&mut test, [Pad::South]);
    settle(&mut test);
    test
}

#[test]
fn a_pause_stops_the_clock_and_its_last_press_does_not_jump() {
    let mut test = start(&["--level", "1"]);
    settle(&mut test);
    settle(&mut test);
    let (ticks, feet) = (level(&test).tally().ticks, level(&test).stage().player.feet());
    for leave in [Control::from(Pad::Start), Key::Escape.into(), Pad::East.into()] {
        tap(&mut test, [Key::Escape]);
        test.step(100);
        screen::<Pause>(&test);
        tap(&mut test, [leave]);
    }
    assert_eq!(level(&test).tally().ticks, ticks + 3);
    tap(&mut test, [Pad::Start]);
    test.input().hold(Pad::South);
    test.step(15);
    assert!(level(&test).tally().ticks > ticks + 3);
    assert_eq!(level(&test).stage().player.feet(), feet);
}

#[test]
fn escape_closes_the_map_and_does_not_pause() {
    let mut test = start(&["--level", "1"]);
    settle(&mut test);
    tap(&mut test, [Key::M]);
    assert!(level(&test).overlay().is_some());
    tap(&mut test, [Key::Escape]);
    assert!(level(&test).overlay().is_none());
}

#[test]
fn back_to_the_beacon_costs_a_wreck_and_is_saved() {
    let folder = tempfile::tempdir().unwrap();
    let mut test = new_game(&folder);
    let entrance = level(&test).stage().player.feet();
    let beacon = go_to_beacon(&mut test);
    put_robot(&mut test, entrance);
    tap(&mut test, [Pad::Start, Pad::Down, Pad::South]);
    assert!(level(&test).stage().player.feet().distance(beacon) < 16.0);
    assert_eq!(level(&test).tally().wrecks, 1);
    assert_eq!(save(&start_in(&folder, &[])).checkpoint().unwrap().tally.wrecks, 1);
}

#[test]
fn a_restart_asks_and_then_forgets_the_beacon() {
    let folder = tempfile::tempdir().unwrap();
    let mut test = new_game(&folder);
    let (entrance, start) =
        (level(&test).stage().player.feet(), Checkpoint::start(1, Carry::default()));
    go_to_beacon(&mut test);
    tap(&mut test, [Pad::Start, Pad::Down, Pad::Down, Pad::South, Pad::South]);
    screen::<Pause>(&test);
    assert_ne!(save(&test).checkpoint(), Some(&start));
    tap(&mut test, [Pad::South, Pad::Down, Pad::South]);
    assert!(level(&test).tally().ticks <= 2 * FADE);
    assert_eq!(level(&test).stage().player.feet().x, entrance.x);
    assert_eq!(save(&start_in(&folder, &[])).checkpoint(), Some(&start));
}

#[test]
fn the_difficulty_of_a_new_game_and_a_change_of_it_reach_the_robot() {
    let folder = tempfile::tempdir().unwrap();
    let mut test = start_in(&folder, &[]);
    tap(&mut test, [Pad::South, Pad::Up, Pad::South, Pad::East, Pad::South]);
    assert_eq!(save(&test).options().difficulty, Difficulty::Calm);
    settle(&mut test);
    let calm = level(&test).stage().player.full_health();

    tap(&mut test, [Pad::Start, Pad::Up, Pad::Up, Pad::South]);
    tap(
        &mut test,
        [Pad::Right, Pad::Right, Pad::Down, Pad::Down, Pad::South, Pad::East, Pad::East],
    );
    assert!(level(&test).stage().player.full_health() < calm);
    let chosen = Options { difficulty: Difficulty::Stormy, shake: true, flashes: false };
    assert_eq!(save(&start_in(&folder, &[])).options(), chosen);
}
