//! The quick way from a point of the world to a quad's origin.
//!
//! Nearly all that is in view has its origin in view. For those, one subtraction and comparison
//! for each axis does the work of the camera and of culling; the GPU clips what hangs over.

use glam::{IVec2, UVec2, Vec2};

use super::quad::{self, Area, SUBPIXELS};
use crate::geometry::{ROUNDING_OFFSET, round_plus_offset};

#[derive(Clone, Copy)]
pub(super) struct Lens {
    /// The clip's top left in the world, plus the rounding's offset.
    corner: IVec2,
    size: UVec2,
    origin: u32,
}

impl Lens {
    pub fn new(camera: IVec2, clip: Area) -> Self {
        let corner = camera.wrapping_add(clip.min).wrapping_add(IVec2::splat(ROUNDING_OFFSET));
        Self {
            corner,
            size: clip.size().max(IVec2::ZERO).as_uvec2(),
            origin: quad::origin(clip.min),
        }
    }

    /// Whether `at` is in view, or no further than `reach` from it.
    #[inline(always)]
    pub fn is_within(&self, reach: u32, at: Vec2) -> bool {
        let is_within = |at: f32, corner: i32, size: u32| {
            (round_plus_offset(at).wrapping_sub(corner) as u32).wrapping_add(reach)
                < size + 2 * reach
        };
        is_within(at.x, self.corner.x, self.size.x) && is_within(at.y, self.corner.y, self.size.y)
    }

    /// What moves a quad to `at`, if that pixel is in view.
    #[inline(always)]
    pub fn origin(&self, at: Vec2) -> Option<u32> {
        let x = round_plus_offset(at.x).wrapping_sub(self.corner.x);
        if x as u32 >= self.size.x {
            return None;
        }
        let y = round_plus_offset(at.y).wrapping_sub(self.corner.y);
        ((y as u32) < self.size.y)
            .then(|| quad::pack(x, y).wrapping_mul(SUBPIXELS as u32).wrapping_add(self.origin))
    }
}
