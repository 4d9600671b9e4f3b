//! The drifter is a seed balloon that the robot can swing from. It sinks under the weight, and
//! spits thorns if it is shot or held for long. It cannot be destroyed, since it may be the way on.

use crate::play::hook::Hold;
use crate::play::prelude::*;
use crate::play::shots;
use crate::sprites::drifter as art;

const SHAPE: Rect = Rect::new(-8.0, -11.0, 16.0, 16.0);
const LOOP: Vec2 = vec2(0.0, 9.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    sink: f32,
    patience: u32,
    warning: u32,
    thorns: u32,
    thorn_speed: f32,
}

#[derive(Clone, Copy)]
pub struct Drifter {
    home: Vec2,
    held_for: u32,
    /// It spits when this runs out.
    anger: Timer,
}

pub fn spawn(object: MapObject) -> impl DynamicBundle + use<> {
    (
        Drifter { home: object.feet(), held_for: 0, anger: Timer::default() },
        Transform::at(object.feet()),
        Hitbox(SHAPE),
        art::FLOAT,
        Health::new(u32::MAX),
        Hook::new(Hold::Anchor, LOOP),
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.drifter;
    type Parts<'a> = (&'a mut Transform, &'a mut Sprite, &'a mut Health);
    for (entity, drifter, (transform, sprite, health)) in
        world.entities.query_mut::<(Entity, &mut Drifter, Parts)>()
    {
        let (at, is_held) = (&mut transform.position, player.anchor() == Some(entity));
        drifter.held_for = if is_held { drifter.held_for + 1 } else { 0 };
        let sway = vec2(wave(stage.clock, 260) * 5.0, wave(stage.clock, 110) * 3.0);
        *at = match is_held {
            true => *at + Vec2::Y * settings.sink,
            false => at.move_towards(drifter.home + sway, 2.0 * settings.sink),
        };
        let is_vexed = std::mem::take(&mut health.was_hit) || drifter.held_for > settings.patience;
        if is_vexed && !drifter.anger.is_running() {
            drifter.anger.start(settings.warning);
            drifter.held_for = 0;
        }
        if drifter.anger.tick() {
            shots::scatter_thorns(&mut world.commands, *at, settings.thorns, settings.thorn_speed);
            cues.push(Cue::SoundAt(sounds::SNAP, *at));
        }
        *sprite = if drifter.anger.is_running() { art::ALERT } else { art::FLOAT };
    }
}
