//! The leaper waits under the surface, even of scalding water, and jumps out to a steady beat.
//! Bubbles give it away first.

use mode13::math::angle_of;

use crate::play::prelude::*;
use crate::sprites::leaper as art;

const SHAPE: Rect = Rect::new(-5.0, -5.0, 10.0, 10.0);
/// How far under the map's point it waits.
const DEPTH: f32 = 10.0;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    warning: u32,
    leap: f32,
    gravity: f32,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Leaper {
    period: u32,
    /// Ticks by which it is ahead.
    phase: u32,
    #[serde(skip)]
    home: Vec2,
}

impl Default for Leaper {
    fn default() -> Self {
        Self { period: 150, phase: 0, home: Vec2::ZERO }
    }
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> Result<impl DynamicBundle + use<>> {
    let home = object.feet() + Vec2::Y * DEPTH;
    Ok((
        Leaper { home, ..object.read()? },
        Transform::at(home),
        Body::new(SHAPE),
        Animation::looping(art::LURK),
        Health::new(tuning.leaper.health),
        Hook::load(0.0),
        Enemy,
        Harmful(true),
        Wreck::Creature,
        Light::new(26.0),
        Flash(0),
        depth::ENEMY,
    ))
}

pub fn act(stage: &mut Stage) {
    let Stage { world, cues, .. } = stage;
    let settings = stage.tuning.leaper;
    type Parts<'a> = (&'a mut Hook, &'a mut Transform, &'a mut Body, &'a mut Animation);
    for (leaper, (hook, transform, body, animation)) in
        world.entities.query_mut::<(&Leaper, Parts)>()
    {
        let (at, period) = (transform.position, leaper.period.max(1));
        let left = period - stage.clock.wrapping_add(leaper.phase) % period;
        let is_out = at.y < leaper.home.y - 1.0 || body.velocity.y < -1.0;
        body.gravity = if is_out { settings.gravity } else { 0.0 };
        hook.is_open = is_out || hook.is_dazed();
        transform.rotation = 0.0;
        if hook.is_dazed() {
            animation.play(art::DAZED);
        } else if is_out {
            // Stranded on a bank, it flops towards home.
            body.velocity.x = (leaper.home.x - at.x).clamp(-0.6, 0.6);
            if body.contacts.ground {
                body.jump(settings.leap * 0.4);
            }
            transform.rotation = angle_of(vec2(1.5, body.velocity.y));
            animation.play(art::LEAP);
        } else if left == 1 {
            body.jump(settings.leap);
            world.particles.burst("spray", at - Vec2::Y * DEPTH);
            cues.push(Cue::SoundAt(sounds::SPLASH, at));
        } else {
            body.velocity = (leaper.home - at).clamp_length_max(0.9);
            animation.play(art::LURK);
            if left < settings.warning && left.is_multiple_of(4) {
                world.particles.burst("breath", at - Vec2::Y * DEPTH);
            }
        }
    }
}
