//! Shooting: ahead, or straight up.

use super::Player;
use crate::play::prelude::*;
use crate::play::shots;

/// Ticks for which the gun stays out after a shot.
const RECOIL: u32 = 18;

impl Player {
    pub(super) fn is_aiming_up(&self) -> bool {
        self.controls.y < 0.0 && !self.is_swimming() && !self.body.is_climbing()
    }
}

pub fn fire(stage: &mut Stage) {
    let Stage { world, player, cues, tuning, progress, .. } = stage;
    if !player.controls.fire || player.reload.is_running() || player.stun.is_running() {
        return;
    }
    let is_cutter = progress.tally.carry.upgrade;
    let (gun, sound) =
        if is_cutter { (tuning.cutter, sounds::SHOOT_STRONG) } else { (tuning.gun, sounds::SHOOT) };
    // A shot starts inside the robot's box, so that none starts beyond a wall.
    let (heading, start) = match player.is_aiming_up() {
        true => (Vec2::NEG_Y, vec2(3.0 * player.facing, -18.0)),
        false => (Vec2::X * player.facing, vec2(3.0 * player.facing, -10.0)),
    };
    world.spawn(shots::from_robot(player.feet + start, heading, &gun, is_cutter));
    world.particles.burst_towards("muzzle", player.feet + start + heading * 11.0, heading);
    player.reload.start(gun.reload);
    player.recoil.start(RECOIL);
    cues.push(Cue::Sound(sound));
}
