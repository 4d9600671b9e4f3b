//! Sprites that each have an order of their own, as those of a y-sorted crowd do.
//!
//! Such a sprite is queued as a span alone: its order, which quad it shows, and where. All that
//! show one picture share one quad, which is moved as it is uploaded. Uploading then reads the
//! sorted spans from first to last, and a few quads that stay in the cache however large the crowd.

use super::batch::Batch;
use super::order::Order;
use super::span::{LONE, PAINTED, Span};
use crate::base::quad::{NO_KEY, Paint, Quad, Stamp};
use crate::base::vector;

/// The stamps that have a quad in the batch, by their numbers.
#[derive(Default)]
pub(super) struct Shared {
    slots: Vec<Slot>,
    /// That of the slots which still hold. It is never zero once the batch is in use.
    era: u32,
}

#[derive(Clone, Copy, Default)]
#[repr(C)]
struct Slot {
    era: u32,
    kind: u32,
    start: u32,
}

impl Shared {
    #[inline]
    pub fn forget(&mut self) {
        if self.era == u32::MAX {
            self.slots.fill(Slot::default());
            self.era = 0;
        }
        self.era += 1;
    }

    /// The span of an unpainted sprite, if its stamp has a quad.
    #[inline(always)]
    pub fn span(&self, number: usize, order: Order, offset: u32) -> Option<Span> {
        let &Slot { era, kind, start } = self.slots.get(number)?;
        (era == self.era).then_some(Span { order, kind, start, end_or_offset: offset })
    }
}

impl Batch {
    /// Queues an unpainted sprite if its stamp has a quad, and says whether it did.
    #[inline(always)]
    pub fn adds_lone(&mut self, number: usize, offset: u32) -> bool {
        match self.shared.span(number, self.order(), offset) {
            Some(span) if self.spans.len() != self.spans.capacity() => self.spans.push(span),
            _ => return false,
        }
        true
    }

    /// The span of the stamp with this number among `stamps`, unless it cannot be a lone sprite.
    /// No span may be under way. The caller queues the result.
    #[inline(always)]
    pub fn lone(
        &mut self,
        (stamps, number): (&[Stamp], usize),
        order: Order,
        offset: u32,
        paint: Paint,
    ) -> Option<Span> {
        let plain = match self.shared.span(number, order, offset) {
            Some(span) => span,
            None => Span { order, end_or_offset: offset, ..self.share(stamps, number)? },
        };
        if paint == Paint::NONE {
            return Some(plain);
        }
        let start = self.keep(paint.apply(&stamps[number].quad));
        Some(Span { kind: plain.kind | PAINTED, start, ..plain })
    }

    #[inline(never)]
    fn share(&mut self, stamps: &[Stamp], number: usize) -> Option<Span> {
        let stamp = &stamps[number];
        if stamp.key == NO_KEY {
            return None;
        }
        let kind = self.plain_kind(stamp.texture)? | LONE;
        let start = self.keep(Paint::NONE.apply(&stamp.quad));
        if number >= self.shared.slots.len() {
            self.shared.slots.resize(stamps.len(), Slot::default());
        }
        self.shared.slots[number] = Slot { era: self.shared.era, kind, start };
        Some(Span { kind, start, ..Span::default() })
    }
}

impl Span {
    /// Writes the vertices of a lone sprite, in the painted layout.
    #[inline(always)]
    pub fn write_painted(&self, quads: &[Quad], to: &mut [Quad; 2]) {
        vector::copy_painted(self.pair(quads), self.end_or_offset, to);
    }

    #[inline(always)]
    pub fn paint(&self, quads: &[Quad]) -> Paint {
        Paint::split(self.pair(quads)).0
    }

    /// Its vertices in the plain layout, which leaves the paint out.
    #[inline(always)]
    pub fn plain_quad(&self, quads: &[Quad]) -> Quad {
        vector::plain_moved(self.pair(quads), self.end_or_offset)
    }

    #[inline(always)]
    fn pair<'a>(&self, quads: &'a [Quad]) -> &'a [Quad; 2] {
        let start = self.start as usize;
        &quads[start..start + 2].as_chunks().0[0]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slot_is_not_taken_for_a_new_one_when_the_eras_come_round() {
        let mut shared = Shared { slots: vec![Slot { era: 1, kind: LONE, start: 7 }], era: 1 };
        assert_eq!(shared.span(0, Order::FIRST, 0).map(|span| span.start), Some(7));
        shared.era = u32::MAX;
        for _ in 0..2 {
            shared.forget();
            assert_eq!(shared.span(0, Order::FIRST, 0), None);
        }
    }
}
