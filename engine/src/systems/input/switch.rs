//! Hands presses to updates one at a time, so that none is lost or doubled.

use super::frame::Level;

/// Eight taps. More than that between two updates is a player drumming on a stalled game, and
/// would go on playing long after the stall.
const MAX_BACKLOG: u8 = 16;

/// Something that goes on and off at any moment, and is read once in each update.
#[derive(Clone, Copy, Default)]
pub(super) struct Switch {
    level: Level,
    /// The changes between on and off that no update has seen.
    backlog: u8,
}

impl Switch {
    pub(super) fn set(&mut self, level: Level) {
        if level.held() != self.level.held() {
            // Going down by one drops a whole tap, and so still ends on the true state.
            self.backlog =
                if self.backlog < MAX_BACKLOG { self.backlog + 1 } else { self.backlog - 1 };
        }
        self.level = level;
    }

    /// The level for the next update, which is one change further on.
    pub(super) fn next(&mut self) -> Level {
        self.backlog = self.backlog.saturating_sub(1);
        if self.backlog & 1 == 0 { self.level } else { Level::digital(!self.level.held()) }
    }
}
