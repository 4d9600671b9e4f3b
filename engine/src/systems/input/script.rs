//! Input from a test or a bot.

use glam::{IVec2, Vec2};

use super::devices::Pointer;
use super::frame::{BACKSPACE, Level};
use super::{
    ActionId, Actions, Binding, Button, Input, Key, MouseButton, Pad, PadIdentity, PadStyle,
    Signal, check_player,
};

/// What a [`Script`] can press: an action, a [`Key`], a [`MouseButton`] or a [`Pad`].
#[derive(Clone, Copy, Debug)]
pub struct Control(Target);

#[derive(Clone, Copy, Debug)]
enum Target {
    Action(ActionId),
    Raw(Binding),
}

impl<A: Actions> From<A> for Control {
    fn from(action: A) -> Self {
        Self(Target::Action(action.into()))
    }
}

impl From<ActionId> for Control {
    fn from(action: ActionId) -> Self {
        Self(Target::Action(action))
    }
}

macro_rules! raw_controls {
    ($($raw:ty),*) => {$(
        impl From<$raw> for Control {
            fn from(raw: $raw) -> Self {
                Self(Target::Raw(raw.into()))
            }
        }
    )*};
}

raw_controls!(Binding, Key, MouseButton, Pad);

/// Simulated input for tests and bots, from [`Input::script`]. The next update sees what it does.
///
/// An action is driven directly, whatever its bindings. A key or button goes the way a real one
/// does.
///
/// ```
/// use mode13::input::{Button, Input, Key};
///
/// let mut input = Input::new();
/// input.script().hold(Button::Right).tap(Key::Space);
/// input.tick();
/// assert!(input.direction().x == 1.0 && input.pressed(Button::A));
/// input.tick();
/// assert!(input.held(Button::Right) && input.released(Button::A));
/// ```
pub struct Script<'a> {
    pub(super) input: &'a mut Input,
    pub(super) player: usize,
}

impl Script<'_> {
    /// Plays as this player from here on, rather than player 0.
    ///
    /// # Panics
    /// If there is no such player: see [`MAX_PLAYERS`](super::MAX_PLAYERS).
    #[track_caller]
    pub fn player(&mut self, player: usize) -> &mut Self {
        self.player = check_player(player);
        self
    }

    /// Presses a control, and holds it until it is released.
    #[track_caller]
    pub fn hold(&mut self, control: impl Into<Control>) -> &mut Self {
        self.set(control, true)
    }

    /// Releases a control.
    #[track_caller]
    pub fn release(&mut self, control: impl Into<Control>) -> &mut Self {
        self.set(control, false)
    }

    /// Presses a control for one update.
    #[track_caller]
    pub fn tap(&mut self, control: impl Into<Control>) -> &mut Self {
        let control = control.into();
        self.hold(control).release(control)
    }

    /// Holds a control if `held` is true, and otherwise releases it.
    #[track_caller]
    pub fn set(&mut self, control: impl Into<Control>, held: bool) -> &mut Self {
        self.push(control, f32::from(held))
    }

    /// Pushes a control part of the way, from 0 to 1. An action is held at any strength above 0; a
    /// stick or trigger has its dead zone. Using a [`Pad`] plugs a gamepad in if the player has
    /// none.
    #[track_caller]
    pub fn push(&mut self, control: impl Into<Control>, strength: f32) -> &mut Self {
        let Input { devices, keymap, .. } = &mut *self.input;
        match control.into().0 {
            Target::Action(action) => {
                let level = Level::new(strength > 0.0, strength);
                let slot = keymap.declared_slot(action);
                devices.force(self.player, slot, level, keymap);
            }
            Target::Raw(binding) => {
                let pad = &mut devices.pads[self.player];
                if binding.is_pad() && !pad.connected {
                    // The system counts its pads up from 0.
                    let instance = u32::MAX - self.player as u32;
                    pad.identity =
                        Some(PadIdentity { instance, model: [0; 16], style: PadStyle::Xbox });
                    pad.connected = true;
                }
                let is_erasing = binding == Key::Backspace.into() && strength > 0.0;
                if is_erasing && !devices.is_down(Key::Backspace) {
                    devices.receive(Signal::Typed(BACKSPACE), keymap);
                }
                devices.shift(self.player, binding, strength, keymap);
            }
        }
        self
    }

    /// Pushes the four direction [`Button`]s, with y down.
    pub fn steer(&mut self, direction: Vec2) -> &mut Self {
        self.push(Button::Left, -direction.x).push(Button::Right, direction.x);
        self.push(Button::Up, -direction.y).push(Button::Down, direction.y)
    }

    /// Releases every control, for every player.
    pub fn release_all(&mut self) -> &mut Self {
        self.input.devices.release_all(&self.input.keymap);
        self
    }

    /// Puts the pointer on a pixel of the canvas.
    pub fn move_mouse(&mut self, to: Vec2) -> &mut Self {
        self.input.receive(Signal::Pointer(Pointer::Canvas(to)));
        self
    }

    /// Turns the wheel: positive scrolls up.
    pub fn scroll(&mut self, notches: i32) -> &mut Self {
        self.input.receive(Signal::Wheel(IVec2::new(0, notches)));
        self
    }

    /// Types into the text field that the next update has open.
    pub fn type_text(&mut self, text: &str) -> &mut Self {
        text.chars().for_each(|letter| self.input.receive(Signal::Typed(letter)));
        self
    }

    /// Deletes the last character of that field. Pressing [`Key::Backspace`] does the same.
    pub fn backspace(&mut self) -> &mut Self {
        self.input.receive(Signal::Typed(BACKSPACE));
        self
    }
}
