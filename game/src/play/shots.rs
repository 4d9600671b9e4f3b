//! Shots, the robot's and its enemies'.

use mode13::math::{angle_of, direction, turn_towards};

use super::combat::{self, Hit};
use super::player;
use super::prelude::*;

/// Small, so that a shot slips through gaps; but it hits enemies with a larger box.
const SHAPE: Rect = Rect::new(-1.0, -1.0, 2.0, 2.0);
const LENGTH: f32 = 8.0;
const ENEMY_SHOT_TICKS: u32 = 200;
/// How fast a lobbed shot falls.
const LOB_GRAVITY: f32 = 0.09;
/// How far a seeker sees, and the radians by which it turns in a tick.
const SEEKING: (f32, f32) = (120.0, 0.11);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gun {
    pub reload: u32,
    speed: f32,
    ticks: u32,
    damage: u32,
    width: f32,
}

/// Which of the robot's guns a shot is from.
#[derive(Clone, Copy, PartialEq)]
pub enum Round {
    Plain,
    Cutter,
    Scatter,
    Seeker,
}

#[derive(Clone, Copy)]
pub struct Shot {
    /// Its round and damage. An enemy's has none, and hurts only the robot.
    round: Option<(Round, u32)>,
    heading: Vec2,
    /// Of the box with which it hits.
    size: Vec2,
}

pub fn from_robot(at: Vec2, heading: Vec2, round: Round, gun: &Gun) -> impl DynamicBundle + use<> {
    let (sprite, light) = match round {
        Round::Plain => (sprites::shot::NORMAL, Light::new(44.0).glowing(Color::hex(0xc25e2e))),
        Round::Cutter => (sprites::shot::STRONG, Light::new(44.0).glowing(Color::hex(0x3f8fe0))),
        Round::Scatter => (sprites::shot::NORMAL, Light::new(0.0)),
        Round::Seeker => (sprites::missile::SEEKER, Light::new(24.0)),
    };
    let transform = Transform::at(at).with_rotation(angle_of(heading));
    let size = heading.abs() * LENGTH + heading.perp().abs() * gun.width;
    let shot = Shot { round: Some((round, gun.damage)), heading, size };
    let body = Body::new(SHAPE).with_velocity(heading * gun.speed);
    (shot, transform, body, sprite, Lifetime::Ticks(gun.ticks), light, depth::SHOT)
}

/// An enemy's shot that flies straight.
pub fn from_enemy(sprite: Sprite, at: Vec2, velocity: Vec2) -> impl DynamicBundle {
    let transform = Transform::at(at).with_rotation(match sprite == sprites::missile::THORN {
        true => angle_of(velocity),
        false => 0.0,
    });
    hostile(sprite, transform, Body::new(SHAPE).with_velocity(velocity))
}

/// An enemy's shot that falls, and comes down on `target` after so many ticks.
pub fn lobbed(sprite: Sprite, at: Vec2, target: Vec2, ticks: u32) -> impl DynamicBundle {
    let time = ticks.max(1) as f32;
    let mut body = Body::new(SHAPE);
    body.velocity = (target - at) / time - Vec2::Y * LOB_GRAVITY * time * 0.5;
    body.gravity = LOB_GRAVITY;
    hostile(sprite, Transform::at(at), body)
}

/// Sends `count` thorns out from `at`, evenly all round and none of them straight down.
pub fn scatter_thorns(
    commands: &mut mode13::hecs::CommandBuffer,
    at: Vec2,
    count: u32,
    speed: f32,
) {
    for thorn in 0..count {
        let turns = 0.25 + (thorn as f32 + 0.5) / count as f32;
        let heading = direction(turns * std::f32::consts::TAU);
        commands.spawn(from_enemy(sprites::missile::THORN, at + heading * 8.0, heading * speed));
    }
}

fn hostile(sprite: Sprite, transform: Transform, body: Body) -> impl DynamicBundle {
    let shot = Shot { round: None, heading: body.velocity, size: SHAPE.size() * 2.0 };
    let light = Light::new(24.0).glowing(Color::hex(0xff4050));
    (shot, transform, body, sprite, Lifetime::Ticks(ENEMY_SHOT_TICKS), light, depth::SHOT)
}

/// Turns each seeker towards the nearest enemy.
pub fn guide(stage: &mut Stage) {
    let (world, (sight, turn)) = (&mut stage.world, SEEKING);
    for entity in world.all::<Shot>() {
        let Ok((&Shot { round: Some((Round::Seeker, _)), .. }, &Transform { position: at, .. })) =
            world.entities.query_one_mut::<(&Shot, &Transform)>(entity)
        else {
            continue;
        };
        let near = world.overlapping::<Enemy>(Rect::around(at, Vec2::splat(2.0 * sight)));
        let ways = near.filter_map(|enemy| Some(world.bounds(enemy)?.center() - at));
        let way = ways.min_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
        let parts = world.entities.query_one_mut::<(&mut Shot, &mut Transform, &mut Body)>(entity);
        if let (Some(way), Ok((shot, transform, body))) = (way, parts) {
            transform.rotation = turn_towards(transform.rotation, angle_of(way), turn);
            shot.heading = direction(transform.rotation);
            body.velocity = shot.heading * stage.tuning.seeker.speed;
        }
    }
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
        match (shot.round, targets.peek()) {
            (Some((round, damage)), Some(_)) => {
                let is_piercing = round == Round::Cutter;
                let hit = Hit { damage, at, heading: shot.heading, is_piercing };
                targets.for_each(|target| combat::hit(stage, target, hit));
            }
            (None, _) if bounds.overlaps(stage.player.bounds()) => {
                player::hurt(stage, at - shot.heading * 8.0);
            }
            _ if is_stopped => {
                stage.world.particles.burst_towards("ricochet", at, -shot.heading);
                if !matches!(shot.round, Some((Round::Scatter, _))) {
                    stage.cues.push(Cue::SoundAt(sounds::SHOT_WALL, at));
                }
            }
            _ => continue,
        }
        stage.world.despawn(entity);
    }
}
