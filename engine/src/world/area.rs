//! Rectangles of whole pixels, in which all collision is worked out.

use glam::{IVec2, Vec2};

use crate::{Rect, pixel};

/// How far from the origin anything can go, in pixels. Beyond it an `f32` has too few bits left
/// for fractions of a pixel.
pub(super) const FAR: i32 = 1 << 20;

/// The pixel of `position`, brought within twice [`FAR`] so that no sum of a few can overflow.
#[inline]
pub(super) fn near_pixel(position: Vec2) -> IVec2 {
    pixel(position).clamp(IVec2::splat(-2 * FAR), IVec2::splat(2 * FAR))
}

/// The pixel that `point` lies in.
#[inline]
pub(super) fn pixel_under(point: Vec2) -> IVec2 {
    let nearest = near_pixel(point);
    nearest - IVec2::from(nearest.as_vec2().cmpgt(point))
}

/// The pixels from `min` up to, but without, `max`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Area {
    pub min: IVec2,
    pub max: IVec2,
}

impl Area {
    pub fn new(corner: IVec2, size: IVec2) -> Self {
        Self { min: corner, max: corner + size }
    }

    /// The corner and the size are rounded apart, so that the size is the same everywhere. It
    /// holds at least one pixel.
    pub fn of(rect: Rect) -> Self {
        Self::new(near_pixel(rect.min()), near_pixel(rect.size()).max(IVec2::ONE))
    }

    pub fn rect(self) -> Rect {
        Rect::at(self.min.as_vec2(), self.size().as_vec2())
    }

    pub fn size(self) -> IVec2 {
        self.max - self.min
    }

    pub fn is_empty(self) -> bool {
        self.min.cmpge(self.max).any()
    }

    pub fn moved(self, by: IVec2) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    pub fn grown(self, by: i32) -> Self {
        Self { min: self.min - by, max: self.max + by }
    }

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn intersection(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), max: self.max.min(other.max) }
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min.cmplt(other.max).all() && other.min.cmplt(self.max).all()
    }

    /// One row, as wide as this area.
    pub fn row(self, y: i32) -> Self {
        Self { min: self.min.with_y(y), max: self.max.with_y(y + 1) }
    }

    /// One column, as high as this area.
    pub fn column(self, x: i32) -> Self {
        Self { min: self.min.with_x(x), max: self.max.with_x(x + 1) }
    }

    /// The pixels that a step of one pixel along an axis would enter.
    pub fn beside(self, step: IVec2) -> Self {
        match (step.x, step.y) {
            (1.., _) => self.column(self.max.x),
            (..=-1, _) => self.column(self.min.x - 1),
            (_, 1..) => self.row(self.max.y),
            _ => self.row(self.min.y - 1),
        }
    }
}
