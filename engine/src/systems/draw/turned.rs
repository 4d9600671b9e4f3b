//! The quick way to draw a turned sprite whose pivot is in view.
//!
//! It gives the vertices that the general way gives, but its numbers never leave the vector unit.

use glam::{Vec2, Vec2Swizzles, Vec4, Vec4Swizzles};

use super::lens::MAX_REACH;
use super::{Canvas, Look};
use crate::base::quad::{Paint, SUBPIXELS, TextureId};
use crate::base::vector;
use crate::data::assets::Sprite;

/// Up to this, an angle's direction has a length near 1.
pub(super) const MAX_EXACT_ANGLE: f32 = 1e6;

impl Canvas<'_> {
    /// Draws a sprite that is turned and not cropped, if it can be done quickly. Says whether it did.
    ///
    /// This part is inlined, so that the options which a game never sets cost nothing.
    #[inline(always)]
    pub(super) fn adds_turned(&mut self, sprite: Sprite, at: Vec2, look: &Look) -> bool {
        let outline = self.assets.sprites.outline(sprite, self.moment.tick);
        let pivot = look.pivot.map_or(outline.pivot, |part| {
            vector::rounded(part.clamp(Vec2::splat(-16.0), Vec2::splat(16.0)).xyxy() * outline.size)
        });
        let (mut edges, mut uv) = (outline.edges - pivot, outline.uv);
        if look.flip != [false; 2] {
            let [x, y] = look.flip;
            let extent = Vec4::select(pivot.cmpeq(Vec4::ZERO), outline.size, Vec4::ZERO);
            // A mask's type changes if a game turns on glam's `scalar-math`, so none is named.
            let is_flipped = Vec4::from([x, y, x, y].map(f32::from)).cmpeq(Vec4::ONE);
            edges = Vec4::select(is_flipped, extent - edges.zwxy(), edges);
            let swap = usize::from(x) | usize::from(y) << 1;
            uv = std::array::from_fn(|corner| outline.uv[corner ^ swap]);
        }
        let (edges, texture) = (edges * look.scale.xyxy(), outline.texture);
        self.adds_box(&TexturedBox { edges, uv }, texture, at, look.rotation, look.paint())
    }

    #[inline(never)]
    fn adds_box(
        &mut self,
        shape: &TexturedBox,
        texture: TextureId,
        at: Vec2,
        rotation: f32,
        paint: Paint,
    ) -> bool {
        let Some(at) = self.lens.pixel(at) else { return false };
        let is_near = shape.edges.abs().cmple(Vec4::splat(MAX_REACH)).all();
        if !(is_near && rotation.abs() < MAX_EXACT_ANGLE) {
            return false;
        }
        let (edges, at) = (shape.edges * SUBPIXELS as f32, at * SUBPIXELS as f32);
        let [x, y] = vector::turned(edges.xzxz(), edges.yyww(), rotation);
        let (x, y) = (at.xxxx() + x, at.yyyy() + y);
        // With a branch of its own, the usual quad never goes through the stack.
        if paint == Paint::NONE && self.batch.takes_plain(texture.into()) {
            self.batch.quads.push(vector::quad_at(shape.uv, x, y));
        } else {
            self.batch.push(texture, vector::quad_at(shape.uv, x, y), paint);
        }
        true
    }
}

struct TexturedBox {
    /// Its left, top, right and bottom, in pixels from its pivot.
    edges: Vec4,
    uv: [u32; 4],
}
