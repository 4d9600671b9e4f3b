//! The Warden: the station's guard submarine, which has swallowed the core.
//!
//! It keeps to one side of the robot, and goes through the attacks of its phase in turn. Only its
//! throat can be hurt: during an attack, or after a tug on its lure has made it gag.

mod attacks;

use self::attacks::Attack;
use super::{Blow, Boss, Turn};
use crate::play::prelude::*;
use crate::play::things::pickup::Pickup;
use crate::sprites::warden as art;

/// Its box, and its parts from its position, facing right.
const HULL: Rect = Rect::new(-38.0, -22.0, 76.0, 46.0);
const THROAT: Vec2 = vec2(24.0, 12.0);
const LURE: Vec2 = vec2(52.0, -29.0);
/// How far its position keeps from the arena's sides, and from its roof and floor.
const MARGIN: Vec2 = vec2(54.0, 34.0);
/// It comes this near to the robot, which keeps it in view in any arena.
const RANGE: f32 = 150.0;
/// How fast its wash pushes out a robot that a ram has left under its hull.
const WASH: f32 = 2.2;
const ROAR_TICKS: u32 = 110;
const DYING_TICKS: u32 = 200;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    phase_health: u32,
    gag: u32,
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

#[derive(Clone, Copy)]
pub struct Warden {
    mood: State<Mood>,
    /// How many attacks it has begun in this phase.
    turn: usize,
    /// It is harmless until the robot is out from under it, and in front of it again.
    is_sparing: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Asleep,
    Roaring,
    Stalking,
    Gagging,
    Opening(Attack),
    Gaping(Attack),
    Shutting,
    WindingUp(Attack),
    Ramming(Attack),
    Stunned,
    Dying,
}

/// The map object's rectangle is the arena.
pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    let (arena, health) = (object.bounds(), tuning.warden.phase_health);
    let warden = Warden { mood: State::new(Mood::Asleep), turn: 0, is_sparing: false };
    let place = Transform::at(arena.center().with_y(arena.bottom() - MARGIN.y)).facing(-1.0);
    super::bundle(warden, arena, place, (HULL, LURE), health, art::IDLE)
}

/// How dark the Warden wants its arena, while it fights.
pub fn darkness(stage: &Stage) -> Option<f32> {
    stage.fight?;
    let mut all = stage.world.entities.query::<(&Warden, &Boss)>();
    all.iter().next().map(|(warden, boss)| match warden.mood.get() {
        Mood::Dying => 0.0,
        _ => stage.tuning.warden.phases[boss.phase as usize].darkness,
    })
}

impl Turn<Warden> {
    pub(super) fn act(&mut self, stage: &mut Stage) {
        let health = stage.tuning.warden.phase_health;
        match self.suffer(stage, health, self.boss.arena.center()) {
            Blow::Fatal => self.own.mood.set(Mood::Dying),
            Blow::EndsPhase => (self.own.turn, self.own.mood) = (0, State::new(Mood::Roaring)),
            Blow::None => {}
        }
        if let Some(next) = self.next_mood(stage) {
            self.own.mood.set(next);
        }
        self.spare(stage);
        self.show();
        if self.own.mood.get() != Mood::Asleep {
            let guards = u32::from(self.health.armour == Armour::Full);
            self.report(stage, strings::WARDEN, health, self.throat(), guards);
        }
    }

    fn throat(&self) -> Vec2 {
        self.transform.position + THROAT * vec2(self.transform.forward(), 1.0)
    }

    fn next_mood(&mut self, stage: &mut Stage) -> Option<Mood> {
        let phase = stage.tuning.warden.phases[self.boss.phase as usize];
        let was_pulled = std::mem::take(&mut self.hook.was_pulled);
        match self.own.mood.tick() {
            (Mood::Asleep, _) => self.wakes(stage).then_some(Mood::Roaring),
            (Mood::Roaring, age) => {
                if age == 1 {
                    self.transform.face(stage.player.center().x - self.transform.position.x);
                    stage.world.particles.burst("roar", self.throat());
                    stage.cues.extend([Cue::Sound(sounds::BOSS_ROAR), Cue::Shake(4.0, 80)]);
                }
                (age >= ROAR_TICKS).then_some(Mood::Stalking)
            }
            (Mood::Stalking, _) if was_pulled => {
                stage.cues.extend([Cue::Pitched(sounds::GROAN, 1.6), Cue::Shake(3.0, 20)]);
                Some(Mood::Gagging)
            }
            (Mood::Stalking, age) if age < phase.stalk_ticks => {
                self.stalk(stage, phase.stalk);
                None
            }
            (Mood::Gagging, age) if age < stage.hardship.opening(stage.tuning.warden.gag) => None,
            (Mood::Stalking | Mood::Gagging, _) => {
                self.own.turn += 1;
                Some(phase.attacks[(self.own.turn - 1) % phase.attacks.len()].opening())
            }
            (Mood::Opening(it), _) => self.animation.is_finished().then_some(Mood::Gaping(it)),
            (Mood::Gaping(it), age) => self.gape(stage, it, age).then_some(Mood::Shutting),
            (Mood::Shutting, _) => self.animation.is_finished().then_some(Mood::Stalking),
            (Mood::WindingUp(it), age) => self.wind_up(stage, age).then_some(Mood::Ramming(it)),
            (Mood::Ramming(it), age) => {
                self.ram(stage, it, age, phase.ram).then_some(Mood::Stunned)
            }
            (Mood::Stunned, age) => self.recover(stage, age).then_some(Mood::Stalking),
            (Mood::Dying, age) => {
                if self.breaks_up(stage, age, DYING_TICKS) {
                    stage.world.particles.burst("shockwave", self.transform.position);
                    stage.cues.push(Cue::Notice(strings::TAKE_THE_CORE));
                    stage.world.spawn(Pickup::Core.at(self.boss.arena.center()));
                    // It is not removed for good: were the core left lying, a save could not be finished.
                    stage.world.despawn(self.entity);
                }
                None
            }
        }
    }

    /// Turns to the robot, comes into range, and brings its throat level.
    fn stalk(&mut self, stage: &Stage, speed: f32) {
        let (arena, robot) = (self.boss.arena, stage.player.center());
        let way = robot.x - self.transform.position.x;
        if way.abs() < HULL.right() + 16.0 {
            // It would only be sitting on the robot.
            return;
        }
        self.transform.face(way);
        let post = vec2(robot.x - way.clamp(-RANGE, RANGE), robot.y - THROAT.y);
        let post = post.min(arena.max() - MARGIN).max(arena.min() + MARGIN);
        let at = &mut self.transform.position;
        *at = vec2(approach(at.x, post.x, speed * 2.0), approach(at.y, post.y, speed));
    }

    /// A ram can pin the robot to a wall. It is then washed out towards the middle, unhurt.
    fn spare(&mut self, stage: &mut Stage) {
        let (mood, hull) = (self.own.mood.get(), HULL.moved(self.transform.position));
        let is_under = hull.grown(12.0).overlaps(stage.player.bounds());
        self.own.is_sparing = mood == Mood::Stunned || self.own.is_sparing && is_under;
        self.harmful.0 = !self.own.is_sparing && mood != Mood::Dying;
        if let Some(body) = stage.world.get_mut::<Body>(stage.player.entity())
            && self.own.is_sparing
            && is_under
        {
            body.drift.x += WASH.copysign(self.boss.arena.center().x - hull.center().x);
        }
    }

    fn show(&mut self) {
        let [idle, open, gape, shut] = match self.boss.phase {
            0 | 1 => [art::IDLE, art::OPEN, art::GAPE, art::SHUT],
            _ => [art::DAMAGED_IDLE, art::DAMAGED_OPEN, art::DAMAGED_GAPE, art::DAMAGED_SHUT],
        };
        let mood = self.own.mood.get();
        self.animation.play(match mood {
            Mood::Opening(_) | Mood::Roaring => Animation::once(open),
            Mood::Gaping(_) | Mood::Gagging | Mood::Dying => gape.into(),
            Mood::Shutting => Animation::once(shut),
            Mood::WindingUp(_) | Mood::Ramming(_) => Animation::looping(idle).with_speed(5.0),
            Mood::Asleep | Mood::Stalking | Mood::Stunned => idle.into(),
        });
        self.hook.is_open = mood == Mood::Stalking;
        self.health.armour = match mood {
            Mood::Opening(_) | Mood::Gaping(_) | Mood::Gagging => {
                Armour::Gap(THROAT.y - 16.0, THROAT.y + 16.0)
            }
            _ => Armour::Full,
        };
        self.light = match mood {
            Mood::Asleep => Light::new(30.0).moved(LURE),
            Mood::Stalking | Mood::Stunned => Light::new(84.0).moved(LURE * 0.7),
            _ => Light::new(110.0).moved(THROAT * 0.5),
        };
    }
}
