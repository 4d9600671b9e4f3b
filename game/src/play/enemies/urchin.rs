//! The urchin bounces round its cave, and fires spines at whoever comes near. Nothing gets through
//! its shell until the harpoon has dazed it.

use super::sees;
use crate::play::prelude::*;
use crate::play::shots;
use crate::sprites::urchin as art;

const SHAPE: Rect = Rect::new(-6.0, -6.0, 12.0, 12.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    speed: f32,
    beat: f32,
    sight: (f32, f32),
    warning: u32,
    spines: u32,
    spine_speed: f32,
    rest: u32,
}

#[derive(Clone, Copy)]
pub struct Urchin {
    mood: State<Mood>,
    post: Vec2,
    /// -1 or 1 along each axis.
    heading: Vec2,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Rolling,
    Bristling,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    (
        Urchin { mood: State::new(Mood::Rolling), post: object.feet(), heading: Vec2::ONE },
        Transform::at(object.feet()),
        Body::new(SHAPE),
        Animation::looping(art::ROLL),
        Health::new(tuning.urchin.health).armoured(Armour::Full),
        Hook::load(0.0),
        Enemy,
        Harmful(true),
        Wreck::Creature,
        Light::new(34.0),
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.urchin;
    type Parts<'a> = (&'a Transform, &'a mut Body, &'a mut Animation, &'a mut Health);
    for (Urchin { mood, post, heading }, hook, (transform, body, animation, health)) in
        world.entities.query_mut::<(&mut Urchin, &Hook, Parts)>()
    {
        if hook.is_dazed() {
            mood.set(Mood::Rolling);
            animation.play(art::DAZED);
            continue;
        }
        let at = transform.position;
        for axis in 0..2 {
            let has_strayed = (at - *post)[axis] * heading[axis] > settings.beat;
            if has_strayed || body.contacts.impact[axis] * heading[axis] > 0.0 {
                heading[axis] = -heading[axis];
            }
        }
        match mood.tick() {
            (Mood::Rolling, age)
                if age >= settings.rest && sees(&world.terrain, at, settings.sight, player) =>
            {
                mood.set(Mood::Bristling);
            }
            (Mood::Bristling, age) if age >= settings.warning => {
                shots::scatter_thorns(
                    &mut world.commands,
                    at,
                    settings.spines,
                    settings.spine_speed,
                );
                cues.push(Cue::SoundAt(sounds::ENEMY_SHOOT, at));
                mood.set(Mood::Rolling);
            }
            _ => {}
        }
        let is_rolling = mood.get() == Mood::Rolling;
        body.velocity = *heading * settings.speed * f32::from(is_rolling);
        animation.play(if is_rolling { art::ROLL } else { art::ALERT });
        health.armour = Armour::Full;
    }
}
