//! One player's gamepad: dead zones, and when a stick or trigger counts as pressed.

use glam::Vec2;

use super::frame::Level;
use super::{Pad, PadStyle};

/// A stick or trigger is pressed past this share of its travel beyond the dead zone...
const PRESS: f32 = 0.35;
/// ...and stays so down to this one, so that a trembling thumb presses once.
const RELEASE: f32 = 0.25;
/// Triggers rest firmly, and need less of a dead zone than sticks.
const TRIGGER_DEAD_ZONE: f32 = 0.05;

/// A gamepad that the system has found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PadIdentity {
    /// New each time it is plugged in.
    pub(crate) instance: u32,
    /// The same each time, and for every pad of its model.
    pub(crate) model: [u8; 16],
    pub(crate) style: PadStyle,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Gamepad {
    /// The pad that is in this place, or was last.
    pub(super) identity: Option<PadIdentity>,
    pub(super) connected: bool,
    travel: [f32; Pad::COUNT],
    levels: [Level; Pad::COUNT],
}

impl Gamepad {
    pub(super) fn is(&self, instance: u32) -> bool {
        self.connected && self.identity.is_some_and(|pad| pad.instance == instance)
    }

    pub(super) fn style(&self) -> Option<PadStyle> {
        self.identity.filter(|_| self.connected).map(|pad| pad.style)
    }

    pub(super) fn release_all(&mut self) {
        *self = Self { identity: self.identity, connected: self.connected, ..Self::default() };
    }

    /// Moves one part to `travel`, from 0 to 1, and returns the levels that follow from it.
    pub(super) fn shift(
        &mut self,
        part: Pad,
        travel: f32,
        dead_zone: f32,
    ) -> impl Iterator<Item = (Pad, Level)> + use<> {
        self.travel[part as usize] = if travel > 0.0 { travel.min(1.0) } else { 0.0 };
        let mut moved = [None; 4];
        let on_stick = |stick: [Pad; 4]| Some((stick, stick.iter().position(|&it| it == part)?));
        if let Some((stick, index)) = Pad::STICKS.into_iter().find_map(on_stick) {
            // A stick leans one way on each axis, and its centre is reported as either side.
            self.travel[stick[index ^ 1] as usize] = 0.0;
            let [left, right, up, down] = stick.map(|part| self.travel[part as usize]);
            let tilt = Vec2::new(right - left, down - up);
            // The dead zone is round, so that it does not bend the direction.
            let length = tilt.length();
            let tilt = tilt.normalize_or_zero() * beyond(length, dead_zone);
            for (index, strength) in [-tilt.x, tilt.x, -tilt.y, tilt.y].into_iter().enumerate() {
                moved[index] = Some(self.press(stick[index], strength));
            }
        } else {
            moved[0] =
                Some(self.press(part, beyond(self.travel[part as usize], TRIGGER_DEAD_ZONE)));
        }
        moved.into_iter().flatten()
    }

    fn press(&mut self, part: Pad, strength: f32) -> (Pad, Level) {
        let level = &mut self.levels[part as usize];
        *level = Level::new(strength > if level.held() { RELEASE } else { PRESS }, strength);
        (part, *level)
    }
}

/// From 0 at the edge of the dead zone to 1 at full travel.
fn beyond(travel: f32, dead_zone: f32) -> f32 {
    ((travel - dead_zone) / (1.0 - dead_zone)).clamp(0.0, 1.0)
}
