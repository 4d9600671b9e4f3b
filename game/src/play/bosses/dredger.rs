//! The Dredger: the docks' crane, which takes the robot for cargo.
//!
//! It follows the robot along its rail and slams its grab down. While the grab is stuck, a tug on
//! its ring pulls the cab down to be shot. Later its slams throw bolts, and it sweeps the floor.

use super::{Blow, Turn};
use crate::play::prelude::*;
use crate::play::{player, shots};
use crate::sprites::dredger as art;

const CAB: Rect = Rect::new(-26.0, -18.0, 52.0, 36.0);
const RING: Vec2 = vec2(0.0, 14.0);
/// The grab's box, from the tips of its jaws.
const GRAB: Rect = Rect::new(-13.0, -22.0, 26.0, 22.0);
/// Heights over the floor: of the cab on its rail and pulled down, and of the raised grab.
const RAIL: f32 = 112.0;
const LOWERED: f32 = 24.0;
const STOWED: f32 = 58.0;
/// How near the cab comes to the ends of its rail.
const MARGIN: f32 = 22.0;
const DYING_TICKS: u32 = 130;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    phase_health: u32,
    track: [f32; 3],
    track_ticks: u32,
    warning: u32,
    slam: f32,
    sweep: f32,
    stuck: u32,
    open: u32,
}

#[derive(Clone, Copy)]
pub struct Dredger {
    mood: State<Mood>,
    /// The tips of the grab's jaws.
    pub grab: Vec2,
    /// The height at which the cab runs, and the ends of its rail.
    pub rail: f32,
    pub span: (f32, f32),
    /// The slams to come before one sticks.
    feints: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Asleep,
    Tracking,
    Aiming,
    Slamming,
    /// Towards this side: -1 or 1.
    Sweeping(f32),
    Stuck,
    Open,
    Rising,
    Dying,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    let arena = object.bounds();
    let at = vec2(arena.right() - 4.0 * MARGIN, arena.bottom() - RAIL);
    let grab = at.with_y(arena.bottom() - STOWED);
    let span = (arena.x, arena.right());
    let dredger = Dredger { mood: State::new(Mood::Asleep), grab, span, rail: at.y, feints: 0 };
    super::bundle(
        dredger,
        arena,
        Transform::at(at),
        (CAB, RING),
        tuning.dredger.phase_health,
        art::SHUT,
    )
}

impl Dredger {
    pub fn is_grab_open(&self) -> bool {
        matches!(self.mood.get(), Mood::Aiming | Mood::Slamming)
    }
}

impl Turn<Dredger> {
    pub(super) fn act(&mut self, stage: &mut Stage) {
        let (settings, arena) = (stage.tuning.dredger, self.boss.arena);
        let gift = vec2(arena.center().x, arena.bottom() - 12.0);
        match self.suffer(stage, settings.phase_health, gift) {
            Blow::Fatal => self.own.mood.set(Mood::Dying),
            Blow::EndsPhase => self.own.mood.set(Mood::Rising),
            Blow::None => {}
        }
        if let Some(next) = self.next_mood(stage) {
            self.own.mood.set(next);
        }

        let mood = self.own.mood.get();
        let is_swung = matches!(mood, Mood::Slamming | Mood::Sweeping(_));
        if is_swung && GRAB.moved(self.own.grab).overlaps(stage.player.bounds()) {
            player::hurt(stage, self.own.grab);
        }
        self.hook.is_open = mood == Mood::Stuck;
        self.harmful.0 = false;
        self.health.armour = if mood == Mood::Open { Armour::None } else { Armour::Full };
        self.animation.play(match mood {
            Mood::Aiming | Mood::Slamming | Mood::Sweeping(_) => art::ALERT,
            Mood::Open => art::OPEN,
            Mood::Dying => art::WRECK,
            _ => art::SHUT,
        });
        if mood != Mood::Asleep {
            let (spot, guards) = (self.transform.position + RING, u32::from(mood != Mood::Open));
            self.report(stage, strings::DREDGER, settings.phase_health, spot, guards);
        }
    }

    fn next_mood(&mut self, stage: &mut Stage) -> Option<Mood> {
        let (settings, arena, phase) = (stage.tuning.dredger, self.boss.arena, self.boss.phase);
        let (floor, robot) = (arena.bottom(), stage.player.center());
        match self.own.mood.tick() {
            (Mood::Asleep, _) => self.wakes(stage).then_some(Mood::Rising),
            (Mood::Tracking, age) => {
                self.run_towards(robot.x, settings.track[phase as usize]);
                (age >= settings.track_ticks).then_some(Mood::Aiming)
            }
            (Mood::Aiming, age) => {
                if age == 1 {
                    stage.cues.push(Cue::Pitched(sounds::ALARM, 0.7));
                }
                stage.world.particles.burst("mark", self.own.grab.with_y(floor - 2.0));
                (age >= settings.warning).then_some(Mood::Slamming)
            }
            (Mood::Slamming, _) => {
                self.own.grab.y = approach(self.own.grab.y, floor, settings.slam);
                (self.own.grab.y == floor).then(|| self.land(stage))
            }
            (Mood::Sweeping(side), age) => {
                let end = arena.center().x + side * arena.w;
                stage.world.particles.burst_towards("ricochet", self.own.grab, vec2(-side, -1.0));
                let is_moving = self.run_towards(end, settings.sweep.min(age as f32 * 0.06));
                (!is_moving).then_some(Mood::Stuck)
            }
            (Mood::Stuck, _) if std::mem::take(&mut self.hook.was_pulled) => {
                stage.cues.extend([Cue::Sound(sounds::PLUG), Cue::Shake(3.0, 16)]);
                Some(Mood::Open)
            }
            (Mood::Stuck, age) => {
                (age >= stage.hardship.opening(settings.stuck)).then_some(Mood::Rising)
            }
            (Mood::Open, age) => {
                let y = &mut self.transform.position.y;
                *y = approach(*y, floor - LOWERED, 5.0);
                (age >= stage.hardship.opening(settings.open)).then_some(Mood::Rising)
            }
            (Mood::Rising, _) => {
                let y = &mut self.transform.position.y;
                *y = approach(*y, self.own.rail, 2.5);
                self.own.grab.y = approach(self.own.grab.y, floor - STOWED, 1.5);
                let is_up = *y == self.own.rail && self.own.grab.y == floor - STOWED;
                is_up.then_some(Mood::Tracking)
            }
            (Mood::Dying, age) => {
                if self.breaks_up(stage, age, DYING_TICKS) {
                    self.make_way(stage);
                }
                None
            }
        }
    }

    /// Moves the cab and its grab along the rail, and returns whether they moved.
    fn run_towards(&mut self, x: f32, speed: f32) -> bool {
        let (arena, from) = (self.boss.arena, self.transform.position.x);
        let to = approach(from, x.min(arena.right() - MARGIN).max(arena.x + MARGIN), speed);
        (self.transform.position.x, self.own.grab.x) = (to, to);
        to != from
    }

    /// In each phase, one more slam comes before the one that sticks.
    fn land(&mut self, stage: &mut Stage) -> Mood {
        let (at, phase) = (self.own.grab - Vec2::Y * 8.0, self.boss.phase);
        stage.world.particles.burst("debris_metal", at);
        stage.cues.extend([Cue::Sound(sounds::SLAM), Cue::Shake(5.0, 18)]);
        if self.own.feints < phase {
            self.own.feints += 1;
            for reach in [-110.0, -56.0, 56.0, 110.0] {
                stage.world.spawn(shots::lobbed(
                    sprites::missile::BOLT,
                    at,
                    at + Vec2::X * reach,
                    64,
                ));
            }
            return Mood::Rising;
        }
        self.own.feints = 0;
        match phase {
            2 => Mood::Sweeping((self.boss.arena.center().x - at.x).signum()),
            _ => Mood::Stuck,
        }
    }
}
