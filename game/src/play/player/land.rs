//! Running, jumping and climbing.

use crate::play::prelude::*;

/// A landing at least this fast raises dust and bends the knees.
const HARD_LANDING: f32 = 2.6;
const LANDING_TICKS: u32 = 7;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    pub speed: f32,
    acceleration: f32,
    braking: f32,
    air_control: f32,
    coasting: f32,
    pub gravity: f32,
    max_fall: f32,
    pub jump: f32,
    jump_cut: f32,
    grace: u32,
    pub jump_buffer: u32,
    climb: f32,
}

pub fn steer(stage: &mut Stage, body: &mut Body) {
    let Stage { world, player, cues, .. } = stage;
    let (run, controls) = (stage.tuning.run, player.controls);
    (body.gravity, body.max_fall, body.lands_on_one_way) = (run.gravity, run.max_fall, true);
    if player.stun.is_running() {
        return;
    }

    let is_turning = controls.x * body.velocity.x <= 0.0;
    player.is_thrown &= !body.contacts.ground && !body.is_climbing();
    let is_coasting = player.is_thrown
        && controls.x * body.velocity.x >= 0.0
        && body.velocity.x.abs() > run.speed;
    let grip = match (body.contacts.ground, is_turning) {
        (true, true) => run.braking,
        (true, false) => run.acceleration,
        (false, _) if is_coasting => run.coasting,
        (false, _) => run.air_control,
    };
    body.velocity.x = approach(body.velocity.x, controls.x * run.speed, grip);
    body.climb(controls.y * run.climb);
    if body.is_climbing() && controls.x != 0.0 && controls.y == 0.0 {
        body.let_go();
    }

    if body.contacts.ground || body.is_climbing() {
        player.grace.start(run.grace + 1);
    }
    if player.grace.is_running() && player.jump_wish.stop() {
        player.grace.stop();
        let is_on_ledge = !world.terrain.is_blocked(player.bounds().moved(Vec2::Y));
        if controls.y > 0.0 && body.contacts.ground && is_on_ledge {
            body.drop_through();
        } else {
            body.jump(run.jump);
            player.is_jumping = true;
            world.particles.burst("dust", player.feet);
            cues.push(Cue::Sound(sounds::JUMP));
        }
    }
    player.is_jumping &= body.velocity.y < 0.0;
    if player.is_jumping && !controls.jump {
        body.velocity.y = body.velocity.y.max(-run.jump_cut);
    }
}

pub fn feel(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let contacts = player.body.contacts;
    if contacts.landed && contacts.impact.y >= HARD_LANDING {
        player.landing.start(LANDING_TICKS);
        world.particles.burst("dust", player.feet);
        cues.push(Cue::Sound(sounds::LAND));
    }
}
