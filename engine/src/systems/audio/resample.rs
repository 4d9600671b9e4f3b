//! Brings sound of any rate to the mixer's, along a cubic curve through four samples.
//!
//! The position is kept as an exact fraction, so that a long piece does not drift.

use super::RATE;

const PART_BITS: u32 = 12;
/// Multiplying by this takes the place of a division by `RATE`.
const RECIPROCAL: u32 = u32::MAX / RATE;

pub(super) struct Resampler<const N: usize> {
    rate: u32,
    /// The position past `window[1]`, in parts of which `RATE` make a frame.
    phase: u32,
    window: [[i32; N]; 4],
}

impl<const N: usize> Resampler<N> {
    /// For a source of `rate` frames a second, whose first frame comes after `before`.
    pub fn new(rate: u32, before: [i16; N]) -> Self {
        Self { rate, phase: 3 * RATE, window: [before.map(i32::from); 4] }
    }

    /// Fills `out` from `source`, and returns how many frames were written before it ended.
    pub fn read(
        &mut self,
        out: &mut [[i16; N]],
        mut source: impl FnMut() -> Option<[i16; N]>,
    ) -> usize {
        for (count, out) in out.iter_mut().enumerate() {
            if self.rate == RATE {
                let Some(frame) = source() else { return count };
                *out = frame;
                continue;
            }
            while self.phase >= RATE {
                let Some(frame) = source() else { return count };
                let [_, b, c, d] = self.window;
                self.window = [b, c, d, frame.map(i32::from)];
                self.phase -= RATE;
            }
            let [a, b, c, d] = &self.window;
            *out = if self.phase == 0 {
                b.map(|sample| sample as i16)
            } else {
                let part = ((self.phase * RECIPROCAL) >> (32 - PART_BITS)) as i32;
                std::array::from_fn(|side| catmull_rom([a[side], b[side], c[side], d[side]], part))
            };
            self.phase += self.rate;
        }
        out.len()
    }
}

fn catmull_rom([a, b, c, d]: [i32; 4], part: i32) -> i16 {
    let cubic = 3 * (b - c) + d - a;
    let square = 2 * a - 5 * b + 4 * c - d + ((cubic * part) >> PART_BITS);
    let linear = c - a + ((square * part) >> PART_BITS);
    (b + ((linear * part) >> (PART_BITS + 1))).clamp(i16::MIN.into(), i16::MAX.into()) as i16
}

/// Resamples a whole clip. Its ends are joined, so that it is as smooth in a loop as it was.
pub(super) fn whole<const N: usize>(mut clip: Vec<[i16; N]>, rate: u32) -> Box<[[i16; N]]> {
    if let Some(&last) = clip.last().filter(|_| rate != RATE) {
        let length = (clip.len() as u64 * u64::from(RATE)).div_ceil(rate.into());
        let mut out = vec![[0; N]; length as usize];
        let mut source = clip.iter().copied().cycle();
        Resampler::new(rate, last).read(&mut out, || source.next());
        clip = out;
    }
    clip.into()
}
