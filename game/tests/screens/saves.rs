//! Saving, and going on in another sitting.

use std::fs;
use std::path::Path;

use mode13::storage::Storage;

use super::*;

const SAMPLE: &str = include_str!("../samples/progress-v1.ron");

fn start_in(folder: &Path, arguments: &[&str]) -> Test {
    let start = |ctx: &mut Context| {
        ctx.storage = Storage::in_folder(folder);
        Undertow::new(ctx)
    };
    let mut test = Harness::without_gpu(undertow::app().arguments(arguments), start).unwrap();
    test.step(1);
    test
}

fn folder_with(save: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("progress.ron"), save).unwrap();
    folder
}

#[track_caller]
fn problem(test: &Test) -> String {
    save(test).news().unwrap().unwrap_err().to_string()
}

#[test]
fn the_frozen_sample_goes_on_where_it_was() {
    let folder = folder_with(SAMPLE);
    let mut test = start_in(folder.path(), &[]);
    assert_eq!(
        [1, 2, 3].map(|level| save(&test).best_time(level)),
        [Some(6543), Some(10321), None]
    );
    assert_eq!(save(&test).best_score(), 23450);
    let carry = Carry { score: 18200, lives: 4, salvage: 131, upgrade: true };
    assert_eq!(save(&test).checkpoint().unwrap().tally.carry, carry);
    tap(&mut test, [Pad::South, Pad::South]);
    assert_eq!(screen::<Play>(&test).number(), 3);
    assert!(level(&test).tally().ticks > 2710);
}

#[test]
fn a_lit_beacon_is_where_the_next_sitting_begins() {
    let folder = tempfile::tempdir().unwrap();
    let mut test = start_in(folder.path(), &[]);
    tap(&mut test, [Pad::South, Pad::East]);
    let mut lit = None;
    play_run(&mut test, 1, |test| {
        lit = level(test).checkpoint().map(|it| (it, level(test).stage().player.feet()));
        lit.is_some()
    });
    let (checkpoint, feet) = lit.unwrap();
    drop(test);

    let mut test = start_in(folder.path(), &[]);
    assert_eq!(save(&test).checkpoint(), Some(&checkpoint));
    tap(&mut test, [Pad::South, Pad::South]);
    assert!(level(&test).stage().player.feet().distance(feet) < 64.0);
    assert!(level(&test).tally().ticks > checkpoint.tally.ticks);
}

#[test]
fn a_new_game_asks_before_it_replaces_a_save_and_keeps_the_records() {
    let folder = folder_with(SAMPLE);
    let mut test = start_in(folder.path(), &[]);
    tap(&mut test, [Pad::Down, Pad::South, Pad::South]);
    screen::<Title>(&test);
    assert_eq!(fs::read_to_string(folder.path().join("progress.ron")).unwrap(), SAMPLE);
    tap(&mut test, [Pad::South, Pad::Down, Pad::South]);
    screen::<Opening>(&test);

    let test = start_in(folder.path(), &[]);
    assert_eq!(save(&test).checkpoint(), Some(&Checkpoint::start(1, Carry::default())));
    assert_eq!(save(&test).best_time(1), Some(6543));
}

#[test]
fn only_a_faster_time_is_a_record() {
    let mut test = start(&[]);
    let save = &mut test.game_mut().scenes.shared_mut().save;
    assert_eq!(
        [500, 600, 500, 400].map(|ticks| save.offer_time(1, ticks)),
        [true, false, false, true]
    );
    assert_eq!(save.best_time(1), Some(400));
}

#[test]
fn a_bad_save_is_reported_and_the_game_can_still_be_played() {
    for (text, complaint) in [
        ("(format: 1, vers".to_owned(), "damaged"),
        (SAMPLE.replace("version: 1", "version: 2"), "newer"),
        (SAMPLE.replace("level: 3", "level: 9"), "no level 9"),
    ] {
        let folder = folder_with(&text);
        let mut test = start_in(folder.path(), &[]);
        assert!(problem(&test).contains(complaint), "{}", problem(&test));
        tap(&mut test, [Pad::South, Pad::East, Pad::South]);
        assert_eq!(screen::<Play>(&test).number(), 1);
        let mut files = fs::read_dir(folder.path()).unwrap();
        assert!(files.any(|file| fs::read_to_string(file.unwrap().path()).unwrap() == text));
    }
}

#[test]
fn a_failed_save_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let saves = folder.path().join("saves");
    let mut test = start_in(&saves, &[]);
    fs::write(&saves, "a file where the folder should be").unwrap();
    tap(&mut test, [Pad::South]);
    assert!(problem(&test).contains("cannot save"), "{}", problem(&test));
}

#[test]
fn the_flags_leave_saves_alone() {
    let folder = folder_with("not even read");
    for flags in [&["--level", "1"][..], &["--level", "1", "--attract"], &["--attract"]] {
        let mut test = start_in(folder.path(), flags);
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../assets/data/runs/level1.replay");
        let run = Replay::load(path, undertow::TITLE).unwrap();
        if is_on::<Play>(test.game()) {
            // From its first update, as the run was recorded.
            *test.game_mut() = Undertow::new(test.ctx()).unwrap();
            test.ctx().input.play(&run).unwrap();
        }
        test.step(run.ticks() + 60);
        assert_eq!(is_on::<Cleared>(test.game()), !flags.contains(&"--attract"));
        test.finish().unwrap();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        assert_eq!(fs::read(folder.path().join("progress.ron")).unwrap(), b"not even read");
    }
}
