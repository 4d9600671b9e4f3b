//! Saving, and going on in another sitting.

use undertow::play::Kit;
use undertow::save::{Medals, Record};

use super::*;

const FILE: &str = "progress.ron";

#[track_caller]
fn problem(test: &Test) -> &str {
    save(test).news().unwrap().unwrap_err()
}

fn reached(test: &Test) -> Vec<u32> {
    (1..=LAST).filter(|&level| save(test).has_reached(level)).collect()
}

#[test]
fn a_save_of_the_first_release_goes_on_from_the_start_of_its_level() {
    let folder = folder_with(FILE, PROGRESS_V1);
    let kit = Kit::default().with(Gear::Harpoon).with(Gear::Cutter);
    // It has three lives to spare.
    let carry = Carry { score: 18200, salvage: 131 + 30, kit, ..Carry::default() };
    let assert_whole = |test: &Test| {
        let old = |old_time| Record { old_time, ..Record::default() };
        let records = [Some(6543), Some(10321), None].map(old);
        assert_eq!([1, 2, 3].map(|level| save(test).record(level)), records);
        assert_eq!((save(test).best_score(), save(test).kit()), (23450, kit));
        assert_eq!(reached(test), [1, 2, 3]);
    };
    let mut test = start_in(&folder, &[]);
    assert_whole(&test);
    assert_eq!(save(&test).checkpoint(), Some(&Checkpoint::start(3, carry)));
    tap(&mut test, [Pad::South, Pad::South]);
    assert_eq!((screen::<Play>(&test).number(), level(&test).tally().carry), (3, carry));
    assert_eq!(read(&folder, FILE), PROGRESS_V1);

    go_to_beacon(&mut test);
    assert!(read(&folder, FILE).contains("version: 2"));
    assert_whole(&start_in(&folder, &[]));
}

#[test]
fn a_save_of_the_first_release_gets_no_cutter_that_it_had_not_found() {
    let folder = folder_with(FILE, &PROGRESS_V1.replace("upgrade: true", "upgrade: false"));
    let test = start_in(&folder, &[]);
    assert_eq!(
        save(&test).checkpoint().unwrap().tally.carry.kit,
        Kit::default().with(Gear::Harpoon)
    );
}

#[test]
fn a_won_game_of_the_first_release_unlocks_its_four_levels() {
    let won = "(format: 1, version: 1, data: (checkpoint: None, \
        best_times: {1: 6000, 2: 7000, 3: 8000, 4: 9000}, best_score: 50000))";
    let folder = folder_with(FILE, won);
    let test = start_in(&folder, &[]);
    assert_eq!((reached(&test), save(&test).checkpoint()), (vec![1, 2, 3, 4], None));
    assert!(save(&test).kit().has(Gear::Cutter));
}

#[test]
fn the_frozen_samples_of_this_version_open_whole() {
    let folder = folder_with(FILE, PROGRESS_V2);
    fs::write(folder.path().join("options.ron"), include_str!("../samples/options-v1.ron"))
        .unwrap();
    let mut test = start_in(&folder, &[]);
    let (save, options) =
        (save(&test), Options { difficulty: Difficulty::Stormy, shake: false, flashes: false });
    assert_eq!((save.news(), save.options(), save.best_score()), (None, options, 23450));
    let medals = Medals { time: true, secrets: true, unbroken: false };
    assert_eq!(save.record(1), Record { time: Some(17000), old_time: Some(6543), medals });
    assert_eq!((save.totals().ticks, save.totals().wrecks), (41000, 5));
    assert_eq!(reached(&test), [1, 2, 3, 4]);
    let checkpoint = save.checkpoint().unwrap();
    let kit = Carry::least_for(4).kit.with(Gear::Scatter).with(Gear::Magnet);
    let carry = Carry { score: 18200, salvage: 131, kit, plates: 2, logs: 11, has_ito: false };
    assert_eq!((checkpoint.tally.carry, checkpoint.restarted().tally.carry.score), (carry, 17000));
    tap(&mut test, [Pad::South, Pad::South]);
    assert_eq!(screen::<Play>(&test).number(), 3);
    assert!(level(&test).tally().ticks > 2710);
}

#[test]
fn a_lit_beacon_is_where_the_next_sitting_begins() {
    let folder = tempfile::tempdir().unwrap();
    let mut test = start_in(&folder, &[]);
    tap(&mut test, TO_FIRST_CARD);
    tap(&mut test, [Pad::South]);
    settle(&mut test);
    let beacon = go_to_beacon(&mut test);
    let checkpoint = save(&test).checkpoint().unwrap().clone();
    drop(test);

    let mut test = start_in(&folder, &[]);
    assert_eq!(save(&test).checkpoint(), Some(&checkpoint));
    tap(&mut test, [Pad::South, Pad::South]);
    assert!(level(&test).stage().player.feet().distance(beacon) < 16.0);
    assert!(level(&test).tally().ticks > checkpoint.tally.ticks);
}

#[test]
fn a_new_game_asks_before_it_replaces_a_save_and_keeps_the_records() {
    let folder = folder_with(FILE, PROGRESS_V2);
    let mut test = start_in(&folder, &[]);
    let record = save(&test).record(1);
    // Cancelled at the question, and then at the difficulty.
    tap(&mut test, [Pad::Down, Pad::South, Pad::South]);
    tap(&mut test, [Pad::South, Pad::Down, Pad::South, Pad::East]);
    screen::<Title>(&test);
    assert_eq!(read(&folder, FILE), PROGRESS_V2);
    tap(&mut test, [Pad::South, Pad::Down, Pad::South, Pad::South]);
    screen::<Opening>(&test);

    let test = start_in(&folder, &[]);
    assert_eq!(save(&test).checkpoint(), Some(&Checkpoint::start(1, Carry::default())));
    assert_eq!((save(&test).record(1), save(&test).totals()), (record, Default::default()));
    assert_eq!(reached(&test), [1, 2, 3, 4]);
}

#[test]
fn a_bad_save_is_reported_and_the_game_can_still_be_played() {
    for (text, complaint) in [
        ("(format: 1, vers".to_owned(), "damaged"),
        (PROGRESS_V2.replace("version: 2", "version: 3"), "newer"),
        (PROGRESS_V2.replace("level: 3", "level: 9"), "no level 9"),
        (PROGRESS_V1.replace("level: 3", "level: 0"), "no level 0"),
    ] {
        let folder = folder_with(FILE, &text);
        let mut test = start_in(&folder, &[]);
        assert!(problem(&test).contains(complaint), "{}", problem(&test));
        tap(&mut test, TO_FIRST_CARD);
        tap(&mut test, [Pad::South]);
        assert_eq!(screen::<Play>(&test).number(), 1);
        let mut files = fs::read_dir(&folder).unwrap();
        assert!(files.any(|file| fs::read_to_string(file.unwrap().path()).unwrap() == text));
    }
}

#[test]
fn a_failed_save_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let saves = folder.path().join("saves");
    let mut test = start_in(&saves, &[]);
    fs::write(&saves, "a file where the folder should be").unwrap();
    tap(&mut test, [Pad::South; 2]);
    assert!(problem(&test).contains("cannot save"), "{}", problem(&test));
}

#[test]
fn the_flags_leave_saves_alone() {
    let folder = folder_with(FILE, "not even read");
    for flags in [&["--level", "1"][..], &["--level", "1", "--attract"], &["--attract"]] {
        let mut test = start_in(&folder, flags);
        if is_on::<Play>(test.game()) {
            go_to_beacon(&mut test);
            // Change an option too.
            tap(
                &mut test,
                [Pad::Start, Pad::Up, Pad::Up, Pad::South, Pad::Left, Pad::East, Pad::East],
            );
            assert_eq!(save(&test).options().difficulty, Difficulty::Calm);
            go_through_hatch(&mut test);
        }
        test.step(300);
        test.finish().unwrap();
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        assert_eq!(read(&folder, FILE), "not even read");
    }
}
