//! How the robot moves on its line: a swing in the air, and a straight pull through water.

use super::harpoon::{Harpoon, Line};
use crate::play::prelude::*;

/// The shortest that the line can be reeled to.
const SHORTEST: f32 = 18.0;
/// The winch has arrived at this distance, and gives up after so many ticks against a wall.
const ARRIVED: f32 = 9.0;
const JAMMED: u32 = 60;
/// A line that a wall holds out by more than this is paid out, rather than pull the robot through.
const STRETCH: f32 = 6.0;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    length: f32,
    reel: f32,
    pump: f32,
    top_speed: f32,
    toss: f32,
    hop: f32,
    winch: f32,
}

/// Starts the reel, as the spear strikes.
pub fn take_up(harpoon: &mut Harpoon, hand: Vec2, settings: Settings) {
    harpoon.length = hand.distance(harpoon.tip);
    harpoon.wanted_length = harpoon.length.clamp(SHORTEST, settings.length);
}

/// A pendulum whose line is being reeled in, which is what pulls the robot off its feet.
pub fn swing(stage: &mut Stage, body: &mut Body, anchor: Entity) -> bool {
    let Stage { player, cues, tuning, .. } = stage;
    let (rope, controls, hand) = (tuning.harpoon.rope, player.controls, player.hand());
    if player.is_swimming() {
        player.harpoon.line.set(Line::Winching(anchor));
        return true;
    }
    let is_hop = player.jump_wish.stop();
    let harpoon = &mut player.harpoon;
    let distance = hand.distance(harpoon.tip);
    if is_hop || !controls.harpoon || distance > tuning.harpoon.reach * 1.5 {
        if !body.contacts.ground || is_hop {
            let rise = (rope.toss - body.velocity.y).max(if is_hop { rope.hop } else { f32::MIN });
            body.velocity.y = -rise.min(rope.top_speed);
            cues.push(Cue::Sound(sounds::HARPOON_THROW));
        }
        harpoon.let_go();
        return false;
    }

    let paid_out = harpoon.wanted_length + controls.y * rope.reel * 0.7;
    harpoon.wanted_length = paid_out.clamp(SHORTEST, tuning.harpoon.reach);
    // The reel takes in slack at once.
    let taut = harpoon.length.min(distance.max(harpoon.wanted_length)).max(distance - STRETCH);
    harpoon.length = approach(taut, harpoon.wanted_length, rope.reel);
    let mut velocity = body.velocity + vec2(controls.x * rope.pump, tuning.run.gravity);
    if body.contacts.ground {
        velocity.x = approach(velocity.x, controls.x * tuning.run.speed, rope.pump * 2.0);
    }
    let next = harpoon.tip + (hand + velocity - harpoon.tip).clamp_length_max(harpoon.length);
    body.let_go();
    (body.gravity, body.lands_on_one_way) = (0.0, true);
    body.velocity = (next - hand).clamp_length_max(rope.top_speed);
    (player.is_jumping, player.is_thrown) = (false, true);
    true
}

/// Pulls the robot to the anchor and throws it past. It can cling to one that is under water.
pub fn winch(stage: &mut Stage, body: &mut Body, age: u32) -> bool {
    let Stage { world, player, cues, tuning, .. } = stage;
    let way = player.harpoon.tip - player.hand();
    let speed = tuning.harpoon.rope.winch.min(2.0 + age as f32 * 0.5);
    let has_arrived = way.length() < ARRIVED;
    let clings = player.controls.harpoon && player.is_submerged();
    if player.jump_wish.is_running() || !clings && (has_arrived || age > JAMMED) {
        player.jump_wish.stop();
        player.harpoon.let_go();
        cues.push(Cue::Sound(sounds::HARPOON_THROW));
        return false;
    }
    body.let_go();
    (body.gravity, body.lands_on_one_way) = (0.0, false);
    body.velocity = way.clamp_length_max(speed);
    (player.is_jumping, player.is_thrown) = (false, true);
    if player.is_swimming() && !has_arrived {
        world.particles.burst_towards("breath", player.center(), -way);
    }
    true
}
