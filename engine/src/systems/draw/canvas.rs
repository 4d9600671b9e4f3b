//! The canvas itself: its camera, clip, order, shader and target.

use glam::{IVec2, Vec2};

use super::batch::{Batch, Setting};
use super::lens::Lens;
use super::list::{DrawList, Moment, Pass};
use super::runs::Program;
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::geometry::{Rect, pixel};
use crate::base::quad::{self, PICTURE, Paint, Stamp, TextureId};
use crate::data::assets::{Assets, Shader, Surface};

/// The furthest that [`pixel`] is exact.
pub(super) const MAX_COORDINATE: Vec2 = Vec2::splat(2_000_000.0);

/// The frame that is being drawn. Later calls cover earlier ones, unless
/// [`set_order`](Self::set_order) says otherwise.
///
/// Positions are in pixels, x to the right and y down, and are rounded by [`pixel`]. What lies
/// outside the view is dropped at once. Everything on one atlas page, shapes and text included,
/// goes into one batch; a call that ends the batch says so.
///
/// ```
/// # use mode13::prelude::*;
/// # fn draw(canvas: &mut Canvas, robot: Sprite, at: Vec2, score: u32) {
/// canvas.clear(Color::hex(0x10182c));
/// canvas.set_camera(at - canvas.size() / 2.0);
/// canvas.sprite(robot, at);
/// canvas.clear_camera();
/// canvas.text(format_args!("Score {score}"), vec2(4.0, 4.0));
/// # }
/// ```
pub struct Canvas<'a> {
    pub(super) batch: Batch,
    pub(super) assets: &'a Assets,
    /// With the shake.
    pub(super) camera: IVec2,
    /// Follows `camera` and the clip.
    pub(super) lens: Lens,
    pub(super) moment: Moment,
    pub(super) list: &'a mut DrawList,
    pub(super) clear: Color,
    /// How many of the batch's spans the next sort leaves where they are.
    pub(super) settled: usize,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(list: &'a mut DrawList, batch: Batch, assets: &'a Assets) -> Self {
        let (moment, camera) = (list.moment, list.moment.shake);
        let lens = Lens::new(camera, batch.clip());
        Self { batch, assets, camera, lens, moment, list, clear: Color::BLACK, settled: 0 }
    }

    pub(super) fn finish(mut self) -> (Batch, Color) {
        self.settle();
        (self.batch, self.clear)
    }

    /// Returns the width and height, in pixels. The width can change between frames if the player
    /// chose `wide`.
    pub fn size(&self) -> Vec2 {
        self.moment.size.as_vec2()
    }

    /// Returns the number of updates since the game began, which is the clock that animations use.
    pub fn tick(&self) -> u32 {
        self.moment.tick
    }

    /// Returns the game's assets, as for measuring sprites and text.
    pub fn assets(&self) -> &'a Assets {
        self.assets
    }

    /// Sets the background colour, at any point in the frame. The default is black, or transparent
    /// on a [`Surface`].
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas) {
    /// canvas.clear(Color::hex(0x10182c));
    /// # }
    /// ```
    #[doc(alias("background", "cls"))]
    pub fn clear(&mut self, color: Color) {
        self.clear = color;
    }

    /// Lays `color` over the finished picture, by its alpha. It is part of enlarging the picture,
    /// and adds no draw call.
    pub fn fade(&mut self, color: Color) {
        self.list.fade = color;
    }

    /// Scrolls the view: puts the point `top_left` of the world at the top left of the canvas, for
    /// all that follows.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas, hero: Vec2) {
    /// canvas.set_camera(hero - canvas.size() / 2.0);
    /// # }
    /// ```
    #[doc(alias("scroll", "translate"))]
    pub fn set_camera(&mut self, top_left: Vec2) {
        self.list.camera = pixel(top_left.clamp(-MAX_COORDINATE, MAX_COORDINATE));
        self.aim(self.list.camera.wrapping_add(self.moment.shake), self.batch.clip());
    }

    /// Goes back to screen coordinates, which screen shake does not move. Call it before drawing a
    /// HUD.
    pub fn clear_camera(&mut self) {
        self.aim(IVec2::ZERO, self.batch.clip());
    }

    fn aim(&mut self, camera: IVec2, clip: Area) {
        (self.camera, self.lens) = (camera, Lens::new(camera, clip));
        if clip != self.batch.clip() {
            self.batch.set_clip(clip);
        }
    }

    /// Returns the part of the world that can be drawn on, given the camera and the clip.
    pub fn view(&self) -> Rect {
        let view = self.batch.clip().moved(self.camera);
        Rect::at(view.min.as_vec2(), view.size().max(IVec2::ZERO).as_vec2())
    }

    /// Clips all that `draw` draws to `rect`. Clips nest. It ends the batch.
    #[doc(alias("scissor"))]
    pub fn with_clip(&mut self, rect: Rect, draw: impl FnOnce(&mut Self)) {
        let outer = self.batch.clip();
        let inner = outer.intersection(self.area(rect));
        self.aim(self.camera, if inner.is_empty() { Area::NOWHERE } else { inner });
        draw(self);
        self.aim(self.camera, outer);
    }

    /// Passes all that `draw` draws through a shader of the game's, which reads `params`. It ends
    /// the batch.
    pub fn with_shader(&mut self, shader: Shader, params: [f32; 4], draw: impl FnOnce(&mut Self)) {
        let outer = self.batch.set_special(Some(Program::Custom(shader.0, params)));
        draw(self);
        self.batch.set_special(outer);
    }

    /// Draws all that `draw` draws with multiply blending: its colours darken or tint what is behind
    /// it, and white changes nothing. It ends the batch, and takes the place of any shader.
    #[doc(alias("blend_mode", "modulate"))]
    pub fn with_multiply(&mut self, draw: impl FnOnce(&mut Self)) {
        let outer = self.batch.set_special(Some(Program::Multiplied));
        draw(self);
        self.batch.set_special(outer);
    }

    /// Returns whether the [inspector's](crate::App::inspector) overlay is on, for a game that draws
    /// more on it. In a release build it never is.
    pub fn is_inspected(&self) -> bool {
        cfg!(debug_assertions) && self.list.is_inspected
    }

    /// Draws a part of a texture, with no camera. `uv` is in subtexels, and `area` in pixels.
    pub(crate) fn texels(&mut self, texture: TextureId, uv: Area, area: Area, paint: Paint) {
        let patch =
            quad::Patch { area: area.times(quad::SUBPIXELS), uv: quad::corners(uv), texture };
        self.batch.painted(texture, quad::moved(&patch.quad(), quad::origin(IVec2::ZERO)), paint);
    }

    /// Post-processes the whole picture so far with one of the game's shaders. It costs one small
    /// pass, and does nothing on a [`Surface`].
    #[doc(alias("post_process"))]
    pub fn filter(&mut self, shader: Shader, params: [f32; 4]) {
        let cover = quad::Patch::whole(PICTURE, Area::at(IVec2::ZERO, self.moment.size)).stamp();
        self.with_shader(shader, params, |canvas| canvas.stamp(&cover, IVec2::ZERO, Paint::NONE));
    }

    /// Replaces the picture on `surface` by what `draw` draws. It stays until it is drawn again.
    ///
    /// This costs one pass of the surface's size, which runs ahead of the frame's own: the whole
    /// frame sees the new picture. A surface drawn on itself shows nothing.
    #[doc(alias("render_to_texture"))]
    pub fn draw_to(&mut self, surface: &Surface, draw: impl FnOnce(&mut Canvas)) {
        let size = surface.size().as_ivec2();
        let of_the_frame = (self.list.camera, self.list.fade);
        let of_the_target = (self.camera, self.lens, self.moment, self.clear);
        let whole = Area::at(IVec2::ZERO, size);
        let setting = self.batch.set(Setting { clip: whole, special: None });
        (self.moment.size, self.moment.shake, self.clear) = (size, IVec2::ZERO, Color::TRANSPARENT);
        self.aim(IVec2::ZERO, whole);

        let (first, _) = self.sorted_apart(|canvas| draw(canvas));
        let pass = Pass { target: surface.texture(), size, clear: self.clear, runs: 0..0 };
        self.list.surfaces.push((pass, self.batch.spans.len() - first));
        self.list.surface_spans.extend(self.batch.spans.drain(first..));

        self.batch.set(setting);
        (self.list.camera, self.list.fade) = of_the_frame;
        (self.camera, self.lens, self.moment, self.clear) = of_the_target;
    }

    /// Leaves the game's camera, order and shader behind, to draw over all of the frame.
    pub(crate) fn begin_overlay(&mut self) {
        self.settle();
        self.batch.set_special(None);
        self.clear_camera();
    }

    /// The pixel of the canvas that a point of the world is drawn at.
    #[inline(always)]
    pub(super) fn place(&self, at: Vec2) -> IVec2 {
        pixel(at).wrapping_sub(self.camera)
    }

    /// The pixels of the canvas that a rectangle of the world covers.
    pub(super) fn area(&self, rect: Rect) -> Area {
        let place = |at: Vec2| self.place(at.clamp(-MAX_COORDINATE, MAX_COORDINATE));
        Area { min: place(rect.min()), max: place(rect.max()) }
    }

    #[inline(always)]
    pub(super) fn stamp(&mut self, stamp: &Stamp, at: IVec2, paint: Paint) {
        if stamp.bounds.moved(at).overlaps(self.batch.clip()) {
            self.batch.push(stamp.texture, quad::moved(&stamp.quad, quad::origin(at)), paint);
        }
    }

    /// The page that stands for [`STRIP`](quad::STRIP): the one in use, if it can.
    pub(super) fn strip_page(&self) -> TextureId {
        let atlas = &self.assets.atlas;
        self.batch.last_texture().filter(|&page| atlas.has_strip(page)).unwrap_or(atlas.strip_page)
    }
}
