//! The drone hovers at its post, then dives at where the robot was, and flies back.

use super::sees;
use crate::play::prelude::*;
use crate::sprites::drone as art;

const SHAPE: Rect = Rect::new(-7.0, -6.0, 14.0, 12.0);
/// If the way back takes longer than this, it is cut off, and makes its post where it is.
const GIVE_UP: u32 = 180;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    sight: (f32, f32),
    warning: u32,
    dive: f32,
    dive_ticks: u32,
    retreat: f32,
    rest: u32,
}

#[derive(Clone, Copy)]
pub struct Drone {
    mood: State<Mood>,
    post: Vec2,
}

#[derive(Clone, Copy)]
enum Mood {
    Hovering,
    Alert,
    Diving,
    Returning,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    (
        Drone { mood: State::new(Mood::Hovering), post: object.feet() },
        Transform::at(object.feet()),
        Body::new(SHAPE).with_slip(6),
        Animation::looping(art::HOVER),
        Health::new(tuning.drone.health),
        Hook::load(0.0),
        Enemy,
        Harmful(true),
        Wreck::Machine,
        Light::new(30.0),
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.drone;
    for (Drone { mood, post }, hook, transform, body, animation) in
        world.entities.query_mut::<(&mut Drone, &Hook, &mut Transform, &mut Body, &mut Animation)>()
    {
        if hook.is_dazed() {
            mood.set(Mood::Returning);
            animation.play(art::HOVER);
            continue;
        }
        let at = transform.position;
        let towards = player.center() - at;
        match mood.tick() {
            (Mood::Hovering, age) => {
                let sway = vec2(wave(age, 200) * 14.0, wave(age, 70) * 4.0);
                body.velocity = (*post + sway - at).clamp_length_max(settings.retreat);
                transform.face(towards.x);
                if age >= settings.rest && sees(&world.terrain, at, settings.sight, player) {
                    cues.push(Cue::SoundAt(sounds::ALARM, at));
                    mood.set(Mood::Alert);
                }
            }
            (Mood::Alert, age) if age < settings.warning => {
                body.velocity = towards.normalize_or_zero() * -0.25;
                transform.face(towards.x);
            }
            (Mood::Alert, _) => {
                body.velocity = towards.normalize_or(Vec2::Y) * settings.dive;
                mood.set(Mood::Diving);
            }
            (Mood::Diving, age) if age >= settings.dive_ticks || body.contacts.any() => {
                mood.set(Mood::Returning);
            }
            (Mood::Diving, _) => {}
            (Mood::Returning, age) => {
                let home = (*post - at).clamp_length_max(settings.retreat);
                body.velocity = body.velocity.move_towards(home, 0.1);
                if age >= GIVE_UP || at.distance_squared(*post) < 16.0 {
                    *post = at;
                    mood.set(Mood::Hovering);
                }
            }
        }
        animation.play(match mood.get() {
            Mood::Hovering | Mood::Returning => art::HOVER,
            Mood::Alert => art::ALERT,
            Mood::Diving => art::DIVE,
        });
    }
}
