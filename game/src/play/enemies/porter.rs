//! The porter walks behind a shield, and shoves whoever is in its way. It is slow to turn round,
//! and the harpoon pulls its shield down.

use super::{must_stop, sees};
use crate::play::prelude::*;
use crate::sprites::porter as art;

const SHAPE: Rect = Rect::new(-8.0, -22.0, 16.0, 22.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    walk: f32,
    beat: f32,
    sight: (f32, f32),
    warning: u32,
    shove: f32,
    shove_ticks: u32,
    rest: u32,
}

#[derive(Clone, Copy)]
pub struct Porter {
    mood: State<Mood>,
    post: f32,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Walking,
    Turning,
    Alert,
    Shoving,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    (
        Porter { mood: State::new(Mood::Walking), post: object.feet().x },
        Transform::at(object.feet()).facing(-1.0),
        Body::walker(SHAPE, 0.2).with_max_fall(4.0),
        Animation::looping(art::WALK),
        Health::new(tuning.porter.health).armoured(Armour::Front),
        Hook::load(12.0),
        Enemy,
        Harmful(true),
        Wreck::Machine,
        Light::raised(28.0, 16.0),
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.porter;
    type Parts<'a> = (&'a mut Transform, &'a mut Body, &'a mut Animation, &'a mut Health);
    for (Porter { mood, post }, hook, (transform, body, animation, health)) in
        world.entities.query_mut::<(&mut Porter, &Hook, Parts)>()
    {
        if hook.is_dazed() {
            mood.set(Mood::Turning);
            animation.play(art::DAZED);
            continue;
        }
        let (at, forward) = (transform.position, transform.forward());
        let towards = player.feet().x - at.x;
        let must_stop = must_stop(&world.terrain, transform, body);
        match mood.tick() {
            (Mood::Walking, _)
                if sees(&world.terrain, at + SHAPE.center(), settings.sight, player) =>
            {
                mood.set(if towards * forward > 0.0 { Mood::Alert } else { Mood::Turning });
            }
            (Mood::Walking, _) if must_stop || (at.x - *post) * forward > settings.beat => {
                transform.face(-forward);
            }
            (Mood::Turning, age) if age >= settings.rest => {
                transform.face(towards);
                mood.set(Mood::Walking);
            }
            (Mood::Alert, 1) => cues.push(Cue::SoundAt(sounds::CLINK, at)),
            (Mood::Alert, age) if age >= settings.warning => mood.set(Mood::Shoving),
            (Mood::Shoving, age) if must_stop || age >= settings.shove_ticks => {
                mood.set(Mood::Turning);
            }
            _ => {}
        }

        let (speed, pose) = match mood.get() {
            Mood::Walking => (settings.walk, art::WALK.into()),
            Mood::Turning => (0.0, Animation::looping(art::WALK).with_speed(0.3)),
            Mood::Alert => (0.0, art::ALERT.into()),
            Mood::Shoving => (settings.shove, art::SHOVE.into()),
        };
        body.velocity.x = if must_stop { 0.0 } else { speed * transform.forward() };
        animation.play(pose);
        health.armour = Armour::Front;
    }
}
