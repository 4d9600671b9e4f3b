//! Turns the whole mix down just before it would clip, and slowly up again.
//!
//! Sound leaves one block late. The gain therefore has a block in which to reach what the next
//! peak needs, and no wave is ever flattened. A mix that fits in 16 bits passes unchanged.

use super::Frame;
use super::mixer::{BLOCK, Ramp, Sums};
use super::volumes::{UNITY, scale};
use crate::base::vector;

/// 46 ms: longer than a wave of the lowest bass, which would otherwise shake the gain.
const HOLD_BLOCKS: u32 = 16;
/// From half volume back to full in a fifth of a second.
const RISE_PER_BLOCK: i32 = UNITY / 128;

pub(super) struct Limiter {
    waiting: Sums,
    /// The same in 16 bits, and the highest gain that it can take.
    narrowed: [Frame; BLOCK],
    allowed: i32,
    gain: i32,
    hold: u32,
}

impl Limiter {
    pub fn new() -> Self {
        Self {
            waiting: [[0; 2]; BLOCK],
            narrowed: [[0; 2]; BLOCK],
            allowed: UNITY,
            gain: UNITY,
            hold: 0,
        }
    }

    /// Takes in a block, and writes the one before.
    pub fn pass(&mut self, next: &Sums, out: &mut [Frame; BLOCK]) {
        let from = self.gain;
        *out = self.narrowed;
        let allowed =
            if vector::narrow(next, &mut self.narrowed) { UNITY } else { highest_gain(next) };
        if allowed < UNITY && allowed < from + RISE_PER_BLOCK {
            self.gain = from.min(allowed);
            self.hold = HOLD_BLOCKS;
        } else if self.hold > 0 {
            self.hold -= 1;
        } else {
            self.gain = UNITY.min(from + RISE_PER_BLOCK);
            // The waiting block was promised no more than this.
            if from < UNITY {
                self.gain = self.gain.min(self.allowed);
            }
        }

        if from != UNITY || self.gain != UNITY {
            let mut ramp = Ramp::new(from, self.gain);
            for (out, sum) in out.iter_mut().zip(&self.waiting) {
                let gain = ramp.advance();
                *out = sum.map(|sum| scale(sum, gain) as i16);
            }
        }
        self.waiting = *next;
        self.allowed = allowed;
    }
}

fn highest_gain(sums: &Sums) -> i32 {
    let peak = sums.as_flattened().iter().fold(1, |peak, sum| sum.abs().max(peak));
    i32::from(i16::MAX) * UNITY / peak
}
