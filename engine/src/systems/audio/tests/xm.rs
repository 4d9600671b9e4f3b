//! The lean XM player, held to xmrsplayer.

use std::sync::Arc;

use super::*;
use crate::systems::audio::builders::Repeat;
use crate::systems::audio::tracker::{self, MODULE_RATE, Tracker};
use crate::systems::audio::xm::{Module, Player};

/// Note, instrument, volume column, effect and value.
type Cell = [u8; 5];

const REST: Cell = [0; 5];
const OFF: Cell = [97, 0, 0, 0, 0];
const PLAIN: u8 = 1;
const SHAPED: u8 = 2;
const SWAYING: u8 = 3;
const ONE_SHOT: u8 = 4;
/// Frames in a tick at 125 beats a minute.
const TICK: usize = 882;

fn words(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// A sine wave of 16 samples a turn, with the envelopes and loop of one of the four kinds.
fn instrument(kind: u8) -> Vec<u8> {
    let mut header = vec![0; 263];
    let mut put = |at: usize, bytes: &[u8]| header[at..][..bytes.len()].copy_from_slice(bytes);
    put(0, &words(&[263]));
    put(27, &[1, 0, 40]);
    put(129, &words(&[0, 32, 4, 64, 10, 40, 30, 20]));
    put(177, &words(&[0, 32, 8, 56, 20, 8, 28, 32]));
    put(225, &[4, 4, 2, 0, 0, 0, 0, 3]);
    match kind {
        SHAPED => put(233, &[3, 0, 0, 0, 0, 0, 0, 4]),
        SWAYING => put(233, &[0, 5, 0, 10, 15, 12]),
        _ => {}
    }
    let mut wave: Vec<i16> = sine(16, 1, 24_000.0, 4096).into_flattened();
    if kind == SWAYING {
        // Half a turn from crest to trough, to be played back and forth.
        wave = sine(32, 1, 24_000.0, 32).into_flattened().into_iter().skip(9).step_by(2).collect();
        wave.truncate(8);
    }
    let size = 2 * wave.len() as u16;
    let flags = 16 | [1, 1, 2, 0][usize::from(kind - 1)];
    let mut sample = [words(&[size, 0, 0, 0, size, 0]), vec![48, 40, flags, 128, 7]].concat();
    sample.resize(40, 0);
    let before = [0].iter().chain(&wave);
    sample.extend(wave.iter().zip(before).flat_map(|(now, last)| (now - last).to_le_bytes()));
    [header, sample].concat()
}

/// A module whose second channel is empty, and whose restart position is its last pattern.
fn xm(patterns: &[&[Cell]]) -> File {
    let count = patterns.len() as u16;
    let mut bytes = format!("Extended Module: {:20}\x1a{:20}", "", "").into_bytes();
    bytes.extend(words(&[0x104, 276, 0, count, count - 1, 2, count, 4, 1, 6, 125]));
    bytes.extend((0..=255).map(|order| if order < count as u8 { order } else { 0 }));
    for rows in patterns {
        let length = rows.len() as u16;
        bytes.extend([vec![9, 0, 0, 0, 0], words(&[length, 6 * length])].concat());
        bytes.extend(rows.iter().flat_map(|cell| [&cell[..], &[0x80]].concat()));
    }
    bytes.extend([PLAIN, SHAPED, SWAYING, ONE_SHOT].into_iter().flat_map(instrument));
    file("tune.xm", bytes)
}

fn lean(file: &File, repeat: Repeat, ticks: usize) -> Vec<Frame> {
    let mut player = Player::new(&Arc::new(Module::read(&file.bytes).unwrap()), repeat);
    let mut frames = vec![[[0; 2]; BLOCK]; (ticks * TICK).div_ceil(BLOCK)];
    frames.iter_mut().for_each(|block| _ = player.read(block));
    frames.into_flattened()
}

/// The height of each side, and the pitch in semitones, in the part of a tick after any glide.
fn measure(tick: &[Frame]) -> [f32; 3] {
    let tick = &tick[tick.len() / 3..];
    let [left, right] =
        [0, 1].map(|side| tick.iter().map(|frame| frame[side].abs()).max().unwrap().into());
    let mono: Vec<f32> = tick.iter().map(|[a, b]| f32::from(*a) + f32::from(*b)).collect();
    let rises: Vec<f32> = (1..mono.len())
        .filter(|&at| mono[at - 1] < 0.0 && mono[at] >= 0.0)
        .map(|at| (at as f32 - mono[at] / (mono[at] - mono[at - 1])) / mono.len() as f32)
        .collect();
    match rises[..] {
        [first, .., last] if left + right > 500.0 => {
            [left, right, 12.0 * libm::log2f((rises.len() - 1) as f32 / (last - first))]
        }
        _ => [left, right, 0.0],
    }
}

/// The first tick on which the two players differ.
fn difference(file: &File, repeat: Repeat) -> Option<String> {
    const TICKS: usize = 80;
    let mut general = Tracker::open(file, &Arc::new(tracker::load(file).unwrap()), repeat).unwrap();
    lean(file, repeat, TICKS).chunks_exact(TICK).enumerate().find_map(|(tick, frames)| {
        let expected: Vec<_> =
            (0..MODULE_RATE / 50).map(|_| general.frame().unwrap_or_default()).collect();
        let (heard, expected) = (measure(frames), measure(&expected));
        let tolerances = [150.0, 150.0, 0.1];
        let differs = (0..3).any(|at| (heard[at] - expected[at]).abs() > tolerances[at]);
        differs.then(|| format!("tick {tick} is {heard:?}, not {expected:?}"))
    })
}

const fn effect(effect: u8, value: u8) -> Cell {
    [0, 0, 0, effect, value]
}

const fn column(value: u8) -> Cell {
    [0, 0, value, 0, 0]
}

/// A note on `instrument`, then `cells`.
fn after_a_note(instrument: u8, cells: &[Cell]) -> File {
    xm(&[&[&[[49, instrument, 0, 0, 0]], cells, &[REST; 16]].concat()])
}

/// Here xmrsplayer departs from FastTracker's rules, and libopenmpt 0.6 keeps them.
#[test]
fn effects_follow_fasttracker_where_xmrsplayer_does_not() {
    let check = |instrument, cells: &[Cell], tick: usize, expected: [f32; 3]| {
        let frames = lean(&after_a_note(instrument, cells), Repeat::Never, tick + 1);
        let [left, right, pitch] = measure(&frames[tick * TICK..][..TICK]);
        // The volume, the pan, and the semitones above the first note.
        let heard = [(left + right) / 167.0, 256.0 * right / (left + right), pitch - 40.92];
        let close = (0..3).all(|at| (heard[at] - expected[at]).abs() < [1.0, 1.5, 0.05][at]);
        assert!(close, "{cells:X?}: {heard:?}");
    };
    check(PLAIN, &[[61, 0, 0x20, 0, 0], [0, PLAIN, 0, 0, 0]], 12, [48.0, 128.0, 12.0]);
    check(SHAPED, &[REST, [56, 0, 0, 0, 0]], 12, [30.0, 128.0, 7.0]);
    check(SWAYING, &[], 8, [47.0, 224.0, 0.1]);
    check(ONE_SHOT, &[REST, effect(14, 0x93)], 29, [48.0, 128.0, 0.0]);
    check(PLAIN, &[column(0xA5), column(0xB9)], 16, [48.0, 128.0, -1.1]);
    check(PLAIN, &[effect(7, 0x63), effect(7, 0)], 10, [59.0, 128.0, 0.0]);
    check(PLAIN, &[column(0xC4), column(0xE8), column(0xD3)], 23, [48.0, 89.0, 0.0]);
    check(PLAIN, &[effect(10, 0x04), effect(10, 0)], 17, [8.0, 128.0, 0.0]);
    check(PLAIN, &[effect(17, 0x04), effect(17, 0)], 17, [18.0, 128.0, 0.0]);
    check(PLAIN, &[effect(14, 0x18), effect(14, 0x10)], 12, [48.0, 128.0, 1.0]);
}

#[test]
fn effects_have_the_loudness_pan_and_pitch_that_xmrsplayer_gives_them() {
    let cases: &[(u8, &[Cell])] = &[
        (PLAIN, &[[61, PLAIN, 0x20, 0, 0], OFF, [50, PLAIN, 0, 0, 0]]),
        (SHAPED, &[REST, REST, OFF]),
        (SHAPED, &[REST, effect(20, 3), [58, SHAPED, 0, 0, 0]]),
        (ONE_SHOT, &[[49, ONE_SHOT, 0, 9, 8], REST, [49, ONE_SHOT, 0, 9, 0]]),
        (PLAIN, &[effect(0, 0x47), effect(0, 0x3C)]),
        (PLAIN, &[effect(1, 6), effect(1, 0), effect(2, 9), effect(2, 0)]),
        (PLAIN, &[[56, 0, 0, 3, 8], effect(3, 0), effect(5, 0x02), [50, 0, 0xF1, 0, 0]]),
        (PLAIN, &[effect(4, 0x68), effect(4, 0), effect(6, 0x03), effect(4, 0x0F)]),
        (PLAIN, &[effect(8, 0), effect(8, 200), column(0xC4)]),
        (PLAIN, &[effect(10, 0x04), effect(10, 0x30), effect(12, 70)]),
        (PLAIN, &[column(0x63), column(0x72), column(0x88), column(0x95)]),
        (PLAIN, &[effect(16, 32), effect(17, 0x30), effect(16, 64)]),
        (PLAIN, &[effect(14, 0x18), effect(14, 0x2F)]),
        (PLAIN, &[effect(14, 0xB9), effect(14, 0xB0), effect(14, 0xA7), effect(14, 0xC3)]),
        (PLAIN, &[[54, PLAIN, 0x30, 14, 0xD3]]),
        (PLAIN, &[effect(15, 3), [54, PLAIN, 0, 0, 0], effect(15, 9), OFF]),
        (PLAIN, &[effect(15, 250), REST, effect(15, 125), OFF]),
    ];
    let differences: Vec<_> = cases
        .iter()
        .filter_map(|&(instrument, cells)| {
            let file = after_a_note(instrument, cells);
            Some(format!("{cells:X?}: {}", difference(&file, Repeat::Never)?))
        })
        .collect();
    assert!(differences.is_empty(), "{differences:#?}");
}

#[test]
fn jumps_and_loops_go_where_xmrsplayer_goes() {
    let note = |note, effect, value| [note, PLAIN, 0, effect, value];
    let plain = |pitch| note(pitch, 0, 0);
    for file in [
        xm(&[&[plain(49), plain(51)], &[plain(53), plain(55), plain(57)]]),
        xm(&[&[note(49, 13, 1), plain(51)], &[plain(53), plain(55), note(57, 11, 0)]]),
    ] {
        for repeat in [Repeat::AsFileSays, Repeat::Never, Repeat::FromSecond(0.13)] {
            assert_eq!(difference(&file, repeat), None, "{repeat:?}");
        }
    }
}

#[test]
fn a_new_note_does_not_click() {
    let rows: Vec<_> =
        (0..16).map(|row| [13 + row % 5, PLAIN, 0x50 - row % 2 * 40, 0, 0]).collect();
    let frames = lean(&xm(&[&rows]), Repeat::AsFileSays, 200);
    assert!(peak(&frames) > 5000 && largest_step(&frames) < 300);
}

#[test]
fn a_module_with_a_rare_effect_is_left_to_xmrsplayer() {
    let pattern_loop = xm(&[&[[49, PLAIN, 0, 0, 0], [0, 0, 0, 14, 0x62]]]);
    assert!(Module::read(&pattern_loop.bytes).is_none());
    let mut desk = Desk::new(&[], &[pattern_loop]);
    desk.audio.play_music(TUNES[0]);
    assert!(peak(&desk.hear(2000)) > 3000);
}

#[test]
fn no_pattern_or_damage_makes_the_player_panic() {
    let mut dice = Dice(7);
    let mut played = 0;
    for _ in 0..400 {
        let cells = std::iter::repeat_with(|| [98, 7, 256, 21, 256].map(|it| dice.below(it) as u8));
        let playable = |cell: &Cell| Module::read(&xm(&[&[*cell]]).bytes).is_some();
        let rows: Vec<_> = cells.filter(playable).take(8).collect();
        let mut bytes = xm(&[&rows[..4], &rows[4..]]).bytes.to_vec();
        for _ in 0..8 {
            bytes[dice.below(720)] = dice.below(256) as u8;
        }
        if Module::read(&bytes).is_some() {
            lean(&file("a.xm", bytes), Repeat::AsFileSays, 60);
            played += 1;
        }
    }
    assert!(played > 100, "{played}");
}

#[test]
fn a_steady_frame_allocates_nothing_in_the_game_or_the_mixer() {
    let tune = xm(&[&[[49, SHAPED, 0, 4, 0x44], OFF]]);
    let mut desk = Desk::new(&[steady("a.wav", [100; 2])], &[tune]);
    let mut silent = Audio::new(&[steady("a.wav", [100; 2])], &[module()]).unwrap();
    desk.audio.play_music(TUNES[0]);
    let mut frames = [[0; 2]; 735];
    let allocations = allocation_counter::measure(|| {
        for frame in 0..200 {
            for audio in [&mut desk.audio, &mut silent] {
                audio.play_music(TUNES[0]);
                for _ in 0..3 * frame {
                    audio.play(SOUNDS[0]).volume(0.5).pitch(1.1);
                }
                let voice = audio.play(SOUNDS[0]).looping();
                audio.adjust(voice).pan(0.5);
                audio.maintain();
            }
            desk.mixer.fill(&mut frames);
        }
    });
    assert_eq!(allocations.count_total, 0);
    assert!(peak(&frames) > 1000);
}
