//! The Warden's attacks. Each is called once a tick with its age, and tells when it is over.

use mode13::math::rotate;

use super::{HULL, MARGIN, Mood, Turn, Warden};
use crate::play::enemies::{mine, torpedo};
use crate::play::prelude::*;
use crate::play::shots;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    gape_ticks: u32,
    interval: u32,
    spray_speed: f32,
    spray_spread: f32,
    undertow: f32,
    undertow_ticks: u32,
    warning: u32,
    mine_interval: u32,
    stun: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub enum Attack {
    /// Pairs of torpedoes, one high and one low.
    Torpedoes,
    /// Fans of shots, with gaps that swap places.
    Spray,
    /// Draws the water, and the robot, into its jaws.
    Undertow,
    /// Crosses the arena, through any stone, and hits the far wall.
    Ram,
    /// The same, leaving mines.
    Minelaying,
}

impl Attack {
    pub(super) fn opening(self) -> Mood {
        match self {
            Self::Ram | Self::Minelaying => Mood::WindingUp(self),
            _ => Mood::Opening(self),
        }
    }
}

impl Turn<Warden> {
    pub(super) fn gape(&mut self, stage: &mut Stage, attack: Attack, age: u32) -> bool {
        let settings = stage.tuning.warden.attacks;
        let (mouth, ahead) = (self.throat(), Vec2::X * self.transform.forward());
        let interval = settings.interval.max(1);
        let (volley, is_due) = (age / interval, age % interval == interval / 4);
        match attack {
            Attack::Torpedoes if is_due && volley < 2 => {
                // Towards the middle first, where there is room to turn.
                let inwards = (self.boss.arena.center().y - mouth.y).signum();
                let heading = ahead + Vec2::Y * inwards * if volley == 0 { 0.8 } else { 0.3 };
                stage.world.spawn(torpedo::launch(mouth + ahead * 22.0, heading, &stage.tuning));
                stage.cues.push(Cue::Pitched(sounds::ENEMY_SHOOT, 0.6));
            }
            Attack::Spray if is_due => {
                let count = 4 + volley % 2;
                for shot in 0..count {
                    let angle = (shot as f32 - (count - 1) as f32 * 0.5) * settings.spray_spread;
                    let velocity = rotate(ahead, angle) * settings.spray_speed;
                    stage.world.spawn(shots::from_enemy(sprites::enemy_shot::FLY, mouth, velocity));
                }
                stage.cues.push(Cue::Sound(sounds::ENEMY_SHOOT));
            }
            Attack::Undertow => {
                let pull = (mouth - stage.player.center()).normalize_or_zero() * settings.undertow;
                if let Some(body) = stage.world.get_mut::<Body>(stage.player.entity()) {
                    body.drift += pull;
                }
                let from = stage.random.point_in(self.boss.arena);
                stage.world.particles.burst_towards("undertow", from, mouth - from);
                if is_due {
                    stage
                        .cues
                        .extend([Cue::Pitched(sounds::STEAM, 0.5), Cue::Shake(1.5, interval)]);
                }
                return age >= settings.undertow_ticks;
            }
            _ => {}
        }
        age >= settings.gape_ticks
    }

    pub(super) fn wind_up(&mut self, stage: &mut Stage, age: u32) -> bool {
        if age == 1 {
            stage.cues.push(Cue::Pitched(sounds::ALARM, 0.7));
        }
        self.transform.position.x += wave(age, 4) - self.transform.forward() * 0.3;
        // Red specks mark the lane that it will take.
        let lane = self.transform.position + Vec2::X * self.transform.forward() * 160.0;
        stage.world.particles.burst("lane", lane);
        age >= stage.tuning.warden.attacks.warning
    }

    pub(super) fn ram(&mut self, stage: &mut Stage, attack: Attack, age: u32, speed: f32) -> bool {
        let (arena, forward) = (self.boss.arena, self.transform.forward());
        let end = arena.center().x + forward * (arena.w * 0.5 - HULL.right());
        let at = &mut self.transform.position;
        at.x = approach(at.x, end, speed.min(age as f32 * 0.25));
        stage.world.particles.burst_towards(
            "wake",
            *at - Vec2::X * forward * 44.0,
            Vec2::X * -forward,
        );
        let interval = stage.tuning.warden.attacks.mine_interval;
        if attack == Attack::Minelaying && age.is_multiple_of(interval) {
            let scatter = Vec2::Y * stage.random.range(-24.0..24.0);
            let place = (*at + scatter).min(arena.max() - 12.0).max(arena.min() + 12.0);
            stage.world.spawn(mine::laid(place, &stage.tuning));
        }
        for entity in stage.world.overlapping::<Platform>(HULL.moved(*at)) {
            stage.world.get_mut::<Health>(entity).into_iter().for_each(|stone| stone.points = 0);
        }
        if at.x == end {
            stage
                .world
                .particles
                .burst("rockfall", vec2(at.x - forward * 120.0, arena.y.max(at.y - 120.0)));
            stage.world.particles.burst("debris_rock", self.throat());
            stage.cues.extend([Cue::Sound(sounds::CRUMBLE), Cue::Shake(6.0, 24)]);
        }
        self.transform.position.x == end
    }

    /// Lies against the wall, and turns round.
    pub(super) fn recover(&mut self, stage: &Stage, age: u32) -> bool {
        let stun = stage.tuning.warden.attacks.stun;
        let (arena, x) = (self.boss.arena, &mut self.transform.position.x);
        *x = approach(*x, x.min(arena.right() - MARGIN.x).max(arena.x + MARGIN.x), 0.5);
        if age >= stun / 2 {
            self.transform.face(self.boss.arena.center().x - self.transform.position.x);
        }
        age >= stun
    }
}
