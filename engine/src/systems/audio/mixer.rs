//! The mixer, which lives on the device's thread.
//!
//! It works in short blocks and whole numbers: music and effects are added into 32-bit sums, and
//! the limiter brings those down to 16 bits. Every change of gain is spread over a block, so
//! that none clicks.

use super::Frame;
use super::decks::Decks;
use super::limiter::Limiter;
use super::link::{Inbox, Order, Spent};
use super::listener::Listener;
use super::low_pass::{LowPass, OPEN};
use super::voices::Voices;
use super::volumes::{UNITY, scale};
use crate::base::vector;

const BLOCK_BITS: u32 = 7;
/// Frames in a block: 3 ms, long enough to hide a change of gain.
pub(super) const BLOCK: usize = 1 << BLOCK_BITS;

/// One block of the mix, before the limiter.
pub(super) type Sums = [[i32; 2]; BLOCK];

pub(crate) struct Mixer {
    inbox: Inbox,
    voices: Voices,
    decks: Decks,
    effects_gain: i32,
    music_gain: i32,
    listener: Listener,
    low_pass: LowPass,
    limiter: Limiter,
    block: [Frame; BLOCK],
    /// How much of `block` has been handed out.
    used: usize,
}

impl Mixer {
    pub(super) fn new(inbox: Inbox) -> Self {
        Self {
            inbox,
            voices: Voices::new(),
            decks: Decks::new(),
            effects_gain: UNITY,
            music_gain: UNITY,
            listener: Listener::default(),
            low_pass: LowPass::new(OPEN),
            limiter: Limiter::new(),
            block: [[0; 2]; BLOCK],
            used: BLOCK,
        }
    }

    /// Obeys the game's orders, then writes the next frames of sound.
    pub(crate) fn fill(&mut self, mut out: &mut [Frame]) {
        self.obey();
        while !out.is_empty() {
            if self.used == BLOCK {
                self.mix_block();
            }
            let (now, later) = out.split_at_mut(out.len().min(BLOCK - self.used));
            now.copy_from_slice(&self.block[self.used..][..now.len()]);
            self.used += now.len();
            out = later;
        }
    }

    /// Stands in for `fill` while there is no device. Music and loops wait for the next device;
    /// other effects would be stale by then.
    #[cfg_attr(target_family = "wasm", allow(dead_code))]
    pub(crate) fn idle(&mut self) {
        self.obey();
        self.voices.keep_only_loops();
        self.decks.keep_only_current(&mut self.inbox);
    }

    fn obey(&mut self) {
        while let Some(order) = self.inbox.receive() {
            match order {
                Order::Start(start) => self.voices.start(start),
                Order::Change(voice, change) => self.voices.change(voice, change),
                Order::StopVoice(voice) => self.voices.stop(|start| start.voice == voice),
                Order::StopSound(sound) => self.voices.stop(|start| start.sound == sound),
                Order::StopEffects => self.voices.stop(|_| true),
                Order::PauseEffects(paused) => self.voices.pause(paused),
                Order::Clips(clips) => {
                    let old = self.voices.replace_clips(clips);
                    self.inbox.give_back(Spent::Clips(old));
                }
                Order::Music { deck, fade_out } => self.decks.play(deck, fade_out, &mut self.inbox),
                Order::Listener(listener) => self.listener = listener,
                Order::MusicGain(gain) => self.decks.set_gain(gain),
                Order::PauseMusic(paused) => self.decks.pause(paused),
                Order::Volumes(volumes) => {
                    self.effects_gain = volumes.effects_gain();
                    self.music_gain = volumes.music_gain();
                }
            }
        }
    }

    fn mix_block(&mut self) {
        let mut sums = [[0; 2]; BLOCK];
        self.decks.mix(&mut sums, self.music_gain, &mut self.inbox);
        self.voices.mix(&mut sums, self.effects_gain, &self.listener);
        self.low_pass.pass(&mut sums, self.listener.muffle, |sum| sum);
        self.limiter.pass(&sums, &mut self.block);
        self.used = 0;
    }
}

/// A gain that goes from one value to another in the course of a block.
pub(super) struct Ramp {
    value: i32,
    step: i32,
}

impl Ramp {
    pub fn new(from: i32, to: i32) -> Self {
        Self { value: from << BLOCK_BITS, step: to - from }
    }

    pub fn advance(&mut self) -> i32 {
        self.value += self.step;
        self.value >> BLOCK_BITS
    }
}

/// Adds frames to a block, while the left and right gains go `from` one pair `to` another.
pub(super) fn add(sums: &mut Sums, frames: &[Frame], from: [i32; 2], to: [i32; 2]) {
    if from == to {
        vector::add_scaled(sums, frames, to);
    } else {
        let (mut left, mut right) = (Ramp::new(from[0], to[0]), Ramp::new(from[1], to[1]));
        for (sum, frame) in sums.iter_mut().zip(frames) {
            sum[0] += scale(frame[0].into(), left.advance());
            sum[1] += scale(frame[1].into(), right.advance());
        }
    }
}
