//! Tests of sound. They make files, give orders as a game does, and read what the mixer puts out.

mod corpus;
mod effects;
mod files;
mod listener;
mod music;
mod xm;

use mode13_formats::File;

use super::mixer::BLOCK;
use super::{Audio, Frame, Mixer, Music, Sound};

pub(crate) const SOUNDS: [Sound; 2] = [Sound::from_index(0), Sound::from_index(1)];
pub(crate) const TUNES: [Music; 2] = [Music::from_index(0), Music::from_index(1)];

/// Ten seconds of two rising tones, tagged `LOOPSTART=30001` and `LOOPLENGTH=400003`.
const SWEEP: &[u8] = include_bytes!("sweep.ogg");

pub(crate) fn file(path: &str, bytes: impl Into<Vec<u8>>) -> File {
    let name = path.rsplit_once('.').map_or(path, |(name, _)| name);
    File { name: name.into(), path: path.into(), bytes: bytes.into().into() }
}

/// A 16-bit WAV file, with `chunks` after its samples.
fn wav_with<const N: usize>(rate: u32, frames: &[[i16; N]], chunks: &[u8]) -> Vec<u8> {
    let samples: Vec<u8> = frames.as_flattened().iter().flat_map(|it| it.to_le_bytes()).collect();
    let (channels, size) = (N as u32, samples.len() as u32);
    let format = [16, 1 | channels << 16, rate, rate * channels * 2, (channels * 2) | 16 << 16];
    let format = format.map(u32::to_le_bytes);
    let total = (36 + size + chunks.len() as u32).to_le_bytes();
    let size = size.to_le_bytes();
    [b"RIFF", &total[..], b"WAVEfmt ", format.as_flattened(), b"data", &size, &samples, chunks]
        .concat()
}

pub(crate) fn wav<const N: usize>(path: &str, rate: u32, frames: &[[i16; N]]) -> File {
    file(path, wav_with(rate, frames, &[]))
}

/// Frames that all differ, and of which none is silent.
pub(crate) fn counting(length: usize) -> Vec<Frame> {
    (0..length).map(|at| [(at % 20_000) as i16 + 1, -1 - (at / 20_000) as i16]).collect()
}

fn steady(path: &str, frame: Frame) -> File {
    wav(path, 44_100, &[frame; 44_100])
}

fn sine(rate: u32, hertz: u32, height: f64, length: usize) -> Vec<[i16; 1]> {
    let turn = std::f64::consts::TAU * f64::from(hertz) / f64::from(rate);
    (0..length).map(|at| [(libm::sin(at as f64 * turn) * height) as i16]).collect()
}

/// A ProTracker module of two patterns, 1.28 seconds each. The first is silent. The second holds
/// a tone, and its last row jumps back to its first.
fn module() -> File {
    let mut bytes = vec![0; 1084 + 2 * 1024];
    // One sample of 16 words, at full volume, all looped.
    bytes[42..50].copy_from_slice(&[0, 16, 0, 64, 0, 0, 0, 16]);
    bytes[950..954].copy_from_slice(&[2, 127, 0, 1]);
    bytes[1080..1084].copy_from_slice(b"M.K.");
    // Volume 0 and one tick a row.
    bytes[1084..1092].copy_from_slice(&[0, 0, 0x0C, 0, 0, 0, 0x0F, 1]);
    bytes[2108..2112].copy_from_slice(&[1, 0xAC, 0x10, 0]);
    bytes[3116..3120].copy_from_slice(&[0, 0, 0x0B, 1]);
    bytes.extend([[100; 16], [156; 16]].concat());
    file("tune.mod", bytes)
}

/// An `Audio` with its mixer, and no thread between them.
struct Desk {
    audio: Audio,
    mixer: Mixer,
    /// The limiter's delay, which the first `hear` leaves out.
    delay: usize,
}

impl Desk {
    fn new(sounds: &[File], music: &[File]) -> Self {
        let mut audio = Audio::new(sounds, music).unwrap();
        Self { mixer: audio.connect(), audio, delay: BLOCK }
    }

    fn hear(&mut self, length: usize) -> Vec<Frame> {
        let delay = std::mem::take(&mut self.delay);
        let mut frames = vec![[0; 2]; delay + length];
        // Devices do not ask for whole blocks.
        for part in frames.chunks_mut(735) {
            self.mixer.fill(part);
            self.audio.maintain();
        }
        frames.split_off(delay)
    }

    /// The output once the last orders have taken full effect.
    fn settle(&mut self) -> Frame {
        self.hear(4 * BLOCK)[4 * BLOCK - 1]
    }
}

fn peak(frames: &[Frame]) -> u16 {
    frames.as_flattened().iter().map(|sample| sample.unsigned_abs()).max().unwrap()
}

fn largest_step(frames: &[Frame]) -> u16 {
    frames.windows(2).map(|pair| pair[0][0].abs_diff(pair[1][0])).max().unwrap()
}

#[track_caller]
pub(crate) fn assert_same(heard: &[Frame], expected: &[Frame]) {
    assert_eq!(heard.len(), expected.len());
    if let Some(at) = heard.iter().zip(expected).position(|(heard, expected)| heard != expected) {
        panic!("frame {at} is {:?}, not {:?}", heard[at], expected[at]);
    }
}

/// Seeded random numbers.
struct Dice(u32);

impl Dice {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.0 >> 8) as usize % limit
    }
}
