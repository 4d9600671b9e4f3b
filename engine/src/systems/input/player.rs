//! Reading one player's actions, or everybody's.

use std::ops::Range;

use glam::Vec2;

use super::frame::{Frame, History, Level};
use super::keymap::Keymap;
use super::{ActionId, Binding, Button, Device, Label};

/// Updates before a held action starts to repeat: 0.4 s.
const REPEAT_DELAY: u32 = 24;
/// Updates between repeats: ten a second.
const REPEAT_INTERVAL: u32 = 6;

/// One player's input in this update, from [`Input::player`](super::Input::player).
#[derive(Clone)]
pub struct Player<'a> {
    pub(super) keymap: &'a Keymap,
    pub(super) history: &'a History,
    /// Whose actions count: one player, all of them, or none for a number out of range.
    pub(super) players: Range<usize>,
    /// Says what the real players hold in their hands, even while a demo plays.
    pub(super) equipment: &'a Frame,
}

impl Player<'_> {
    /// For each player, the action's level now and for how long it had been held.
    fn states(&self, action: ActionId) -> impl Iterator<Item = (Level, u32)> {
        let (slot, history) = (self.keymap.slot(action), self.history);
        slot.into_iter().for_each(|slot| self.keymap.note_asked(slot));
        let (slot, players) = slot.map_or((0, 0..0), |slot| (slot, self.players.clone()));
        players.map(move |at| (history.now.actions[at][slot], history.held_before[at][slot]))
    }

    /// Returns whether the action is held down. The shortest tap is held for one update.
    pub fn held(&self, action: impl Into<ActionId>) -> bool {
        self.states(action.into()).any(|(level, _)| level.held())
    }

    /// Returns whether the action was just pressed, in this update. Each press is seen by exactly
    /// one update.
    pub fn pressed(&self, action: impl Into<ActionId>) -> bool {
        self.states(action.into()).any(|(level, before)| level.held() && before == 0)
    }

    /// Returns whether the action was just released, in this update.
    pub fn released(&self, action: impl Into<ActionId>) -> bool {
        self.states(action.into()).any(|(level, before)| !level.held() && before > 0)
    }

    /// Returns true on a press, and then ten times a second once the action has been held for 0.4
    /// s. This is key repeat, for menus.
    pub fn repeated(&self, action: impl Into<ActionId>) -> bool {
        self.states(action.into()).any(|(level, before)| {
            let again = before.checked_sub(REPEAT_DELAY);
            level.held() && (before == 0 || again.is_some_and(|age| age % REPEAT_INTERVAL == 0))
        })
    }

    /// Returns for how many updates the action has been held, this one included. It is 0 if the
    /// action is up.
    pub fn held_ticks(&self, action: impl Into<ActionId>) -> u32 {
        let held = self.states(action.into()).filter(|(level, _)| level.held());
        held.map(|(_, before)| before.saturating_add(1)).max().unwrap_or(0)
    }

    /// Returns the action's analog strength, from 0 to 1. A key gives only 0 or 1.
    pub fn strength(&self, action: impl Into<ActionId>) -> f32 {
        self.states(action.into()).fold(Level::OFF, |all, (level, _)| all.or(level)).strength()
    }

    /// Returns an axis from -1 to 1, made of two opposite actions.
    pub fn axis(&self, negative: impl Into<ActionId>, positive: impl Into<ActionId>) -> f32 {
        self.strength(positive) - self.strength(negative)
    }

    /// Returns the direction that four actions point in, with y down. It is never longer than 1, so
    /// diagonals are no faster.
    pub fn vector<A: Into<ActionId>>(&self, left: A, right: A, up: A, down: A) -> Vec2 {
        Vec2::new(self.axis(left, right), self.axis(up, down)).clamp_length_max(1.0)
    }

    /// Returns the [`vector`](Self::vector) of the four direction [`Button`]s.
    pub fn direction(&self) -> Vec2 {
        self.vector(Button::Left, Button::Right, Button::Up, Button::Down)
    }

    /// The one player that this stands for: of several, the last to press something.
    fn seat(&self) -> Option<usize> {
        let last = self.equipment.last_player;
        if self.players.contains(&last) { Some(last) } else { self.players.clone().next() }
    }

    /// Returns the device that the player last pressed. Before any press, it is their gamepad if
    /// they have one.
    pub fn device(&self) -> Device {
        self.seat().map_or(Device::Keyboard, |seat| self.equipment.seats[seat].device)
    }

    /// Returns whether the player has a gamepad plugged in.
    pub fn has_gamepad(&self) -> bool {
        self.players.clone().any(|player| self.history.now.seats[player].gamepad.is_some())
    }

    /// Returns all the keys and buttons that the action is bound to. There are none until its enum
    /// is declared.
    pub fn bindings(&self, action: impl Into<ActionId>) -> &[Binding] {
        let place = self.keymap.slot(action.into()).zip(self.seat());
        place.map_or(&[], |(slot, seat)| &self.keymap.entries[slot].bound[seat])
    }

    /// Returns the name of the key or button for the action, for a prompt. It is the action's first
    /// binding on the player's [`device`](Self::device), or else its first on any device, or else
    /// "Unbound".
    pub fn label(&self, action: impl Into<ActionId>) -> Label {
        let action = action.into();
        let undeclared = self.seat().filter(|_| self.keymap.slot(action).is_none());
        let to_come = undeclared.map(|seat| self.keymap.bindings_to_come(action, seat));
        let bindings = to_come.as_deref().unwrap_or(self.bindings(action));
        let on_pad = self.device() != Device::Keyboard;
        let at_hand = bindings.iter().find(|binding| binding.is_pad() == on_pad);
        at_hand.or(bindings.first()).map_or(Label::UNBOUND, |&binding| self.label_of(binding))
    }

    /// Returns what is printed on a key in the player's layout, or on a button of their gamepad.
    pub fn label_of(&self, binding: impl Into<Binding>) -> Label {
        let style = self.seat().and_then(|seat| self.equipment.seats[seat].gamepad);
        Label::of(binding.into(), &self.equipment.layout, style.unwrap_or_default())
    }
}
