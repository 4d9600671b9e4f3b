//! The file `progress`: where the story stands, and the records.

use std::collections::BTreeMap;

use mode13::Result;
use mode13::storage::{Old, Saved};
use serde::{Deserialize, Serialize};

use super::released;
use crate::play::{Checkpoint, Count, Kit, LEVELS, LevelInfo, Tally};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    pub checkpoint: Option<Checkpoint>,
    pub totals: Totals,
    /// By the level's number.
    pub records: BTreeMap<u32, Record>,
    /// The highest level that has been reached.
    pub furthest: u32,
    /// All the gear that the robot has ever had.
    pub kit: Kit,
    pub best_score: u32,
}

impl Saved for Progress {
    const VERSION: u32 = 2;

    fn migrate(old: Old) -> Result<Self> {
        old.read::<released::Progress>().map(Self::from)
    }
}

impl Progress {
    /// Moves the story to a checkpoint.
    pub fn reach(&mut self, checkpoint: Checkpoint) {
        self.furthest = self.furthest.max(checkpoint.level);
        self.kit = self.kit.union(checkpoint.tally.carry.kit);
        self.checkpoint = Some(checkpoint);
    }

    /// Moves the story past a level: to the next one, or to nowhere once the game is won.
    pub fn pass(&mut self, level: u32, tally: &Tally) {
        self.totals.add(tally);
        self.best_score = self.best_score.max(tally.carry.score);
        self.checkpoint = None;
        if level < LEVELS.len() as u32 {
            self.reach(Checkpoint::start(level + 1, tally.carry));
        }
    }

    /// Keeps what is best of a finished level, and returns whether that includes its time.
    pub fn offer(&mut self, level: u32, tally: &Tally) -> bool {
        self.kit = self.kit.union(tally.carry.kit);
        let record = self.records.entry(level).or_default();
        record.medals = record.medals.union(Medals::earned(level, tally));
        let is_best = record.time.is_none_or(|best| tally.ticks < best);
        if is_best {
            record.time = Some(tally.ticks);
        }
        is_best
    }
}

/// The best that has been done in a level, not necessarily in one run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Record {
    /// The fewest ticks that it has taken.
    pub time: Option<u32>,
    /// The same, on the shorter course that the first release had.
    pub old_time: Option<u32>,
    /// The medals won.
    pub medals: Medals,
}

/// The three medals of a level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Medals {
    /// It was finished within par.
    pub time: bool,
    /// Every secret was found.
    pub secrets: bool,
    /// The robot was never wrecked.
    pub unbroken: bool,
}

impl Medals {
    /// Those that a finished level earns.
    pub fn earned(level: u32, tally: &Tally) -> Self {
        Self {
            time: LevelInfo::of(level).is_ok_and(|info| tally.ticks <= info.par),
            secrets: tally.secrets.found == tally.secrets.total,
            unbroken: tally.wrecks == 0,
        }
    }

    fn union(self, other: Self) -> Self {
        Self {
            time: self.time || other.time,
            secrets: self.secrets || other.secrets,
            unbroken: self.unbroken || other.unbroken,
        }
    }
}

/// The tallies of several levels, added up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Totals {
    /// The time taken.
    pub ticks: u32,
    /// Pieces of salvage.
    pub salvage: Count,
    /// Hidden places.
    pub secrets: Count,
    /// Enemies destroyed.
    pub enemies: Count,
    /// How often the robot was wrecked.
    pub wrecks: u32,
}

impl Totals {
    fn add(&mut self, tally: &Tally) {
        let sum = |so_far: Count, more: Count| Count {
            found: so_far.found.saturating_add(more.found),
            total: so_far.total.saturating_add(more.total),
        };
        *self = Self {
            ticks: self.ticks.saturating_add(tally.ticks),
            salvage: sum(self.salvage, tally.salvage),
            secrets: sum(self.secrets, tally.secrets),
            enemies: sum(self.enemies, tally.enemies),
            wrecks: self.wrecks.saturating_add(tally.wrecks),
        };
    }
}
