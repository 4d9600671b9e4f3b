//! Beacons: the checkpoints. One mends the robot whenever it is there, and a wrecked robot begins
//! again at the last that it came to.

use super::plug;
use crate::play::prelude::*;
use crate::sprites::checkpoint as art;

/// Tall enough that no jump clears it.
const REACH: Rect = Rect::new(-10.0, -80.0, 20.0, 80.0);
const LAMP_HEIGHT: f32 = 23.0;

#[derive(Clone, Copy)]
pub struct Beacon;

pub fn spawn(object: MapObject) -> impl DynamicBundle + use<> {
    let light = Light::raised(0.0, LAMP_HEIGHT);
    (Beacon, Transform::at(object.feet()), Hitbox(REACH), art::OFF, light, depth::FIXTURE)
}

pub fn light(stage: &mut Stage) {
    let lamp_of = |it| Some((it, stage.world.position(it)? - Vec2::Y * LAMP_HEIGHT));
    // Its reach may go up through a thin floor.
    let near = (stage.touched::<Beacon>().filter_map(lamp_of))
        .find(|&(_, lamp)| stage.world.terrain.can_see(lamp, stage.player.center()));
    let has_come = !std::mem::replace(&mut stage.is_at_beacon, near.is_some());
    if let Some((entity, lamp)) = near {
        let id = stage.world.get_mut::<ObjectId>(entity).map(|id| id.0);
        let is_new = std::mem::replace(&mut stage.progress.beacon, id) != id;
        if is_new || stage.player.is_hurt() {
            stage.player.repair(u32::MAX);
            stage.world.particles.burst("sparkle", lamp);
            stage.cues.push(Cue::Sound(if is_new { sounds::CHECKPOINT } else { sounds::HEALTH }));
        }
        if is_new || has_come {
            stage.progress.circuits = stage.circuits & !plug::timed_circuits(&mut stage.world);
            stage.cues.push(Cue::Beacon);
        }
    }
    let beacons = stage.world.entities.query_mut::<(&ObjectId, &mut Sprite, &mut Light)>();
    for (id, sprite, light) in beacons.with::<&Beacon>() {
        let is_lit = stage.progress.beacon == Some(id.0);
        *sprite = if is_lit { art::ON } else { art::OFF };
        light.glow = is_lit.then_some(Color::hex(0x4a8030));
        light.radius = approach(light.radius, if is_lit { 110.0 } else { 30.0 }, 3.0);
    }
}
