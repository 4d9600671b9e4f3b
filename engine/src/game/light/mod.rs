//! Darkness, coloured lights, and their shadows.
//!
//! The lights are added up on a small surface, the light map, which then multiplies the picture.
//! However many there are, that costs one small pass and one more draw call.

mod shadows;

use glam::{IVec2, Vec2};

use super::context::Context;
use super::world::{Terrain, Transform, World};
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::error::Result;
use crate::base::geometry::{Rect, pixel};
use crate::base::image::Image;
use crate::base::quad::{Paint, SUBTEXELS};
use crate::data::assets::atlas::MAX_SIDE;
use crate::data::assets::{Surface, Texture};
use crate::systems::draw::Canvas;

/// The side of the texture of one light, and the radius of the light on it, in texels.
const GLOW_SIDE: i32 = 256;
const GLOW_RADIUS: i32 = 112;
const GLOW_MIDDLE: i32 = GLOW_SIDE * SUBTEXELS / 2;
/// A light map has room for a canvas this many times as wide as it is high.
const WIDEST: f32 = 2.4;

/// A round light. As a component, its position is measured from its entity's.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Light {
    /// The position of its centre, in pixels.
    pub position: Vec2,
    /// The distance at which it has faded to nothing, in pixels.
    pub radius: f32,
    /// Its colour. The alpha is its brightness.
    pub color: Color,
    /// Whether solid terrain and platforms block it. Place such a light outside them.
    pub casts_shadows: bool,
}

impl Light {
    /// Makes a white light with no shadows.
    pub const fn new(position: Vec2, radius: f32) -> Self {
        Self { position, radius, color: Color::WHITE, casts_shadows: false }
    }

    /// Returns it with this [`color`](Self::color).
    #[must_use]
    pub const fn with_color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Returns it with shadows.
    #[must_use]
    pub const fn with_shadows(self) -> Self {
        Self { casts_shadows: true, ..self }
    }
}

/// Darkens the picture, except where [`Light`]s shine.
///
/// ```
/// # use mode13::{light::{Light, LightMap}, prelude::*, world::Terrain};
/// # fn example(ctx: &mut Context, canvas: &mut Canvas, terrain: &Terrain, hero: Vec2) -> mode13::Result<()> {
/// let light_map = LightMap::new(ctx, 2)?;
///
/// // After the map and the sprites, and before the HUD:
/// let torch = Light::new(hero, 80.0).with_color(Color::hex(0xffc080)).with_shadows();
/// light_map.draw(canvas, Color::hex(0x202840), terrain, [torch]);
/// # Ok(()) }
/// ```
#[derive(Debug)]
#[doc(alias("lighting", "darkness", "fog_of_war"))]
pub struct LightMap {
    surface: Surface,
    glow: Texture,
    /// A cell of the map is two to the power of this many pixels a side.
    shift: i32,
}

impl LightMap {
    /// Makes a light map whose cells are `cell` pixels a side, rounded up to 1, 2, 4, 8 or 16.
    /// Larger cells are coarser and cheaper.
    pub fn new(ctx: &mut Context, cell: u8) -> Result<Self> {
        Self::with_falloff(ctx, cell, |distance| 1.0 - distance * distance * (3.0 - 2.0 * distance))
    }

    /// Makes a light map whose lights fade by your own curve. `brightness` is given the distance from
    /// a light's centre, from 0 to 1 at its radius, and returns from 0 to 1. Steps give rings.
    pub fn with_falloff(
        ctx: &mut Context,
        cell: u8,
        brightness: impl Fn(f32) -> f32,
    ) -> Result<Self> {
        let glow = Image::from_fn(GLOW_SIDE as u32, GLOW_SIDE as u32, |x, y| {
            let from_middle = Vec2::new(x as f32, y as f32) + 0.5 - GLOW_SIDE as f32 / 2.0;
            let distance = from_middle.length() / GLOW_RADIUS as f32;
            Color::WHITE.opacity(if distance < 1.0 { brightness(distance) } else { 0.0 })
        });
        let shift = cell.clamp(1, 16).next_power_of_two().ilog2();
        let canvas = ctx.screen.size();
        let size = (canvas.with_x(canvas.x.max(canvas.y * WIDEST)).as_uvec2() >> shift) + 2;
        let surface = ctx.assets.add_surface(size.x.min(MAX_SIDE), size.y.min(MAX_SIDE))?;
        Ok(Self { surface, glow: ctx.assets.add_texture(&glow)?, shift: shift as i32 })
    }

    /// Multiplies all that has been drawn by `ambient` plus the lights. With a white `ambient` it
    /// does nothing, and costs nothing. Draw a light map once in each frame at most.
    ///
    /// A light costs one quad. One with shadows costs up to a quad for each side of each row of
    /// cells that it covers. Without a `terrain`, no light has shadows.
    pub fn draw<'t>(
        &self,
        canvas: &mut Canvas,
        ambient: Color,
        terrain: impl Into<Option<&'t Terrain>>,
        lights: impl IntoIterator<Item = Light>,
    ) {
        if (Color { a: 255, ..ambient }) == Color::WHITE {
            return;
        }
        let (view, terrain, room) = (canvas.view(), terrain.into(), self.surface.size().as_ivec2());
        // A canvas that has grown too wide for the surface gets larger cells.
        let fits = |shift: &i32| ((pixel(view.size()) >> *shift) + 2).cmple(room).all();
        let shift = (self.shift..16).find(fits).unwrap_or(16);
        // The cells are fixed to the world, or their edges would crawl as the camera moves.
        let first = pixel(view.min()) >> shift;
        let cells = Area { min: first, max: (pixel(view.max()) >> shift) + 1 };
        canvas.draw_to(&self.surface, |canvas| {
            canvas.clear(Color { a: 255, ..ambient });
            for light in lights {
                if light.radius >= 1.0 && view.grown(light.radius).contains(light.position) {
                    self.shine(
                        canvas,
                        light,
                        shift,
                        cells,
                        terrain.filter(|_| light.casts_shadows),
                    );
                }
            }
        });
        let covered = Rect::at((first << shift).as_vec2(), (room << shift).as_vec2());
        canvas.with_multiply(|canvas| canvas.sprite_in(self.surface.sprite(), covered));
    }

    fn shine(
        &self,
        canvas: &mut Canvas,
        light: Light,
        shift: i32,
        cells: Area,
        terrain: Option<&Terrain>,
    ) {
        let (center, side) = (pixel(light.position), 1 << shift);
        // With an odd number of subtexels to a cell, no cell's middle is on the edge of a texel, and
        // every GPU reads the same one.
        let step = ((GLOW_RADIUS * SUBTEXELS * side) as f32 / light.radius) as i32 | 1;
        let (home, within) = (center >> shift, ((center & (side - 1)) * step) >> shift);
        let uv = |cell: IVec2| (cell - home) * step + GLOW_MIDDLE - within;
        let reach = (GLOW_MIDDLE as f32 / step as f32) as i32 - 1;
        let lit = Area::at(home, IVec2::ONE).grown(reach).intersection(cells);
        let (texture, paint) = (self.glow.texture(), Paint::tint(light.color).additive());
        let mut fill = |area: Area| {
            let area = area.intersection(lit);
            if !area.is_empty() {
                canvas.texels(
                    texture,
                    Area { min: uv(area.min), max: uv(area.max) },
                    area.moved(-cells.min),
                    paint,
                );
            }
        };
        let Some(terrain) = terrain else { return fill(lit) };
        // A large light has coarser shadows, so that a row of them fits one word.
        let radius = light.radius.min(1e5) as i32;
        let coarse = (shift..).find(|shift| radius >> shift < shadows::MAX_REACH).unwrap_or(shift);
        let seen =
            Area { min: lit.min >> (coarse - shift), max: ((lit.max - 1) >> (coarse - shift)) + 1 };
        shadows::cast(
            terrain,
            center >> coarse,
            (radius >> coarse) + 1,
            coarse,
            seen,
            &mut |area| fill(area.times(1 << (coarse - shift))),
        );
    }
}

impl World {
    /// Draws a light map with the world's terrain, and a light for each entity that has a [`Light`]
    /// and a [`Transform`]. See [`LightMap::draw`].
    pub fn draw_lights(&self, canvas: &mut Canvas, light_map: &LightMap, ambient: Color) {
        let mut all = self.entities.query::<(&Transform, &Light)>();
        let placed = all.iter().map(|(transform, light)| Light {
            position: transform.position + light.position * Vec2::new(transform.forward(), 1.0),
            ..*light
        });
        light_map.draw(canvas, ambient, &self.terrain, placed);
    }
}
