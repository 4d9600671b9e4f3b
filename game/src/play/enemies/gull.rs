//! The gull flies to and fro over its post, and drops a bolt on a robot that is under it.

use super::sees;
use crate::play::prelude::*;
use crate::play::shots;
use crate::sprites::gull as art;

const SHAPE: Rect = Rect::new(-8.0, -5.0, 16.0, 10.0);
const FALL_TICKS: u32 = 44;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    speed: f32,
    beat: f32,
    sight: (f32, f32),
    warning: u32,
    rest: u32,
}

#[derive(Clone, Copy)]
pub struct Gull {
    mood: State<Mood>,
    post: Vec2,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Flying,
    Alert,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    (
        Gull { mood: State::new(Mood::Flying), post: object.feet() },
        Transform::at(object.feet()).facing(-1.0),
        Body::new(SHAPE).with_slip(6),
        Animation::looping(art::FLY),
        Health::new(tuning.gull.health),
        Hook::load(0.0),
        Enemy,
        Harmful(true),
        Wreck::Machine,
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.gull;
    type Parts<'a> = (&'a Hook, &'a mut Transform, &'a mut Body, &'a mut Animation);
    for (Gull { mood, post }, (hook, transform, body, animation)) in
        world.entities.query_mut::<(&mut Gull, Parts)>()
    {
        if hook.is_dazed() {
            mood.set(Mood::Flying);
            animation.play(art::DAZED);
            continue;
        }
        let (at, forward) = (transform.position, transform.forward());
        let is_over_robot = player.center().y > at.y + 16.0;
        match mood.tick() {
            (Mood::Flying, age) => {
                let is_blocked =
                    if forward < 0.0 { body.contacts.left } else { body.contacts.right };
                if is_blocked || (at.x - post.x) * forward > settings.beat {
                    transform.face(-forward);
                }
                let rise = (post.y + wave(age, 60) * 3.0 - at.y).clamp(-0.6, 0.6);
                body.velocity = vec2(transform.forward() * settings.speed, rise);
                let is_ready = age >= settings.rest && is_over_robot;
                if is_ready && sees(&world.terrain, at, settings.sight, player) {
                    cues.push(Cue::SoundAt(sounds::GULL, at));
                    mood.set(Mood::Alert);
                }
            }
            (Mood::Alert, age) if age < settings.warning => body.velocity *= 0.85,
            (Mood::Alert, _) => {
                let target = player.center().clamp(at - vec2(40.0, -24.0), at + vec2(40.0, 120.0));
                world.commands.spawn(shots::lobbed(sprites::missile::BOLT, at, target, FALL_TICKS));
                mood.set(Mood::Flying);
            }
        }
        animation.play(if mood.get() == Mood::Alert { art::ALERT } else { art::FLY });
    }
}
