//! Water: rectangles of the picture so far, recoloured.
//!
//! Waves and ripples are strips of quads that read the picture a little to one side, so the shader
//! does no more for them than for still water.

use glam::IVec2;

use super::Canvas;
use super::runs::Program;
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::geometry::{Rect, round};
use crate::base::quad::{self, PICTURE, Paint, Patch, SUBPIXELS};
use crate::data::assets::ColorTable;

/// Waves and ripples any larger would tear the picture apart.
const MAX_SWAY: u8 = 32;

/// How water looks. See [`Canvas::water`].
///
/// ```
/// # use mode13::prelude::*;
/// const SEA: Water = Water::new()
///     .tint(Color::hex(0x70c0e0))
///     .haze(Color::rgba(20, 70, 120, 80))
///     .surface(Color::hex(0xc0f0ff))
///     .waves(1)
///     .ripple(1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Water {
    table: Option<ColorTable>,
    tint: Color,
    haze: Color,
    surface: Color,
    waves: u8,
    ripple: u8,
}

impl Water {
    /// Makes still, clear water, which changes nothing yet.
    pub const fn new() -> Self {
        let (tint, none) = (Color::WHITE, Color::TRANSPARENT);
        Self { table: None, tint, haze: none, surface: none, waves: 0, ripple: 0 }
    }

    /// Looks each colour up in a table, ahead of the tint and haze.
    pub const fn table(self, table: ColorTable) -> Self {
        Self { table: Some(table), ..self }
    }

    /// Multiplies the colours under water. Its alpha is not used.
    pub const fn tint(self, tint: Color) -> Self {
        Self { tint: Color { a: 255, ..tint }, ..self }
    }

    /// Blends a colour over what is under water, by its alpha.
    pub const fn haze(self, haze: Color) -> Self {
        Self { haze, ..self }
    }

    /// Lays a colour over the top row of the water, in place of the haze.
    pub const fn surface(self, surface: Color) -> Self {
        Self { surface, ..self }
    }

    /// Sets the height of the surface's waves, in pixels, up to 32.
    pub const fn waves(self, pixels: u8) -> Self {
        Self { waves: if pixels < MAX_SWAY { pixels } else { MAX_SWAY }, ..self }
    }

    /// Sways what is under water from side to side by this many pixels, at most 32.
    pub const fn ripple(self, pixels: u8) -> Self {
        Self { ripple: if pixels < MAX_SWAY { pixels } else { MAX_SWAY }, ..self }
    }
}

impl Default for Water {
    fn default() -> Self {
        Self::new()
    }
}

/// A curve like a sine from -1 to 1, which repeats every 256 steps: two parabolas.
fn sway(phase: i32) -> f32 {
    let phase = i32::from(phase as i8);
    (phase * (128 - phase.abs())) as f32 * (1.0 / 4096.0)
}

/// Calls `each` with the start, end and value of every stretch on which `value` stays the same.
fn stretches(
    start: i32,
    end: i32,
    value: impl Fn(i32) -> i32,
    mut each: impl FnMut(i32, i32, i32),
) {
    let (mut from, mut current) = (start, value(start));
    for at in start + 1..end {
        let next = value(at);
        if next != current {
            each(from, at, current);
            (from, current) = (at, next);
        }
    }
    each(from, end, current);
}

impl Canvas<'_> {
    /// Draws water over `rect`, by recolouring all that has been drawn there so far. What follows
    /// goes on top.
    ///
    /// It costs one small pass, and only if some of `rect` is in view. Calls with nothing else
    /// drawn between them share that pass. It does nothing on a [`Surface`](crate::Surface).
    pub fn water(&mut self, rect: Rect, water: Water) {
        let (area, waves) = (self.area(rect), i32::from(water.waves));
        let seen =
            Area { min: area.min - IVec2::Y * waves, ..area }.intersection(self.batch.clip());
        if area.is_empty() || seen.is_empty() {
            return;
        }
        let outer = self.batch.set_special(Some(Program::Water(water.table.map(|table| table.0))));
        let paint = |over: Color| Paint::tint_towards(water.tint, over, over.a);
        let body = paint(water.haze);
        let line = if water.surface.a == 0 { body } else { paint(water.surface) };
        let (time, camera) = ((self.moment.tick & 0xff) as i32, self.camera);
        let block = |left, top, right, bottom| {
            Area { min: IVec2::new(left, top), max: IVec2::new(right, bottom) }.intersection(seen)
        };

        let calm = area.min.y + waves + 1;
        if calm > seen.min.y {
            let height = |x: i32| {
                let x = (x + camera.x) & 0xff;
                round((sway(x * 5 + time * 3) * 0.6 + sway(x * 2 - time * 2) * 0.4) * waves as f32)
            };
            stretches(seen.min.x, seen.max.x, height, |left, right, height| {
                let top = area.min.y + height;
                self.recolor(block(left, top, right, top + 1), 0, line);
                self.recolor(block(left, top + 1, right, calm), 0, body);
            });
        }
        let ripple = f32::from(water.ripple);
        let shift = |y: i32| round(sway(((y + camera.y) & 0xff) * 7 + time * 3) * ripple);
        stretches(calm.max(seen.min.y), seen.max.y, shift, |top, bottom, shift| {
            // At each bank the pixels stay, or the ripple would pull in what is out of the water.
            let (left, right) = (seen.min.x + (-shift).max(0), seen.max.x - shift.max(0));
            self.recolor(block(seen.min.x, top, left, bottom), 0, body);
            self.recolor(block(left, top, right, bottom), shift, body);
            self.recolor(block(right, top, seen.max.x, bottom), 0, body);
        });
        self.batch.set_special(outer);
    }

    fn recolor(&mut self, area: Area, shift: i32, paint: Paint) {
        if !area.is_empty() {
            let patch = Patch::new(PICTURE, area.moved(IVec2::X * shift), area.times(SUBPIXELS));
            let quad = quad::moved(&patch.quad(), quad::origin(IVec2::ZERO));
            self.batch.painted(PICTURE, quad, paint);
        }
    }
}
