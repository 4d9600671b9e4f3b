//! The things that a player can press. Replays store a variant's place in its enum: add to the
//! ends only.

use serde::{Deserialize, Serialize};

use super::Key;

/// A key, mouse button or part of a gamepad that an action can be bound to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Binding {
    /// A position on the keyboard.
    Key(Key),
    /// A mouse button.
    Mouse(MouseButton),
    /// A part of the player's gamepad.
    Pad(Pad),
}

impl Binding {
    /// Returns whether it is on a gamepad, rather than the keyboard or mouse.
    pub fn is_pad(self) -> bool {
        matches!(self, Self::Pad(_))
    }
}

impl From<Key> for Binding {
    fn from(key: Key) -> Self {
        Self::Key(key)
    }
}

impl From<MouseButton> for Binding {
    fn from(button: MouseButton) -> Self {
        Self::Mouse(button)
    }
}

impl From<Pad> for Binding {
    fn from(pad: Pad) -> Self {
        Self::Pad(pad)
    }
}

/// A button of the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum MouseButton {
    /// The main button.
    Left,
    /// The second button.
    Right,
    /// The wheel, pressed.
    Middle,
    /// The thumb button that goes back.
    Back,
    /// The thumb button that goes forward.
    Forward,
}

impl MouseButton {
    pub(super) const ALL: [Self; 5] =
        [Self::Left, Self::Right, Self::Middle, Self::Back, Self::Forward];
}

/// A button, trigger or stick direction of a gamepad, by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Pad {
    /// The bottom face button: A on an Xbox pad, Cross on a PlayStation's, B on a Nintendo's.
    South,
    /// The right face button.
    East,
    /// The left face button.
    West,
    /// The top face button.
    North,
    /// Up on the d-pad.
    Up,
    /// Down on the d-pad.
    Down,
    /// Left on the d-pad.
    Left,
    /// Right on the d-pad.
    Right,
    /// The left of the two middle buttons.
    Select,
    /// The right of the two middle buttons.
    Start,
    /// The left shoulder button.
    LeftShoulder,
    /// The right shoulder button.
    RightShoulder,
    /// The left trigger.
    LeftTrigger,
    /// The right trigger.
    RightTrigger,
    /// The left stick, pressed in.
    LeftStickClick,
    /// The right stick, pressed in.
    RightStickClick,
    /// The left stick, pushed up.
    LeftStickUp,
    /// The left stick, pushed down.
    LeftStickDown,
    /// The left stick, pushed left.
    LeftStickLeft,
    /// The left stick, pushed right.
    LeftStickRight,
    /// The right stick, pushed up.
    RightStickUp,
    /// The right stick, pushed down.
    RightStickDown,
    /// The right stick, pushed left.
    RightStickLeft,
    /// The right stick, pushed right.
    RightStickRight,
}

impl Pad {
    pub(super) const COUNT: usize = Self::RightStickRight as usize + 1;

    /// Each stick's directions: left, right, up, down.
    pub(crate) const STICKS: [[Self; 4]; 2] = [
        [Self::LeftStickLeft, Self::LeftStickRight, Self::LeftStickUp, Self::LeftStickDown],
        [Self::RightStickLeft, Self::RightStickRight, Self::RightStickUp, Self::RightStickDown],
    ];
}

/// The make of a gamepad, which decides the names of its buttons.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum PadStyle {
    /// The bottom button is A. A pad of unknown make counts as this.
    #[default]
    Xbox,
    /// The bottom button is Cross.
    PlayStation,
    /// The bottom button is B.
    Nintendo,
}

/// The kind of input device that a player is using.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Device {
    /// The keyboard and mouse.
    #[default]
    Keyboard,
    /// A gamepad.
    Gamepad(PadStyle),
}
