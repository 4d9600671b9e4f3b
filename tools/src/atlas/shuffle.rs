//! Improves on the skyline by small changes to the order in which it takes pictures. Many chains of
//! changes start, at different widths, and each round the better half goes on.

use rayon::prelude::*;

use super::skyline::{self, Pick};
use super::{Size, area, swapped};

/// The pictures that all runs together may place.
const WORK: f64 = 1.2e6;
const CHAINS: usize = 16;
const ROUNDS: usize = 4;
/// With fewer changes than this in a round, a chain finds nothing. More are of no use to a small set.
const STEPS: std::ops::RangeInclusive<usize> = 8..=200;
/// A change moves this many pictures, each by up to a fifth of its height.
const MOVED: usize = 4;

struct Chain {
    /// Whether the page is filled from the left, not from the top.
    is_sideways: bool,
    width: u32,
    ranks: Vec<u32>,
    places: Vec<[u32; 2]>,
    cost: u64,
    random: u64,
}

/// The corners of `sizes` in the best layout that was found. `effort` is from 0 to 1.
pub fn place(
    sizes: &[Size],
    limit: Size,
    page_size: &(impl Fn(Size) -> Size + Sync),
    effort: f64,
) -> Option<Vec<[u32; 2]>> {
    let runs = (WORK * effort / sizes.len().max(1) as f64) as usize / (ROUNDS + 1);
    let steps = (runs / CHAINS).min(*STEPS.end());
    if !STEPS.contains(&steps) || sizes.len() < MOVED {
        return None;
    }
    let sideways: Vec<_> = sizes.iter().copied().map(swapped).collect();
    let view =
        |is_sideways| if is_sideways { (&*sideways, swapped(limit)) } else { (sizes, limit) };
    let run = |is_sideways, width: u32, ranks: &[u32]| {
        let (sizes, limit) = view(is_sideways);
        let places = skyline::place(sizes, ranks, [width.min(limit[0]), limit[1]], Pick::Paired)?;
        let far =
            |i: usize| places.iter().zip(sizes).fold(0, |far, (at, size)| far.max(at[i] + size[i]));
        Some((area(page_size([far(0), far(1)])), places))
    };

    // The widths lie around that of a square page.
    let root = sizes.iter().copied().map(area).sum::<u64>().isqrt() as u32;
    let starts = (steps * CHAINS) as u32;
    let start = |index: u32| {
        let is_sideways = index % 2 == 1;
        let (sizes, limit) = view(is_sideways);
        let least = (root * 3 / 4).max(root * root / limit[1]).min(limit[0]);
        let width = least + ((root * 3 / 2).clamp(least, limit[0]) - least) * index / starts;
        let ranks: Vec<_> = sizes.iter().map(|size| size[1] * 5).collect();
        let (cost, places) = run(is_sideways, width, &ranks)?;
        Some(Chain { is_sideways, width, ranks, places, cost, random: index.into() })
    };
    let mut chains: Vec<_> = (0..starts).into_par_iter().filter_map(start).collect();
    for round in 0..ROUNDS {
        chains.sort_by_key(|chain| chain.cost);
        chains.dedup_by(|a, b| a.places == b.places);
        chains.truncate(CHAINS >> round);
        chains.par_iter_mut().for_each(|chain| {
            for _ in 0..steps << round {
                let (width, ranks) = chain.change(view(chain.is_sideways).0);
                let layout = run(chain.is_sideways, width, &ranks);
                if let Some((cost, places)) = layout.filter(|(cost, _)| *cost <= chain.cost) {
                    *chain = Chain { width, ranks, places, cost, ..*chain };
                }
            }
        });
    }
    let Chain { is_sideways, places, .. } = chains.into_iter().min_by_key(|chain| chain.cost)?;
    Some(if is_sideways { places.into_iter().map(swapped).collect() } else { places })
}

impl Chain {
    /// A number below `end`, from Knuth's linear congruential generator.
    fn below(&mut self, end: u32) -> u32 {
        self.random = self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.random >> 33) as u32 % end
    }

    fn change(&mut self, sizes: &[Size]) -> (u32, Vec<u32>) {
        let mut ranks = self.ranks.clone();
        for _ in 0..MOVED {
            let id = self.below(sizes.len() as u32) as usize;
            ranks[id] = (ranks[id] + self.below(2 * sizes[id][1] + 1)).saturating_sub(sizes[id][1]);
        }
        let is_resized = self.below(3) == 0;
        (
            if is_resized { (self.width + self.below(9)).saturating_sub(4) } else { self.width },
            ranks,
        )
    }
}
