//! The seeded random source.

use std::f32::consts::TAU;
use std::ops::{Range, RangeInclusive};

use glam::Vec2;
use serde::{Deserialize, Serialize};

use crate::base::geometry::Rect;

/// A random number generator whose numbers depend only on its seed, on any CPU. It is not
/// cryptographically secure.
///
/// The generator is xoshiro128++, which needs only 32-bit additions, shifts and rotations. The
/// numbers that a seed gives are part of the API, since replays rely on them.
///
/// ```
/// let mut random = mode13::math::Random::new(7);
/// assert!((1..=6).contains(&random.range(1..=6)));
/// assert!(random.range(-0.5..0.5) < 0.5);
/// assert!(random.pick(&["bolt", "gear"]).is_some());
/// ```
#[doc(alias("rng", "rand"))]
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Random {
    state: [u32; 4],
}

impl Random {
    /// Makes a generator from a seed. Any seed is as good as any other, zero included.
    pub fn new(mut seed: u64) -> Self {
        // SplitMix64 spreads the seed, so that neighbouring seeds give unrelated numbers.
        let [low, high] = [(); 2].map(|()| {
            seed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
            let mixed = (seed ^ seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            mixed ^ mixed >> 31
        });
        Self { state: [low as u32, (low >> 32) as u32, high as u32, (high >> 32) as u32] }
    }

    /// Returns 32 random bits.
    #[inline]
    pub fn bits(&mut self) -> u32 {
        let [a, b, c, d] = self.state;
        let (c, d) = (c ^ a, d ^ b);
        self.state = [a ^ d, b ^ c, c ^ b << 9, d.rotate_left(11)];
        a.wrapping_add(d ^ b).rotate_left(7).wrapping_add(a)
    }

    /// Returns a random float that is at least 0 and less than 1.
    #[inline]
    pub fn float(&mut self) -> f32 {
        (self.bits() >> 8) as f32 * (1.0 / (1 << 24) as f32)
    }

    /// Returns a random number in `range`, such as `0..10`, `1..=6` or `-1.0..1.0`. An empty range
    /// gives its start.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context) {
    /// let die = ctx.random.range(1..=6);
    /// let angle = ctx.random.range(-0.2..0.2);
    /// # }
    /// ```
    #[inline]
    pub fn range<T>(&mut self, range: impl RandomRange<T>) -> T {
        range.sample(self)
    }

    /// Returns true with the given probability, from 0 for never to 1 for always.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context) {
    /// let drops_a_heart = ctx.random.chance(0.25);
    /// # }
    /// ```
    #[inline]
    pub fn chance(&mut self, probability: f32) -> bool {
        self.float() < probability
    }

    /// Returns -1 or 1 at random.
    pub fn sign(&mut self) -> f32 {
        if self.bits() >> 31 == 0 { 1.0 } else { -1.0 }
    }

    /// Returns a unit vector in a random direction.
    pub fn direction(&mut self) -> Vec2 {
        super::direction(self.float() * TAU)
    }

    /// Returns a random point inside `area`.
    pub fn point_in(&mut self, area: Rect) -> Vec2 {
        area.min() + area.size() * Vec2::new(self.float(), self.float())
    }

    /// Returns a random one of `items`, or `None` if there are none.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.range(0..items.len()))
    }

    /// Shuffles `items` into a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.range(0..=last));
        }
    }

    /// Makes a second generator, seeded from this one. Using it does not change this one's numbers.
    #[must_use]
    pub fn fork(&mut self) -> Self {
        Self::new(u64::from(self.bits()) << 32 | u64::from(self.bits()))
    }

    /// From 0 to `most`. One widening multiplication, where a remainder would need a division.
    #[inline]
    fn up_to(&mut self, most: u32) -> u32 {
        let bits = u64::from(self.bits());
        ((bits * u64::from(most) + bits) >> 32) as u32
    }
}

impl Default for Random {
    fn default() -> Self {
        Self::new(0)
    }
}

/// A range that [`Random::range`] can draw from: `a..b` or `a..=b`, of `f32` or of whole numbers.
/// Of a range of `usize`, only the first 2³² numbers come up.
pub trait RandomRange<T> {
    /// Returns a random number in the range.
    fn sample(self, random: &mut Random) -> T;
}

macro_rules! whole_ranges {
    ($($number:ty),*) => {$(
        impl RandomRange<$number> for RangeInclusive<$number> {
            #[inline]
            fn sample(self, random: &mut Random) -> $number {
                let (start, end) = self.into_inner();
                let span = end.max(start).abs_diff(start) as u64;
                start.wrapping_add(random.up_to(span.min(u32::MAX.into()) as u32) as $number)
            }
        }

        impl RandomRange<$number> for Range<$number> {
            #[inline]
            fn sample(self, random: &mut Random) -> $number {
                (self.start..=self.end.saturating_sub(1)).sample(random)
            }
        }
    )*};
}
whole_ranges!(u8, u16, i32, u32, usize);

impl RandomRange<f32> for RangeInclusive<f32> {
    #[inline]
    fn sample(self, random: &mut Random) -> f32 {
        let (start, end) = self.into_inner();
        (start + (end - start) * random.float()).min(end).max(start)
    }
}

impl RandomRange<f32> for Range<f32> {
    #[inline]
    fn sample(self, random: &mut Random) -> f32 {
        // Rounding can reach the end, which the range leaves out.
        let value = (self.start..=self.end).sample(random);
        if value < self.end { value } else { self.start }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_numbers_are_those_of_the_published_generators() {
        let mut random = Random { state: [1, 2, 3, 4] };
        let expected = [641, 1_573_767, 3_222_811_527, 3_517_856_514, 836_907_274];
        assert_eq!(expected.map(|_| random.bits()), expected);
        assert_eq!(Random::new(0).state, [0x7b1d_cdaf, 0xe220_a839, 0xa1b9_65f4, 0x6e78_9e6a]);
    }

    #[test]
    fn a_die_is_fair() {
        let mut random = Random::new(1);
        let mut counts = [0; 6];
        for _ in 0..60_000 {
            counts[(random.range(-2..=3) + 2_i32) as usize] += 1;
        }
        assert!(counts.iter().all(|count| (9_600..10_400).contains(count)), "{counts:?}");
    }

    #[test]
    fn empty_and_huge_ranges_are_safe() {
        let mut random = Random::new(2);
        assert_eq!(random.range(0..0_usize), 0);
        assert_eq!(random.range(Range { start: 5, end: -5 }), 5);
        assert_eq!(random.range(2.0..2.0), 2.0);
        assert_eq!(random.pick::<u8>(&[]), None);
        assert!((0..64).any(|_| random.range(i32::MIN..=i32::MAX) > 1 << 30));
        assert!((0..1000).all(|_| random.range(1e7..1e7 + 1.0) == 1e7));
    }

    #[test]
    fn shuffling_reaches_every_order() {
        let mut random = Random::new(3);
        let mut orders = std::collections::BTreeSet::new();
        for _ in 0..500 {
            let mut items = [0, 1, 2, 3];
            random.shuffle(&mut items);
            orders.insert(items);
        }
        assert_eq!(orders.len(), 24);
    }
}
