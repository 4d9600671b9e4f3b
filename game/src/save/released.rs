//! Version 1 of the progress, which the first release wrote, and what becomes of it.
//!
//! That game had other maps, so its beacons mean nothing here and its times cannot be beaten. A
//! game goes on from the start of its level, and the times are kept apart.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::progress::{self, Record};
use crate::play::{self, Gear};

const SALVAGE_PER_SPARE_LIFE: u32 = 10;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Progress {
    checkpoint: Option<Checkpoint>,
    best_times: BTreeMap<u32, u32>,
    best_score: u32,
}

#[derive(Deserialize)]
struct Checkpoint {
    level: u32,
    tally: Tally,
}

#[derive(Deserialize)]
struct Tally {
    carry: Carry,
}

#[derive(Deserialize)]
struct Carry {
    score: u32,
    /// Counting the one in play.
    lives: u32,
    salvage: u32,
    /// Whether the robot has the cutter.
    upgrade: bool,
}

impl From<Progress> for progress::Progress {
    fn from(Progress { checkpoint, best_times, best_score }: Progress) -> Self {
        let record = |time| Record { old_time: Some(time), ..Record::default() };
        let mut progress = Self {
            records: best_times.iter().map(|(&level, &time)| (level, record(time))).collect(),
            furthest: best_times.keys().copied().max().unwrap_or(0),
            best_score,
            ..Self::default()
        };
        // Whoever finished a level has had all that it takes to begin the next.
        progress.kit = play::Carry::least_for(progress.furthest.saturating_add(1)).kit;
        checkpoint.into_iter().for_each(|checkpoint| progress.reach(checkpoint.into()));
        progress
    }
}

impl From<Checkpoint> for play::Checkpoint {
    fn from(Checkpoint { level, tally: Tally { carry } }: Checkpoint) -> Self {
        let least = play::Carry::least_for(level);
        let kit = if carry.upgrade { least.kit.with(Gear::Cutter) } else { least.kit };
        let refund = carry.lives.saturating_sub(1).saturating_mul(SALVAGE_PER_SPARE_LIFE);
        let salvage = carry.salvage.saturating_add(refund);
        Self::start(level, play::Carry { score: carry.score, salvage, kit, ..least })
    }
}
