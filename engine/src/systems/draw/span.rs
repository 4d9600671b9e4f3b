//! The label that says where some quads lie in the batch, and how they are drawn.

use std::ops::Range;

use super::order::Order;

/// In a kind: the quads need the shader that paints.
pub(super) const PAINTED: u32 = 1;
/// In a kind: the span is one [lone](super::lone) sprite.
pub(super) const LONE: u32 = 2;
/// The rest of a kind is the position in [`Batch::states`](super::batch::Batch::states).
pub(super) const STATE_SHIFT: u32 = 2;

/// Neighbouring quads that share their order, their state and their layout. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub(crate) struct Span {
    pub order: Order,
    pub kind: u32,
    /// Never zero, since no span names the batch's first quad.
    pub start: u32,
    /// For a lone sprite, the word that moves its quad. Otherwise, where the quads end.
    pub end_or_offset: u32,
}

impl Span {
    #[inline(always)]
    pub fn is_painted(&self) -> bool {
        self.kind & PAINTED != 0
    }

    #[inline(always)]
    pub fn is_lone(&self) -> bool {
        self.kind & LONE != 0
    }

    #[inline(always)]
    pub fn state(&self) -> usize {
        self.kind as usize >> STATE_SHIFT
    }

    /// Where its quads are in the batch.
    #[inline(always)]
    pub fn places(&self) -> Range<usize> {
        let start = self.start as usize;
        start..if self.is_lone() { start + 2 } else { self.end_or_offset as usize }
    }

    /// The same span, for a copy of its quads that begins at `start`.
    pub fn at(self, start: u32) -> Self {
        let end = start + self.places().len() as u32;
        Self { start, end_or_offset: if self.is_lone() { self.end_or_offset } else { end }, ..self }
    }
}
