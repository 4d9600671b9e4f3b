//! One sample, played at a steady pitch, with gains that glide so as not to click.

use super::file::Sample;
use crate::base::vector::{self, GLIDE_BITS, Playhead, STEP_BITS};

#[derive(Clone, Copy, Default)]
pub(super) struct Sampler {
    /// Its place counts from `index`, and is less than one sample.
    pub head: Playhead,
    index: usize,
    frames_to_glide: usize,
}

impl Sampler {
    /// Starts at `index`, silent.
    pub fn at(index: usize) -> Self {
        Self { index, ..Self::default() }
    }

    /// Moves the gains over `1 << bits` frames.
    pub fn glide(&mut self, to: [i32; 2], bits: u32) {
        let from = self.head.gains.map(|gain| gain >> GLIDE_BITS);
        self.head.gains = from.map(|gain| gain << GLIDE_BITS);
        self.head.slopes = [0, 1].map(|side| (to[side] - from[side]) << (GLIDE_BITS - bits));
        self.frames_to_glide = if from == to { 0 } else { 1 << bits };
    }

    pub fn is_silent(&self) -> bool {
        self.frames_to_glide == 0 && self.head.gains == [0; 2]
    }

    /// Adds to `sums`, and returns whether the sample goes on.
    pub fn mix(&mut self, sample: &Sample, sums: &mut [[i32; 2]]) -> bool {
        let (gliding, steady) = sums.split_at_mut(self.frames_to_glide.min(sums.len()));
        self.frames_to_glide -= gliding.len();
        self.run::<true>(sample, gliding) && self.run::<false>(sample, steady)
    }

    fn run<const GLIDE: bool>(&mut self, sample: &Sample, mut sums: &mut [[i32; 2]]) -> bool {
        let end = sample.data.len() - 1;
        if !GLIDE && self.is_silent() {
            // A note that has died away needs only to keep its place.
            self.head.at += self.head.step * sums.len() as u32;
            self.carry();
            if self.index >= end {
                let Some(past) = (self.index - end).checked_rem(sample.loop_length) else {
                    return false;
                };
                self.index = end - sample.loop_length + past;
            }
            return true;
        }
        while !sums.is_empty() {
            while self.index >= end {
                if sample.loop_length == 0 {
                    return false;
                }
                self.index -= sample.loop_length;
            }
            let add = if GLIDE { vector::add_gliding } else { vector::add_resampled };
            let count = add(sums, &sample.data[self.index..], &mut self.head);
            self.carry();
            sums = &mut sums[count..];
        }
        true
    }

    fn carry(&mut self) {
        self.index += (self.head.at >> STEP_BITS) as usize;
        self.head.at %= 1 << STEP_BITS;
    }
}
