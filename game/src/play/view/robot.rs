//! What is drawn with the robot: its gear, its line and sight, Ito, and the ghost that it races.

use mode13::math::angle_of;

use crate::play::player::Pose;
use crate::play::prelude::*;
use crate::play::{Ghost, Life};
use crate::sprites::{gear, harpoon, ito, player as art};
use crate::style::{INK, TEAL};

const LINE: Color = Color::hex(0xfff3a8);
/// From the back: each piece of gear, and the slice of the robot's frame that it is fixed to.
const FITTINGS: [(Gear, Sprite, &str); 8] = [
    (Gear::Barb, gear::BARB, "back"),
    (Gear::Coil, gear::COIL, "back"),
    (Gear::Fins, gear::FINS, "feet"),
    (Gear::Armour, gear::ARMOUR, "head"),
    (Gear::Magnet, gear::MAGNET, "head"),
    (Gear::Scatter, gear::SCATTER, "gun"),
    (Gear::Seeker, gear::SEEKER, "gun"),
    (Gear::Cutter, gear::CUTTER, "gun"),
];
/// The poses in which the gun does not point ahead, so that its fittings would be askew.
const GUN_AWAY: [Sprite; 5] = [art::CLIMB, art::HURT, art::CHEER, art::AIM_UP, art::SWING];
/// Ito is towed this far behind, and holds the line here.
const TOW: f32 = 20.0;
const ITOS_HAND: Vec2 = vec2(3.0, -25.0);

pub fn draw_gear(canvas: &mut Canvas, stage: &Stage) {
    let player = &stage.player;
    let (world, robot) = (&stage.world, player.entity());
    let Some((animation, look)) = world.get::<Animation>(robot).zip(world.get::<Look>(robot))
    else {
        return;
    };
    let is_gun_away = GUN_AWAY.into_iter().any(|pose| animation.is_playing(pose));
    for (_, sprite, slice) in FITTINGS.into_iter().filter(|it| stage.has(it.0)) {
        if let Some(place) = canvas.assets().slice(animation.sprite(), slice)
            && player.life() != Life::Destroyed
            && !(is_gun_away && slice == "gun")
        {
            let at = player.feet().round() + place.center().floor() * vec2(player.facing(), 1.0);
            canvas.sprite_with(sprite, at, look.flip_x(player.facing() < 0.0));
        }
    }
}

/// The line and the spear, which go behind the robot.
pub fn draw_line(canvas: &mut Canvas, stage: &Stage) {
    let player = &stage.player;
    let Some(tip) = player.spear() else { return };
    let grip = if player.pose() == Pose::Swing { vec2(3.0, -20.0) } else { vec2(6.0, -10.0) };
    let grip = player.feet() + grip * vec2(player.facing(), 1.0);
    canvas.line(grip + Vec2::ONE, tip + Vec2::ONE, INK);
    canvas.line(grip, tip, LINE);
    let heading = (tip - grip).normalize_or(Vec2::X);
    canvas.sprite_with(
        harpoon::SPEAR,
        tip - heading * 6.0,
        Look::new().rotation(angle_of(heading)),
    );
}

pub fn draw_sight(canvas: &mut Canvas, stage: &Stage) {
    if let Some(target) = stage.player.sighted().filter(|_| stage.player.life() == Life::Active) {
        canvas.sprite(harpoon::SIGHT, target);
    }
}

pub fn draw_ghost(canvas: &mut Canvas, ghost: &Ghost, ticks: u32) {
    if let Some((feet, (pose, faces_left))) = ghost.feet(ticks).zip(ghost.pose(ticks)) {
        let look = Look::new().flip_x(faces_left).tint(TEAL).flash(0.3).opacity(0.55);
        canvas.sprite_with(pose.sprite(), feet, look);
    }
}

/// Ito, once she is on the robot's line. She is only a picture, so she is never in the way.
#[derive(Default)]
pub struct Passenger {
    feet: Option<Vec2>,
}

impl Passenger {
    pub fn update(&mut self, stage: &Stage) {
        let robot = stage.player.feet();
        let rescue = stage.cues.iter().find_map(|cue| match cue {
            Cue::Rescue(at) => Some(*at),
            _ => None,
        });
        let feet = rescue.or(self.feet).unwrap_or(robot);
        let post = robot - Vec2::X * stage.player.facing() * TOW;
        self.feet = stage.progress.tally.carry.has_ito.then(|| feet.lerp(post, 0.14));
    }

    pub fn draw(&self, canvas: &mut Canvas, stage: &Stage) {
        let Some(feet) = self.feet else { return };
        let side = (stage.player.feet().x - feet.x).signum();
        let is_at_rest = stage.player.is_on_ground() && stage.player.velocity().x == 0.0;
        let hand = if is_at_rest { vec2(0.0, -10.0) } else { ITOS_HAND * vec2(side, 1.0) };
        canvas.line(feet + hand, stage.player.center(), LINE);
        let sprite = if is_at_rest { ito::WAIT } else { ito::HANG };
        canvas.sprite_with(sprite, feet, Look::new().flip_x(side < 0.0));
    }
}
