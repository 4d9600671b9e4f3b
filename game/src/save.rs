//! What is kept between sittings: where to go on from, and the records.
//!
//! Nothing is read or written until the title [opens](Save::open) the save, so a game that is
//! started by `--level` or `--attract` leaves it alone.

use std::collections::BTreeMap;

use mode13::math::{Timer, ticks};
use mode13::storage::{Saved, Storage};
use mode13::{Error, Result};
use serde::{Deserialize, Serialize};

use crate::play::{Checkpoint, LevelInfo};

/// In the game's storage.
const NAME: &str = "progress";
const SAVED_SHOWS_FOR: u32 = ticks(1.5);
/// Long enough to read a path and a cause.
const PROBLEM_SHOWS_FOR: u32 = ticks(8.0);

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Progress {
    checkpoint: Option<Checkpoint>,
    /// In ticks, by the level's number.
    best_times: BTreeMap<u32, u32>,
    best_score: u32,
}

impl Saved for Progress {
    const VERSION: u32 = 1;
}

/// The player's progress. If the disk fails, it still lasts until the game is closed.
#[derive(Default)]
pub struct Save {
    progress: Progress,
    is_open: bool,
    /// Of the last load or save.
    problem: Option<Error>,
    /// Runs while the player is told of it.
    news: Timer,
}

impl Save {
    /// Loads it, unless that has been done.
    pub fn open(&mut self, storage: &mut Storage) {
        if std::mem::replace(&mut self.is_open, true) {
            return;
        }
        let loaded = storage.load::<Progress>(NAME);
        if let Some(problem) = loaded.problem() {
            self.report(problem.clone());
        }
        self.progress = loaded.or_default();
        if let Some(Err(error)) = self.checkpoint().map(|it| LevelInfo::of(it.level)) {
            self.report(Error::new(format_args!("The saved game cannot go on: {error}")));
            self.progress.checkpoint = None;
        }
    }

    /// Where "Continue" goes on from.
    pub fn checkpoint(&self) -> Option<&Checkpoint> {
        self.progress.checkpoint.as_ref()
    }

    /// The fewest ticks that a level has taken.
    pub fn best_time(&self, level: u32) -> Option<u32> {
        self.progress.best_times.get(&level).copied()
    }

    /// The highest score that a game has reached.
    pub fn best_score(&self) -> u32 {
        self.progress.best_score
    }

    /// Notes a level's time for the next [`store`](Self::store), and returns whether it is the best.
    pub fn offer_time(&mut self, level: u32, ticks: u32) -> bool {
        let is_best = self.is_open && self.best_time(level).is_none_or(|best| ticks < best);
        if is_best {
            self.progress.best_times.insert(level, ticks);
        }
        is_best
    }

    /// Notes a score for the next [`store`](Self::store).
    pub fn offer_score(&mut self, score: u32) {
        if self.is_open {
            self.progress.best_score = self.progress.best_score.max(score);
        }
    }

    /// Saves the records, and where to go on from: nowhere, once the game is won.
    pub fn store(&mut self, storage: &mut Storage, checkpoint: Option<Checkpoint>) {
        if !self.is_open {
            return;
        }
        self.progress.checkpoint = checkpoint;
        match storage.save(NAME, &self.progress) {
            Ok(()) => (self.problem, self.news) = (None, Timer::after(SAVED_SHOWS_FOR)),
            Err(error) => self.report(error),
        }
    }

    /// Has the player told of a problem.
    pub fn report(&mut self, problem: Error) {
        (self.problem, self.news) = (Some(problem), Timer::after(PROBLEM_SHOWS_FOR));
    }

    /// Lets news grow old.
    pub fn update(&mut self) {
        self.news.tick();
    }

    /// How the last load or save went, while that is news.
    pub fn news(&self) -> Option<Result<(), &Error>> {
        self.news.is_running().then(|| self.problem.as_ref().map_or(Ok(()), Err))
    }
}
