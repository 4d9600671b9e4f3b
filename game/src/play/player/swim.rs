//! Swimming. The robot hangs still in deep water, floats near the surface, and needs no air.

use super::SHAPE;
use crate::play::light;
use crate::play::prelude::*;
use crate::play::things::water;

/// How far under the surface its feet are when it floats.
const FLOATING: f32 = 14.0;
/// With its feet no deeper than this, it bobs up and can leap out.
pub const SHALLOW: f32 = 26.0;
/// The share of its way to the surface that it goes in a tick.
const BUOYANCY: f32 = 0.25;
/// The share of its speed that it keeps on falling in.
const PLUNGE: f32 = 0.45;
/// Water slows a robot that is faster than its own stroke by this many times as much.
const DRAG: f32 = 2.0;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    speed: f32,
    acceleration: f32,
    stroke: f32,
    stroke_rest: u32,
}

pub fn steer(stage: &mut Stage, body: &mut Body, depth: f32) {
    let fins = if stage.has(Gear::Fins) { stage.tuning.upgrades.fins.1 } else { 1.0 };
    let Stage { world, player, cues, tuning, .. } = stage;
    let (mut swim, controls) = (tuning.swim, player.controls);
    (swim.speed, swim.stroke) = (swim.speed * fins, swim.stroke * fins);
    if body.velocity.length_squared() > swim.stroke * swim.stroke {
        swim.acceleration *= DRAG;
    }
    (body.gravity, body.lands_on_one_way) = (0.0, false);
    body.let_go();
    player.grace.stop();

    let heading = vec2(controls.x, controls.y).normalize_or_zero();
    let mut wanted = if player.stun.is_running() { Vec2::ZERO } else { heading * swim.speed };
    let is_at_surface = depth < SHALLOW && controls.y <= 0.0;
    body.velocity = body.velocity.move_towards(wanted, swim.acceleration);
    if is_at_surface {
        wanted = vec2(controls.x * swim.speed, ((FLOATING - depth) * BUOYANCY).max(-swim.speed));
        body.velocity = body.velocity.move_towards(wanted, swim.acceleration * 3.0);
    }

    if is_at_surface && player.jump_wish.stop() {
        body.jump(tuning.run.jump);
        player.is_jumping = true;
        cues.push(Cue::Sound(sounds::JUMP));
    } else if !player.stroke.is_running() && player.jump_wish.stop() {
        let heading = heading.normalize_or(Vec2::NEG_Y);
        body.velocity = heading * swim.stroke;
        player.stroke.start(swim.stroke_rest);
        world.particles.burst_towards("wake", player.center(), -heading);
        cues.push(Cue::Sound(sounds::SWIM));
    }
}

/// Goes into the water or out of it, with a splash.
pub fn feel(stage: &mut Stage) {
    let Stage { world, player, cues, pools, .. } = stage;
    // A leap is a jump from its first tick, though it starts under water.
    player.is_jumping &= player.body.velocity.y < 0.0;
    let pool = water::pool_at(pools, player.center()).filter(|_| !player.is_jumping);
    let before = player.depth;
    player.depth = pool.map(|pool| player.feet.y - pool.surface());
    let speed = player.body.velocity.y;
    if let (None, Some(depth)) | (Some(depth), None) = (before, player.depth)
        && speed.abs() > 1.5
    {
        let at = player.feet - Vec2::Y * depth.min(SHAPE.h);
        world.spawn(light::flare(sprites::splash::SPLASH, at, 0.0));
        world.particles.burst("spray", at);
        cues.push(Cue::Sound(sounds::SPLASH));
        if let Some(body) = world.get_mut::<Body>(player.entity).filter(|_| speed > 0.0) {
            body.velocity.y *= PLUNGE;
        }
    }
    if player.is_swimming() && stage.clock.is_multiple_of(32) {
        world.particles.burst("breath", player.center() - Vec2::Y * 8.0);
    }
}
