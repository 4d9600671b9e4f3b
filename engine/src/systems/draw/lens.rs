//! The quick way from a point of the world to a quad's place.
//!
//! Nearly all that is in view has its origin in view. For those, one subtraction and comparison
//! for each axis does the work of the camera and of culling; the GPU clips what hangs over.

use glam::{IVec2, UVec2, Vec2, Vec2Swizzles, Vec4, Vec4Swizzles};

use crate::base::area::Area;
use crate::base::geometry::{ROUNDING_OFFSET, round_plus_offset};
use crate::base::quad::{self, Quad};
use crate::base::vector::Viewport;

/// Turned about a point of the largest canvas, a box that reaches this far ends within 4,096 pixels.
pub(super) const MAX_REACH: f32 = 1400.0;

#[derive(Clone, Copy)]
pub(super) struct Lens {
    /// The clip's top left in the world, plus the rounding's offset.
    corner: IVec2,
    size: UVec2,
    viewport: Viewport,
    /// The clip's left, top, right and bottom.
    edges: Vec4,
}

impl Lens {
    pub fn new(camera: IVec2, clip: Area) -> Self {
        let corner = camera.wrapping_add(clip.min).wrapping_add(IVec2::splat(ROUNDING_OFFSET));
        let size = clip.size().max(IVec2::ZERO).as_uvec2();
        let edges = Vec4::from((clip.min.as_vec2(), clip.max.as_vec2()));
        Self { corner, size, edges, viewport: Viewport::new(corner, size, quad::origin(clip.min)) }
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

    /// Whether a box shows, with its corners in range, however it is turned about the pixel `at`.
    /// `edges` are its left, top, right and bottom from there. It errs towards no.
    #[inline(always)]
    pub fn surely_sees(&self, at: Vec2, edges: Vec4) -> bool {
        const OUTWARD: Vec4 = Vec4::new(-1.0, -1.0, 1.0, 1.0);
        let (reach, margin) = (edges * OUTWARD, (self.edges - at.xyxy()) * OUTWARD);
        let holds_pixel = reach.cmpge(Vec4::ZERO) & (reach + reach.zwxy()).cmpgt(Vec4::ONE);
        (holds_pixel & reach.cmple(Vec4::splat(MAX_REACH)) & margin.cmpge(Vec4::ONE)).all()
    }

    /// Whether the box round four corners has any area in view. They are in the canvas's pixels.
    #[inline(always)]
    pub fn sees(&self, x: Vec4, y: Vec4) -> bool {
        let (first, second) = (Vec4::new(x.x, y.x, x.y, y.y), Vec4::new(x.z, y.z, x.w, y.w));
        // None is a NaN, which `Vec4::min` would spend instructions on.
        let lower = |a: Vec4, b: Vec4| Vec4::select(a.cmplt(b), a, b);
        let higher = |a: Vec4, b: Vec4| Vec4::select(a.cmpgt(b), a, b);
        let (min, max) = (lower(first, second), higher(first, second));
        let (min, max) = (lower(min, min.zwxy()), higher(max, max.zwxy()));
        higher(min, self.edges.xyxy()).cmplt(lower(max, self.edges.zwzw())).all()
    }

    /// `quad` with its origin at `at`, if that pixel is in view.
    #[inline(always)]
    pub fn placed(&self, quad: &Quad, at: Vec2) -> Option<Quad> {
        self.viewport.placed(quad, at)
    }

    /// The word that moves a quad's origin to `at`, if that pixel is in view.
    #[inline(always)]
    pub fn offset(&self, at: Vec2) -> Option<u32> {
        self.viewport.offset(at)
    }

    /// The canvas's pixel at `at` as the first two lanes, if it is in view.
    #[inline(always)]
    pub fn pixel(&self, at: Vec2) -> Option<Vec4> {
        Some(self.viewport.pixel(at)? + self.edges)
    }
}
