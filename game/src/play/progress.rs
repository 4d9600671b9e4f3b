//! What outlasts a wreck: within a level, from one level to the next, and in saves.

use serde::{Deserialize, Serialize};

use super::{Gear, Kit};

/// How many of Ito's logs are hidden in the game.
pub const LOGS: u32 = 7;
/// The level in which the cutter is found.
const CUTTER_LEVEL: u32 = 3;

/// What goes from level to level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Carry {
    /// Points so far.
    pub score: u32,
    /// Salvage that is not yet spent.
    pub salvage: u32,
    /// What is fitted to the robot.
    pub kit: Kit,
    /// Hull plates, each of which is a point of health.
    pub plates: u32,
    /// The logs that have been found, a bit for each.
    pub logs: u32,
    /// Whether Ito has been rescued.
    pub has_ito: bool,
}

impl Carry {
    /// The least that any player has on reaching this level.
    pub fn least_for(number: u32) -> Self {
        let found = [(1, Gear::Harpoon), (CUTTER_LEVEL, Gear::Cutter)];
        let earlier = found.into_iter().filter(|&(level, _)| level < number);
        Self { kit: earlier.fold(Kit::default(), |kit, it| kit.with(it.1)), ..Self::default() }
    }

    /// What the recorded runs have on reaching this level, as far as it changes how they play.
    /// They find every secret, and buy nothing.
    pub fn for_level(number: u32) -> Self {
        let mut carry = Self::least_for(number);
        for (level, gear) in [(1, Gear::Scatter), (3, Gear::Seeker)] {
            carry.kit = if level < number { carry.kit.with(gear) } else { carry.kit };
        }
        Self { plates: number.saturating_sub(1), ..carry }
    }
}

/// How many of something were found, of those that a level has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Count {
    /// Collected, discovered or destroyed.
    pub found: u32,
    /// In the level.
    pub total: u32,
}

impl Count {
    pub(super) fn add_one(&mut self) {
        self.found = self.found.saturating_add(1).min(self.total);
    }
}

/// How a level has gone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// The time taken. It stands still while Ito speaks, and over the map.
    pub ticks: u32,
    /// Pieces of salvage.
    pub salvage: Count,
    /// Hidden places.
    pub secrets: Count,
    /// Enemies destroyed.
    pub enemies: Count,
    /// How often the robot was wrecked, or sent back to a beacon.
    pub wrecks: u32,
    /// What goes on to the next level.
    pub carry: Carry,
}

/// All that is needed to go on from the last beacon that the robot touched.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Checkpoint {
    /// The level, from 1.
    pub level: u32,
    /// The level so far.
    pub tally: Tally,
    /// What the robot had as the level began, and has again if it is restarted.
    pub(super) brought: Carry,
    /// The map object at which the robot starts, if it has lit a beacon.
    pub(super) beacon: Option<u32>,
    /// The circuits that were on when it was last at that beacon, a bit for each.
    pub(super) circuits: u32,
    /// Whether it holds the key of each colour.
    pub(super) keys: [bool; 3],
    /// The map objects that do not come back: collected, opened, heard, found or destroyed.
    pub(super) gone: Vec<u32>,
    /// The parts of the map that have been seen, a bit for each.
    pub(super) seen: Vec<u32>,
}

impl Checkpoint {
    /// The very start of a level.
    pub fn start(level: u32, carry: Carry) -> Self {
        let tally = Tally { carry, ..Tally::default() };
        Self { level, tally, brought: carry, ..Self::default() }
    }

    /// The start of the same level, with nothing that was gained in it.
    pub fn restarted(&self) -> Self {
        Self::start(self.level, self.brought)
    }
}
