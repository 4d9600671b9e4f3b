//! The harpoon's sight. It picks the target, so that the player has only to choose the moment.

use super::Player;
use crate::play::bosses::Boss;
use crate::play::hook::Hold;
use crate::play::prelude::*;

/// The cosine of the widest angle from the aim at which a target counts.
const WIDEST: f32 = 0.1;
/// What being near, and being an anchor for a robot with no footing, are worth beside that cosine.
const NEARNESS: f32 = 0.45;
const LIFELINE: f32 = 0.35;
/// A boss is open to the harpoon only briefly, so it comes before any ring.
const URGENCY: f32 = 1.0;
/// Nothing nearer than this is a target.
const NEAREST: f32 = 18.0;
/// A line that is stopped this near its target has only met the target's own crate or wall.
const GRAZE: f32 = 13.0;

impl Player {
    /// Forward and a little up, unless a direction is held.
    fn aim(&self) -> Vec2 {
        let held = vec2(self.controls.x, self.controls.y);
        match held.y == 0.0 {
            true => vec2(self.facing, if self.is_submerged() { -0.15 } else { -0.55 }),
            false => held,
        }
        .normalize()
    }
}

/// The best target in reach and in view, and its place.
pub fn choose(world: &World, player: &Player, reach: f32) -> Option<(Entity, Vec2)> {
    let (hand, aim) = (player.hand(), player.aim());
    let (mut best, mut record) = (None, f32::MIN);
    for (entity, transform, hook) in &mut world.entities.query::<(Entity, &Transform, &Hook)>() {
        let point = hook.point(transform);
        let is_in_reach =
            (NEAREST * NEAREST..reach * reach).contains(&point.distance_squared(hand));
        if !hook.is_open || !is_in_reach || player.harpoon.has_just_left(entity) {
            continue;
        }
        let distance = point.distance(hand);
        let cosine = (point - hand).dot(aim) / distance;
        let is_lifeline = hook.hold == Hold::Anchor && !player.is_on_ground();
        let score = cosine - NEARNESS * distance / reach
            + LIFELINE * f32::from(is_lifeline)
            + URGENCY * f32::from(world.has::<Boss>(entity));
        let is_in_view = || {
            world.terrain.cast_ray(hand, point).is_none_or(|hit| distance - hit.distance < GRAZE)
        };
        if cosine > WIDEST && score > record && is_in_view() {
            (best, record) = (Some((entity, point)), score);
        }
    }
    best
}
