//! Reading the mouse.

use glam::{IVec2, Vec2};

use super::MouseButton;
use super::frame::History;

/// The mouse in this update, from [`Input::mouse`](super::Input::mouse).
#[derive(Clone, Copy)]
pub struct Mouse<'a>(pub(super) &'a History);

impl Mouse<'_> {
    /// Returns the canvas pixel under the pointer. `None` over the borders and outside the window.
    pub fn position(self) -> Option<Vec2> {
        self.0.now.pointer.map(|pixel| pixel.as_vec2())
    }

    /// Returns the world pixel under the pointer, in the picture that the player last saw.
    pub fn world_position(self) -> Option<Vec2> {
        Some(self.position()? + self.0.now.camera.as_vec2())
    }

    /// Returns whether the pointer has come to another canvas pixel since the last update.
    pub fn moved(self) -> bool {
        self.0.now.pointer.is_some() && self.0.now.pointer != self.0.pointer_before
    }

    /// Whether it [moved](Self::moved), and not only because the window did.
    pub(crate) fn is_moved_by_hand(self) -> bool {
        self.moved() && !self.0.now.moment.is_pointer_resting
    }

    /// Returns the notches that the wheel has turned since the last update. `y` is positive for
    /// scrolling up.
    pub fn wheel(self) -> IVec2 {
        self.0.now.moment.wheel
    }

    /// Returns whether the button is down.
    pub fn held(self, button: MouseButton) -> bool {
        self.0.now.mouse_buttons[button as usize]
    }

    /// Returns whether the button went down in this update.
    pub fn pressed(self, button: MouseButton) -> bool {
        self.held(button) && !self.0.mouse_buttons_before[button as usize]
    }

    /// Returns whether the button came up in this update.
    pub fn released(self, button: MouseButton) -> bool {
        !self.held(button) && self.0.mouse_buttons_before[button as usize]
    }
}
