//! Tells a pointer that the player has moved from one that the window has moved under.
//!
//! A desktop reports both as motion. The second comes when a window opens, changes size or is shown
//! again, and it must not take a menu's cursor away from a player at the keyboard.

use glam::Vec2;

use super::devices::Pointer;

/// For how many updates after a change to the window a desktop may still be placing it.
const SETTLING_TICKS: u32 = 30;

#[derive(Default)]
pub(super) struct Resting {
    settling: u32,
    /// Where in the window the pointer was last seen.
    last: Option<Vec2>,
    /// How often it has changed place in the window since the window was disturbed.
    moves: u32,
    is_moved_by_hand: bool,
}

impl Resting {
    /// A window jumps, and is then perhaps centred. More moves than this are the player's.
    const MOST_JUMPS: u32 = 2;

    /// Notes that the window has opened, or that the canvas has moved within it.
    pub fn disturb(&mut self) {
        (self.settling, self.moves) = (SETTLING_TICKS, 0);
    }

    pub fn follow(&mut self, pointer: Pointer) {
        match pointer {
            Pointer::Canvas(_) => self.is_moved_by_hand = true,
            Pointer::Window(at) if self.last.replace(at) != Some(at) => {
                self.moves = self.moves.saturating_add(1);
                self.is_moved_by_hand |= self.settling == 0 || self.moves > Self::MOST_JUMPS;
            }
            _ => {}
        }
    }

    /// Moves on by one update, and returns whether the player left the pointer alone in it.
    pub fn tick(&mut self) -> bool {
        self.settling = self.settling.saturating_sub(1);
        !std::mem::take(&mut self.is_moved_by_hand)
    }
}
