use std::fs;
use std::path::PathBuf;

use glam::{ivec2, vec2};

use super::*;
use crate::data::storage::{Loaded, Saved};
use crate::systems::input::{Button, Input, Key, MouseButton, Pad, Signal};

crate::actions! {
    enum Action { Jump = [Key::Space, Pad::South], Fire = [MouseButton::Left], Unused = [] }
}

#[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
struct Level(u32);

impl Saved for Level {
    const VERSION: u32 = 1;
}

const TICKS: u32 = 500;

fn declared() -> Input {
    let mut input = Input::new();
    input.declare::<Action>();
    input
}

fn scratch() -> (tempfile::TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.replay");
    (folder, path)
}

/// Uses every kind of input, in a pattern that `tick` decides.
fn act(input: &mut Input, tick: u32) {
    let wave = |period: u32| (tick % period) as f32 / period as f32;
    input.set_camera(ivec2(tick as i32 * 3, -40));
    if tick == 200 {
        input.receive(Signal::KeyCap(Key::Z, Some('w')));
    }
    let mut script = input.script();
    match tick % 50 {
        3 => script.tap(Key::Space).tap(Key::Space),
        9 => script.move_mouse(vec2(wave(320) * 320.0, 7.0)).tap(MouseButton::Left).scroll(-2),
        12 => script.move_mouse(vec2(-1.0, 0.0)),
        21 => script.type_text("añb").backspace(),
        26 => script.tap(Key::ALL[tick as usize / 50]),
        30..40 => script.player(1).push(Pad::LeftStickLeft, wave(7)),
        _ => script.set(Key::Up, tick % 70 < 20),
    };
}

/// One update of a game that asks about everything, and what it learnt.
fn update(input: &mut Input, tick: u32) -> String {
    let mut text = String::new();
    if tick % 50 == 21 {
        input.edit_text(&mut text, 9);
    }
    if matches!(tick % 50, 25 | 26)
        && let Some(binding) = input.capture()
    {
        input.rebind(0, Action::Unused, binding);
    }
    let mouse = input.mouse();
    let mut seen = format!(
        "{text} {:?}",
        (
            mouse.world_position(),
            mouse.wheel(),
            mouse.pressed(MouseButton::Left),
            input.any_pressed()
        )
    );
    for player in [input.player(0), input.player(1), input.real()] {
        seen += &format!("{:?}", (player.device(), player.has_gamepad(), player.direction()));
        for action in input.actions() {
            let edges = (player.pressed(action), player.released(action), player.repeated(action));
            seen += &format!("{edges:?} {} {}", player.strength(action), player.label(action));
        }
    }
    seen
}

fn record(path: &Path) -> Vec<String> {
    let mut storage = Storage::in_memory();
    storage.save("slot", &Level(3)).unwrap();
    let mut recorder = Recorder::create(path, "Test", 0xfeed_f00d_cafe, &storage).unwrap();
    storage.save("slot", &Level(4)).unwrap();
    let mut input = declared();
    input.rebind(0, Button::B, Key::N);
    let seen = (0..TICKS).map(|tick| {
        act(&mut input, tick);
        input.tick();
        recorder.record(&input).unwrap();
        update(&mut input, tick)
    });
    let seen = seen.collect();
    recorder.finish().unwrap();
    seen
}

fn assert_repeats(replay: &Replay, expected: &[String]) {
    assert_eq!((replay.seed(), replay.ticks()), (0xfeed_f00d_cafe, TICKS));
    assert_eq!(replay.storage().load("slot"), Loaded::Valid(Level(3)));
    let mut input = declared();
    input.rebind(0, Action::Jump, Key::Tab);
    input.replay(replay).unwrap();
    for tick in 0..TICKS {
        assert_eq!(input.replay_ticks_left(), Some(TICKS - tick));
        input.script().tap(Key::Left).type_text("x");
        input.tick();
        assert_eq!(update(&mut input, tick), expected[tick as usize], "tick {tick}");
    }
    input.tick();
    assert_eq!(input.replay_ticks_left(), None);
}

#[test]
fn a_run_repeats_exactly_under_other_bindings_and_stray_presses() {
    let (_folder, path) = scratch();
    let expected = record(&path);
    assert_repeats(&Replay::load(&path, "Test").unwrap(), &expected);
}

#[test]
fn the_frozen_sample_still_plays() {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/samples/input-v1.replay");
    assert_repeats(&Replay::load(sample, "Test").unwrap(), &record(&scratch().1));
}

#[test]
fn the_frozen_sample_of_version_2_knows_of_the_displays_scaler() {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/samples/input-v2.replay");
    let made = scripted(&mut declared(), 3, |input, tick| input.set_has_scaler(tick == 1));
    for bytes in [fs::read(sample).unwrap(), made] {
        let mut input = declared();
        input.set_has_scaler(true);
        input.replay(&Replay::from_bytes(&bytes, "Test").unwrap()).unwrap();
        let seen = [(); 3].map(|()| {
            input.tick();
            input.has_scaler()
        });
        assert_eq!(seen, [false, true, false]);
    }
}

/// A replay in which `script` acts before each update.
fn scripted(input: &mut Input, ticks: u32, mut script: impl FnMut(&mut Input, u32)) -> Vec<u8> {
    let (_folder, path) = scratch();
    let mut recorder = Recorder::create(&path, "Test", 1, &Storage::in_memory()).unwrap();
    for tick in 0..ticks {
        script(input, tick);
        input.tick();
        recorder.record(input).unwrap();
    }
    drop(recorder);
    fs::read(path).unwrap()
}

fn jumping(ticks: u32) -> Replay {
    let bytes = scripted(&mut declared(), ticks, |input, _| _ = input.script().hold(Action::Jump));
    Replay::from_bytes(&bytes, "Test").unwrap()
}

#[test]
fn actions_are_matched_by_name() {
    mod later {
        crate::actions! { pub enum Action { Dash = [], Fire = [], Jump = [] } }
    }
    let mut input = Input::new();
    let error = input.play(&jumping(1)).unwrap_err().to_string();
    assert!(error.contains("\"Action::Jump\", which the game has not declared"), "{error}");
    assert!(input.replay(&jumping(1)).is_err());
    input.declare::<later::Action>();
    input.play(&jumping(1)).unwrap();
    input.tick();
    assert!(input.pressed(later::Action::Jump) && !input.held(later::Action::Dash));
}

#[test]
fn actions_that_are_declared_in_mid_run_replay_too() {
    let bytes = scripted(&mut Input::new(), 2, |input, tick| {
        if tick == 1 {
            input.declare::<Action>();
            input.script().hold(Action::Fire);
        }
    });
    let mut input = Input::new();
    input.replay(&Replay::from_bytes(&bytes, "Test").unwrap()).unwrap();
    input.tick();
    input.declare::<Action>();
    input.tick();
    assert!(input.pressed(Action::Fire));
}

#[test]
fn a_demo_plays_to_its_end_and_hands_back() {
    let mut input = declared();
    input.play(&jumping(2)).unwrap();
    let states = [(); 3].map(|()| {
        input.tick();
        (input.is_playing(), input.held(Action::Jump), input.interrupted())
    });
    assert_eq!(states, [(true, true, false), (true, true, false), (false, false, false)]);
}

#[test]
fn a_real_press_interrupts_a_demo_and_does_nothing_else() {
    let mut input = declared();
    input.play(&jumping(99)).unwrap();
    input.script().hold(Key::Enter);
    input.tick();
    assert!(input.interrupted() && input.real().pressed(Button::Confirm));
    assert!(input.held(Action::Jump) && !input.held(Button::Confirm));
    input.stop_playing();
    for _ in 0..2 {
        assert!(
            !input.is_playing() && !input.held(Action::Jump) && !input.pressed(Button::Confirm)
        );
        input.tick();
    }
}

#[test]
fn a_run_that_showed_a_demo_replays_with_its_interruption() {
    let mut input = declared();
    input.play(&jumping(99)).unwrap();
    let run = scripted(&mut input, 9, |input, tick| _ = input.script().set(Key::M, tick == 5));

    let mut input = declared();
    input.play(&jumping(99)).unwrap();
    input.replay(&Replay::from_bytes(&run, "Test").unwrap()).unwrap();
    for tick in 0..9 {
        input.tick();
        assert!(input.held(Action::Jump) && !input.real().held(Action::Jump));
        assert_eq!(input.interrupted(), tick == 5);
    }
}

#[test]
fn a_killed_run_keeps_all_but_its_last_second() {
    let (_folder, path) = scratch();
    let mut recorder = Recorder::create(&path, "Test", 1, &Storage::in_memory()).unwrap();
    let mut input = declared();
    let mut files = Vec::new();
    for tick in 0..130 {
        files.push(fs::read(&path).unwrap());
        act(&mut input, tick);
        input.tick();
        recorder.record(&input).unwrap();
    }
    let ticks = |bytes: &[u8]| Replay::from_bytes(bytes, "Test").unwrap().ticks();
    assert_eq!([0, 59, 60, 129].map(|at| ticks(&files[at])), [0, 0, 60, 120]);
    // Killed while adding a second, at every byte of it.
    let mut torn = files[60].clone();
    for &byte in &files[120][torn.len()..] {
        torn.push(byte);
        assert_eq!(ticks(&torn), 60);
    }
}

#[test]
fn an_hour_of_five_presses_a_second_is_small() {
    let bytes = scripted(&mut Input::new(), 60 * 3600, |input, tick| {
        input.script().set(Button::Right, tick % 12 < 6);
    });
    assert!(bytes.len() < 240_000, "{} bytes", bytes.len());
}

#[test]
fn a_wrong_file_is_refused_with_the_reason() {
    let (_folder, path) = scratch();
    record(&path);
    let good = fs::read(&path).unwrap();
    let refusal = |bytes: &[u8], game| {
        fs::write(&path, bytes).unwrap();
        let error = Replay::load(&path, game).unwrap_err().to_string();
        error.strip_prefix(&format!("{}: ", path.display())).unwrap().to_owned()
    };
    let with = |at: usize, byte| [&good[..at], &[byte], &good[at + 1..]].concat();
    assert_eq!(refusal(&good, "Other"), "the replay is of the game \"Test\", not \"Other\"");
    assert_eq!(refusal(b"", "Test"), "not a mode13 replay");
    assert_eq!(
        refusal(&with(8, 3), "Test"),
        "the replay is of version 3; this game reads versions 1 to 2"
    );
    assert_eq!(refusal(&with(15, 255), "Test"), "a replay can be at most 128 MiB");
    assert_eq!(refusal(&with(21, 0), "Test"), "the replay is damaged: its checksum is wrong");
    assert!(refusal(&good[..99], "Test").starts_with("the replay is cut short: 99 bytes of"));

    for (at, byte) in good.iter().enumerate() {
        assert!(Replay::from_bytes(&good[..at], "Test").is_err(), "cut at {at}");
        assert!(
            Replay::from_bytes(&with(at, byte ^ 1 << (at % 8)), "Test").is_err(),
            "bit at {at}"
        );
    }
}

#[test]
fn nonsense_under_a_right_checksum_is_refused_or_plays_to_its_end() {
    let good = scripted(&mut declared(), 50, act);
    let mut refused = 0;
    for at in file::PREAMBLE_SIZE..good.len() {
        for byte in [0, 1, 5, 13, 0x7f, 0xff] {
            let mut bytes = good.clone();
            bytes[at] = byte;
            let (preamble, body) = bytes.split_at_mut(file::PREAMBLE_SIZE);
            preamble.copy_from_slice(&file::preamble(body.len(), crc32fast::hash(body)));
            let mut input = declared();
            if Replay::from_bytes(&bytes, "Test").and_then(|it| input.replay(&it)).is_err() {
                refused += 1;
            }
            for left in (0..input.replay_ticks_left().unwrap_or(0)).rev().take(200) {
                input.tick();
                assert_eq!(input.replay_ticks_left(), Some(left));
            }
        }
    }
    assert!(refused > 0);
}
