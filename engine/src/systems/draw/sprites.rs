//! Sprites: as they are, turned, stretched, as panels and as backdrops.

use glam::{IVec2, Vec2, Vec2Swizzles, Vec4, Vec4Swizzles};

use super::turned::MAX_EXACT_ANGLE;
use super::{Canvas, Look};
use crate::base::area::Area;
use crate::base::geometry::{Rect, pixel};
use crate::base::quad::{self, BIAS, PIECES, Paint, Patch, Quad, SUBPIXELS, Stamp, TextureId};
use crate::base::vector;
use crate::data::assets::Sprite;
use crate::data::assets::sprites::Frame;

/// The furthest from the canvas's corner that a vertex can be.
const VERTEX_RANGE: f32 = (BIAS / SUBPIXELS - 1) as f32;
/// Halving this often brings a quad of four million pixels a side into that range.
const MAX_SPLITS: u32 = 22;

/// The directions in which a backdrop repeats.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeat {
    /// It is drawn once.
    Never,
    /// It repeats to the left and right.
    X,
    /// It repeats up and down.
    Y,
    /// It repeats in all directions.
    Both,
}

/// A quad of any size and slant: its corners in canvas pixels, and theirs in subtexels.
#[derive(Clone, Copy)]
struct Slanted {
    corners: [Vec2; 4],
    uv: [IVec2; 4],
}

impl Canvas<'_> {
    /// Draws a sprite with its pivot at `at`. The pivot is its top left, unless its file set one.
    ///
    /// An animation loops by the game's clock; [`Sprite::frame`] and [`Sprite::after`] choose
    /// otherwise.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas, robot: Sprite) {
    /// canvas.sprite(robot, vec2(160.0, 100.0));
    /// # }
    /// ```
    #[doc(alias("draw_sprite", "blit", "image"))]
    #[inline(always)]
    pub fn sprite(&mut self, sprite: Sprite, at: Vec2) {
        self.stamped_sprite(sprite, at, false, Paint::NONE);
    }

    /// Draws a sprite flipped, turned, scaled or coloured.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas, robot: Sprite, at: Vec2, faces_left: bool) {
    /// canvas.sprite_with(robot, at, Look::new().flip_x(faces_left).opacity(0.5));
    /// # }
    /// ```
    #[inline(always)]
    pub fn sprite_with(&mut self, sprite: Sprite, at: Vec2, look: Look) {
        if look.has_stamp() {
            self.stamped_sprite(sprite, at, look.flip[0], look.paint());
        } else if !(look.is_turned_whole() && self.adds_turned(sprite, at, &look)) {
            // A copy made here is the only one that has to be in memory.
            self.reshaped_sprite(sprite, self.place(at), &{ look }, look.paint());
        }
    }

    #[inline(always)]
    fn stamped_sprite(&mut self, sprite: Sprite, at: Vec2, is_mirrored: bool, paint: Paint) {
        let (sprites, tick, is_plain) =
            (&self.assets.sprites, self.moment.tick, paint == Paint::NONE);
        if self.batch.takes_lone() {
            let number = sprites.stamp_number(sprite, tick, is_mirrored);
            if !(is_plain
                && self.lens.offset(at).is_some_and(|by| self.batch.adds_lone(number, by)))
            {
                self.any_lone(number, at, paint);
            }
        } else {
            let stamp = sprites.stamp(sprite, tick, is_mirrored);
            if !(is_plain && self.adds_plain(stamp, at)) {
                self.any_stamp(stamp, at, paint);
            }
        }
    }

    /// Adds a stamp if nothing has to change for it, and says whether it did.
    #[inline(always)]
    pub(super) fn adds_plain(&mut self, stamp: &Stamp, at: Vec2) -> bool {
        match self.lens.placed(&stamp.quad, at) {
            Some(quad) if self.batch.takes_plain(stamp.key) => self.batch.quads.push(quad),
            _ => return false,
        }
        true
    }

    #[inline(never)]
    fn any_lone(&mut self, number: usize, at: Vec2, paint: Paint) {
        let (stamps, order) = (self.assets.sprites.stamps(), self.batch.order());
        match self
            .lens
            .offset(at)
            .and_then(|by| self.batch.lone((stamps, number), order, by, paint))
        {
            Some(span) => self.batch.spans.push(span),
            None => self.far_stamp(&stamps[number], at, paint),
        }
    }

    #[inline(never)]
    fn any_stamp(&mut self, stamp: &Stamp, at: Vec2, paint: Paint) {
        match self.lens.placed(&stamp.quad, at) {
            Some(quad) if self.batch.takes_either(stamp.key) => {
                self.batch.either(stamp.key, quad, paint)
            }
            _ => self.far_stamp(stamp, at, paint),
        }
    }

    #[inline(never)]
    fn far_stamp(&mut self, stamp: &Stamp, at: Vec2, paint: Paint) {
        if stamp.texture != PIECES {
            return self.stamp(stamp, self.place(at), paint);
        }
        let (pieces, at) = (self.assets.sprites.pieces(stamp), self.place(at));
        self.in_pieces(|canvas| pieces.for_each(|piece| canvas.stamp(&piece, at, paint)));
    }

    /// Draws a sprite that may span several pages, and notes the spans that it ends on its way.
    #[cold]
    fn in_pieces(&mut self, draw: impl FnOnce(&mut Self)) {
        let first = self.batch.spans.len();
        draw(self);
        let batch = &mut self.batch;
        batch.early_pieces.push((first..batch.spans.len(), batch.quads.len() as u32));
    }

    /// A quick test of whether an upright sprite could be in view. It errs towards yes.
    #[inline(always)]
    pub(crate) fn is_near(&self, sprite: Sprite, at: Vec2) -> bool {
        self.lens.is_within(self.assets.sprites.reach(sprite), at)
    }

    /// Draws one sprite with one look in many places, and works its quad out once.
    pub(crate) fn sprites_with(&mut self, sprite: Sprite, places: &[Vec2], look: Look) {
        let frame = self.assets.sprites.frame(sprite, self.moment.tick);
        if places.len() == 1 || !look.is_upright() || !frame.pieces.is_empty() {
            return places.iter().for_each(|&at| self.sprite_with(sprite, at, look));
        }
        let (stamp, paint) = (Self::reshaped(frame, frame.patch, &look).stamp(), look.paint());
        places.iter().for_each(|&at| self.stamp(&stamp, self.place(at), paint));
    }

    #[inline(never)]
    fn reshaped_sprite(&mut self, sprite: Sprite, at: IVec2, look: &Look, paint: Paint) {
        let frame = self.assets.sprites.frame(sprite, self.moment.tick);
        if frame.pieces.is_empty() {
            return self.reshaped_patch(frame, frame.patch, at, look, paint);
        }
        self.in_pieces(|canvas| {
            frame.patches().for_each(|patch| canvas.reshaped_patch(frame, patch, at, look, paint));
        });
    }

    #[inline(always)]
    fn reshaped_patch(
        &mut self,
        frame: &Frame,
        patch: Patch,
        at: IVec2,
        look: &Look,
        paint: Paint,
    ) {
        let patch = Self::reshaped(frame, patch, look);
        if look.is_upright() {
            self.stamp(&patch.stamp(), at, paint);
        } else {
            self.transform(&patch, at.as_vec2(), look.scale, look.rotation, paint);
        }
    }

    /// Cropped and flipped, about its pivot. [`Canvas::adds_turned`] has the same rules in floats,
    /// so a new option of [`Look`] goes into both.
    #[inline(always)]
    fn reshaped(frame: &Frame, mut patch: Patch, look: &Look) -> Patch {
        let pivot = look.pivot.map_or(frame.pivot, |part| {
            pixel(part.clamp(Vec2::splat(-16.0), Vec2::splat(16.0)) * frame.size.as_vec2())
        });
        if let Some(part) = look.crop {
            let corner = |at: Vec2| pixel(at.max(Vec2::ZERO).min(frame.size.as_vec2()));
            let part = Area { min: corner(part.min()), max: corner(part.max()) };
            patch = patch.cropped(part.times(SUBPIXELS));
        }
        patch = patch.moved(-pivot * SUBPIXELS);
        let extent = IVec2::select(pivot.cmpeq(IVec2::ZERO), frame.size * SUBPIXELS, IVec2::ZERO);
        if look.flip[0] {
            patch = patch.flipped_x(extent.x);
        }
        if look.flip[1] {
            patch = patch.flipped_y(extent.y);
        }
        patch
    }

    /// Stretches a sprite over `rect`, whatever its pivot.
    pub fn sprite_in(&mut self, sprite: Sprite, rect: Rect) {
        let frame = self.assets.sprites.frame(sprite, self.moment.tick);
        self.stretched(frame, Area::at(IVec2::ZERO, frame.size), self.area(rect));
    }

    /// Fills `rect` with a nine-slice sprite: its corners keep their size, and its edges and middle
    /// stretch. The middle is the one set in its file, or else its middle third.
    #[doc(alias("nine_slice", "nine_patch"))]
    pub fn panel(&mut self, sprite: Sprite, rect: Rect) {
        let frame = self.assets.sprites.frame(sprite, self.moment.tick);
        let (to, middle) = (self.area(rect), frame.center);
        if to.is_empty() {
            return;
        }
        // A panel too small for its corners shows their outer parts.
        let near = middle.min.min((to.size() - (frame.size - middle.max)).max(to.size() / 2));
        let far = (frame.size - middle.max).min(to.size() - near);
        let sources =
            [[IVec2::ZERO, near], [middle.min, middle.max], [frame.size - far, frame.size]];
        let edges = [to.min, to.min + near, to.max - far, to.max];
        for (row, column) in (0..3).flat_map(|row| (0..3).map(move |column| (row, column))) {
            let area = |xs: &[IVec2], ys: &[IVec2]| Area {
                min: IVec2::new(xs[0].x, ys[0].y),
                max: IVec2::new(xs[1].x, ys[1].y),
            };
            let from = area(&sources[column], &sources[row]);
            self.stretched(frame, from, area(&edges[column..], &edges[row..]));
        }
    }

    /// Draws a parallax background. At a `parallax` of 1 it scrolls with the world, and at 0 it
    /// stays on the screen. Its top left is at `at` while the camera is at the origin.
    #[doc(alias("parallax"))]
    pub fn backdrop(&mut self, sprite: Sprite, at: Vec2, parallax: Vec2, repeat: Repeat) {
        let repeat = [Repeat::X, Repeat::Y].map(|axis| repeat == axis || repeat == Repeat::Both);
        let at = pixel(at - self.camera.as_vec2() * parallax);
        self.repeated(sprite, at, repeat, Paint::NONE);
    }

    pub(super) fn repeated(&mut self, sprite: Sprite, at: IVec2, repeat: [bool; 2], paint: Paint) {
        let frame = self.assets.sprites.frame(sprite, self.moment.tick);
        let clip = self.batch.clip();
        let places = |axis: usize| {
            let step = frame.size[axis].max(1);
            let back = || clip.min[axis].wrapping_sub(at[axis]).rem_euclid(step);
            let range = match repeat[axis] {
                true => clip.min[axis] - back()..clip.max[axis],
                false => at[axis]..at[axis].saturating_add(1),
            };
            range.step_by(step as usize)
        };
        for stamp in frame.patches().map(|patch| patch.stamp()) {
            for y in places(1) {
                for x in places(0) {
                    self.stamp(&stamp, IVec2::new(x, y), paint);
                }
            }
        }
    }

    /// Stretches the pixels `from` of a frame over the pixels `to` of the canvas.
    fn stretched(&mut self, frame: &Frame, from: Area, to: Area) {
        for patch in frame.patches().filter(|_| !from.is_empty() && !to.is_empty()) {
            let part = patch.cropped(from.times(SUBPIXELS)).moved(-from.min * SUBPIXELS);
            let scale = to.size().as_vec2() / from.size().as_vec2();
            self.transformed(&part, to.min.as_vec2(), scale, 0.0, Paint::NONE);
        }
    }

    #[inline(never)]
    pub(super) fn transformed(
        &mut self,
        patch: &Patch,
        at: Vec2,
        scale: Vec2,
        rotation: f32,
        paint: Paint,
    ) {
        self.transform(patch, at, scale, rotation, paint);
    }

    /// Each vector here holds one coordinate of all four corners.
    #[inline(always)]
    fn transform(&mut self, patch: &Patch, at: Vec2, scale: Vec2, rotation: f32, paint: Paint) {
        if patch.area.is_empty() {
            return;
        }
        let Area { min, max } = patch.area;
        let edges = Vec4::from([min.x, min.y, max.x, max.y].map(|edge| edge as f32))
            * scale.xyxy()
            * (1.0 / SUBPIXELS as f32);
        let (x, y) = (edges.xzxz(), edges.yyww());
        let (x, y) = if rotation == 0.0 {
            // GPUs disagree on a pixel whose centre is on an edge; whole pixels have none.
            (vector::rounded(at.x + x), vector::rounded(at.y + y))
        } else {
            let [x, y] = vector::turned(x, y, rotation);
            (at.x + x, at.y + y)
        };
        // Most are settled without waiting for their corners.
        let is_sure = rotation.abs() < MAX_EXACT_ANGLE && self.lens.surely_sees(at, edges);
        let range = Vec4::splat(VERTEX_RANGE);
        if !is_sure && !(x.abs().cmple(range) & y.abs().cmple(range)).all() {
            let corners = std::array::from_fn(|corner| Vec2::new(x[corner], y[corner]));
            let shape = Slanted { corners, uv: patch.uv.map(quad::unpack) };
            return self.slanted(shape, patch.texture, paint, 0);
        }
        if is_sure && paint == Paint::NONE && self.batch.takes_plain(patch.texture.into()) {
            self.batch.quads.push(quad_at(patch.uv, x, y));
        } else if is_sure || self.lens.sees(x, y) {
            self.batch.push(patch.texture, quad_at(patch.uv, x, y), paint);
        }
    }

    /// Draws a quad that may reach past where a vertex can be, by cutting it up.
    #[cold]
    fn slanted(&mut self, shape: Slanted, texture: TextureId, paint: Paint, splits: u32) {
        let [a, b, c, d] = shape.corners;
        let (min, max, clip) = (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)), self.batch.clip());
        let is_seen = min.cmplt(clip.max.as_vec2()).all() && max.cmpgt(clip.min.as_vec2()).all();
        if !is_seen || !(a + d).is_finite() || (max - min).min_element() <= 0.0 {
            return;
        }
        if (-min).max(max).max_element() <= VERTEX_RANGE {
            let [x, y] = [0, 1].map(|axis| Vec4::from(shape.corners.map(|corner| corner[axis])));
            let uv = shape.uv.map(|uv| quad::pack(uv.x, uv.y));
            self.batch.push(texture, quad_at(uv, x, y), paint);
        } else if splits < MAX_SPLITS {
            for half in shape.halves() {
                self.slanted(half, texture, paint, splits + 1);
            }
        }
    }
}

/// The quad whose corners are at these pixels.
#[inline(always)]
fn quad_at(uv: [u32; 4], x: Vec4, y: Vec4) -> Quad {
    vector::quad_at(uv, x * SUBPIXELS as f32, y * SUBPIXELS as f32)
}

impl Slanted {
    /// Cut across its longer side, at a place that a texture coordinate can name.
    fn halves(self) -> [Self; 2] {
        let side = |to: usize| self.corners[0].distance_squared(self.corners[to]);
        let edges = if side(1) > side(2) { [(0, 1), (2, 3)] } else { [(0, 2), (1, 3)] };
        let (mut first, mut second) = (self, self);
        for (from, to) in edges {
            let span = self.uv[to] - self.uv[from];
            let (steps, uv) = (span.abs().max_element(), self.uv[from] + span / 2);
            let part = if steps < 2 { 0.5 } else { (steps / 2) as f32 / steps as f32 };
            let corner = self.corners[from].lerp(self.corners[to], part);
            (first.corners[to], first.uv[to]) = (corner, uv);
            (second.corners[from], second.uv[from]) = (corner, uv);
        }
        [first, second]
    }
}
