//! Bit masks of the terrain, in squares of 16 pixels.
//!
//! Whatever the size of a map's tiles and however many layers it has, a question costs a few
//! shifts and one look-up for each square. Squares that are alike are stored once.

use std::collections::HashMap;

use glam::IVec2;

use crate::base::area::Area;

const SHIFT: i32 = 4;
pub(super) const SIDE: i32 = 1 << SHIFT;

/// One bit for each pixel of a square, row by row, with the leftmost pixel in the lowest bit.
pub(super) type Mask = [u16; SIDE as usize];

/// The bits of a row from column `from` up to `to`, either of which may lie outside the square.
#[inline]
pub(super) fn bits(from: i32, to: i32) -> u16 {
    let below = |column: i32| (1_u32 << column.clamp(0, SIDE)) - 1;
    (below(to) & !below(from)) as u16
}

/// What one square holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Chunk {
    pub solid: Mask,
    /// The top pixels of one-way platforms.
    pub ledge: Mask,
    pub ladder: Mask,
    /// The pixels of each class, by the class's number.
    pub classes: Vec<(u32, Mask)>,
}

#[derive(Clone, Debug)]
pub(super) struct Chunks {
    pub bounds: Area,
    columns: usize,
    /// For each square, row by row, a position in `distinct`. Zero is the empty chunk.
    squares: Vec<u32>,
    distinct: Vec<Chunk>,
    numbers: HashMap<Chunk, u32>,
}

impl Chunks {
    pub fn new(bounds: Area) -> Self {
        let count = (bounds.size() + SIDE - 1) >> SHIFT;
        Self {
            bounds,
            columns: count.x as usize,
            squares: vec![0; count.x as usize * count.y as usize],
            distinct: vec![Chunk::default()],
            numbers: HashMap::from([(Chunk::default(), 0)]),
        }
    }

    /// Whether `test` holds for any square under `area` that is not empty.
    #[inline]
    pub fn any(&self, area: Area, mut test: impl FnMut(&Chunk, Window) -> bool) -> bool {
        let area = area.intersection(self.bounds).moved(-self.bounds.min);
        if area.is_empty() {
            return false;
        }
        let (first, last) = (area.min >> SHIFT, (area.max - 1) >> SHIFT);
        for y in first.y..last.y + 1 {
            for x in first.x..last.x + 1 {
                let number = self.squares[y as usize * self.columns + x as usize];
                let window = Window(area.moved(-IVec2::new(x, y) * SIDE));
                if number != 0 && test(&self.distinct[number as usize], window) {
                    return true;
                }
            }
        }
        false
    }

    /// Starts fetching the squares about `pixel` from memory, for a question that is to come.
    #[inline(always)]
    pub fn expect(&self, pixel: IVec2) {
        let square = pixel.wrapping_sub(self.bounds.min) >> SHIFT;
        let index = (square.y as usize).wrapping_mul(self.columns).wrapping_add(square.x as usize);
        crate::base::vector::prefetch(&self.squares, index);
        crate::base::vector::prefetch(&self.squares, index.wrapping_sub(self.columns));
    }

    /// The chunk that holds `pixel`, and the pixel's place in it.
    #[inline]
    pub fn at(&self, pixel: IVec2) -> (&Chunk, Window) {
        let area = Area::at(pixel, IVec2::ONE);
        let inside = pixel - self.bounds.min;
        let square = inside >> SHIFT;
        let number = match area.overlaps(self.bounds) {
            true => self.squares[square.y as usize * self.columns + square.x as usize],
            false => 0,
        };
        (&self.distinct[number as usize], Window(Area::at(inside & (SIDE - 1), IVec2::ONE)))
    }

    /// Gives each square under `area` the number that `change` makes of its old number and its
    /// top-left corner.
    pub fn replace(&mut self, area: Area, mut change: impl FnMut(&mut Self, u32, IVec2) -> u32) {
        let area = area.intersection(self.bounds).moved(-self.bounds.min);
        if area.is_empty() {
            return;
        }
        let (first, last) = (area.min >> SHIFT, (area.max - 1) >> SHIFT);
        for y in first.y..=last.y {
            for x in first.x..=last.x {
                let index = y as usize * self.columns + x as usize;
                let corner = self.bounds.min + IVec2::new(x, y) * SIDE;
                self.squares[index] = change(self, self.squares[index], corner);
            }
        }
    }

    /// Visits each square in `area` that holds anything, with the position of its top left.
    #[inline]
    pub fn each(&self, area: Area, mut visit: impl FnMut(&Chunk, IVec2)) {
        let corner = area.intersection(self.bounds).min;
        self.any(area, |chunk, window| {
            visit(chunk, corner - window.0.min);
            false
        });
    }

    /// Grows `area` to whole squares.
    pub fn aligned(&self, area: Area) -> Area {
        let Area { min, max } = area.moved(-self.bounds.min);
        Area { min: min & -SIDE, max: (max + SIDE - 1) & -SIDE }.moved(self.bounds.min)
    }

    /// The number of the chunk that `edit` makes of chunk `number`.
    pub fn edited(&mut self, number: u32, edit: impl FnOnce(&mut Chunk)) -> u32 {
        let mut chunk = self.distinct[number as usize].clone();
        edit(&mut chunk);
        chunk.classes.retain(|(_, mask)| *mask != Mask::default());
        chunk.classes.sort_unstable();
        *self.numbers.entry(chunk).or_insert_with_key(|chunk| {
            self.distinct.push(chunk.clone());
            self.distinct.len() as u32 - 1
        })
    }
}

/// An area, measured from the corner of a square that it overlaps.
#[derive(Clone, Copy)]
pub(super) struct Window(Area);

impl Window {
    /// Whether `mask` has its top-left pixel, which must lie in the square.
    #[inline]
    pub fn shows_corner(self, mask: &Mask) -> bool {
        mask[self.0.min.y as usize] >> self.0.min.x & 1 != 0
    }

    /// Whether any pixel of `mask` shows in it.
    #[inline]
    pub fn shows(self, mask: &Mask) -> bool {
        let Area { min, max } = self.0;
        let rows = &mask[min.y.max(0) as usize..max.y.min(SIDE) as usize];
        let columns = bits(min.x, max.x);
        rows.iter().any(|row| row & columns != 0)
    }
}
