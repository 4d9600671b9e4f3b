//! Turns the whole mix down just before it would clip, and slowly up again.
//!
//! Sound leaves one block late. The gain therefore has a block in which to reach what the next
//! peak needs, and no wave is ever flattened. A mix that fits in 16 bits passes unchanged.

use super::Frame;
use super::mixer::{BLOCK, Ramp, Sums};
use super::volumes::{UNITY, scale};

/// 46 ms: longer than a wave of the lowest bass, which would otherwise shake the gain.
const HOLD_BLOCKS: u32 = 16;
/// From half volume back to full in a fifth of a second.
const RISE_PER_BLOCK: i32 = UNITY / 128;

pub(super) struct Limiter {
    waiting: Sums,
    gain: i32,
    hold: u32,
}

impl Limiter {
    pub fn new() -> Self {
        Self { waiting: [[0; 2]; BLOCK], gain: UNITY, hold: 0 }
    }

    /// Takes in a block, and writes the one before.
    pub fn pass(&mut self, next: &Sums, out: &mut [Frame; BLOCK]) {
        let from = self.gain;
        let allowed = highest_gain(next);
        if allowed < UNITY && allowed < from + RISE_PER_BLOCK {
            self.gain = from.min(allowed);
            self.hold = HOLD_BLOCKS;
        } else if self.hold > 0 {
            self.hold -= 1;
        } else {
            self.gain = UNITY.min(from + RISE_PER_BLOCK);
            // The waiting block was promised no more than this.
            if from < UNITY {
                self.gain = self.gain.min(highest_gain(&self.waiting));
            }
        }

        let pairs = out.iter_mut().zip(&self.waiting);
        if from == UNITY && self.gain == UNITY {
            pairs.for_each(|(out, sum)| *out = sum.map(|sum| sum as i16));
        } else {
            let mut ramp = Ramp::new(from, self.gain);
            for (out, sum) in pairs {
                let gain = ramp.advance();
                *out = sum.map(|sum| scale(sum, gain) as i16);
            }
        }
        self.waiting = *next;
    }
}

fn highest_gain(sums: &Sums) -> i32 {
    let sums = sums.as_flattened();
    // Two instructions a sample tell whether any is outside 16 bits.
    if sums.iter().fold(0, |bits, sum| bits | (sum + 0x8000)) >> 16 == 0 {
        return UNITY;
    }
    let peak = sums.iter().fold(1, |peak, sum| sum.abs().max(peak));
    i32::from(i16::MAX) * UNITY / peak
}
