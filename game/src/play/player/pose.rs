//! Which animation the robot shows.

use super::harpoon::Line;
use super::{Life, Player};
use crate::play::prelude::*;
use crate::sprites::player as art;

const STEPS: &[(u32, &str)] = &[(1, "step"), (5, "step")];
const RUNGS: &[(u32, &str)] = &[(0, "rung"), (2, "rung")];

/// How the robot is getting about. Ghosts are saved with these numbers, so they never change.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pose {
    Stand = 0,
    Run = 1,
    Jump = 2,
    Fall = 3,
    Swim = 4,
    Climb = 5,
    Swing = 6,
    Zip = 7,
}

impl Pose {
    pub const ALL: [Self; 8] = {
        use Pose::*;
        [Stand, Run, Jump, Fall, Swim, Climb, Swing, Zip]
    };

    pub fn sprite(self) -> Sprite {
        use art::*;
        [IDLE, RUN, JUMP, FALL, SWIM, CLIMB, SWING, ZIP][self as usize]
    }
}

pub fn show(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let parts = world.entities.query_one_mut::<(&mut Transform, &mut Animation)>(player.entity);
    let Ok((transform, animation)) = parts else { return };
    if animation.fired("step") {
        cues.push(Cue::Sound(sounds::STEP));
    } else if animation.fired("rung") {
        cues.push(Cue::Sound(sounds::CLIMB));
    }
    transform.face(player.facing);
    animation.play(player.animation(stage.tuning.run.speed));
}

impl Player {
    pub(in crate::play) fn pose(&self) -> Pose {
        match self.harpoon.line.get() {
            Line::Winching(_) => Pose::Zip,
            Line::Swinging(_) if !self.is_on_ground() => Pose::Swing,
            _ if self.is_swimming() => Pose::Swim,
            _ if self.body.is_climbing() => Pose::Climb,
            _ if !self.is_on_ground() && self.body.velocity.y < 0.0 => Pose::Jump,
            _ if !self.is_on_ground() => Pose::Fall,
            _ if self.body.velocity.x != 0.0 => Pose::Run,
            _ => Pose::Stand,
        }
    }

    fn animation(&self, top_speed: f32) -> Animation {
        let (velocity, pose) = (self.body.velocity, self.pose());
        let armed = |shooting| {
            Animation::looping(if self.recoil.is_running() { shooting } else { pose.sprite() })
        };
        match (self.life(), pose) {
            (Life::Destroyed, _) => Animation::once(art::DIE),
            (Life::Leaving, _) => art::CHEER.into(),
            _ if self.stun.is_running() => art::HURT.into(),
            (_, Pose::Swing | Pose::Zip) => pose.sprite().into(),
            (_, Pose::Swim) => armed(art::SWIM_SHOOT).with_speed(0.5 + velocity.length() * 0.5),
            (_, Pose::Climb) => {
                Animation::looping(art::CLIMB).with_speed(velocity.y.abs()).with_events(RUNGS)
            }
            _ if self.is_aiming_up() && (self.recoil.is_running() || velocity == Vec2::ZERO) => {
                art::AIM_UP.into()
            }
            (_, Pose::Jump | Pose::Fall) => armed(art::JUMP_SHOOT),
            (_, Pose::Run) => {
                let speed = 0.5 + 0.7 * velocity.x.abs() / top_speed;
                armed(art::RUN_SHOOT).with_speed(speed).with_events(STEPS)
            }
            _ if self.is_pulling() => art::HAUL.into(),
            _ if self.landing.is_running() => Animation::once(art::LAND),
            _ => armed(art::IDLE_SHOOT),
        }
    }
}
