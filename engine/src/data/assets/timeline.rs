//! Which frame of an animation shows when.
//!
//! A loop is cut into equal steps, so short that no frame begins inside one. Finding a frame is
//! then two multiplications and a look in a table, with no division and no search.

use super::handles::Pick;

/// Time is counted in thirds of a millisecond, of which both a millisecond and an update hold a
/// whole number.
pub(crate) const BEATS_PER_MILLI: u32 = 3;
pub(crate) const BEATS_PER_TICK: u32 = 50;
/// An animation that needs more steps than this for each frame, on average, is searched instead.
const MAX_STEPS_PER_FRAME: u32 = 256;
/// Up to this length, 32 bits of a phase tell every beat from the next.
const MAX_STEPPED_BEATS: u32 = 1 << 31;

/// The frames of one sprite.
#[derive(Clone, Copy)]
pub(super) struct Clip {
    /// The part of a loop that passes in a tick, in 2⁶⁴ths.
    pace: u64,
    /// The position of its first frame among those of all sprites.
    pub first: u32,
    pub count: u32,
    /// Past the end of the table, if it has no steps.
    first_step: u32,
    steps: u32,
    /// The ticks that it takes to play once.
    pub duration: u32,
}

#[derive(Default)]
pub(super) struct Timelines {
    /// For each frame: where it ends, in beats from the start of its animation.
    ends: Vec<u32>,
    /// For each frame: its beats, as [`Animation`](crate::world::Animation) counts them.
    lengths: Vec<f32>,
    /// For each step: the number of the frame that shows.
    steps: Vec<u16>,
}

impl Timelines {
    /// Adds the frames of a sprite, by how many milliseconds each lasts.
    pub fn add(&mut self, millis: impl Iterator<Item = u32>) -> Clip {
        let (first, mut total, mut step) = (self.ends.len(), 0u32, 0);
        for millis in millis.map(|millis| millis.max(1)) {
            total = total.saturating_add(millis.saturating_mul(BEATS_PER_MILLI));
            step = common_divisor(total, step);
            self.ends.push(total);
            self.lengths.push(millis as f32 * BEATS_PER_MILLI as f32);
        }
        let (ends, total) = (&self.ends[first..], total.max(1));
        let mut clip = Clip {
            pace: (u128::from(BEATS_PER_TICK) << 64).div_ceil(total.into()) as u64,
            first: first as u32,
            count: ends.len() as u32,
            first_step: u32::MAX,
            steps: 0,
            duration: total.div_ceil(BEATS_PER_TICK),
        };
        let steps = total / step.max(1);
        if let Ok(count) = u16::try_from(ends.len())
            && steps <= u32::from(count) * MAX_STEPS_PER_FRAME
            && total <= MAX_STEPPED_BEATS
        {
            (clip.first_step, clip.steps) = (self.steps.len() as u32, steps);
            for (end, number) in ends.iter().zip(0..count) {
                self.steps.resize((clip.first_step + end / step) as usize, number);
            }
        }
        clip
    }

    #[inline(always)]
    pub fn lengths(&self, clip: &Clip) -> &[f32] {
        &self.lengths[clip.first as usize..][..clip.count as usize]
    }

    /// The position of the frame that `pick` means, when the game's clock is at `tick`.
    #[inline(always)]
    pub fn position(&self, clip: &Clip, pick: Pick, tick: u32) -> usize {
        let number = match pick {
            Pick::Frame(number) if number < clip.count => number,
            Pick::Frame(number) => number % clip.count,
            Pick::Clock if clip.count == 1 => 0,
            Pick::Once(ticks) if ticks >= clip.duration => clip.count - 1,
            Pick::Clock => self.looped(clip, tick),
            Pick::Looped(ticks) | Pick::Once(ticks) => self.looped(clip, ticks),
        };
        (clip.first + number) as usize
    }

    #[inline(always)]
    fn looped(&self, clip: &Clip, ticks: u32) -> u32 {
        // Whole loops fall off the top. Adding one makes up for the bits dropped at the bottom.
        let phase = ((u64::from(ticks).wrapping_mul(clip.pace) >> 32) as u32).wrapping_add(1);
        let step = ((u64::from(phase) * u64::from(clip.steps)) >> 32) as u32;
        match self.steps.get((clip.first_step + step) as usize) {
            Some(&number) => number.into(),
            None => self.searched(clip, ticks),
        }
    }

    #[cold]
    #[inline(never)]
    fn searched(&self, clip: &Clip, ticks: u32) -> u32 {
        let ends = &self.ends[clip.first as usize..][..clip.count as usize];
        let beat = u64::from(ticks) * u64::from(BEATS_PER_TICK) % u64::from(ends[ends.len() - 1]);
        ends.partition_point(|&end| u64::from(end) <= beat) as u32
    }
}

fn common_divisor(a: u32, b: u32) -> u32 {
    if b == 0 { a } else { common_divisor(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::math::Random;

    #[test]
    fn the_table_finds_the_frame_that_a_search_finds() {
        let (mut random, mut timelines, mut stepped) = (Random::new(3), Timelines::default(), 0);
        for _ in 0..400 {
            let unit = *random.pick(&[1, 1, 10, 50, 83, 1_000_003, 80_000_000]).unwrap();
            let most = *random.pick(&[2, 5, 40]).unwrap();
            let millis: Vec<u32> =
                (0..random.range(1..12)).map(|_| unit * random.range::<u32>(0..most)).collect();
            let clip = timelines.add(millis.iter().copied());
            stepped += u32::from(clip.steps > 0);
            for from in [0, random.bits(), clip.duration.saturating_sub(50), u32::MAX - 299] {
                for ticks in from..=from.saturating_add(299) {
                    let expected = timelines.searched(&clip, ticks);
                    assert_eq!(timelines.looped(&clip, ticks), expected, "{millis:?} at {ticks}");
                }
            }
        }
        assert!((200..400).contains(&stepped), "{stepped} had steps");
    }
}
