//! Which keys and buttons drive which actions: the game's defaults, under the player's changes.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{ActionId, ActionSet, Binding, MAX_ACTIONS, MAX_PLAYERS};
use crate::data::storage::Saved;

/// Covers the drift of a worn stick.
const DEFAULT_DEAD_ZONE: f32 = 0.2;
/// A larger dead zone would leave a stick no travel.
const MAX_DEAD_ZONE: f32 = 0.9;

/// What players have changed about their controls, to be saved.
///
/// Only changes are kept, by the action's name, so a game can add, remove and reorder its actions
/// and change their defaults without spoiling what was saved.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Bindings {
    dead_zone: f32,
    players: [BTreeMap<String, Vec<Binding>>; MAX_PLAYERS],
}

impl Default for Bindings {
    fn default() -> Self {
        Self { dead_zone: DEFAULT_DEAD_ZONE, players: Default::default() }
    }
}

impl Saved for Bindings {
    const VERSION: u32 = 1;
}

/// The declared actions. An action's place in `entries` is its slot in every other table.
#[derive(Default)]
pub(super) struct Keymap {
    /// Each enum, and the slot of its first action.
    sets: Vec<(&'static ActionSet, usize)>,
    pub(super) entries: Vec<Entry>,
    changes: Bindings,
    /// Enums that were asked about before they were declared. The next tick declares them.
    wanted: RefCell<Vec<&'static ActionSet>>,
    /// Counts changes to the entries, for a host that shows them.
    pub(super) revision: Cell<u32>,
}

pub(super) struct Entry {
    pub(super) id: ActionId,
    pub(super) name: String,
    defaults: [Vec<Binding>; MAX_PLAYERS],
    pub(super) bound: [Vec<Binding>; MAX_PLAYERS],
    /// Whether the game has ever asked if it is down. Only a host with a touch screen keeps this.
    pub(super) is_asked: Cell<bool>,
}

impl Keymap {
    /// Returns the slot of the enum's first action.
    #[track_caller]
    pub(super) fn declare(&mut self, set: &'static ActionSet) -> usize {
        if let Some(first) = self.first_slot(set) {
            return first;
        }
        let first = self.entries.len();
        assert!(
            self.entries.len() + set.actions.len() <= MAX_ACTIONS,
            "`{}` takes the game past {MAX_ACTIONS} actions",
            set.name
        );
        self.sets.push((set, first));
        for id in set.ids() {
            let name = id.stored_name();
            assert!(self.find(&name).is_none(), "two enums declare `{name}`: rename one of them");
            let defaults = std::array::from_fn(|player| default_bindings(id, player));
            let (bound, is_asked) = Default::default();
            self.entries.push(Entry { id, name, defaults, bound, is_asked });
        }
        self.resolve();
        first
    }

    fn first_slot(&self, set: &ActionSet) -> Option<usize> {
        self.sets.iter().find(|(known, _)| std::ptr::eq(*known, set)).map(|&(_, slot)| slot)
    }

    /// `None` until the action's enum is declared, which asking brings about by the next update.
    pub(super) fn slot(&self, action: ActionId) -> Option<usize> {
        let first = self.first_slot(action.set);
        if first.is_none() {
            self.wanted.borrow_mut().push(action.set);
        }
        Some(first? + action.index)
    }

    #[inline]
    pub(super) fn note_asked(&self, slot: usize) {
        if cfg!(any(test, target_family = "wasm")) && !self.entries[slot].is_asked.replace(true) {
            self.note_change();
        }
    }

    fn note_change(&self) {
        self.revision.set(self.revision.get().wrapping_add(1));
    }

    #[track_caller]
    pub(super) fn declared_slot(&mut self, action: ActionId) -> usize {
        self.declare(action.set) + action.index
    }

    /// Declares the enums that were asked about, and returns whether there were any.
    pub(super) fn declare_wanted(&mut self) -> bool {
        let wanted = self.wanted.take();
        wanted.iter().for_each(|set| _ = self.declare(set));
        !wanted.is_empty()
    }

    /// What an action will be bound to once it is declared.
    pub(super) fn bindings_to_come(&self, action: ActionId, player: usize) -> Vec<Binding> {
        let changed = self.changes.players[player].get(&action.stored_name());
        changed.cloned().unwrap_or_else(|| default_bindings(action, player))
    }

    pub(super) fn find(&self, stored_name: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.name == stored_name)
    }

    pub(super) fn changes(&self) -> &Bindings {
        &self.changes
    }

    pub(super) fn restore(&mut self, changes: Bindings) {
        self.changes = changes;
        self.set_dead_zone(self.changes.dead_zone);
        self.resolve();
    }

    pub(super) fn dead_zone(&self) -> f32 {
        self.changes.dead_zone
    }

    pub(super) fn set_dead_zone(&mut self, share: f32) {
        self.changes.dead_zone =
            if share.is_nan() { DEFAULT_DEAD_ZONE } else { share.clamp(0.0, MAX_DEAD_ZONE) };
    }

    pub(super) fn set_defaults(&mut self, player: usize, slot: usize, bindings: Vec<Binding>) {
        self.entries[slot].defaults[player] = bindings;
        self.resolve();
    }

    pub(super) fn set(&mut self, player: usize, slot: usize, bindings: Vec<Binding>) {
        let entry = &mut self.entries[slot];
        if bindings == entry.defaults[player] {
            self.changes.players[player].remove(&entry.name);
        } else {
            self.changes.players[player].insert(entry.name.clone(), bindings.clone());
        }
        entry.bound[player] = bindings;
        self.note_change();
    }

    pub(super) fn reset(&mut self, player: usize) {
        self.changes.players[player].clear();
        self.resolve();
    }

    pub(super) fn rebind(&mut self, player: usize, slot: usize, new: Binding) {
        let main = |list: &[Binding]| list.iter().position(|old| old.is_pad() == new.is_pad());
        let mut list = self.entries[slot].bound[player].clone();
        let mut freed = None;
        match (main(&list), list.iter().position(|&old| old == new)) {
            (Some(main), Some(already)) => list.swap(main, already),
            (Some(main), None) => freed = Some(std::mem::replace(&mut list[main], new)),
            (None, _) => list.push(new),
        }
        self.set(player, slot, list);

        for other in 0..self.entries.len() {
            let entry = &self.entries[other];
            let taken = entry.bound[player].iter().position(|&old| old == new);
            if let Some(taken) = taken.filter(|_| entry.id.competes_with(self.entries[slot].id)) {
                let mut list = entry.bound[player].clone();
                let was_main = main(&list) == Some(taken);
                list.remove(taken);
                if let Some(freed) = freed.take_if(|freed| was_main && !list.contains(freed)) {
                    list.insert(taken, freed);
                }
                self.set(player, other, list);
            }
        }
    }

    /// Whether two players having one key for these actions would be a mistake.
    fn clash(&self, one: usize, other: usize) -> bool {
        one == other || self.entries[one].id.competes_with(self.entries[other].id)
    }

    /// Rebinds, and takes a key from the other players too. The first whose main key it was gets the
    /// freed one. Returns who lost it, and for which slot.
    pub(super) fn claim(
        &mut self,
        player: usize,
        slot: usize,
        new: Binding,
    ) -> Option<(usize, usize)> {
        let old = self.entries[slot].bound[player].iter().copied().find(|it| !it.is_pad());
        self.rebind(player, slot, new);
        let is_in_use = |old: &Binding| {
            (0..self.entries.len())
                .any(|it| self.clash(it, slot) && self.entries[it].bound[player].contains(old))
        };
        let (mut freed, mut loser) = (old.filter(|old| !is_in_use(old)), None);
        for rival in (0..MAX_PLAYERS).filter(|&it| it != player && !new.is_pad()) {
            for other in 0..self.entries.len() {
                let mut list = self.entries[other].bound[rival].clone();
                let Some(taken) =
                    list.iter().position(|&it| it == new).filter(|_| self.clash(other, slot))
                else {
                    continue;
                };
                let was_main = list[..taken].iter().all(|it| it.is_pad());
                list.splice(taken..=taken, freed.take_if(|_| was_main));
                self.set(rival, other, list);
                loser.get_or_insert((rival, other));
            }
        }
        loser
    }

    /// Makes `key` a default of this player's, and of no other's where the two would clash.
    pub(super) fn give_default_key(&mut self, player: usize, slot: usize, key: Binding) {
        for other in 0..self.entries.len() {
            if self.clash(other, slot) {
                self.entries[other]
                    .defaults
                    .iter_mut()
                    .for_each(|list| list.retain(|&it| it != key));
            }
        }
        self.entries[slot].defaults[player].push(key);
        self.resolve();
    }

    fn resolve(&mut self) {
        self.note_change();
        for entry in &mut self.entries {
            for (player, changes) in self.changes.players.iter().enumerate() {
                let bindings = changes.get(&entry.name).unwrap_or(&entry.defaults[player]);
                entry.bound[player].clone_from(bindings);
            }
        }
    }
}

/// The keyboard and mouse are the first player's.
fn default_bindings(action: ActionId, player: usize) -> Vec<Binding> {
    let all = (action.set.defaults)(action.index).into_iter();
    all.filter(|binding| player == 0 || binding.is_pad()).collect()
}
