//! The turret is proof against everything while shut. It opens to fire a few aimed shots.

use super::sees;
use crate::play::prelude::*;
use crate::play::shots;
use crate::sprites::turret as art;

const SIZE: Vec2 = vec2(18.0, 16.0);
/// How far its barrel is from its base.
const BARREL: f32 = 10.0;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    sight: (f32, f32),
    warning: u32,
    shots: u32,
    interval: u32,
    shot_speed: f32,
    rest: u32,
}

#[derive(Clone, Copy)]
pub struct Turret {
    mood: State<Mood>,
    muzzle: Vec2,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Shut,
    Opening,
    Aiming,
    /// With this many shots to come.
    Firing(u32),
    Closing,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Properties {
    /// It hangs from a ceiling.
    hangs: bool,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> Result<impl DynamicBundle + use<>> {
    let Properties { hangs } = object.read()?;
    let out = if hangs { Vec2::Y } else { Vec2::NEG_Y };
    Ok((
        Turret { mood: State::new(Mood::Shut), muzzle: object.feet() + out * BARREL },
        Transform::at(object.feet()),
        Hitbox(Rect::around(out * SIZE.y / 2.0, SIZE)),
        Animation::looping(art::CLOSED),
        Look::new().flip_y(hangs),
        Health::new(tuning.turret.health),
        Enemy,
        Harmful(true),
        Wreck::Machine,
        Light::new(0.0).moved(out * BARREL),
        Flash(0),
        depth::ENEMY,
    ))
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.turret;
    type Parts<'a> = (&'a mut Transform, &'a mut Animation, &'a mut Health, &'a mut Light);
    for (Turret { mood, muzzle }, (transform, animation, health, light)) in
        world.entities.query_mut::<(&mut Turret, Parts)>()
    {
        let aim = (player.center() - *muzzle).normalize_or(Vec2::X);
        match mood.tick() {
            (Mood::Shut, age)
                if age >= settings.rest
                    && sees(&world.terrain, *muzzle, settings.sight, player) =>
            {
                cues.push(Cue::SoundAt(sounds::SWITCH, *muzzle));
                mood.set(Mood::Opening);
            }
            (Mood::Opening, _) if animation.is_finished() => mood.set(Mood::Aiming),
            (Mood::Aiming, age) if age >= settings.warning => {
                mood.set(Mood::Firing(settings.shots))
            }
            (Mood::Firing(0), _) => mood.set(Mood::Closing),
            (Mood::Firing(_), 1) => {
                let velocity = aim * settings.shot_speed;
                world.commands.spawn(shots::from_enemy(
                    sprites::enemy_shot::FLY,
                    *muzzle + aim * 8.0,
                    velocity,
                ));
                cues.push(Cue::SoundAt(sounds::ENEMY_SHOOT, *muzzle));
                animation.restart();
            }
            (Mood::Firing(left), age) if age >= settings.interval => {
                mood.set(Mood::Firing(left - 1))
            }
            (Mood::Closing, _) if animation.is_finished() => mood.set(Mood::Shut),
            _ => {}
        }

        let is_shut = mood.get() == Mood::Shut;
        transform.face(if is_shut { 0.0 } else { aim.x });
        health.armour = if is_shut { Armour::Full } else { Armour::None };
        light.radius = if is_shut { 16.0 } else { 40.0 };
        animation.play(match mood.get() {
            Mood::Shut => art::CLOSED.into(),
            Mood::Opening => Animation::once(art::OPEN),
            Mood::Aiming => art::AIM.into(),
            Mood::Firing(_) => Animation::once(art::FIRE),
            Mood::Closing => Animation::once(art::CLOSE),
        });
    }
}
