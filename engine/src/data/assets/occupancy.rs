//! Two bits for each cell of a plane, so that drawing never looks at an empty one.

use mode13_formats::Cell;

use super::maps::ReadyQuad;

/// The cells that one word tells of.
pub(crate) const WORD: usize = u32::BITS as usize;

#[derive(Clone, Copy)]
pub(crate) enum Kind {
    /// It has a [`ReadyQuad`].
    Ready,
    /// Animated, translucent, or on another page.
    Other,
}

/// By a cell's position in its plane, and then by [`Kind`].
pub(crate) struct Occupancy(Vec<[u32; 2]>);

impl Occupancy {
    pub fn new(cells: &[Cell], ready: &[ReadyQuad]) -> Self {
        // With a word to spare, any cell has a next word.
        let mut bits = Self(vec![[0; 2]; cells.len() / WORD + 2]);
        let filled = cells.iter().enumerate().filter(|(_, cell)| cell.tile().is_some());
        filled.for_each(|(index, &cell)| bits.set(index, cell, ready));
        bits
    }

    pub fn set(&mut self, index: usize, cell: Cell, ready: &[ReadyQuad]) {
        let (words, bit) = (&mut self.0[index / WORD], 1 << (index % WORD));
        *words = words.map(|word| word & !bit);
        if cell.tile().is_some() {
            let kind = if ready[cell.slot()].get().is_some() { Kind::Ready } else { Kind::Other };
            words[kind as usize] |= bit;
        }
    }

    /// For each kind, a bit for each of `count` cells from `first` on: from 1 to a word of them.
    #[inline(always)]
    pub fn words(&self, first: usize, count: usize) -> [u32; 2] {
        let (pair, shift) = (&self.0[first / WORD..][..2], first % WORD);
        let word = |kind: usize| pair[0][kind] >> shift | pair[1][kind] << 1 << (WORD - 1 - shift);
        let wanted = u32::MAX >> (WORD - count);
        [word(0) & wanted, word(1) & wanted]
    }
}

/// The positions of a word's set bits. Its length is known, so a list grows once for all of them.
#[inline(always)]
pub(crate) fn set_bits(mut word: u32) -> impl Iterator<Item = usize> {
    (0..word.count_ones()).map(move |_| {
        let lowest = word.trailing_zeros() as usize;
        word &= word.wrapping_sub(1);
        lowest
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_stretch_of_cells_reads_as_it_was_set() {
        let (still, animated) = (Cell::new(0, 0), Cell::new(1, 0));
        let mut ready = vec![ReadyQuad::default(); 24];
        ready[still.slot()] = ReadyQuad([1; 8]);
        let mut cells: Vec<_> =
            (0..96).map(|n| [still, Cell::EMPTY, animated][n * n / 7 % 3]).collect();
        let mut occupancy = Occupancy::new(&cells, &ready);
        for (index, cell) in [(0, Cell::EMPTY), (31, animated), (32, still), (95, still)] {
            cells[index] = cell;
            occupancy.set(index, cell, &ready);
        }
        for first in 0..cells.len() {
            for count in 1..=WORD.min(cells.len() - first) {
                for (word, cell) in occupancy.words(first, count).into_iter().zip([still, animated])
                {
                    assert!(set_bits(word).eq((0..count).filter(|n| cells[first + n] == cell)));
                }
            }
        }
    }
}
