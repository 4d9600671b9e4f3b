//! Rectangles, and the one rule by which positions become pixels.

use glam::{IVec2, Vec2};
use serde::{Deserialize, Serialize};

/// An axis-aligned rectangle. It contains its left and top edges, but not its right and bottom
/// ones.
#[doc(alias("aabb", "Rectangle"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Rect {
    /// The left edge.
    pub x: f32,
    /// The top edge.
    pub y: f32,
    /// The width.
    pub w: f32,
    /// The height.
    pub h: f32,
}

impl Rect {
    /// Makes a rectangle from its left edge, top edge, width and height.
    pub const fn new(x: f32, y: f32, w: f32, h: f32) -> Self {
        Self { x, y, w, h }
    }

    /// Makes a rectangle from its top-left corner and size.
    pub const fn at(corner: Vec2, size: Vec2) -> Self {
        Self::new(corner.x, corner.y, size.x, size.y)
    }

    /// Makes a rectangle from its centre and size.
    pub fn around(center: Vec2, size: Vec2) -> Self {
        Self::at(center - size / 2.0, size)
    }

    /// Returns the top-left corner.
    pub const fn min(self) -> Vec2 {
        Vec2::new(self.x, self.y)
    }

    /// Returns the bottom-right corner.
    pub const fn max(self) -> Vec2 {
        Vec2::new(self.right(), self.bottom())
    }

    /// Returns the width and height.
    pub const fn size(self) -> Vec2 {
        Vec2::new(self.w, self.h)
    }

    /// Returns the centre.
    pub fn center(self) -> Vec2 {
        self.min() + self.size() / 2.0
    }

    /// Returns the right edge.
    pub const fn right(self) -> f32 {
        self.x + self.w
    }

    /// Returns the bottom edge.
    pub const fn bottom(self) -> f32 {
        self.y + self.h
    }

    /// Returns the rectangle translated by `by`.
    #[must_use]
    pub fn moved(self, by: Vec2) -> Self {
        Self::at(self.min() + by, self.size())
    }

    /// Returns the rectangle with each side moved out by `by`, or in if it is negative.
    #[must_use]
    pub fn grown(self, by: f32) -> Self {
        Self::new(self.x - by, self.y - by, self.w + 2.0 * by, self.h + 2.0 * by)
    }

    /// Returns whether `point` is inside the rectangle.
    pub fn contains(self, point: Vec2) -> bool {
        point.cmpge(self.min()).all() && point.cmplt(self.max()).all()
    }

    /// Returns whether the two rectangles share some area. Rectangles that only touch do not.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// let (hero, coin) = (Rect::new(0.0, 0.0, 8.0, 16.0), Rect::new(6.0, 4.0, 4.0, 4.0));
    /// assert!(hero.overlaps(coin));
    /// ```
    pub fn overlaps(self, other: Self) -> bool {
        self.intersection(other).is_some()
    }

    /// Returns the area that the two rectangles share, or `None` if they do not overlap.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let min = self.min().max(other.min());
        let max = self.max().min(other.max());
        min.cmplt(max).all().then(|| Self::at(min, max - min))
    }
}

/// Rounds `position` to the pixel that it is drawn at. That is the nearest pixel, or the one to the
/// right or below when it is halfway. Adding a whole number to a position adds the same to its
/// pixel.
///
/// Positions more than two million pixels from the origin give a pixel as far out, or further.
#[inline(always)]
pub fn pixel(position: Vec2) -> IVec2 {
    IVec2::new(round(position.x), round(position.y))
}

/// Rounds by adding a number so large that the sum keeps no fraction but a half. `f32::round` is
/// a library call on a Pi Zero, and `as i32` spends several instructions on saturating.
#[inline(always)]
pub(crate) fn round(value: f32) -> i32 {
    round_plus_offset(value).wrapping_sub(ROUNDING_OFFSET)
}

/// A float of this size has no fraction but a half.
pub(crate) const HALVES: f32 = (3 << 21) as f32;
/// What [`round_plus_offset`] gives for zero.
pub(crate) const ROUNDING_OFFSET: i32 = HALVES.to_bits() as i32 >> 1;

/// For a caller that has something of its own to take away, and can take both at once.
#[inline(always)]
pub(crate) fn round_plus_offset(value: f32) -> i32 {
    // The sum is rounded to the nearest half, and ties go to the even one, which is a whole number.
    // Taking a quarter first turns that into rounding down; the half added makes it the nearest.
    (value + 0.25 + HALVES).to_bits() as i32 >> 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_round_the_same_way_on_both_sides_of_zero() {
        for sixteenths in -40_000..40_000 {
            let value = sixteenths as f32 / 16.0;
            assert_eq!(round(value), (value + 0.5).floor() as i32, "{value}");
        }
    }

    #[test]
    fn wild_positions_land_far_away() {
        for value in [3e6, -3e6, 1e7, -1e7, -6291456.0, 1e20, -1e20, f32::INFINITY, f32::NAN] {
            assert!(round(value).unsigned_abs() >= 2_000_000, "{value}");
        }
    }

    #[test]
    fn touching_rectangles_do_not_overlap() {
        let rect = Rect::new(0.0, 0.0, 4.0, 4.0);
        assert!(!rect.overlaps(rect.moved(Vec2::new(4.0, 0.0))));
        assert!(!rect.contains(Vec2::new(4.0, 0.0)));
        let shared = rect.intersection(rect.moved(Vec2::new(3.0, -1.0)));
        assert_eq!(shared, Some(Rect::new(3.0, 0.0, 1.0, 3.0)));
    }
}
