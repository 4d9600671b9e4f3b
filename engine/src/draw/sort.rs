//! Stable sorting of spans, in a time that grows only as their number does.

use super::batch::Span;

/// Up to this many are sorted by comparing, which needs no table to be cleared and summed.
const FEW: usize = 20;
/// The most bits that one pass sorts by: its table then takes half of a Pi Zero's cache.
const MAX_DIGIT_BITS: u32 = 11;
const NONE: u32 = u32::MAX;

/// The memory that sorting needs, kept from frame to frame.
#[derive(Default)]
pub(crate) struct Sorter {
    spare: Vec<Span>,
    table: Vec<u32>,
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
        // A frame uses few layers, and a screen's worth of depths besides the back of each layer.
        // Leaving out the rest makes keys so small that one pass nearly always sorts them.
        let (mut lowest, mut highest, mut unused, mut deepest) = (u32::MAX, 0, u32::MAX, 0);
        for Span { order, .. } in &*spans {
            (lowest, highest) = (lowest.min(order.layer()), highest.max(order.layer()));
            (unused, deepest) =
                (unused.min(order.depth().wrapping_sub(1)), deepest.max(order.depth()));
        }
        let depths = deepest.saturating_sub(unused) + 1;
        let key = move |Span { order, .. }: &Span| {
            (order.layer() - lowest) * depths + order.depth().saturating_sub(unused)
        };
        let keys = (highest - lowest + 1) * depths;

        let spare = sized(&mut self.spare, spans.len());
        let bits = (keys - 1).ilog2() + 1;
        if bits <= MAX_DIGIT_BITS {
            spare.copy_from_slice(spans);
            return deal(spare, spans, &mut self.table, keys, key);
        }
        // An even number of passes ends where it began.
        let passes = if bits <= 2 * MAX_DIGIT_BITS { 2 } else { 4 };
        let digit_bits = bits.div_ceil(passes);
        let (mut from, mut to) = (spans, spare);
        for pass in 0..passes {
            let digit = |span: &Span| key(span) >> (pass * digit_bits) & ((1 << digit_bits) - 1);
            deal(from, to, &mut self.table, 1 << digit_bits, digit);
            std::mem::swap(&mut from, &mut to);
        }
    }

    /// Puts spans in the order of their `numbers`, which all differ and are not far apart.
    pub fn arrange(&mut self, spans: &mut [Span], numbers: &[u32]) {
        let Some(&highest) = numbers.iter().max() else { return };
        self.table.clear();
        self.table.resize(highest as usize + 1, NONE);
        for (&number, position) in numbers.iter().zip(0..) {
            self.table[number as usize] = position;
        }
        let spare = sized(&mut self.spare, spans.len());
        spare.copy_from_slice(spans);
        let arranged = self.table.iter().filter_map(|&position| spare.get(position as usize));
        spans.iter_mut().zip(arranged).for_each(|(place, span)| *place = *span);
    }
}

fn sized(spare: &mut Vec<Span>, count: usize) -> &mut [Span] {
    if spare.len() < count {
        spare.resize(count, Span::default());
    }
    &mut spare[..count]
}

/// A counting sort by `digit`, which is below `digits`.
#[inline(always)]
fn deal(
    from: &[Span],
    to: &mut [Span],
    starts: &mut Vec<u32>,
    digits: u32,
    digit: impl Fn(&Span) -> u32,
) {
    starts.clear();
    starts.reserve(1 << MAX_DIGIT_BITS);
    starts.resize(digits as usize, 0);
    let starts = &mut starts[..];
    from.iter().for_each(|span| starts[digit(span) as usize] += 1);
    starts.iter_mut().fold(0, |total, start| total + std::mem::replace(start, total));
    for span in from {
        let start = &mut starts[digit(span) as usize];
        to[*start as usize] = *span;
        *start += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::draw::order::Order;
    use crate::math::Random;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let (mut random, mut sorter) = (Random::new(1), Sorter::default());
        for (layers, reach) in
            [0, 1, 127].into_iter().flat_map(|n| [0.0, 9.0, 3e3, 3e6].map(|y| (n, y)))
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

    #[test]
    fn spans_are_arranged_by_their_numbers() {
        let numbers = [7, 0, 30, 2];
        let mut spans = numbers.map(|start| Span { start, ..Span::default() });
        Sorter::default().arrange(&mut spans, &numbers);
        assert_eq!(spans.map(|span| span.start), [0, 2, 7, 30]);
    }
}
