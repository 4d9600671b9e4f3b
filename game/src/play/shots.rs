//! Shots, the robot's and its enemies'.

use super::combat::{self, Hit};
use super::player;
use super::prelude::*;

/// Small, so that a shot slips through gaps; but it hits enemies with a larger box.
const SHAPE: Rect = Rect::new(-1.0, -1.0, 2.0, 2.0);
const LENGTH: f32 = 8.0;
const ENEMY_SHOT_TICKS: u32 = 200;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gun {
    pub reload: u32,
    speed: f32,
    ticks: u32,
    damage: u32,
    width: f32,
}

#[derive(Clone, Copy)]
pub struct Shot {
    heading: Vec2,
    /// None for an enemy's, which hurts only the robot.
    damage: Option<u32>,
    is_piercing: bool,
    /// Of the box with which it hits.
    size: Vec2,
}

pub fn from_robot(
    at: Vec2,
    heading: Vec2,
    gun: &Gun,
    is_cutter: bool,
) -> impl DynamicBundle + use<> {
    let sprite = if is_cutter { sprites::shot::STRONG } else { sprites::shot::NORMAL };
    let mut transform = Transform::at(at).facing(heading.x);
    transform.rotation = heading.y * std::f32::consts::FRAC_PI_2;
    let size = heading.abs() * LENGTH + heading.perp().abs() * gun.width;
    let shot = Shot { heading, damage: Some(gun.damage), is_piercing: is_cutter, size };
    let body = Body::new(SHAPE).with_velocity(heading * gun.speed);
    let light = Light::new(44.0).glowing(Color::hex(if is_cutter { 0x3f8fe0 } else { 0xc25e2e }));
    (shot, transform, body, sprite, Lifetime::Ticks(gun.ticks), light, depth::SHOT)
}

pub fn from_enemy(at: Vec2, velocity: Vec2) -> impl DynamicBundle {
    let shot =
        Shot { heading: velocity, damage: None, is_piercing: false, size: SHAPE.size() * 2.0 };
    let (body, sprite) = (Body::new(SHAPE).with_velocity(velocity), sprites::enemy_shot::FLY);
    let lifetime = Lifetime::Ticks(ENEMY_SHOT_TICKS);
    let light = Light::new(24.0).glowing(Color::hex(0xff4050));
    (shot, Transform::at(at), body, sprite, lifetime, light, depth::SHOT)
}

/// Ends each shot that has met something.
pub fn strike(stage: &mut Stage) {
    for entity in stage.world.all::<Shot>() {
        let Ok((&shot, body, transform)) =
            stage.world.entities.query_one_mut::<(&Shot, &Body, &Transform)>(entity)
        else {
            continue;
        };
        let (at, is_stopped) = (transform.position, body.contacts.any());
        let bounds = Rect::around(at, shot.size);
        let mut targets = stage.world.overlapping::<Health>(bounds).peekable();
        match (shot.damage, targets.peek()) {
            (Some(damage), Some(_)) => {
                let Shot { heading, is_piercing, .. } = shot;
                let hit = Hit { damage, at, heading, is_piercing };
                targets.for_each(|target| combat::hit(stage, target, hit));
            }
            (None, _) if bounds.overlaps(stage.player.bounds()) => {
                player::hurt(stage, at - shot.heading * 8.0);
            }
            _ if is_stopped => {
                stage.world.particles.burst_towards("ricochet", at, -shot.heading);
                stage.cues.push(Cue::SoundAt(sounds::SHOT_WALL, at));
            }
            _ => continue,
        }
        stage.world.despawn(entity);
    }
}
