//! The player's wishes for one tick.

use mode13::input::Input;

use crate::action::Action;

/// All that a [`Stage`](super::Stage) learns from outside.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Controls {
    /// -1 for left, 1 for right, or 0.
    pub x: f32,
    /// -1 for up, 1 for down, or 0.
    pub y: f32,
    /// Jump is down.
    pub jump: bool,
    /// Jump went down in this tick.
    pub jump_pressed: bool,
    /// Fire is down.
    pub fire: bool,
    /// The harpoon's button is down.
    pub harpoon: bool,
    /// It went down in this tick.
    pub harpoon_pressed: bool,
}

impl Controls {
    /// What the player is doing now. A stick counts as a d-pad.
    pub fn read(input: &Input) -> Self {
        // A tap can begin and end between two updates.
        let is_on = |action| input.held(action) || input.pressed(action);
        let axis = |less, more| f32::from(is_on(more)) - f32::from(is_on(less));
        Self {
            x: axis(Action::Left, Action::Right),
            y: axis(Action::Up, Action::Down),
            jump: is_on(Action::Jump),
            jump_pressed: input.pressed(Action::Jump),
            fire: is_on(Action::Fire),
            harpoon: is_on(Action::Harpoon),
            harpoon_pressed: input.pressed(Action::Harpoon),
        }
    }
}
