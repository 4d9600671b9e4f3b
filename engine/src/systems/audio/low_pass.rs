//! A low-pass filter: two smoothing stages in a row, which fall off by 12 dB an octave.

use super::RATE;

const BITS: u32 = 15;
/// The share of the way to its input that a stage goes in each frame, when it filters nothing.
pub(super) const OPEN: i32 = 1 << BITS;
/// A stage keeps this many bits below a sample's own, or it would stop short of quiet input.
const FINE: u32 = 8;
const LOWEST_HERTZ: f32 = 20.0;

/// Converts a cut-off frequency to a stage's share.
pub(super) fn share(hertz: Option<f32>) -> i32 {
    // At this multiple of the cut-off, each stage takes half of the 3 dB.
    const PER_STAGE: f32 = 1.554;
    hertz.filter(|&hertz| hertz < RATE as f32 / 2.0).map_or(OPEN, |hertz| {
        let turn = std::f32::consts::TAU * hertz.max(LOWEST_HERTZ) * PER_STAGE / RATE as f32;
        ((1.0 - libm::expf(-turn)) * OPEN as f32) as i32
    })
}

pub(super) struct LowPass {
    share: i32,
    stages: [[i32; 2]; 2],
}

impl LowPass {
    pub fn new(share: i32) -> Self {
        Self { share, stages: [[0; 2]; 2] }
    }

    /// Filters one block. The cut-off glides towards `wanted`, so that a change does not click.
    #[inline]
    pub fn pass<T: Copy + Into<i32>>(
        &mut self,
        frames: &mut [[T; 2]],
        wanted: i32,
        narrow: impl Fn(i32) -> T,
    ) {
        if self.share == OPEN && wanted == OPEN {
            return;
        }
        if let (OPEN, Some(first)) = (self.share, frames.first()) {
            self.stages = [first.map(|sample| sample.into() << FINE); 2];
        }
        let step = self.share / 8 + 1;
        self.share = wanted.clamp(self.share - step, self.share + step);
        for frame in frames {
            for (sample, side) in frame.iter_mut().zip(0..2) {
                let mut level = (*sample).into() << FINE;
                for stage in self.stages.iter_mut().map(|stage| &mut stage[side]) {
                    *stage += (((i64::from(level) - i64::from(*stage)) * i64::from(self.share))
                        >> BITS) as i32;
                    level = *stage;
                }
                *sample = narrow(level >> FINE);
            }
        }
    }
}
