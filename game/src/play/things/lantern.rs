//! Lanterns: pods that a shot or a touch wakes, and that light a whole cave until they fade.

use crate::play::prelude::*;
use crate::sprites::warden_lure as art;

const SHAPE: Rect = Rect::new(-8.0, -8.0, 16.0, 16.0);
const BURN_TICKS: u32 = 480;
/// The radius of its light, asleep and awake.
const EMBER: f32 = 20.0;
const BLAZE: f32 = 170.0;

#[derive(Clone, Copy)]
pub struct Lantern(Timer);

pub fn spawn(object: MapObject) -> impl DynamicBundle + use<> {
    let (lantern, place) = (Lantern(Timer::default()), Transform::at(object.feet()));
    let (health, light) = (Health::new(u32::MAX), Light::new(EMBER).glowing(Color::hex(0x57d0bd)));
    (lantern, place, Hitbox(SHAPE), art::DARK, health, light, Flash(0), depth::FIXTURE)
}

pub fn burn(stage: &mut Stage) {
    type Parts<'a> = (&'a Transform, &'a mut Health, &'a mut Sprite, &'a mut Light);
    for (Lantern(fuel), (transform, health, sprite, light)) in
        stage.world.entities.query_mut::<(&mut Lantern, Parts)>()
    {
        let is_touched = SHAPE.moved(transform.position).overlaps(stage.player.bounds());
        if std::mem::take(&mut health.was_hit) || is_touched {
            if !fuel.is_running() {
                stage.cues.push(Cue::Pitched(sounds::CHECKPOINT, 1.5));
                stage.world.particles.burst("sparkle", transform.position);
            }
            fuel.start(BURN_TICKS);
        }
        fuel.tick();
        light.radius = approach(light.radius, (EMBER + fuel.left() as f32).min(BLAZE), 8.0);
        *sprite = match fuel.left() {
            0 => art::DARK,
            1..120 => art::FLASH,
            _ => art::LIT,
        };
    }
}
