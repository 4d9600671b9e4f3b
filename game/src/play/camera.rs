//! Where the camera looks.
//!
//! It keeps to the height at which the robot last had a footing, so that jumps do not bob the view.

use super::Player;
use super::player::Pose;
use super::prelude::*;

/// How far over the robot's feet the middle of the view is.
const HEIGHT: f32 = 34.0;
/// How far the robot can rise from its last footing before the view follows: a full jump.
const HEADROOM: f32 = 58.0;
/// A swing counts as a footing this far under its ring, so that it does not bob the view either.
const UNDER_RING: f32 = 62.0;
/// Holding down for this many ticks looks this far down.
const PEEK: (u32, f32) = (24, 96.0);
/// A fall looks ahead by this many ticks of its speed.
const FALL_LEAD: f32 = 16.0;

#[derive(Clone, Copy)]
pub struct Eye {
    footing: f32,
    peeking: u32,
}

impl Eye {
    pub fn new(world: &mut World, player: &Player) -> Self {
        let camera = &mut world.camera;
        (camera.dead_zone, camera.look_ahead) = (vec2(20.0, 12.0), vec2(44.0, 0.0));
        camera.lag = 8.0;
        camera.jump_to(player.feet() - Vec2::Y * HEIGHT);
        Self { footing: player.feet().y, peeking: 0 }
    }
}

pub fn follow(stage: &mut Stage) {
    let Stage { world, player, eye, .. } = stage;
    let feet = player.feet();
    let is_below = feet.y > eye.footing;
    let ring = player.spear().filter(|_| player.pose() == Pose::Swing);
    eye.footing = match ring {
        Some(ring) => approach(eye.footing, (ring.y + UNDER_RING).max(feet.y - 24.0), 3.0),
        None if player.pose() == Pose::Zip => player.spear().map_or(feet.y, |ring| ring.y + HEIGHT),
        None if player.has_footing() => feet.y,
        None => eye.footing.clamp(feet.y, feet.y + HEADROOM),
    };
    let is_peeking = player.is_on_ground() && player.controls().y > 0.0;
    eye.peeking = if is_peeking { eye.peeking + 1 } else { 0 };
    let lead = match () {
        () if player.pose() == Pose::Zip => 0.0,
        () if eye.peeking > PEEK.0 => PEEK.1,
        () if player.is_submerged() => HEIGHT - 10.0 + player.velocity().y * FALL_LEAD,
        () if is_below && !player.has_footing() && ring.is_none() => {
            player.velocity().y * FALL_LEAD
        }
        () => 0.0,
    };
    world.camera.follow(vec2(feet.x, eye.footing - HEIGHT + lead));
}
