//! Shooting: ahead, or straight up.

use mode13::math::rotate;

use super::Player;
use crate::play::prelude::*;
use crate::play::shots::{self, Round};

/// Ticks for which the gun stays out after a shot.
const RECOIL: u32 = 18;
/// Radians from the main shot to each of the scatter's, and to the seeker's.
const SPREAD: f32 = 0.3;
const LOFT: f32 = 0.7;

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
    let kit = progress.tally.carry.kit;
    let (round, gun, sound) = match kit.has(Gear::Cutter) {
        true => (Round::Cutter, tuning.cutter, sounds::SHOOT_STRONG),
        false => (Round::Plain, tuning.gun, sounds::SHOOT),
    };
    // A shot starts inside the robot's box, so that none starts beyond a wall.
    let (heading, start) = match player.is_aiming_up() {
        true => (Vec2::NEG_Y, player.feet + vec2(3.0 * player.facing, -18.0)),
        false => (Vec2::X * player.facing, player.feet + vec2(3.0 * player.facing, -10.0)),
    };
    world.spawn(shots::from_robot(start, heading, round, &gun));
    if kit.has(Gear::Scatter) && !player.scatter.is_running() {
        for heading in [-SPREAD, SPREAD].map(|angle| rotate(heading, angle)) {
            world.spawn(shots::from_robot(start, heading, Round::Scatter, &tuning.scatter));
        }
        player.scatter.start(tuning.scatter.reload);
    }
    if kit.has(Gear::Seeker) && !player.seeker.is_running() {
        let heading = rotate(heading, -LOFT * player.facing);
        world.spawn(shots::from_robot(start, heading, Round::Seeker, &tuning.seeker));
        player.seeker.start(tuning.seeker.reload);
    }
    world.particles.burst_towards("muzzle", start + heading * 11.0, heading);
    let sooner = if kit.has(Gear::Coil) { tuning.upgrades.coil.1 } else { 0 };
    player.reload.start(gun.reload.saturating_sub(sooner));
    player.recoil.start(RECOIL);
    cues.push(Cue::Sound(sound));
}
