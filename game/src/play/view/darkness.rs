//! Darkness, with any number of lights. It is the engine's light map, cut into a few shades.

use mode13::light::{Light as Lamp, LightMap};

use crate::play::prelude::*;

/// How far ahead of the robot its lamp's beam is brightest.
pub const BEAM_REACH: f32 = 46.0;
const BEAM_RADIUS: f32 = 70.0;
/// A light with more than this radius has the larger halo.
const LARGE_GLOW: f32 = 112.0;
/// What full darkness multiplies the picture by. It leaves a little blue.
const GLOOM: Color = Color::hex(0x1c1c40);
/// The side of a cell of the light map, in pixels.
const CELL: u8 = 4;
/// The share of the darkness that each shade takes away, from a light's rim inwards.
const SHADES: [f32; 5] = [0.0, 0.18, 0.42, 0.7, 1.0];
/// How many shades a light would go through on the way to its middle.
const BRIGHTNESS: f32 = 7.0;

pub fn light_map(ctx: &mut Context) -> Result<LightMap> {
    LightMap::with_falloff(ctx, CELL, |distance| {
        SHADES[((BRIGHTNESS * (1.0 - distance * distance)) as usize).min(SHADES.len() - 1)]
    })
}

pub fn draw(canvas: &mut Canvas, light_map: &LightMap, stage: &Stage, beam: Vec2) {
    let mut all = stage.world.entities.query::<(&Transform, &Light)>();
    let placed = all.iter().map(|(transform, light)| (light.center(transform), light.radius));
    let color = Color::WHITE.opacity(stage.darkness);
    let lamps = placed
        .chain([(stage.player.center() + beam, BEAM_RADIUS)])
        .map(|(at, radius)| Lamp::new(at, radius).with_color(color));
    light_map.draw(canvas, Color::WHITE.lerp(GLOOM, stage.darkness), None, lamps);
}

/// Adds the halos of the lights that have one.
pub fn draw_glows(canvas: &mut Canvas, stage: &Stage) {
    for (transform, light) in &mut stage.world.entities.query::<(&Transform, &Light)>() {
        if let Some(color) = light.glow {
            let sprite =
                if light.radius > LARGE_GLOW { sprites::GLOW_LARGE } else { sprites::GLOW_SMALL };
            canvas.sprite_with(sprite, light.center(transform), Look::new().tint(color).additive());
        }
    }
}
