//! The crab walks its ledge, and charges on sight. Once hit it hides behind its steel claw, so it
//! is best shot while it comes at you, or from behind.

use super::{must_stop, sees};
use crate::play::prelude::*;
use crate::sprites::crab as art;

const SHAPE: Rect = Rect::new(-8.0, -14.0, 16.0, 14.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    walk: f32,
    beat: f32,
    sight: (f32, f32),
    warning: u32,
    charge: f32,
    charge_ticks: u32,
    rest: u32,
    guard: u32,
}

#[derive(Clone, Copy)]
pub struct Crab {
    mood: State<Mood>,
    post: f32,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Walking,
    Guarding,
    Alert,
    Charging,
    Snapping,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    (
        Crab { mood: State::new(Mood::Walking), post: object.feet().x },
        Transform::at(object.feet()).facing(-1.0),
        Body::walker(SHAPE, 0.2).with_max_fall(4.0),
        Animation::looping(art::WALK),
        Health::new(tuning.crab.health),
        Hook::load(7.0),
        Enemy,
        Harmful(true),
        Wreck::Creature,
        Light::raised(0.0, 8.0),
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.crab;
    type Parts<'a> = (&'a mut Transform, &'a mut Body, &'a mut Animation, &'a mut Health);
    for (Crab { mood, post }, hook, light, (transform, body, animation, health)) in
        world.entities.query_mut::<(&mut Crab, &Hook, &mut Light, Parts)>()
    {
        if hook.is_dazed() {
            mood.set(Mood::Snapping);
            animation.play(art::SNAP);
            continue;
        }
        let (at, forward) = (transform.position, transform.forward());
        let towards = player.feet().x - at.x;
        let must_stop = must_stop(&world.terrain, transform, body);
        let was_hit = std::mem::take(&mut health.was_hit);
        let eye = at + SHAPE.center();
        match mood.tick() {
            (Mood::Walking, _) if was_hit => mood.set(Mood::Guarding),
            (Mood::Walking, _) if must_stop || (at.x - *post) * forward > settings.beat => {
                transform.face(-forward)
            }
            (Mood::Walking, _)
                if towards * forward > 0.0 && sees(&world.terrain, eye, settings.sight, player) =>
            {
                mood.set(Mood::Alert);
            }
            (Mood::Guarding, 1) => transform.face(towards),
            (Mood::Guarding, age) if age >= settings.guard => mood.set(Mood::Alert),
            (Mood::Alert, 1) => cues.push(Cue::SoundAt(sounds::CLINK, at)),
            (Mood::Alert, age) if age >= settings.warning => mood.set(Mood::Charging),
            (Mood::Charging, age) if must_stop || age >= settings.charge_ticks => {
                mood.set(Mood::Snapping);
            }
            (Mood::Snapping, age) if age >= settings.rest => {
                transform.face(towards);
                mood.set(Mood::Walking);
            }
            _ => {}
        }

        let (speed, pose) = match mood.get() {
            Mood::Walking => (settings.walk, art::WALK.into()),
            Mood::Guarding => (0.0, art::GUARD.into()),
            Mood::Alert => (0.0, art::ALERT.into()),
            Mood::Charging => (settings.charge, Animation::looping(art::WALK).with_speed(3.0)),
            Mood::Snapping => (0.0, art::SNAP.into()),
        };
        body.velocity.x = if must_stop { 0.0 } else { speed * transform.forward() };
        animation.play(pose);
        health.armour = if mood.get() == Mood::Guarding { Armour::Front } else { Armour::None };
        light.radius = if mood.get() == Mood::Walking { 0.0 } else { 30.0 };
    }
}
