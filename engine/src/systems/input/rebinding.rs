//! What an options screen does with the input.

use super::{ActionId, Binding, Bindings, Input, Key, check_player};

/// # Changing the controls
///
/// Players count from 0. These calls panic if there is no such player.
impl Input {
    /// Returns every action: the [`Button`](super::Button)s, then the game's own in the order
    /// declared.
    pub fn actions(&self) -> impl Iterator<Item = ActionId> {
        self.keymap.entries.iter().map(|entry| entry.id)
    }

    /// As [`declare`](Self::declare), for the enum that `action` is of.
    pub(crate) fn declare_enum_of(&mut self, action: ActionId) {
        self.keymap.declare(action.set);
        self.devices.refresh(&self.keymap);
    }

    /// Waits for a key or button to bind: call it in every update until it returns one.
    ///
    /// Presses made meanwhile reach no action. Escape is returned like any key, so the caller
    /// chooses whether it cancels.
    pub fn capture(&mut self) -> Option<Binding> {
        let captured = self.live.now.moment.captured;
        self.devices.capturing = captured.is_none();
        captured
    }

    /// Waits as [`capture`](Self::capture) does, and also returns the player whose device was
    /// pressed. A key is that of the first player who has it bound, or else player 0's.
    pub fn capture_with_player(&mut self) -> Option<(Binding, usize)> {
        Some((self.capture()?, self.live.now.last_player))
    }

    /// Seats a player at the keyboard, beside the others. Each key becomes a default of that action
    /// for `player`, and stops being one for anybody else. Every player keeps their gamepad.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context) {
    /// let arrows = [(Button::Up, Key::Up), (Button::Down, Key::Down), (Button::Left, Key::Left), (Button::Right, Key::Right)];
    /// ctx.input.share_keyboard(1, arrows);
    /// ctx.input.share_keyboard(1, [(Button::A, Key::RightShift)]);
    /// # }
    /// ```
    #[track_caller]
    #[doc(alias("hot_seat", "split_keyboard"))]
    pub fn share_keyboard<A: Into<ActionId>>(
        &mut self,
        player: usize,
        keys: impl IntoIterator<Item = (A, Key)>,
    ) {
        for (action, key) in keys {
            let slot = self.keymap.declared_slot(action.into());
            self.keymap.give_default_key(check_player(player), slot, key.into());
        }
        self.devices.refresh(&self.keymap);
    }

    /// Rebinds as [`rebind`](Self::rebind) does, and also settles a conflict with another player at
    /// the same keyboard. That player loses the key, and gets the replaced one if it was their main
    /// one. It returns that player and their action.
    #[track_caller]
    pub fn claim(
        &mut self,
        player: usize,
        action: impl Into<ActionId>,
        binding: impl Into<Binding>,
    ) -> Option<(usize, ActionId)> {
        let slot = self.keymap.declared_slot(action.into());
        let loser = self.keymap.claim(check_player(player), slot, binding.into());
        self.devices.refresh(&self.keymap);
        loser.map(|(player, slot)| (player, self.keymap.entries[slot].id))
    }

    /// Makes `binding` the action's main one on its device, the one that prompts show. The
    /// action's other bindings stay.
    ///
    /// Another action of the same enum that had `binding` loses it, and if that was its main one,
    /// gets the replaced one in exchange. `Confirm` and `Back` trade only with each other,
    /// and `Pause` with a game's own actions too.
    #[doc(alias("remap"))]
    #[track_caller]
    pub fn rebind(
        &mut self,
        player: usize,
        action: impl Into<ActionId>,
        binding: impl Into<Binding>,
    ) {
        let slot = self.keymap.declared_slot(action.into());
        self.keymap.rebind(check_player(player), slot, binding.into());
        self.devices.refresh(&self.keymap);
    }

    /// Replaces all of an action's bindings, and saves that as the player's choice. No other action
    /// changes.
    #[track_caller]
    pub fn set_bindings(&mut self, player: usize, action: impl Into<ActionId>, to: &[Binding]) {
        let slot = self.keymap.declared_slot(action.into());
        self.keymap.set(check_player(player), slot, to.to_vec());
        self.devices.refresh(&self.keymap);
    }

    /// Replaces an action's default bindings for one player, as for two players at one keyboard.
    #[track_caller]
    pub fn set_default_bindings(
        &mut self,
        player: usize,
        action: impl Into<ActionId>,
        to: &[Binding],
    ) {
        let slot = self.keymap.declared_slot(action.into());
        self.keymap.set_defaults(check_player(player), slot, to.to_vec());
        self.devices.refresh(&self.keymap);
    }

    /// Resets a player's bindings to the defaults.
    #[track_caller]
    pub fn reset_bindings(&mut self, player: usize) {
        self.keymap.reset(check_player(player));
        self.devices.refresh(&self.keymap);
    }

    /// Returns the dead zone, which is the share of a stick's travel that is ignored. The default
    /// is 0.2.
    pub fn dead_zone(&self) -> f32 {
        self.keymap.dead_zone()
    }

    /// Sets the [`dead_zone`](Self::dead_zone), from 0 to 0.9.
    pub fn set_dead_zone(&mut self, share: f32) {
        self.keymap.set_dead_zone(share);
    }

    /// The players' changes to bindings and dead zone, to be saved.
    pub(crate) fn changed_bindings(&self) -> &Bindings {
        self.keymap.changes()
    }

    /// Puts saved changes in force, also for actions that are declared later.
    pub(crate) fn restore_bindings(&mut self, saved: Bindings) {
        self.keymap.restore(saved);
        self.devices.refresh(&self.keymap);
    }

    /// Exchanges two players' gamepads. With one pad, `swap_gamepads(0, 1)` leaves the keyboard to
    /// player 0 and gives the pad to player 1.
    #[track_caller]
    pub fn swap_gamepads(&mut self, a: usize, b: usize) {
        self.devices.swap_pads(check_player(a), check_player(b), &self.keymap);
    }
}
