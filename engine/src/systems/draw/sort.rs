//! Stable sorting of spans, in a time that grows only as their number does.

use super::span::Span;

/// Up to this many are sorted by comparing, which needs no table to be cleared and summed.
const FEW: usize = 20;
/// How far from the middle span's rank one pass sorts: a little more than a canvas's height.
const REACH: i32 = 255;
/// Those ranks, and one digit each for all below and all above them.
const DIGITS: usize = 2 * REACH as usize + 2;

/// The memory that sorting needs, kept from frame to frame.
#[derive(Default)]
pub(crate) struct Sorter {
    spare: Vec<Span>,
}

impl Sorter {
    /// Sorts by [`Order::rank`](super::order::Order::rank). Equals keep their places.
    pub fn sort(&mut self, spans: &mut [Span]) {
        if spans.is_sorted_by_key(|span| span.order.rank()) {
            return;
        }
        if spans.len() <= FEW {
            return spans.sort_by_key(|span| span.order.rank());
        }
        // Most spans are those of a crowd, which has one layer and a screen's worth of depths. One
        // pass sorts the crowd of the middle span, and puts the rest on either side of it.
        let lowest = spans[spans.len() / 2].order.rank() as i32 - REACH;
        let digit = |span: &Span| {
            let digit = (span.order.rank() as i32).wrapping_sub(lowest);
            if (digit as usize) < DIGITS { digit as usize } else { outermost(digit) }
        };
        let ends = self.deal::<DIGITS>(spans, digit);
        let (below, above) = (ends[0] as usize, ends[DIGITS - 2] as usize);
        let is_worthwhile = above - below >= spans.len() / 4;
        for rest in [0..below, above..spans.len()] {
            if is_worthwhile || rest.len() <= FEW {
                self.sort(&mut spans[rest]);
            } else {
                self.sort_by_bytes(&mut spans[rest]);
            }
        }
    }

    /// For ranks that are far apart.
    fn sort_by_bytes(&mut self, spans: &mut [Span]) {
        let first = spans[0].order.rank();
        let differing = spans.iter().fold(0, |bits, span| bits | (span.order.rank() ^ first));
        for shift in [0, 8, 16, 24].into_iter().filter(|shift| differing >> shift & 0xff != 0) {
            self.deal::<256>(spans, |span| (span.order.rank() >> shift & 0xff) as usize);
        }
    }

    /// A counting sort by `digit`. It returns where the spans of each digit end.
    #[inline(always)]
    fn deal<const N: usize>(
        &mut self,
        spans: &mut [Span],
        digit: impl Fn(&Span) -> usize,
    ) -> [u32; N] {
        let mut starts = [0; N];
        self.spare.clear();
        self.spare.extend(spans.iter().map(|span| {
            starts[digit(span)] += 1;
            *span
        }));
        starts.iter_mut().fold(0, |total, start| total + std::mem::replace(start, total));
        for span in &self.spare {
            let start = &mut starts[digit(span)];
            spans[*start as usize] = *span;
            *start += 1;
        }
        starts
    }
}

/// Being cold makes this a branch, which costs a crowd less than clamping every digit.
#[cold]
#[inline]
fn outermost(digit: i32) -> usize {
    if digit < 0 { 0 } else { DIGITS - 1 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::math::Random;
    use crate::systems::draw::order::Order;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let (mut random, mut sorter) = (Random::new(1), Sorter::default());
        for (layers, reach) in
            [0, 1, 127].into_iter().flat_map(|n| [0.0, 9.0, 400.0, 3e3, 3e6].map(|y| (n, y)))
        {
            for count in [0, 1, 20, 21, 700] {
                let mut span = |start| {
                    let layer = random.range(-layers..layers + 1) as i8;
                    let order = match random.range(0..50) {
                        0..5 => Order::back_of(layer),
                        5..10 => Order::back_of(layer).in_crowd(),
                        10 if reach > 1e6 => Order::at(layer, f32::NAN),
                        _ => Order::at(layer, random.range(-1.0..1.0) * reach),
                    };
                    Span { order, start, ..Span::default() }
                };
                let mut spans: Vec<_> = (0..count).map(&mut span).collect();
                let mut expected = spans.clone();
                expected.sort_by_key(|span| span.order.rank());
                sorter.sort(&mut spans);
                assert_eq!(spans, expected);
            }
        }
    }
}
