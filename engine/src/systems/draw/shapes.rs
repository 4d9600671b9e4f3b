//! Pixels, lines, rectangles and circles.
//!
//! Each is made of rectangles of whole pixels, so that no GPU's rule for lines has a say. They
//! show the atlas's white texel, and so share a batch with sprites.

use glam::{IVec2, Vec2};

use super::Canvas;
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::geometry::{Rect, round};
use crate::base::quad::{self, Paint, Patch, SUBPIXELS};
use crate::data::assets::atlas::WHITE_UV;

/// The square of twice this still fits 32 bits.
const MAX_RADIUS: f32 = 16_000.0;

#[inline(always)]
fn white(size: IVec2) -> quad::Quad {
    Patch { area: Area::at(IVec2::ZERO, size * SUBPIXELS), uv: [WHITE_UV; 4], texture: 0 }.quad()
}

impl Canvas<'_> {
    /// Draws one pixel.
    #[inline(always)]
    pub fn pixel(&mut self, at: Vec2, color: Color) {
        let Some(quad) = self.lens.placed(&white(IVec2::ONE), at) else { return };
        let paint = Paint::tint(color);
        if self.batch.takes_painted(self.assets.atlas.strip_page.into()) {
            self.batch.quads.extend(paint.apply(&quad));
        } else {
            self.white_quad(IVec2::ONE, quad::origin(self.place(at)), paint);
        }
    }

    #[inline(never)]
    fn white_quad(&mut self, size: IVec2, origin: u32, paint: Paint) {
        self.batch.painted(self.strip_page(), quad::moved(&white(size), origin), paint);
    }

    /// Fills a rectangle.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas, health: f32) {
    /// canvas.rect(Rect::new(4.0, 4.0, 40.0 * health, 3.0), Color::hex(0xd04648));
    /// # }
    /// ```
    #[doc(alias("fill_rect", "rectangle"))]
    pub fn rect(&mut self, rect: Rect, color: Color) {
        self.fill(self.area(rect), color);
    }

    /// Draws the outline of a rectangle, on its outermost pixels.
    pub fn rect_outline(&mut self, rect: Rect, color: Color) {
        let outer @ Area { min, max } = self.area(rect);
        let inner = Area { min: min + 1, max: max - 1 };
        if inner.is_empty() {
            return self.fill(outer, color);
        }
        self.fill(Area { min, max: IVec2::new(max.x, inner.min.y) }, color);
        self.fill(Area { min: IVec2::new(min.x, inner.max.y), max }, color);
        for x in [min.x, inner.max.x] {
            self.fill(Area::at(IVec2::new(x, inner.min.y), IVec2::new(1, inner.size().y)), color);
        }
    }

    /// Draws a line one pixel thick, with both ends included. It costs a quad for each straight run
    /// of pixels.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas, from: Vec2, to: Vec2) {
    /// canvas.line(from, to, Color::WHITE);
    /// # }
    /// ```
    pub fn line(&mut self, from: Vec2, to: Vec2, color: Color) {
        let place = |end| self.area(Rect::at(end, Vec2::ZERO)).min;
        let (from, to) = (place(from), place(to));
        let span = (to - from).abs();
        let (long, short) = if span.x >= span.y { (0, 1) } else { (1, 0) };
        let (from, to) = if from[long] <= to[long] { (from, to) } else { (to, from) };
        let clip = self.batch.clip();
        let (first, last) = (from[long].max(clip.min[long]), to[long].min(clip.max[long] - 1));
        if first > last {
            return;
        }
        // Bresenham's method, joined at the first pixel in view.
        let (run, rise) = (2 * span[long].max(1), 2 * span[short]);
        let sign = (to[short] - from[short]).signum();
        let mut stair = Area::at(from, IVec2::ONE);
        let mut error = run / 2;
        if first > from[long] {
            let total = i64::from(error) + i64::from(first - from[long]) * i64::from(rise);
            stair.min[short] += sign * (total / i64::from(run)) as i32;
            (stair.min[long], error) = (first, (total % i64::from(run)) as i32);
        }
        for along in first..=last {
            error += rise;
            if error >= run || along == last {
                (stair.max[long], stair.max[short]) = (along + 1, stair.min[short] + 1);
                self.fill(stair, color);
                (stair.min[long], stair.min[short]) = (along + 1, stair.min[short] + sign);
                error -= run;
            }
        }
    }

    /// Fills a circle that is `2 * radius + 1` pixels across. It costs a quad for each row.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas) {
    /// canvas.circle(vec2(160.0, 100.0), 8.0, Color::WHITE.opacity(0.5));
    /// # }
    /// ```
    pub fn circle(&mut self, center: Vec2, radius: f32, color: Color) {
        self.circle_rows(center, radius, color, false);
    }

    /// Draws the outline of a [`circle`](Self::circle), on its outermost pixels.
    pub fn circle_outline(&mut self, center: Vec2, radius: f32, color: Color) {
        self.circle_rows(center, radius, color, true);
    }

    fn circle_rows(&mut self, center: Vec2, radius: f32, color: Color, is_hollow: bool) {
        if radius.is_nan() || radius < 0.0 {
            return;
        }
        let center = self.area(Rect::at(center, Vec2::ZERO)).min;
        let (radius, clip) = (round(radius.min(MAX_RADIUS)), self.batch.clip());
        let reach = |row: i32| (radius * radius + radius - row * row).checked_isqrt().unwrap_or(-1);
        for y in (center.y - radius).max(clip.min.y)..(center.y + radius + 1).min(clip.max.y) {
            let row = (y - center.y).abs();
            let outer = reach(row);
            let hole = if is_hollow { reach(row + 1).min(outer - 1) } else { -1 };
            let mut span = |left: i32, right: i32| {
                let corner = IVec2::new(center.x + left, y);
                self.fill(Area::at(corner, IVec2::new(right - left + 1, 1)), color);
            };
            if hole < 0 {
                span(-outer, outer);
            } else {
                span(-outer, -hole - 1);
                span(hole + 1, outer);
            }
        }
    }

    pub(super) fn fill(&mut self, area: Area, color: Color) {
        let area = area.intersection(self.batch.clip());
        if !area.is_empty() {
            self.white_quad(area.size(), quad::origin(area.min), Paint::tint(color));
        }
    }
}
