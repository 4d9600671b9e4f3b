//! The level select, medals, and races against a ghost.

use mode13::storage::Storage;
use undertow::play::Ghost;
use undertow::save::{Medals, Save};

use super::*;

/// From a title that has a saved game.
const TO_LEVELS: [Pad; 3] = [Pad::Down, Pad::Down, Pad::South];

fn ghost(folder: &tempfile::TempDir) -> Option<Ghost> {
    Storage::in_folder(folder.path()).load("ghost-1").ok()
}

#[test]
fn only_a_level_that_was_reached_can_be_raced_with_all_the_gear_ever_had() {
    let folder = folder_with("progress.ron", PROGRESS_V2);
    let mut test = start_in(&folder, &[]);
    tap(&mut test, TO_LEVELS);
    tap(&mut test, [Pad::Left, Pad::South]);
    assert_eq!(screen::<LevelSelect>(&test).number(), 5);
    tap(&mut test, [Pad::Left, Pad::South, Pad::South]);
    assert_eq!(screen::<Play>(&test).number(), 4);
    let kit = Carry::least_for(4).kit.with(Gear::Scatter).with(Gear::Magnet).with(Gear::Fins);
    assert_eq!(level(&test).tally().carry, Carry { kit, ..Carry::default() });

    tap(&mut test, [Pad::Start, Pad::Up, Pad::South, Pad::Down, Pad::South]);
    assert_eq!(screen::<LevelSelect>(&test).number(), 4);
}

#[test]
fn a_race_sets_records_and_leaves_the_saved_game_alone() {
    let folder = folder_with("progress.ron", PROGRESS_V2);
    let mut test = start_in(&folder, &[]);
    let before = (save(&test).checkpoint().cloned(), save(&test).totals());
    tap(&mut test, TO_LEVELS);
    tap(&mut test, [Pad::South; 2]);
    go_to_beacon(&mut test);
    // Back to the beacon, and then a restart, which does not ask.
    tap(
        &mut test,
        [Pad::Start, Pad::Down, Pad::South, Pad::Start, Pad::Down, Pad::Down, Pad::South],
    );
    assert_eq!(read(&folder, "progress.ron"), PROGRESS_V2);
    go_through_hatch(&mut test);
    tap(&mut test, [Pad::South; 2]);
    assert_eq!(screen::<LevelSelect>(&test).number(), 1);

    let test = start_in(&folder, &[]);
    assert_eq!((save(&test).checkpoint().cloned(), save(&test).totals()), before);
    let record = save(&test).record(1);
    assert_eq!(record.time, Some(ghost(&folder).unwrap().ticks));
    assert_eq!(record.medals, Medals { time: true, secrets: true, unbroken: true });
}

#[test]
fn the_ghost_is_the_fastest_run_of_the_story_or_a_race() {
    let folder = tempfile::tempdir().unwrap();
    let mut test = start_in(&folder, &[]);
    tap(&mut test, TO_FIRST_CARD);
    tap(&mut test, [Pad::South]);
    settle(&mut test);
    let feet = level(&test).stage().player.feet();
    go_through_hatch(&mut test);
    let first = ghost(&folder).unwrap();
    assert!(first.feet(60).unwrap().distance(feet) < 2.0);

    let mut test = start_in(&folder, &[]);
    tap(&mut test, TO_LEVELS);
    for (dawdling, is_faster) in [(200, false), (0, true)] {
        tap(&mut test, [Pad::South; 2]);
        test.step(dawdling);
        go_through_hatch(&mut test);
        tap(&mut test, [Pad::South; 2]);
        let kept = ghost(&folder).unwrap();
        assert!(if is_faster { kept.ticks < first.ticks } else { kept == first });
    }
}

#[test]
fn the_frozen_ghost_still_runs() {
    let folder = folder_with("ghost-1.ron", include_str!("../samples/ghost-v1.ron"));
    let (mut save, mut storage) = (Save::default(), Storage::in_folder(folder.path()));
    save.open(&mut storage);
    let ghost = save.ghost(&mut storage, 1).unwrap();
    assert_eq!(ghost.ticks, 12);
    let places = [Some(vec2(32.0, 128.0)), Some(vec2(44.0, 124.0)), None];
    assert_eq!([1, 7, 13].map(|tick| ghost.feet(tick)), places);
}

#[test]
fn a_damaged_ghost_is_reported_and_the_race_goes_ahead() {
    let folder =
        folder_with("ghost-1.ron", r#"(format: 1, version: 1, data: (ticks: 9, marks: "z"))"#);
    let mut test = start_in(&folder, &[]);
    tap(&mut test, [Pad::Down, Pad::South, Pad::South, Pad::South]);
    screen::<Play>(&test);
    assert!(save(&test).news().unwrap().unwrap_err().contains("ghost-1.ron"));
}

#[test]
fn each_medal_has_its_own_condition() {
    let best = Tally { ticks: LEVELS[1].par, wrecks: 0, ..tally() };
    let all = Medals { time: true, secrets: true, unbroken: true };
    for (tally, medals) in [
        (best, all),
        (Tally { ticks: best.ticks + 1, ..best }, Medals { time: false, ..all }),
        (Tally { secrets: Count { found: 1, total: 2 }, ..best }, Medals { secrets: false, ..all }),
        (Tally { wrecks: 1, ..best }, Medals { unbroken: false, ..all }),
    ] {
        assert_eq!(Medals::earned(2, &tally), medals);
    }
}

#[test]
fn only_a_faster_time_is_a_record() {
    let (mut save, mut storage) = (Save::default(), Storage::in_memory());
    save.open(&mut storage);
    let race = |ticks| save.finish_race(&mut storage, 1, &Tally { ticks, ..tally() });
    assert_eq!([500, 600, 500, 400].map(race), [true, false, false, true]);
    assert_eq!(save.record(1).time, Some(400));
}
