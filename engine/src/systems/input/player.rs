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

    /// Whether the action is down. The shortest tap is down for one update.
    pub fn held(&self, action: impl Into<ActionId>) -> bool {
        self.states(action.into()).any(|(level, _)| level.held())
    }

    /// Whether the action went down in this update. Each press is seen by exactly one.
    pub fn pressed(&self, action: impl Into<ActionId>) -> bool {
        self.states(action.into()).any(|(level, before)| level.held() && before == 0)
    }

    /// Whether the action came up in this update.
    pub fn released(&self, action: impl Into<ActionId>) -> bool {
        self.states(action.into()).any(|(level, before)| !level.held() && before > 0)
    }

    /// True on a press, then ten times a second once it has been held for 0.4 s: for menus.
    pub fn repeated(&self, action: impl Into<ActionId>) -> bool {
        self.states(action.into()).any(|(level, before)| {
            let again = before.checked_sub(REPEAT_DELAY);
            level.held() && (before == 0 || again.is_some_and(|age| age % REPEAT_INTERVAL == 0))
        })
    }

    /// For how many updates the action has been down, this one included; 0 if it is up.
    pub fn held_ticks(&self, action: impl Into<ActionId>) -> u32 {
        let held = self.states(action.into()).filter(|(level, _)| level.held());
        held.map(|(_, before)| before.saturating_add(1)).max().unwrap_or(0)
    }

    /// How hard the action is pushed, from 0 to 1. A key gives only those two.
    pub fn strength(&self, action: impl Into<ActionId>) -> f32 {
        self.states(action.into()).fold(Level::OFF, |all, (level, _)| all.or(level)).strength()
    }

    /// From -1 to 1, between two opposite actions.
    pub fn axis(&self, negative: impl Into<ActionId>, positive: impl Into<ActionId>) -> f32 {
        self.strength(positive) - self.strength(negative)
    }

    /// Where four actions point, with y down. It is never longer than 1, so diagonals are no faster.
    pub fn vector<A: Into<ActionId>>(&self, left: A, right: A, up: A, down: A) -> Vec2 {
        Vec2::new(self.axis(left, right), self.axis(up, down)).clamp_length_max(1.0)
    }

    /// The [`vector`](Self::vector) of the four direction [`Button`]s.
    pub fn direction(&self) -> Vec2 {
        self.vector(Button::Left, Button::Right, Button::Up, Button::Down)
    }

    /// The one player that this stands for: of several, the last to press something.
    fn seat(&self) -> Option<usize> {
        let last = self.equipment.last_player;
        if self.players.contains(&last) { Some(last) } else { self.players.clone().next() }
    }

    /// What the player last pressed something on; before that, their gamepad if they have one.
    pub fn device(&self) -> Device {
        self.seat().map_or(Device::Keyboard, |seat| self.equipment.seats[seat].device)
    }

    /// Whether the player has a gamepad plugged in.
    pub fn has_gamepad(&self) -> bool {
        self.players.clone().any(|player| self.history.now.seats[player].gamepad.is_some())
    }

    /// All that the action is bound to: nothing, until its enum is declared.
    pub fn bindings(&self, action: impl Into<ActionId>) -> &[Binding] {
        let place = self.keymap.slot(action.into()).zip(self.seat());
        place.map_or(&[], |(slot, seat)| &self.keymap.entries[slot].bound[seat])
    }

    /// What to press for the action: its first binding on the player's [`device`](Self::device),
    /// or else its first on any, or else "Unbound".
    pub fn label(&self, action: impl Into<ActionId>) -> Label {
        let action = action.into();
        let undeclared = self.seat().filter(|_| self.keymap.slot(action).is_none());
        let to_come = undeclared.map(|seat| self.keymap.bindings_to_come(action, seat));
        let bindings = to_come.as_deref().unwrap_or(self.bindings(action));
        let on_pad = self.device() != Device::Keyboard;
        let at_hand = bindings.iter().find(|binding| binding.is_pad() == on_pad);
        at_hand.or(bindings.first()).map_or(Label::UNBOUND, |&binding| self.label_of(binding))
    }

    /// What is printed on a key in the player's layout, or on a button of their gamepad.
    pub fn label_of(&self, binding: impl Into<Binding>) -> Label {
        let style = self.seat().and_then(|seat| self.equipment.seats[seat].gamepad);
        Label::of(binding.into(), &self.equipment.layout, style.unwrap_or_default())
    }
}
