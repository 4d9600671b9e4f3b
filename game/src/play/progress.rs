//! What outlasts a life: within a level, from one level to the next, and in saves.

use serde::{Deserialize, Serialize};

/// The lives that a new game has, counting the one in play.
const LIVES: u32 = 5;
/// The level in which the cutter is found. It cannot be finished without.
const CUTTER_LEVEL: u32 = 3;

/// What goes from level to level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Carry {
    /// Points so far.
    pub score: u32,
    /// Lives left, counting the one in play.
    pub lives: u32,
    /// Salvage from all levels, which earns lives.
    pub salvage: u32,
    /// Whether the robot has the cutter, its stronger gun.
    pub upgrade: bool,
}

impl Default for Carry {
    fn default() -> Self {
        Self { score: 0, lives: LIVES, salvage: 0, upgrade: false }
    }
}

impl Carry {
    /// For a game that starts in this level: what any player has on getting there.
    pub fn for_level(number: u32) -> Self {
        Self { upgrade: number > CUTTER_LEVEL, ..Self::default() }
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
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// The time taken, lost lives included.
    pub ticks: u32,
    /// Pieces of salvage.
    pub salvage: Count,
    /// Hidden places.
    pub secrets: Count,
    /// Enemies destroyed.
    pub enemies: Count,
    /// What goes on to the next level.
    pub carry: Carry,
}

/// All that is needed to go on from the last beacon that the robot lit.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Checkpoint {
    /// The level, from 1.
    pub level: u32,
    /// The level so far.
    pub tally: Tally,
    /// The map object at which the robot starts, if it has lit a beacon.
    pub(super) beacon: Option<u32>,
    /// The circuits that were on when it lit that beacon, a bit for each.
    pub(super) circuits: u32,
    /// Whether it holds the key of each colour.
    pub(super) keys: [bool; 3],
    /// The map objects that do not come back: collected, opened, found or destroyed.
    pub(super) gone: Vec<u32>,
}

impl Checkpoint {
    /// The very start of a level.
    pub fn start(level: u32, carry: Carry) -> Self {
        Self { level, tally: Tally { carry, ..Tally::default() }, ..Self::default() }
    }
}

/// How a level ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The robot got through.
    Finished(Tally),
    /// It has no life left.
    GameOver,
}
