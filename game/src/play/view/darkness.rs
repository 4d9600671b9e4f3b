//! Darkness, with any number of lights and no extra pass.
//!
//! Light is summed on a coarse grid, a row at a time, and cut into a few shades. Each run of cells
//! of one shade is a translucent rectangle, so the whole is part of the HUD's batch.

use mode13::pixel;

use super::INK;
use crate::play::prelude::*;

/// How far ahead of the robot its lamp's beam is brightest.
pub const BEAM_REACH: f32 = 46.0;
const BEAM_RADIUS: f32 = 70.0;
/// A light with more than this radius has the larger halo.
const LARGE_GLOW: f32 = 112.0;
/// A cell is 4 pixels a side.
const CELL_SHIFT: i32 = 2;
const CELL: f32 = (1 << CELL_SHIFT) as f32;
/// Enough for the widest canvas that the engine has.
const MAX_COLUMNS: usize = (2048 >> CELL_SHIFT) + 1;
/// More lights than this in view are left out. The busiest room has about 40.
const MAX_LIGHTS: usize = 64;
/// The share of the darkness that is left in each shade.
const SHADES: [f32; 5] = [1.0, 0.82, 0.58, 0.3, 0.0];
/// A light gives this much at its middle. A shade takes 1 << `SHADE_SHIFT`.
const BRIGHTNESS: i32 = 7 << SHADE_SHIFT;
const SHADE_SHIFT: i32 = 16;

/// A light, measured in cells from the view's corner.
#[derive(Clone, Copy, Default)]
struct Lamp {
    center: Vec2,
    radius: f32,
    /// The light lost for each unit of squared distance.
    falloff: f32,
}

pub fn draw(canvas: &mut Canvas, stage: &Stage, beam: Vec2) {
    if stage.darkness <= 0.0 {
        return;
    }
    let view = canvas.view();
    // The grid is fixed to the map, or its edges would crawl as the camera moves.
    let first = pixel(view.min()) >> CELL_SHIFT;
    let count = (pixel(view.max()) >> CELL_SHIFT) - first + 1;
    let corner = (first << CELL_SHIFT).as_vec2();

    let mut all = stage.world.entities.query::<(&Transform, &Light)>();
    let placed = all.iter().map(|(transform, light)| (light.center(transform), light.radius));
    let lamp = [(stage.player.center() + beam, BEAM_RADIUS)].into_iter();
    let seen =
        lamp.chain(placed).filter(|&(at, radius)| radius > 0.0 && view.grown(radius).contains(at));
    let (mut lamps, mut lit) = ([Lamp::default(); MAX_LIGHTS], 0);
    for (slot, (at, radius)) in lamps.iter_mut().zip(seen) {
        let (center, radius) = ((at - corner) * (1.0 / CELL) - 0.5, radius * (1.0 / CELL));
        *slot = Lamp { center, radius, falloff: BRIGHTNESS as f32 / (radius * radius) };
        lit += 1;
    }

    let colors = SHADES.map(|share| INK.opacity(share * stage.darkness));
    let shade = |light: &i32| ((light >> SHADE_SHIFT) as usize).min(SHADES.len() - 1);
    let row = &mut [0; MAX_COLUMNS][..(count.x as usize).min(MAX_COLUMNS)];
    for y in 0..count.y {
        row.fill(0);
        lamps[..lit].iter().for_each(|lamp| lamp.shine_on(row, y as f32));
        let mut at = corner + Vec2::Y * y as f32 * CELL;
        for run in row.chunk_by(|a, b| shade(a) == shade(b)) {
            let (color, width) = (colors[shade(&run[0])], run.len() as f32 * CELL);
            if color.a > 0 {
                canvas.rect(Rect::at(at, vec2(width, CELL)), color);
            }
            at.x += width;
        }
    }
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

impl Lamp {
    fn shine_on(&self, row: &mut [i32], y: f32) {
        let down = y - self.center.y;
        if down.abs() >= self.radius {
            return;
        }
        let peak = BRIGHTNESS as f32 - down * down * self.falloff;
        let (first, end) = (self.center.x - self.radius, self.center.x + self.radius + 1.0);
        let mut across = (first as usize) as f32 - self.center.x;
        for cell in row.iter_mut().take(end as usize).skip(first as usize) {
            *cell += ((peak - across * across * self.falloff) as i32).max(0);
            across += 1.0;
        }
    }
}
