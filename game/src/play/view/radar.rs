//! The radar: enemies and finds within about a screen each way, seen through walls and darkness.

use crate::play::prelude::*;
use crate::play::things::pickup::Pickup;
use crate::sprites::hud::{RADAR, blip};

/// From the canvas's top right to the picture's top left, and from there to its middle.
const CORNER: Vec2 = vec2(-48.0, 4.0);
const MIDDLE: Vec2 = vec2(22.0, 14.0);
/// Half of its screen, less half a blip.
const REACH: Vec2 = vec2(17.0, 9.0);
/// A pixel of the radar is a tile of the map.
const SCALE: f32 = 1.0 / 16.0;

pub fn draw(canvas: &mut Canvas, stage: &Stage) {
    let corner = CORNER + Vec2::X * canvas.size().x;
    canvas.sprite(RADAR, corner);
    let mut show = |sprite, at: Vec2| {
        let offset = (at - stage.player.center()) * SCALE;
        if offset.abs().cmple(REACH).all() {
            canvas.sprite(sprite, corner + MIDDLE + offset);
        }
    };
    let entities = &stage.world.entities;
    for (transform, pickup) in &mut entities.query::<(&Transform, &Pickup)>() {
        if *pickup != Pickup::Salvage {
            show(blip::ITEM, transform.position);
        }
    }
    for transform in &mut entities.query::<&Transform>().with::<&Enemy>() {
        show(blip::ENEMY, transform.position);
    }
    show(blip::PLAYER, stage.player.center());
}
