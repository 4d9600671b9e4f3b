//! The warden: the station's guard submarine, which has swallowed the core.
//!
//! It keeps to one side of its arena, facing the robot, and goes through the attacks of its phase
//! in turn. Only its throat can be hurt, so each attack but the ram is also an opening.

mod attacks;

use self::attacks::Attack;
use crate::music;
use crate::play::light;
use crate::play::prelude::*;
use crate::play::things::door;
use crate::play::things::pickup::Pickup;
use crate::sprites::warden as art;

/// Its box, and its parts from its position, facing right.
const HULL: Rect = Rect::new(-38.0, -22.0, 76.0, 46.0);
const THROAT: Vec2 = vec2(24.0, 12.0);
const LURE: Vec2 = vec2(52.0, -29.0);
/// How far its position keeps from the arena's sides, and from its roof and floor.
const MARGIN: Vec2 = vec2(54.0, 34.0);
const STING_TICKS: u32 = 6;
const ROAR_TICKS: u32 = 110;
const DYING_TICKS: u32 = 200;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    phase_health: u32,
    phases: [Phase; 3],
    attacks: attacks::Settings,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Phase {
    darkness: f32,
    stalk: f32,
    stalk_ticks: u32,
    ram: f32,
    attacks: [Attack; 4],
}

/// The boss.
#[derive(Clone, Copy)]
pub struct Warden {
    mood: State<Mood>,
    arena: Rect,
    phase: usize,
    /// How many attacks it has begun in this phase.
    turn: usize,
    /// It pales while this runs. A full flash of something so large would be a strobe.
    sting: Timer,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Asleep,
    Roaring,
    Stalking,
    Opening(Attack),
    Gaping(Attack),
    Shutting,
    WindingUp(Attack),
    Ramming(Attack),
    Stunned,
    Dying,
}

/// The warden's components, taken out of the world while it acts on the stage.
struct Boss {
    warden: Warden,
    transform: Transform,
    animation: Animation,
    health: Health,
}

type Parts<'a> = (&'a mut Warden, &'a mut Transform, &'a mut Animation, &'a mut Health);

/// The map object's rectangle is the arena.
pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    let arena = object.bounds();
    (
        Warden {
            mood: State::new(Mood::Asleep),
            arena,
            phase: 0,
            turn: 0,
            sting: Timer::default(),
        },
        Transform::at(arena.max() - MARGIN).facing(-1.0),
        Hitbox(HULL),
        Animation::looping(art::IDLE),
        Health::new(tuning.warden.health()).armoured(Armour::Full),
        Enemy,
        Harmful(true),
        Light::new(30.0).moved(LURE),
        Look::new(),
        depth::ENEMY,
    )
}

impl Settings {
    fn health(&self) -> u32 {
        self.phase_health.saturating_mul(self.phases.len() as u32)
    }
}

impl Warden {
    /// The share of its health that it has left, once the fight has begun.
    pub fn health_left(stage: &Stage) -> Option<f32> {
        let mut all = stage.world.entities.query::<(&Self, &Health)>();
        let (_, health) = all.iter().find(|(warden, _)| warden.mood.get() != Mood::Asleep)?;
        Some(health.points as f32 / stage.tuning.warden.health().max(1) as f32)
    }

    /// Where its throat is, and which way it faces: -1 or 1.
    pub fn throat(stage: &Stage) -> Option<(Vec2, f32)> {
        let mut all = stage.world.entities.query::<&Transform>().with::<&Self>();
        all.iter().next().map(|transform| (throat(transform), transform.forward()))
    }
}

fn throat(transform: &Transform) -> Vec2 {
    transform.position + THROAT * vec2(transform.forward(), 1.0)
}

/// How dark the warden wants its arena, while it fights.
pub fn darkness(stage: &Stage) -> Option<f32> {
    let mut all = stage.world.entities.query::<&Warden>();
    all.iter().find_map(|warden| match warden.mood.get() {
        Mood::Asleep => None,
        Mood::Dying => Some(0.0),
        _ => Some(stage.tuning.warden.phases[warden.phase].darkness),
    })
}

pub fn act(stage: &mut Stage) {
    for entity in stage.world.all::<Warden>() {
        let Ok((&mut warden, &mut transform, &mut animation, &mut health)) =
            stage.world.entities.query_one_mut::<Parts>(entity)
        else {
            continue;
        };
        let mut boss = Boss { warden, transform, animation, health };
        boss.warden.sting.tick();
        boss.suffer(stage);
        boss.act(stage, entity);
        boss.show();
        let mood = boss.warden.mood.get();
        if let Ok((parts, harmful, light, look)) =
            stage
                .world
                .entities
                .query_one_mut::<(Parts, &mut Harmful, &mut Light, &mut Look)>(entity)
        {
            (*parts.0, *parts.1) = (boss.warden, boss.transform);
            (*parts.2, *parts.3) = (boss.animation, boss.health);
            *look = Look::new().flash(boss.warden.sting.left() as f32 * 0.07);
            harmful.0 = !matches!(mood, Mood::Dying | Mood::Stunned);
            *light = match mood {
                Mood::Asleep => *light,
                Mood::Stalking | Mood::Stunned => Light::new(84.0).moved(LURE * 0.7),
                _ => Light::new(110.0).moved(THROAT * 0.5),
            };
        }
    }
}

impl Boss {
    /// Answers a hit, which may end its phase or its life.
    fn suffer(&mut self, stage: &mut Stage) {
        if !std::mem::take(&mut self.health.was_hit) {
            return;
        }
        self.warden.sting.start(STING_TICKS);
        stage.cues.push(Cue::Sound(sounds::BOSS_HIT));
        let Settings { phase_health, phases, .. } = stage.tuning.warden;
        let phases_to_come = (phases.len() - 1 - self.warden.phase) as u32;
        if self.health.points == 0 {
            stage.cues.extend([Cue::Music(None), Cue::Sound(sounds::BOSS_DIE)]);
            stage.freeze.start(24);
            self.warden.mood.set(Mood::Dying);
            attacks::call_off(stage);
        } else if self.health.points <= phase_health.saturating_mul(phases_to_come) {
            (self.warden.phase, self.warden.turn) = (self.warden.phase + 1, 0);
            stage.freeze.start(12);
            stage.world.spawn(Pickup::Repair.at(self.warden.arena.center()));
            self.burst(stage);
            self.warden.mood.set(Mood::Roaring);
        }
    }

    fn act(&mut self, stage: &mut Stage, entity: Entity) {
        let phase = stage.tuning.warden.phases[self.warden.phase];
        let arena = self.warden.arena;
        let next = match self.warden.mood.tick() {
            (Mood::Asleep, _) if arena.grown(-24.0).contains(stage.player.center()) => {
                stage.world.camera.set_bounds(arena.grown(16.0), 50);
                stage.cues.push(Cue::Music(Some(music::BOSS)));
                door::shut_gates(stage);
                Mood::Roaring
            }
            (Mood::Roaring, 1) => {
                stage.world.particles.burst("roar", throat(&self.transform));
                return stage.cues.extend([Cue::Sound(sounds::BOSS_ROAR), Cue::Shake(4.0, 80)]);
            }
            (Mood::Roaring, ROAR_TICKS..) => Mood::Stalking,
            (Mood::Stalking, age) if age < phase.stalk_ticks => {
                return self.stalk(stage, phase.stalk);
            }
            (Mood::Stalking, _) => {
                self.warden.turn += 1;
                phase.attacks[(self.warden.turn - 1) % phase.attacks.len()].opening()
            }
            (Mood::Opening(attack), _) if self.animation.is_finished() => Mood::Gaping(attack),
            (Mood::Gaping(attack), age) if self.gape(stage, attack, age) => Mood::Shutting,
            (Mood::Shutting, _) if self.animation.is_finished() => Mood::Stalking,
            (Mood::WindingUp(attack), age) if self.wind_up(stage, age) => Mood::Ramming(attack),
            (Mood::Ramming(attack), age) if self.ram(stage, attack, age, phase.ram) => {
                Mood::Stunned
            }
            (Mood::Stunned, age) if self.recover(stage, age) => Mood::Stalking,
            (Mood::Dying, age) => return self.break_up(stage, entity, age),
            _ => return,
        };
        self.warden.mood.set(next);
    }

    /// Brings its throat level with the robot.
    fn stalk(&mut self, stage: &Stage, speed: f32) {
        let (arena, y) = (self.warden.arena, &mut self.transform.position.y);
        let level = stage.player.center().y - THROAT.y;
        *y = approach(*y, level.min(arena.bottom() - MARGIN.y).max(arena.y + MARGIN.y), speed);
    }

    fn burst(&self, stage: &mut Stage) {
        let at = stage.random.point_in(HULL.moved(self.transform.position));
        stage.world.spawn(light::flare(sprites::explosion_large::BURST, at, 120.0));
        stage.world.particles.burst("debris_metal", at);
        stage.world.particles.burst("embers", at);
        stage.cues.extend([Cue::SoundAt(sounds::EXPLOSION, at), Cue::Shake(4.0, 12)]);
    }

    fn break_up(&mut self, stage: &mut Stage, entity: Entity, age: u32) {
        self.transform.position += vec2(wave(age, 6), 0.08);
        if age.is_multiple_of(10) {
            self.burst(stage);
            self.warden.sting.start(STING_TICKS);
        }
        if age >= DYING_TICKS {
            (0..6).for_each(|_| self.burst(stage));
            stage.world.particles.burst("shockwave", self.transform.position);
            stage.cues.extend([Cue::Shake(8.0, 60), Cue::Notice("Take the core")]);
            stage.world.spawn(Pickup::Core.at(self.warden.arena.center()));
            // It is not removed for good: were the core left lying, a save could not be finished.
            stage.world.despawn(entity);
            stage.progress.tally.enemies.add_one();
        }
    }

    fn show(&mut self) {
        let [idle, open, gape, shut] = match self.warden.phase {
            0 | 1 => [art::IDLE, art::OPEN, art::GAPE, art::SHUT],
            _ => [art::DAMAGED_IDLE, art::DAMAGED_OPEN, art::DAMAGED_GAPE, art::DAMAGED_SHUT],
        };
        let mood = self.warden.mood.get();
        self.animation.play(match mood {
            Mood::Opening(_) | Mood::Roaring => Animation::once(open),
            Mood::Gaping(_) | Mood::Dying => gape.into(),
            Mood::Shutting => Animation::once(shut),
            Mood::WindingUp(_) | Mood::Ramming(_) => Animation::looping(idle).with_speed(5.0),
            Mood::Asleep | Mood::Stalking | Mood::Stunned => idle.into(),
        });
        self.health.armour = match mood {
            Mood::Opening(_) | Mood::Gaping(_) => Armour::Gap(THROAT.y - 16.0, THROAT.y + 16.0),
            _ => Armour::Full,
        };
    }
}
