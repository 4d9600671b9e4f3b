//! The jelly pulses after a swimmer, and discharges when it is close. It goes up and down with the
//! water, and lies where the ebb leaves it.

use super::sees;
use crate::play::prelude::*;
use crate::play::things::water;
use crate::sprites::jelly as art;

const SHAPE: Rect = Rect::new(-6.0, -6.0, 12.0, 15.0);
const SHOCK: Rect = Rect::new(-15.0, -14.0, 30.0, 30.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    sight: (f32, f32),
    pulse: f32,
    pulse_ticks: u32,
    reach: f32,
    warning: u32,
    shock_ticks: u32,
}

#[derive(Clone, Copy)]
pub struct Jelly {
    mood: State<Mood>,
    home: Vec2,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Pulsing,
    Charging,
    Shocking,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    (
        Jelly { mood: State::new(Mood::Pulsing), home: object.feet() },
        Transform::at(object.feet()),
        Body::new(SHAPE).with_drag(0.04).with_slip(3),
        Hitbox(SHAPE),
        Animation::looping(art::PULSE),
        Health::new(tuning.jelly.health),
        Hook::load(0.0),
        Enemy,
        Harmful(true),
        Wreck::Creature,
        Light::new(0.0).glowing(Color::hex(0xa04589)),
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, random, .. } = stage;
    let settings = stage.tuning.jelly;
    type Parts<'a> =
        (&'a Transform, &'a mut Body, &'a mut Hitbox, &'a mut Animation, &'a mut Light);
    for (Jelly { mood, home }, hook, (transform, body, hitbox, animation, light)) in
        world.entities.query_mut::<(&mut Jelly, &Hook, Parts)>()
    {
        let at = transform.position;
        let is_wet = water::pool_at(&stage.pools, at - Vec2::Y * 6.0).is_some();
        body.gravity = if is_wet { 0.008 } else { 0.12 };
        match mood.tick() {
            _ if hook.is_dazed() => mood.set(Mood::Pulsing),
            (Mood::Pulsing, age) if age < settings.pulse_ticks => {}
            (Mood::Pulsing, _) => {
                let hunts =
                    player.is_swimming() && sees(&world.terrain, at, settings.sight, player);
                let goal = if hunts { player.center() } else { *home + random.direction() * 12.0 };
                if is_wet {
                    body.velocity =
                        (goal - at).normalize_or_zero() * settings.pulse - Vec2::Y * 0.3;
                }
                animation.restart();
                let is_near = at.distance(player.center()) < settings.reach;
                mood.set(if is_near { Mood::Charging } else { Mood::Pulsing });
            }
            (Mood::Charging, age) if age >= settings.warning => {
                cues.push(Cue::SoundAt(sounds::ZAP, at));
                mood.set(Mood::Shocking);
            }
            (Mood::Shocking, age) if age >= settings.shock_ticks => mood.set(Mood::Pulsing),
            _ => {}
        }

        let (pose, shape, glow) = match mood.get() {
            Mood::Pulsing => (art::PULSE, SHAPE, 46.0),
            Mood::Charging => (art::CHARGE, SHAPE, 60.0),
            Mood::Shocking => (art::SHOCK, SHOCK, 100.0),
        };
        animation.play(pose);
        (hitbox.0, light.radius) = (shape, approach(light.radius, glow, 4.0));
    }
}
