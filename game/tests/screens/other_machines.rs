//! The whole game can be played, and its replay and its save mean the same on every machine.
//!
//! Each kind of CPU leaves its files in a folder of its own under `MODE13_EXCHANGE`, then tries all
//! that are there. Without that variable, there are only this machine's.

use std::env;
use std::fmt::Write;
use std::path::PathBuf;

use super::*;

const REPLAY: &str = "whole-game.replay";
const COURSE: &str = "course.txt";
const SAVE: &str = "progress.ron";

/// Plays the whole game with a gamepad, from the title to the credits and back.
fn record(path: &Path) {
    let mut test = start(&["--record", path.to_str().unwrap()]);
    tap_until::<Card>(&mut test, Pad::South);
    for number in 1..=LAST {
        play_run(&mut test, number);
        tap(&mut test, [Pad::South; 2]);
    }
    assert_eq!(screen::<Ending>(&test).fate(), Fate::Truth, "the runs find all that there is");
    tap_until::<Credits>(&mut test, Pad::South);
    test.input().hold(Pad::South);
    test.step(400);
    test.input().release_all();
    test.step(1);
    tap(&mut test, [Pad::South]);
    screen::<Title>(&test);

    let times = (1..=LAST).map(|number| save(&test).record(number).time.unwrap());
    assert_eq!(times.sum::<u32>(), save(&test).totals().ticks);
    assert!(save(&test).best_score() > 0 && save(&test).checkpoint().is_none());
    test.finish().unwrap();
}

/// What came of a replay.
struct Outcome {
    /// A line for each tick of play, with every float in full, and at last the final save.
    course: String,
    /// The save as it was when the last level began, and what it meant.
    late_save: (Vec<u8>, Checkpoint),
}

fn replay(path: &Path) -> Outcome {
    let saves = tempfile::tempdir().unwrap();
    let mut test = start_in(saves.path(), &["--replay", path.to_str().unwrap()]);
    let (mut course, mut late_save) = (String::new(), None);
    while !test.is_over() {
        test.step(1);
        let Some(play) = test.game().scenes.top::<Play>() else { continue };
        let (feet, tally) = (play.level.stage().player.feet(), play.level.tally());
        writeln!(course, "{} {} {feet:?} {}", play.number(), tally.ticks, tally.carry.score)
            .unwrap();
        if play.number() == LAST && late_save.is_none() {
            let bytes = fs::read(saves.path().join(SAVE)).unwrap();
            late_save = Some((bytes, save(&test).checkpoint().unwrap().clone()));
        }
    }
    screen::<Title>(&test);
    course += &read(&saves, SAVE);
    Outcome { course, late_save: late_save.unwrap() }
}

#[track_caller]
fn assert_same_course(theirs: &str, ours: &str, whose: &Path) {
    for (tick, (theirs, ours)) in theirs.lines().zip(ours.lines()).enumerate() {
        assert_eq!(theirs, ours, "{}: tick {tick} of play", whose.display());
    }
    assert_eq!(theirs.len(), ours.len(), "{}", whose.display());
}

#[test]
fn a_gamepad_finishes_the_game_and_every_machines_replay_and_save_work_here() {
    let alone = tempfile::tempdir().unwrap();
    let exchange = env::var_os("MODE13_EXCHANGE").map_or(alone.path().into(), PathBuf::from);
    let own = exchange.join(env::consts::ARCH);
    fs::create_dir_all(&own).unwrap();
    record(&own.join(REPLAY));
    let Outcome { course, late_save: (save_file, checkpoint) } = replay(&own.join(REPLAY));
    fs::write(own.join(COURSE), &course).unwrap();
    fs::write(own.join(SAVE), save_file).unwrap();

    for machine in fs::read_dir(&exchange).unwrap().map(|entry| entry.unwrap().path()) {
        // Equal bytes, so to have played this machine's replay is to have played theirs.
        let replays = [&machine, &own].map(|folder| fs::read(folder.join(REPLAY)).unwrap());
        assert!(replays[0] == replays[1], "{}: another replay", machine.display());
        assert_same_course(&fs::read_to_string(machine.join(COURSE)).unwrap(), &course, &machine);

        let saves = tempfile::tempdir().unwrap();
        fs::copy(machine.join(SAVE), saves.path().join(SAVE)).unwrap();
        let mut test = start_in(saves.path(), &[]);
        assert_eq!(save(&test).checkpoint(), Some(&checkpoint), "{}", machine.display());
        tap(&mut test, [Pad::South; 2]);
        assert_eq!(screen::<Play>(&test).number(), LAST);
    }
}
