//! The Pruner: the gardens' harvester, which chases the robot down its corridor and mows down all
//! that it reaches. No shot hurts it. The circuit at the far end wrecks it.

use super::{Boss, Fight, Turn};
use crate::music;
use crate::play::player::pit;
use crate::play::prelude::*;
use crate::play::things::valve::Circuit;
use crate::sprites::pruner as art;

const BLADES: Rect = Rect::new(-72.0, -72.0, 72.0, 144.0);
/// How far in the robot is when the chase begins, and how far back a pit puts the Pruner.
const HEAD_START: f32 = 160.0;
/// It is at its slowest this near to the robot, and at its fastest this far behind.
const GAP: (f32, f32) = (84.0, 170.0);
/// It stops this far short of the corridor's end, which leaves room to pull the plug.
const LAST_STAND: f32 = 56.0;
const DYING_TICKS: u32 = 130;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    speed: (f32, f32),
}

#[derive(Clone, Copy)]
pub struct Pruner {
    mood: State<Mood>,
    circuit: Circuit,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Asleep,
    Chasing,
    Dying,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Properties {
    circuit: Circuit,
}

/// The map object's rectangle is the corridor.
pub fn spawn(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    let Properties { circuit } = object.read()?;
    let (pruner, corridor) = (Pruner { mood: State::new(Mood::Asleep), circuit }, object.bounds());
    // It waits out of sight, and drops in behind the robot.
    let place = Transform::at(vec2(corridor.x, -1000.0));
    Ok(super::bundle(pruner, corridor, place, (BLADES, Vec2::ZERO), 1, art::RUN))
}

/// Gives a robot that a pit has put back its head start again.
pub fn hold_back(stage: &mut Stage) {
    let limit = stage.player.feet().x - HEAD_START;
    for transform in stage.world.entities.query_mut::<&mut Transform>().with::<(&Pruner, &Boss)>() {
        transform.position.x = transform.position.x.min(limit);
    }
}

impl Turn<Pruner> {
    pub(super) fn act(&mut self, stage: &mut Stage) {
        let (corridor, robot) = (self.boss.arena, stage.player.center());
        self.harmful.0 = false;
        match self.own.mood.tick() {
            (Mood::Asleep, _) if corridor.contains(robot) && robot.x > corridor.x + HEAD_START => {
                self.transform.position = robot - vec2(HEAD_START, 24.0);
                let roar = Cue::Pitched(sounds::BOSS_ROAR, 1.5);
                stage.cues.extend([Cue::Music(Some(music::CHASE)), roar, Cue::Shake(4.0, 50)]);
                self.own.mood.set(Mood::Chasing);
            }
            (Mood::Asleep, _) => return,
            (Mood::Chasing, _) if self.own.circuit.is_on(stage.circuits) => {
                self.collapse(stage);
                self.animation.play(art::WRECK);
                self.own.mood.set(Mood::Dying);
            }
            (Mood::Chasing, age) => self.chase(stage, age),
            (Mood::Dying, age) if self.breaks_up(stage, age, DYING_TICKS) => self.make_way(stage),
            (Mood::Dying, _) => {}
        }
        let is_chasing = self.own.mood.get() == Mood::Chasing;
        stage.fight = Some(Fight {
            name: strings::PRUNER,
            left: ((corridor.right() - robot.x) / corridor.w).clamp(0.0, 1.0)
                * f32::from(is_chasing),
            weak_spot: corridor.center().with_x(corridor.right()),
            guards: u32::from(is_chasing),
            arena: corridor,
        });
    }

    fn chase(&mut self, stage: &mut Stage, age: u32) {
        let (robot, (slow, fast)) = (stage.player.center(), stage.tuning.pruner.speed);
        let at = &mut self.transform.position;
        let hurry = ((robot.x - at.x - GAP.0) / (GAP.1 - GAP.0)).clamp(0.0, 1.0);
        let speed = (slow + (fast - slow) * hurry) * stage.hardship.chase;
        at.x = (at.x + speed).min(self.boss.arena.right() - LAST_STAND);
        at.y = approach(at.y, robot.y - 24.0, 1.5);
        let blades = BLADES.moved(*at);
        stage.world.particles.burst_towards(
            "clippings",
            stage.random.point_in(blades).with_x(at.x),
            Vec2::X,
        );
        if age.is_multiple_of(30) {
            stage.cues.extend([Cue::SoundAt(sounds::SAW, *at), Cue::Shake(1.0, 30)]);
        }
        for entity in stage.world.overlapping::<Wreck>(blades) {
            let is_enemy = stage.world.has::<Enemy>(entity);
            let health = stage.world.get_mut::<Health>(entity).filter(|_| is_enemy);
            health.into_iter().for_each(|health| health.points = 0);
        }
        if stage.player.bounds().x < at.x {
            pit::fall(stage);
            at.x = at.x.min(stage.player.feet().x - HEAD_START);
        }
    }
}
