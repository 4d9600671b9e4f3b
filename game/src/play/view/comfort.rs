//! All that flashes or blinks in a stage, so that one option can calm it. None of it affects play.

use crate::play::Life;
use crate::play::bosses::Boss;
use crate::play::prelude::*;

/// How strongly a boss pales for each tick of its sting that is left.
const STING: f32 = 0.07;
const FAINT: f32 = 0.4;

pub fn apply(stage: &mut Stage, flashes: bool) {
    let Stage { world, player, .. } = stage;
    // Without flashes, a robot that cannot be hurt is faint all the while.
    let mercy = if flashes { player.mercy() & 4 } else { player.mercy() };
    let is_faint = mercy != 0 && player.life() == Life::Active;
    if let Some(look) = world.get_mut::<Look>(player.entity()) {
        *look = Look::new().opacity(if is_faint { FAINT } else { 1.0 });
    }
    for (boss, look) in world.entities.query_mut::<(&Boss, &mut Look)>() {
        *look = Look::new().flash(boss.sting.left() as f32 * STING * f32::from(flashes));
    }
    if !flashes {
        world.entities.query_mut::<&mut Flash>().into_iter().for_each(|flash| flash.0 = 0);
        for light in world.entities.query_mut::<&mut Light>().with::<(&Lifetime, &Animation)>() {
            light.radius = 0.0;
        }
    }
}
