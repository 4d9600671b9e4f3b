//! The angler hides behind a lure that looks like a ring. It gives chase when that is harpooned,
//! or when the robot comes near. The radar is not fooled.

use crate::play::hook::Hold;
use crate::play::prelude::*;
use crate::play::things::water;
use crate::sprites::angler as art;

const SHAPE: Rect = Rect::new(-10.0, -7.0, 20.0, 14.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    reach: f32,
    warning: u32,
    chase: f32,
    chase_ticks: u32,
}

#[derive(Clone, Copy)]
pub struct Angler {
    mood: State<Mood>,
    lair: Vec2,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Lurking,
    Alert,
    Chasing,
    Returning,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    (
        Angler { mood: State::new(Mood::Lurking), lair: object.feet() },
        Transform::at(object.feet()).facing(-1.0),
        Body::new(SHAPE).with_slip(6),
        Animation::looping(art::LURK),
        Health::new(tuning.angler.health),
        Hook::new(Hold::Handle, Vec2::ZERO),
        Enemy,
        Harmful(true),
        Wreck::Creature,
        Light::new(0.0),
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.angler;
    type Parts<'a> = (&'a mut Transform, &'a mut Body, &'a mut Animation, &'a mut Light);
    for (Angler { mood, lair }, hook, health, (transform, body, animation, light)) in
        world.entities.query_mut::<(&mut Angler, &mut Hook, &mut Health, Parts)>()
    {
        let is_provoked =
            std::mem::take(&mut hook.was_pulled) | std::mem::take(&mut health.was_hit);
        if hook.is_dazed() {
            mood.set(Mood::Alert);
            animation.play(art::DAZED);
            continue;
        }
        let (at, mut wanted) = (transform.position, Vec2::ZERO);
        let towards = player.center() - at;
        match mood.tick() {
            (Mood::Lurking, _) if is_provoked || towards.length() < settings.reach => {
                cues.push(Cue::SoundAt(sounds::SNAP, at));
                mood.set(Mood::Alert);
            }
            (Mood::Alert, age) if age >= settings.warning => mood.set(Mood::Chasing),
            (Mood::Chasing, age) if age >= settings.chase_ticks => mood.set(Mood::Returning),
            (Mood::Chasing, _) => wanted = towards.normalize_or_zero() * settings.chase,
            // One that is cut off makes its lair where it is.
            (Mood::Returning, age)
                if age > 2 * settings.chase_ticks || at.distance(*lair) < 3.0 =>
            {
                *lair = at;
                mood.set(Mood::Lurking);
            }
            (Mood::Returning, _) => wanted = (*lair - at).clamp_length_max(settings.chase * 0.6),
            _ => {}
        }
        body.velocity = body.velocity.move_towards(wanted, 0.07);
        if water::pool_at(&stage.pools, at - Vec2::Y * 8.0).is_none() {
            body.velocity.y = body.velocity.y.max(0.5);
        }

        let (pose, hold, glow, facing) = match mood.get() {
            Mood::Lurking => (art::LURK, Hold::Handle, 30.0, 0.0),
            Mood::Alert => (art::ALERT, Hold::Load, 60.0, towards.x),
            Mood::Chasing | Mood::Returning => (art::CHASE, Hold::Load, 60.0, wanted.x),
        };
        animation.play(pose);
        transform.face(facing);
        (hook.hold, light.radius) = (hold, glow);
    }
}
