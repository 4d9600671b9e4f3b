//! The inner loop: one sample, played at a steady pitch, with gains that glide so as not to click.

use super::file::Sample;
use crate::audio::volumes::scale;

pub(super) const STEP_BITS: u32 = 15;
/// Gains keep this many more bits, so that a glide of up to `1 << GLIDE_BITS` frames is exact.
const GLIDE_BITS: u32 = 8;

#[derive(Clone, Copy, Default)]
pub(super) struct Sampler {
    pub step: u32,
    index: usize,
    fraction: u32,
    gains: [i32; 2],
    slopes: [i32; 2],
    frames_to_glide: usize,
}

impl Sampler {
    /// Starts at `index`, silent.
    pub fn at(index: usize) -> Self {
        Self { index, ..Self::default() }
    }

    /// Moves the gains over `1 << bits` frames.
    pub fn glide(&mut self, to: [i32; 2], bits: u32) {
        let from = self.gains.map(|gain| gain >> GLIDE_BITS);
        self.gains = from.map(|gain| gain << GLIDE_BITS);
        self.slopes = [0, 1].map(|side| (to[side] - from[side]) << (GLIDE_BITS - bits));
        self.frames_to_glide = if from == to { 0 } else { 1 << bits };
    }

    pub fn is_silent(&self) -> bool {
        self.frames_to_glide == 0 && self.gains == [0; 2]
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
            let at = self.fraction + self.step * sums.len() as u32;
            self.index += (at >> STEP_BITS) as usize;
            self.fraction = at % (1 << STEP_BITS);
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
            let count = self.run_to_end::<GLIDE>(&sample.data[self.index..], sums);
            sums = &mut sums[count..];
        }
        true
    }

    fn run_to_end<const GLIDE: bool>(&mut self, data: &[i16], sums: &mut [[i32; 2]]) -> usize {
        let Self { step, fraction: mut at, gains: [mut left, mut right], slopes, .. } = *self;
        let mut count = 0;
        for sum in sums {
            let index = (at >> STEP_BITS) as usize;
            let Some(&[this, next]) = data.get(index..index + 2) else { break };
            let part = (at % (1 << STEP_BITS)) as i32;
            let value =
                i32::from(this) + (((i32::from(next) - i32::from(this)) * part) >> STEP_BITS);
            if GLIDE {
                left += slopes[0];
                right += slopes[1];
            }
            sum[0] += scale(value, left >> GLIDE_BITS);
            sum[1] += scale(value, right >> GLIDE_BITS);
            at += step;
            count += 1;
        }
        self.index += (at >> STEP_BITS) as usize;
        self.fraction = at % (1 << STEP_BITS);
        self.gains = [left, right];
        count
    }
}
