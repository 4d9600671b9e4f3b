//! Press-to-join.

use super::{ActionId, Device, Input, MAX_PLAYERS};

/// Press-to-join: it notes each device that presses a button, in the order that they do.
///
/// Player 0 starts with both the keyboard and the first gamepad. If both of those join, the gamepad
/// is moved to a free player, so that each person has a device of their own.
///
/// ```
/// # use mode13::{input::Lobby, prelude::*};
/// # fn example(ctx: &mut Context, lobby: &mut Lobby, heroes: &mut Vec<Vec2>) {
/// if lobby.update(&mut ctx.input, Button::A).is_some() {
///     heroes.push(vec2(160.0, 100.0));
/// }
/// for (hero, player) in heroes.iter_mut().zip(lobby.players()) {
///     *hero += ctx.input.player(player).direction();
/// }
/// # }
/// ```
#[derive(Clone, Debug)]
pub struct Lobby {
    /// The player of each who has joined, and whether they did so with a gamepad.
    joined: Vec<(usize, bool)>,
    places: usize,
}

impl Lobby {
    /// Makes an empty lobby with room for this many, up to [`MAX_PLAYERS`].
    pub fn new(places: usize) -> Self {
        Self { joined: Vec::with_capacity(MAX_PLAYERS), places: places.min(MAX_PLAYERS) }
    }

    /// Lets a new device that has just pressed `action` join. It returns the newcomer's place in
    /// the order of joining, from 0. One joins in each update at most.
    pub fn update(&mut self, input: &mut Input, action: impl Into<ActionId>) -> Option<usize> {
        let action = action.into();
        let pressed = (0..MAX_PLAYERS).filter(|&player| input.player(player).pressed(action));
        let mut devices =
            pressed.map(|player| (player, input.player(player).device() != Device::Keyboard));
        let new = devices.find(|device| !self.joined.contains(device));
        let (player, on_pad) = new.filter(|_| self.joined.len() < self.places)?;
        drop(devices);
        let is_shared = self.players().any(|it| it == player);
        self.joined.push((player, on_pad));
        if is_shared {
            let free = (0..MAX_PLAYERS).filter(|&it| self.players().all(|taken| taken != it));
            let free = free.min_by_key(|&it| input.player(it).has_gamepad())?;
            input.swap_gamepads(player, free);
            self.joined.iter_mut().filter(|it| **it == (player, true)).for_each(|it| it.0 = free);
        }
        Some(self.joined.len() - 1)
    }

    /// Returns the number for [`Input::player`] of each who has joined, in the order of joining.
    /// A number can change when another joins, so ask for it in each update.
    pub fn players(&self) -> impl Iterator<Item = usize> {
        self.joined.iter().map(|it| it.0)
    }

    /// Removes the one at this place in the order. Those after it move up.
    pub fn leave(&mut self, place: usize) {
        if place < self.joined.len() {
            self.joined.remove(place);
        }
    }
}
