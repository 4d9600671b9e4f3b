//! Rectangles of whole numbers: pixels, texels or cells.

use glam::IVec2;

use super::geometry::Rect;

/// A rectangle of whole numbers, without its right and bottom edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    /// The top-left corner.
    pub min: IVec2,
    /// The bottom-right corner.
    pub max: IVec2,
}

impl Area {
    /// Overlaps nothing wherever it is moved, and leaves a union as it was.
    pub(crate) const NOWHERE: Self =
        Self { min: IVec2::splat(1 << 28), max: IVec2::splat(-(1 << 28)) };

    #[inline]
    pub(crate) fn at(min: IVec2, size: IVec2) -> Self {
        Self { min, max: min.wrapping_add(size) }
    }

    #[inline]
    pub(crate) fn size(self) -> IVec2 {
        self.max.wrapping_sub(self.min)
    }

    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.min.x >= self.max.x || self.min.y >= self.max.y
    }

    #[inline(always)]
    pub(crate) fn moved(self, by: IVec2) -> Self {
        Self { min: self.min.wrapping_add(by), max: self.max.wrapping_add(by) }
    }

    #[inline(always)]
    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.max.x > other.min.x
            && self.min.x < other.max.x
            && self.max.y > other.min.y
            && self.min.y < other.max.y
    }

    #[inline]
    pub(crate) fn intersection(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    #[inline]
    pub(crate) fn times(self, factor: i32) -> Self {
        Self { min: self.min * factor, max: self.max * factor }
    }

    #[inline]
    pub(crate) fn rect(self) -> Rect {
        Rect::at(self.min.as_vec2(), self.size().as_vec2())
    }

    #[inline]
    pub(crate) fn grown(self, by: i32) -> Self {
        Self { min: self.min - by, max: self.max + by }
    }

    /// One row, as wide as this area.
    #[inline]
    pub(crate) fn row(self, y: i32) -> Self {
        Self { min: self.min.with_y(y), max: self.max.with_y(y + 1) }
    }

    /// One column, as high as this area.
    #[inline]
    pub(crate) fn column(self, x: i32) -> Self {
        Self { min: self.min.with_x(x), max: self.max.with_x(x + 1) }
    }

    /// The pixels that a step of one pixel along an axis would enter.
    #[inline]
    pub(crate) fn beside(self, step: IVec2) -> Self {
        match (step.x, step.y) {
            (1.., _) => self.column(self.max.x),
            (..=-1, _) => self.column(self.min.x - 1),
            (_, 1..) => self.row(self.max.y),
            _ => self.row(self.min.y - 1),
        }
    }
}
