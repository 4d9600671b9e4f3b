//! Input from the keyboard, mouse and gamepads: actions, the pointer and typed text.
//!
//! A game asks about actions, never keys. Events arrive at any moment and are turned into actions
//! by the bindings; before each update, [`Input::tick`] fixes what that update will see. Nothing
//! else reaches the game, so a list of those states is a replay.
//!
//! ```
//! use mode13::input::{Button, Input, Key};
//!
//! let mut input = Input::new(); // In a game this is `ctx.input`, and the engine ticks it.
//! input.script().hold(Key::D).tap(Key::Z);
//! input.tick();
//! assert_eq!(input.direction().x, 1.0);
//! assert!(input.pressed(Button::A));
//! ```
//!
//! The [`Button`]s need no set-up. [`actions!`](crate::actions) declares a game's own.

mod action;
mod binding;
mod devices;
mod frame;
mod gamepad;
mod key;
mod keymap;
mod label;
mod lobby;
mod mouse;
mod player;
mod rebinding;
mod replay;
mod resting;
mod script;
mod switch;
#[cfg(test)]
mod tests;
#[cfg(any(test, target_family = "wasm"))]
pub(crate) mod touch;

use std::ops::Range;
use std::time::Duration;

use glam::{IVec2, UVec2, Vec2};

pub use action::{ActionId, ActionSet, Actions, Button};
pub use binding::{Binding, Device, MouseButton, Pad, PadStyle};
use devices::Devices;
pub(crate) use devices::{Pointer, Signal};
pub(crate) use frame::BACKSPACE;
use frame::{Frame, History};
pub(crate) use gamepad::PadIdentity;
pub use key::Key;
pub(crate) use keymap::Bindings;
use keymap::Keymap;
pub use label::Label;
pub use lobby::Lobby;
pub use mouse::Mouse;
pub use player::Player;
use replay::{Demo, Playback};
pub use replay::{Recorder, Replay};
pub use script::{Control, Script};

use crate::base::geometry::Rect;
use crate::base::math::seconds;

/// The largest number of players, which is as many as fit round one screen. Players count from 0.
pub const MAX_PLAYERS: usize = 4;
/// The most actions that a game can have, the [`Button`]s included: more than a keyboard has keys.
pub const MAX_ACTIONS: usize = 128;
/// The longest rumble, in seconds, so that a wrong number does not drain a battery.
const MAX_RUMBLE: f32 = 30.0;

/// The players' input in this update.
///
/// Its own queries answer for all players together, so a game for one works with any gamepad.
/// [`player`](Self::player) tells them apart. No query allocates.
pub struct Input {
    keymap: Keymap,
    devices: Box<Devices>,
    /// What the real players did: from the devices, or from `rerun`.
    live: Box<History>,
    rerun: Option<Playback>,
    demo: Option<Box<Demo>>,
    rumbles: [Option<Rumble>; MAX_PLAYERS],
}

/// A request to shake a gamepad.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rumble {
    pub(crate) strength: f32,
    pub(crate) duration: Duration,
}

impl Default for Input {
    fn default() -> Self {
        Self::new()
    }
}

impl Input {
    /// Makes an input with the [`Button`]s declared, and nothing pressed.
    pub fn new() -> Self {
        let mut input = Self {
            keymap: Keymap::default(),
            devices: Box::new(Devices::new()),
            live: Box::default(),
            rerun: None,
            demo: None,
            rumbles: Default::default(),
        };
        input.declare::<Button>();
        input
    }

    /// Declares an enum of actions made by [`actions!`](crate::actions). Doing so again changes
    /// nothing.
    ///
    /// An enum that is used without this is declared from the next update on. Declare it at the
    /// start if the options screen or a demo can come before its first use.
    ///
    /// # Panics
    /// Past [`MAX_ACTIONS`], or if another enum has the same name and an action of the same name.
    #[track_caller]
    pub fn declare<A: Actions>(&mut self) {
        self.keymap.declare(A::set());
        self.devices.refresh(&self.keymap);
    }

    /// Advances to the next update. The engine calls this; only a test with no engine needs to.
    pub fn tick(&mut self) {
        if self.keymap.declare_wanted() {
            self.devices.refresh(&self.keymap);
        }
        let action_count = self.keymap.entries.len();
        let frame = self.live.turn(action_count);
        if self.rerun.as_mut().is_some_and(|rerun| rerun.advance(frame, &self.keymap)) {
            // Real presses are thrown away, or they would all arrive when the replay ends.
            self.devices.sample(&mut Frame::default(), action_count);
        } else {
            self.rerun = None;
            self.devices.sample(frame, action_count);
        }
        if let Some(demo) = &mut self.demo
            && !demo.playback.advance(demo.history.turn(action_count), &self.keymap)
        {
            self.demo = None;
        }
        self.devices.typing = false;
        self.devices.capturing = false;
    }

    /// Returns a script that presses keys and buttons from code, for tests and bots.
    pub fn script(&mut self) -> Script<'_> {
        Script { input: self, player: 0 }
    }

    /// What the game is shown.
    fn seen(&self) -> &History {
        self.demo.as_ref().map_or(&self.live, |demo| &demo.history)
    }

    fn view(&self, players: Range<usize>) -> Player<'_> {
        Player { keymap: &self.keymap, history: self.seen(), players, equipment: &self.live.now }
    }

    fn anyone(&self) -> Player<'_> {
        self.view(0..MAX_PLAYERS)
    }

    /// Returns the input of one player, counting from 0. Player 0 has the keyboard, the mouse and
    /// the first gamepad. A player past [`MAX_PLAYERS`] never presses anything.
    pub fn player(&self, player: usize) -> Player<'_> {
        self.view(player..player.saturating_add(1).min(MAX_PLAYERS))
    }

    /// Returns whether the action is held down. The shortest tap is held for one update.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context) {
    /// let speed = if ctx.input.held(Button::B) { 3.0 } else { 1.5 };
    /// # }
    /// ```
    #[doc(alias("is_down", "key_down"))]
    pub fn held(&self, action: impl Into<ActionId>) -> bool {
        self.anyone().held(action)
    }

    /// Returns whether the action was just pressed, in this update. Each press is seen by exactly
    /// one update.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context, jump: Sound) {
    /// if ctx.input.pressed(Button::A) {
    ///     ctx.audio.play(jump);
    /// }
    /// # }
    /// ```
    #[doc(alias("just_pressed"))]
    pub fn pressed(&self, action: impl Into<ActionId>) -> bool {
        self.anyone().pressed(action)
    }

    /// Returns whether the action was just released, in this update.
    #[doc(alias("just_released"))]
    pub fn released(&self, action: impl Into<ActionId>) -> bool {
        self.anyone().released(action)
    }

    /// Returns true on a press, and then ten times a second once the action has been held for 0.4
    /// s. This is key repeat, for menus.
    pub fn repeated(&self, action: impl Into<ActionId>) -> bool {
        self.anyone().repeated(action)
    }

    /// Returns for how many updates the action has been held, this one included. It is 0 if the
    /// action is up.
    pub fn held_ticks(&self, action: impl Into<ActionId>) -> u32 {
        self.anyone().held_ticks(action)
    }

    /// Returns the action's analog strength, from 0 to 1. A key gives only 0 or 1.
    pub fn strength(&self, action: impl Into<ActionId>) -> f32 {
        self.anyone().strength(action)
    }

    /// Returns an axis from -1 to 1, made of two opposite actions.
    pub fn axis(&self, negative: impl Into<ActionId>, positive: impl Into<ActionId>) -> f32 {
        self.anyone().axis(negative, positive)
    }

    /// Returns the direction that four actions point in, with y down. It is never longer than 1, so
    /// diagonals are no faster.
    pub fn vector<A: Into<ActionId>>(&self, left: A, right: A, up: A, down: A) -> Vec2 {
        self.anyone().vector(left, right, up, down)
    }

    /// Returns the [`vector`](Self::vector) of the four direction [`Button`]s.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context, position: &mut Vec2) {
    /// *position += ctx.input.direction() * 1.5;
    /// # }
    /// ```
    pub fn direction(&self) -> Vec2 {
        self.anyone().direction()
    }

    /// Returns whether any key or button went down, bound or not. Alt and Super do not count.
    pub fn any_pressed(&self) -> bool {
        self.seen().now.moment.any_pressed
    }

    /// Returns the device that was last pressed. Before any press, it is the first gamepad if there
    /// is one.
    pub fn device(&self) -> Device {
        self.anyone().device()
    }

    /// Returns the name of the key or button for the action, on the device last used. See
    /// [`Player::label`].
    pub fn label(&self, action: impl Into<ActionId>) -> Label {
        self.anyone().label(action)
    }

    /// Returns the mouse's position, buttons and wheel.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context, targets: &mut Vec<Vec2>) {
    /// let mouse = ctx.input.mouse();
    /// if mouse.pressed(MouseButton::Left) {
    ///     targets.extend(mouse.world_position());
    /// }
    /// # }
    /// ```
    pub fn mouse(&self) -> Mouse<'_> {
        Mouse(self.seen())
    }

    /// Handles text input: lets the player type at the end of `text`, up to `max_chars`, and
    /// returns whether it changed. Call it in every update while the field is open.
    ///
    /// Letters follow the layout and the input method; Backspace and Ctrl+V work. Keys that type
    /// reach no action meanwhile, but Enter, Escape and the arrows do.
    #[doc(alias("text_input"))]
    pub fn edit_text(&mut self, text: &mut String, max_chars: usize) -> bool {
        self.devices.typing = true;
        let mut changed = false;
        for letter in self.seen().now.moment.typed.chars() {
            if letter == BACKSPACE {
                changed |= text.pop().is_some();
            } else if text.chars().count() < max_chars {
                text.push(letter);
                changed = true;
            }
        }
        changed
    }

    /// Vibrates the gamepad that is in use, if there is one. `strength` is from 0 to 1, and
    /// `seconds` up to 30. It replaces a rumble that is under way, so 0 stops one.
    #[doc(alias("vibrate", "haptics"))]
    pub fn rumble(&mut self, strength: f32, seconds: f32) {
        self.rumble_player(self.live.now.last_player, strength, seconds);
    }

    /// Vibrates the gamepad as [`rumble`](Self::rumble) does, for a number of ticks.
    pub fn rumble_ticks(&mut self, strength: f32, ticks: u32) {
        self.rumble(strength, seconds(ticks));
    }

    /// Vibrates one player's gamepad for a number of ticks.
    pub fn rumble_player_ticks(&mut self, player: usize, strength: f32, ticks: u32) {
        self.rumble_player(player, strength, seconds(ticks));
    }

    /// Vibrates one player's gamepad, as [`rumble`](Self::rumble) does.
    pub fn rumble_player(&mut self, player: usize, strength: f32, seconds: f32) {
        let is_real = self.demo.is_none() && self.rerun.is_none();
        if is_real && self.player(player).device() != Device::Keyboard {
            let duration = Duration::try_from_secs_f32(seconds.clamp(0.0, MAX_RUMBLE));
            // To SDL no duration means no end.
            let duration = duration.unwrap_or_default().max(Duration::from_millis(1));
            self.rumbles[player] = Some(Rumble { strength: strength.clamp(0.0, 1.0), duration });
        }
    }
}

/// The side that faces the platform and the loop.
impl Input {
    pub(crate) fn receive(&mut self, signal: Signal) {
        self.devices.receive(signal, &self.keymap);
    }

    /// Says where the canvas is in the window, in window points, and its size in pixels.
    pub(crate) fn set_viewport(&mut self, area: Rect, canvas_size: UVec2) {
        if self.devices.viewport.replace((area, canvas_size)) != Some((area, canvas_size)) {
            self.devices.resting.disturb();
        }
    }

    /// Gives the directions in the window of the canvas's x and y, if the picture is turned.
    pub(crate) fn set_axes(&mut self, axes: [Vec2; 2]) {
        self.devices.axes = axes;
    }

    pub(crate) fn set_has_scaler(&mut self, has_scaler: bool) {
        self.devices.has_scaler = has_scaler;
    }

    /// Whether the display could enlarge the picture: in a replay, the one that it was recorded on.
    pub(crate) fn has_scaler(&self) -> bool {
        self.live.now.has_scaler
    }

    /// Says which world pixel was at the canvas's top left in the frame just drawn.
    pub(crate) fn set_camera(&mut self, corner: IVec2) {
        self.devices.camera = corner;
    }

    /// The width that this update is to see: a replay's own, if one is running.
    pub(crate) fn canvas_width(&self) -> Option<u32> {
        self.live.now.canvas_width.map(u32::from)
    }

    /// Keeps these keys from the game, for the inspector.
    #[cfg(debug_assertions)]
    pub(crate) fn reserve_keys(&mut self, keys: impl Iterator<Item = Key>) {
        self.devices.reserved[0].clear();
        self.devices.reserved[0].extend(keys);
    }

    #[cfg(debug_assertions)]
    pub(crate) fn take_reserved_press(&mut self) -> Option<Key> {
        let presses = &mut self.devices.reserved[1];
        (!presses.is_empty()).then(|| presses.remove(0))
    }

    pub(crate) fn wants_text(&self) -> bool {
        self.devices.typing
    }

    pub(crate) fn has_seated(&self, pad_instance: u32) -> bool {
        self.devices.player_of(pad_instance).is_some()
    }

    pub(crate) fn take_rumble(&mut self, pad_instance: u32) -> Option<Rumble> {
        self.rumbles[self.devices.player_of(pad_instance)?].take()
    }
}

#[track_caller]
fn check_player(player: usize) -> usize {
    assert!(player < MAX_PLAYERS, "there is no player {player}: they are 0 to {}", MAX_PLAYERS - 1);
    player
}
