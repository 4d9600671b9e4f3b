//! The Boiler, which has kept the pumps' water scalding for 212 days.
//!
//! It throws coals and spits embers until every plug in its arena has been pulled. That drops its
//! pressure and its fire door, until it has sucked the plugs back in.

use mode13::math::rotate;

use super::{Blow, Turn};
use crate::play::prelude::*;
use crate::play::shots;
use crate::play::things::plug;
use crate::sprites::boiler as art;

const HULL: Rect = Rect::new(-26.0, -70.0, 52.0, 70.0);
const MOUTH: Vec2 = vec2(0.0, -30.0);
const CHIMNEY: Vec2 = vec2(0.0, -78.0);
const DYING_TICKS: u32 = 150;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    phase_health: u32,
    rest: [u32; 3],
    warning: u32,
    flight: u32,
    ember_speed: f32,
    open: u32,
}

#[derive(Clone, Copy)]
pub struct Boiler {
    mood: State<Mood>,
    /// How many attacks it has made. They take turns.
    attacks: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Asleep,
    Simmering,
    Swelling,
    Open,
    Dying,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    let arena = object.bounds();
    let boiler = Boiler { mood: State::new(Mood::Asleep), attacks: 0 };
    let place = Transform::at(arena.center().with_y(arena.bottom()));
    super::bundle(boiler, arena, place, (HULL, MOUTH), tuning.boiler.phase_health, art::SHUT)
}

impl Turn<Boiler> {
    pub(super) fn act(&mut self, stage: &mut Stage) {
        let (settings, arena) = (stage.tuning.boiler, self.boss.arena);
        let mouth = self.transform.position + MOUTH;
        let gift = mouth + Vec2::X * 56.0_f32.copysign(stage.player.center().x - mouth.x);
        let blow = self.suffer(stage, settings.phase_health, gift);
        let (plugs, nearest) = plug::seated_in(stage, arena);
        let next = match self.own.mood.tick() {
            _ if blow == Blow::Fatal => Some(Mood::Dying),
            (Mood::Asleep, _) => self.wakes(stage).then_some(Mood::Simmering),
            (Mood::Simmering | Mood::Swelling, _) if plugs == 0 => {
                stage.cues.extend([Cue::Pitched(sounds::STEAM, 0.5), Cue::Shake(3.0, 30)]);
                Some(Mood::Open)
            }
            (Mood::Simmering, age) => {
                (age >= settings.rest[self.boss.phase as usize]).then_some(Mood::Swelling)
            }
            (Mood::Swelling, age) => (age >= settings.warning).then(|| self.attack(stage)),
            (Mood::Open, age) => {
                stage.world.particles.burst("steam", self.transform.position + CHIMNEY);
                let is_over = age >= stage.hardship.opening(settings.open);
                (is_over || blow == Blow::EndsPhase).then(|| {
                    plug::reseat_in(stage, arena);
                    stage.cues.push(Cue::Pitched(sounds::BOSS_ROAR, 1.3));
                    Mood::Simmering
                })
            }
            (Mood::Dying, age) => {
                if self.breaks_up(stage, age, DYING_TICKS) {
                    self.make_way(stage);
                }
                None
            }
        };
        if let Some(next) = next {
            self.own.mood.set(next);
        }

        let mood = self.own.mood.get();
        self.harmful.0 = matches!(mood, Mood::Simmering | Mood::Swelling);
        self.health.armour = if mood == Mood::Open { Armour::None } else { Armour::Full };
        self.light = Light::new(110.0).moved(MOUTH);
        self.animation.play(match mood {
            Mood::Asleep | Mood::Simmering => art::SHUT,
            Mood::Swelling => art::ALERT,
            Mood::Open => art::OPEN,
            Mood::Dying => art::WRECK,
        });
        if mood != Mood::Asleep {
            let spot = nearest.unwrap_or(mouth);
            self.report(stage, strings::BOILER, settings.phase_health, spot, plugs);
        }
    }

    /// Coals round the robot, or a fan of embers at it. Both grow with each phase.
    fn attack(&mut self, stage: &mut Stage) -> Mood {
        let (settings, robot) = (stage.tuning.boiler, stage.player.center());
        let (chimney, mouth) = (self.transform.position + CHIMNEY, self.transform.position + MOUTH);
        self.own.attacks += 1;
        let count = self.boss.phase + 1;
        for place in (0..count).map(|shot| shot as f32 - (count - 1) as f32 * 0.5) {
            if self.own.attacks.is_multiple_of(2) {
                let heading = rotate((robot - mouth).normalize_or(Vec2::X), place * 0.45);
                let velocity = heading * settings.ember_speed;
                stage.world.spawn(shots::from_enemy(sprites::enemy_shot::FLY, mouth, velocity));
            } else {
                let target = robot + Vec2::X * place * 44.0;
                stage.world.spawn(shots::lobbed(
                    sprites::missile::COAL,
                    chimney,
                    target,
                    settings.flight,
                ));
            }
        }
        stage.world.particles.burst("embers", chimney);
        stage.cues.push(Cue::Pitched(sounds::ENEMY_SHOOT, 0.6));
        Mood::Simmering
    }
}
