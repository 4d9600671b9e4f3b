//! From positions to whole pixels, in which all collision is worked out.

use glam::{IVec2, Vec2};

use crate::base::area::Area;
use crate::base::geometry::{Rect, pixel};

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

/// The pixels that a box takes. The corner and the size are rounded apart, so that the size is the
/// same everywhere. It holds at least one pixel.
pub(super) fn area_of(rect: Rect) -> Area {
    Area::at(near_pixel(rect.min()), near_pixel(rect.size()).max(IVec2::ONE))
}
