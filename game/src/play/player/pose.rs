//! Which animation the robot shows.

use super::{Life, Player};
use crate::play::prelude::*;
use crate::sprites::player as art;

const STEPS: &[(u32, &str)] = &[(1, "step"), (5, "step")];
const RUNGS: &[(u32, &str)] = &[(0, "rung"), (2, "rung")];

pub fn show(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let parts =
        world.entities.query_one_mut::<(&mut Transform, &mut Animation, &mut Look)>(player.entity);
    let Ok((transform, animation, look)) = parts else { return };
    if animation.fired("step") {
        cues.push(Cue::Sound(sounds::STEP));
    } else if animation.fired("rung") {
        cues.push(Cue::Sound(sounds::CLIMB));
    }
    transform.face(player.facing);
    animation.play(player.pose(stage.tuning.run.speed));
    let is_blinking = player.life() == Life::Active && player.mercy.left() & 4 != 0;
    *look = Look::new().opacity(if is_blinking { 0.35 } else { 1.0 });
}

impl Player {
    fn pose(&self, top_speed: f32) -> Animation {
        let velocity = self.body.velocity;
        let armed = |plain, shooting| {
            Animation::looping(if self.recoil.is_running() { shooting } else { plain })
        };
        match self.life() {
            Life::Destroyed => Animation::once(art::DIE),
            Life::Leaving => art::CHEER.into(),
            _ if self.stun.is_running() => art::HURT.into(),
            _ if self.is_swimming() => {
                armed(art::SWIM, art::SWIM_SHOOT).with_speed(0.5 + velocity.length() * 0.5)
            }
            _ if self.body.is_climbing() => {
                Animation::looping(art::CLIMB).with_speed(velocity.y.abs()).with_events(RUNGS)
            }
            _ if self.is_aiming_up() && (self.recoil.is_running() || velocity == Vec2::ZERO) => {
                art::AIM_UP.into()
            }
            _ if !self.is_on_ground() && velocity.y < 0.0 => armed(art::JUMP, art::JUMP_SHOOT),
            _ if !self.is_on_ground() => armed(art::FALL, art::JUMP_SHOOT),
            _ if velocity.x != 0.0 => {
                let speed = 0.5 + 0.7 * velocity.x.abs() / top_speed;
                armed(art::RUN, art::RUN_SHOOT).with_speed(speed).with_events(STEPS)
            }
            _ if self.landing.is_running() => Animation::once(art::LAND),
            _ => armed(art::IDLE, art::IDLE_SHOOT),
        }
    }
}
