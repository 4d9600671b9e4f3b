//! Backgrounds. They move by the canvas's clock alone, so they need no state and no update.

use crate::screens::prelude::*;
use crate::sprites::backdrops;

const SWAY: Water = Water::new().ripple(1);

/// The sea floor and the station, with jellyfish between them.
pub fn sea(canvas: &mut Canvas) {
    let time = canvas.tick() as f32;
    strip(canvas, backdrops::TITLE_FAR, vec2(-time * 0.06, 0.0));
    // Only the light sways: the station is drawn after the water.
    canvas.water(canvas.view(), SWAY);
    let dimmed = Look::new().tint(Color::hex(0x4f8f9a)).opacity(0.7);
    for (at, phase) in drifters(canvas, 3, vec2(0.07, -0.09)) {
        canvas.sprite_with(sprites::jelly::PULSE.after(canvas.tick() / 2 + phase), at, dimmed);
    }
    strip(canvas, backdrops::TITLE_MID, vec2(wave(canvas.tick(), 1500) * 9.0, 96.0));
    strip(canvas, backdrops::TITLE_NEAR, vec2(0.0, 104.0));
}

/// The big robot, with its feet at `at` and its lamp lit.
pub fn hero(canvas: &mut Canvas, at: Vec2) {
    canvas.sprite(sprites::title_robot::IDLE, at);
    glow(canvas, sprites::GLOW_SMALL, at + vec2(9.0, -47.0), TEAL);
}

/// A light that breathes.
pub fn glow(canvas: &mut Canvas, halo: Sprite, at: Vec2, color: Color) {
    let strength = 0.7 + 0.3 * wave(canvas.tick(), 130);
    canvas.sprite_with(halo, at, Look::new().additive().tint(color).opacity(strength));
}

/// What lies behind a level, seen from `eye`, and its rain or bubbles.
pub fn level(canvas: &mut Canvas, number: u32, eye: Vec2) {
    let layers: &[Sprite] = match number {
        1 => return docks(canvas, eye.x),
        2 => &[backdrops::PUMPS_FAR, backdrops::PUMPS_MID],
        3 => &[backdrops::GARDENS_FAR, backdrops::GARDENS_MID, backdrops::GARDENS_NEAR],
        4 => &[backdrops::ABYSS_FAR, backdrops::ABYSS_MID],
        _ => &[backdrops::SHAFT_FAR, backdrops::SHAFT_MID],
    };
    for (&layer, parallax) in layers.iter().zip([0.25, 0.55, 0.9]) {
        canvas.backdrop(layer, -eye * parallax, Vec2::ONE, Repeat::Both);
    }
    bubbles(canvas);
}

fn docks(canvas: &mut Canvas, x: f32) {
    strip(canvas, backdrops::DOCKS_SKY, Vec2::ZERO);
    strip(canvas, backdrops::DOCKS_FAR, vec2(-x * 0.25, 86.0));
    strip(canvas, backdrops::DOCKS_NEAR, vec2(-x * 0.8, 50.0));
    for (at, _) in drifters(canvas, 60, vec2(-1.5, 3.0)) {
        canvas.sprite(sprites::rain::DROP, at);
    }
}

pub fn bubbles(canvas: &mut Canvas) {
    for (at, phase) in drifters(canvas, 18, vec2(0.0, -0.4)) {
        let sprite = if phase % 3 == 0 { sprites::bubble::LARGE } else { sprites::bubble::SMALL };
        canvas.sprite(sprite, at + Vec2::X * 2.0 * wave(canvas.tick() + phase, 90));
    }
}

/// A lift on two chains, with the middle of its deck at `at`, and the robot on it.
pub fn lift(canvas: &mut Canvas, at: Vec2, robot: Sprite) {
    for x in [at.x - 20.0, at.x + 19.0] {
        canvas.rect(Rect::new(x - 1.0, 0.0, 3.0, at.y), INK);
        for link in 1..=(at.y / 4.0) as u32 + 1 {
            canvas.rect(Rect::new(x, at.y - link as f32 * 4.0, 1.0, 3.0), GREY);
        }
    }
    canvas.sprite(sprites::lift::IDLE, at);
    canvas.sprite(robot, at);
}

/// A picture that repeats to both sides.
fn strip(canvas: &mut Canvas, picture: Sprite, at: Vec2) {
    canvas.backdrop(picture, at, Vec2::ONE, Repeat::X);
}

/// Places that cross the view at about `velocity` and come round again, each with a number of its
/// own. The same seed in every frame scatters them the same way.
fn drifters(
    canvas: &Canvas,
    count: u32,
    velocity: Vec2,
) -> impl Iterator<Item = (Vec2, u32)> + use<> {
    let (area, time) = (canvas.view().grown(20.0), canvas.tick() as f32);
    let mut random = Random::new(count.into());
    (0..count).map(move |_| {
        let at = random.point_in(area) + velocity * random.range(0.6..1.4) * time;
        (area.min() + at.rem_euclid(area.size()), random.bits() >> 24)
    })
}
