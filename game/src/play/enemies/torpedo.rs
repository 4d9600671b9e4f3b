//! The warden's torpedo turns after the robot, slowly enough to be dodged, and can be shot down.

use mode13::math::{angle_of, direction, turn_towards};

use crate::play::prelude::*;

const SHAPE: Rect = Rect::new(-5.0, -4.0, 10.0, 8.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    speed: f32,
    turn: f32,
    homing_ticks: u32,
}

#[derive(Clone, Copy)]
pub struct Torpedo {
    homing: Timer,
}

pub fn launch(at: Vec2, heading: Vec2, tuning: &Tuning) -> impl DynamicBundle + use<> {
    let mut transform = Transform::at(at);
    transform.rotation = angle_of(heading);
    (
        Torpedo { homing: Timer::after(tuning.torpedo.homing_ticks) },
        transform,
        Body::new(SHAPE),
        sprites::torpedo::FLY,
        Emitter::new("trail"),
        Health::new(tuning.torpedo.health),
        Enemy,
        Harmful(true),
        Wreck::Machine,
        Light::new(36.0).glowing(Color::hex(0xe0363f)),
        Flash(0),
        depth::SHOT,
    )
}

pub fn act(stage: &mut Stage) {
    let (settings, player) = (stage.tuning.torpedo, &stage.player);
    for (torpedo, transform, body, health) in
        stage.world.entities.query_mut::<(&mut Torpedo, &mut Transform, &mut Body, &mut Health)>()
    {
        torpedo.homing.tick();
        if torpedo.homing.is_running() {
            let wanted = angle_of(player.center() - transform.position);
            transform.rotation = turn_towards(transform.rotation, wanted, settings.turn);
        }
        body.velocity = direction(transform.rotation) * settings.speed;
        if body.contacts.any() || body.bounds(transform.position).overlaps(player.bounds()) {
            health.points = 0;
        }
    }
}
