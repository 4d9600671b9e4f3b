//! Currents of water and draughts of air, each with the fan that drives it.

use mode13::math::angle_of;

use super::valve::Circuit;
use crate::play::prelude::*;
use crate::sprites::fan as art;

/// What a draught adds to the robot's upward speed in a tick. It has gravity to beat.
const LIFT: f32 = 0.5;
/// How much of its full strength a gust gains or loses in a tick.
const SPIN_UP: f32 = 0.04;

/// The map object's rectangle is where it pushes.
#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Current {
    /// In pixels a tick, to the right and down.
    push_x: f32,
    push_y: f32,
    /// It is wind, and not water.
    pub air: bool,
    /// It blows for half of this many ticks, and rests for half.
    period: Option<u32>,
    /// Ticks by which its gusts are ahead.
    phase: u32,
    /// It turns round when this is on.
    reverse: Option<Circuit>,
    #[serde(skip)]
    pub area: Rect,
    /// From -1, reversed, to 1.
    #[serde(skip)]
    pub strength: f32,
    /// How far it has carried its water or air.
    #[serde(skip)]
    pub flowed: Vec2,
}

impl Current {
    pub fn is_upright(&self) -> bool {
        self.push_y.abs() > self.push_x.abs()
    }
}

pub fn spawn(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    let current = Current { area: object.bounds(), ..object.read()? };
    let (area, heading) =
        (current.area, vec2(current.push_x, current.push_y).normalize_or(Vec2::X));
    let mut fan = Transform::at(area.center() - heading * (area.size() / 2.0 - 6.0));
    fan.rotation = angle_of(heading);
    Ok((current, fan, art::OFF, Light::new(30.0), depth::FIXTURE))
}

pub fn push(stage: &mut Stage) {
    let Stage { world, player, .. } = stage;
    let (mut drift, mut updraught) = (Vec2::ZERO, None);
    for (current, sprite) in world.entities.query_mut::<(&mut Current, &mut Sprite)>() {
        let time = stage.clock.wrapping_add(current.phase);
        let is_blowing = current.period.is_none_or(|period| wave(time, period) >= 0.0);
        let is_reversed = current.reverse.is_some_and(|circuit| circuit.is_on(stage.circuits));
        let wanted = f32::from(is_blowing) * if is_reversed { -1.0 } else { 1.0 };
        current.strength = approach(current.strength, wanted, SPIN_UP);

        let push = vec2(current.push_x, current.push_y) * current.strength;
        *sprite = if is_blowing { art::SPIN } else { art::OFF };
        current.flowed += push;
        if !current.area.contains(player.center()) {
            continue;
        }
        match current.air && current.push_y < 0.0 {
            true if current.strength > 0.5 => updraught = Some(push.y),
            true => {}
            false => drift += push,
        }
    }
    if updraught.is_some() {
        player.end_jump();
    }
    if let Some(body) = world.get_mut::<Body>(player.entity()) {
        body.drift += drift;
        if let Some(speed) = updraught.filter(|&speed| body.velocity.y > speed) {
            body.velocity.y = approach(body.velocity.y, speed, LIFT);
        }
    }
}
