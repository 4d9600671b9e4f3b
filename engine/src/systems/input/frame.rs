//! All that one update can learn from the input, as plain data. A replay is a list of these.

use glam::IVec2;
use serde::{Deserialize, Serialize};

use super::label::Layout;
use super::{Binding, Device, Key, MAX_ACTIONS, MAX_PLAYERS, MouseButton, PadStyle};

/// Stands in typed text for the key that rubs out, so that it keeps its place among the letters.
pub(crate) const BACKSPACE: char = '\u{8}';
/// The most text that one update receives, in bytes: a long paste.
pub(super) const MAX_TYPED: usize = 4096;

/// Whether something is held, in the top bit, and how hard, in the rest. Whole numbers make a
/// stick the same in a replay as it was live.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Level(u8);

impl Level {
    const HELD: u8 = 0x80;
    const STEPS: u8 = 0x7f;
    pub(super) const OFF: Self = Self(0);
    pub(super) const FULL: Self = Self(Self::HELD | Self::STEPS);

    pub(super) fn new(held: bool, strength: f32) -> Self {
        let steps = (strength.clamp(0.0, 1.0) * f32::from(Self::STEPS) + 0.5) as u8;
        Self(if held { Self::HELD | steps } else { steps })
    }

    pub(super) fn digital(held: bool) -> Self {
        if held { Self::FULL } else { Self::OFF }
    }

    pub(super) fn held(self) -> bool {
        self.0 & Self::HELD != 0
    }

    pub(super) fn strength(self) -> f32 {
        f32::from(self.0 & Self::STEPS) * (1.0 / Self::STEPS as f32)
    }

    /// Held if either is, and as hard as the harder.
    pub(super) fn or(self, other: Self) -> Self {
        Self((self.0 | other.0) & Self::HELD | (self.0 & Self::STEPS).max(other.0 & Self::STEPS))
    }
}

/// A player's equipment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Seat {
    pub(super) device: Device,
    pub(super) gamepad: Option<PadStyle>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Frame {
    pub(super) actions: [[Level; MAX_ACTIONS]; MAX_PLAYERS],
    pub(super) seats: [Seat; MAX_PLAYERS],
    pub(super) last_player: usize,
    pub(super) layout: Layout,
    pub(super) mouse_buttons: [bool; MouseButton::ALL.len()],
    /// The canvas pixel under the pointer.
    pub(super) pointer: Option<IVec2>,
    /// The camera's corner in the picture that was pointed at. It depends on the frame rate.
    pub(super) camera: IVec2,
    /// It depends on the window, if the player chose `wide`.
    pub(super) canvas_width: Option<u16>,
    /// It depends on the machine, and decides a row of the options screen.
    pub(super) has_scaler: bool,
    pub(super) moment: Moment,
}

/// The part of a frame that lasts for one update.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Moment {
    pub(super) any_pressed: bool,
    /// The pointer is on another pixel only because the window or the canvas has moved.
    pub(super) is_pointer_resting: bool,
    pub(super) wheel: IVec2,
    pub(super) typed: String,
    pub(super) captured: Option<Binding>,
}

impl Moment {
    /// Empties it, and keeps its memory.
    pub(super) fn clear(&mut self) {
        let mut typed = std::mem::take(&mut self.typed);
        typed.clear();
        *self = Self { typed, ..Self::default() };
    }

    pub(super) fn type_letter(&mut self, letter: char) {
        let fits = self.typed.len() + letter.len_utf8() <= MAX_TYPED;
        if fits && (letter == BACKSPACE || !letter.is_control()) {
            self.typed.push(letter);
        }
    }
}

impl Default for Frame {
    fn default() -> Self {
        Self {
            actions: [[Level::OFF; MAX_ACTIONS]; MAX_PLAYERS],
            seats: Default::default(),
            last_player: 0,
            layout: [None; Key::ALL.len()],
            mouse_buttons: Default::default(),
            pointer: None,
            camera: IVec2::ZERO,
            canvas_width: None,
            has_scaler: false,
            moment: Moment::default(),
        }
    }
}

/// A frame, and what follows from the frames before it.
pub(super) struct History {
    pub(super) now: Frame,
    /// For how many updates each action had been held before this one.
    pub(super) held_before: [[u32; MAX_ACTIONS]; MAX_PLAYERS],
    pub(super) mouse_buttons_before: [bool; MouseButton::ALL.len()],
    pub(super) pointer_before: Option<IVec2>,
}

impl Default for History {
    fn default() -> Self {
        Self {
            now: Frame::default(),
            held_before: [[0; MAX_ACTIONS]; MAX_PLAYERS],
            mouse_buttons_before: Default::default(),
            pointer_before: None,
        }
    }
}

impl History {
    /// Makes the present the past, and returns the frame for the caller to bring up to date.
    pub(super) fn turn(&mut self, action_count: usize) -> &mut Frame {
        for (ages, levels) in self.held_before.iter_mut().zip(&self.now.actions) {
            for (age, level) in ages.iter_mut().zip(&levels[..action_count]) {
                *age = if level.held() { age.saturating_add(1) } else { 0 };
            }
        }
        self.mouse_buttons_before = self.now.mouse_buttons;
        self.pointer_before = self.now.pointer;
        self.now.moment.clear();
        &mut self.now
    }
}
