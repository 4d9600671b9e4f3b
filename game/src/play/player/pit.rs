//! Pits. Spikes underfoot and scalding water put the robot back on the last safe place it had.

use super::{Life, hurt};
use crate::play::prelude::*;
use crate::play::things::water;

/// How far a safe place is from spikes, and from the end of its ledge.
const CLEARANCE: f32 = 10.0;
const FOOTHOLD: f32 = 6.0;
/// Ticks for which all stands still, and then for which the robot ignores its controls.
const PAUSE: (u32, u32) = (16, 18);

/// Takes note of a safe place, and answers an unsafe one.
pub fn feel(stage: &mut Stage) {
    let (feet, bounds) = (stage.player.feet, stage.player.bounds());
    let terrain = &stage.world.terrain;
    let is_scalded = water::pool_at(&stage.pools, feet - Vec2::Y * 3.0).is_some_and(|it| it.scalds);
    if is_scalded {
        fall(stage);
    } else if terrain.touches(bounds, "spikes") {
        let soles = Rect { y: bounds.bottom() - 4.0, h: 4.0, ..bounds };
        match terrain.touches(soles, "spikes") && !stage.player.is_swimming() {
            true => fall(stage),
            false => hurt(stage, feet + Vec2::X * stage.player.facing),
        }
    } else if is_safe(stage) {
        stage.player.safe_place = feet;
    }
}

fn is_safe(stage: &Stage) -> bool {
    let Stage { world, player, pools, .. } = stage;
    let is_firm = |side: f32| {
        let below = Rect::at(player.feet + Vec2::X * side * FOOTHOLD, vec2(1.0, 14.0));
        world.terrain.is_blocked(below) || world.terrain.touches(below, "one_way")
    };
    let stands = player.is_on_ground() && !player.is_riding() && is_firm(-1.0) && is_firm(1.0);
    (stands || player.is_swimming())
        && !world.terrain.touches(player.bounds().grown(CLEARANCE), "spikes")
        && !pools.iter().any(|pool| pool.scalds && pool.high_water().overlaps(player.bounds()))
}

/// Hurts the robot, as the difficulty says, and puts it back on its safe place.
pub fn fall(stage: &mut Stage) {
    if stage.player.life() != Life::Active {
        return;
    }
    stage.world.particles.burst("embers", stage.player.center());
    if stage.hardship.pits_hurt {
        hurt(stage, stage.player.center());
    }
    if stage.player.life() == Life::Active {
        let place = stage.player.safe_place;
        stage.player.place(&mut stage.world, place);
        stage.player.stun.start(PAUSE.1);
        stage.freeze.start(PAUSE.0);
        stage.sleepers.exchange(&mut stage.world, place);
        stage.world.particles.burst("sparkle", stage.player.center());
        stage.cues.push(Cue::Sound(sounds::RESCUE));
        water::hold_back(stage);
        crate::play::bosses::pruner::hold_back(stage);
    }
}
