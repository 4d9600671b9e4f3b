//! What is kept between sittings: the progress, the options, and a ghost for each level.
//!
//! Nothing is read or written until the title [opens](Save::open) the save, so a game that is
//! started by `--level` or `--attract` leaves it alone.

mod progress;
mod released;

use mode13::Error;
use mode13::math::{Timer, ticks};
use mode13::storage::{Saved, Storage};

use self::progress::Progress;
pub use self::progress::{Medals, Record, Totals};
use crate::options::Options;
use crate::play::{Carry, Checkpoint, Ghost, Kit, LevelInfo, Tally};

/// Names in the game's storage.
const PROGRESS: &str = "progress";
const OPTIONS: &str = "options";

const SAVED_SHOWS_FOR: u32 = ticks(1.5);
/// Long enough to read a path and a cause.
const PROBLEM_SHOWS_FOR: u32 = ticks(8.0);

impl Saved for Options {
    const VERSION: u32 = 1;
}

fn ghost_name(level: u32) -> String {
    format!("ghost-{level}")
}

/// The player's progress and options. If the disk fails, they still last until the game is closed.
#[derive(Default)]
pub struct Save {
    progress: Progress,
    options: Options,
    is_open: bool,
    /// Of the last load or save.
    problem: Option<String>,
    /// Runs while the player is told of it.
    news: Timer,
}

/// # Reading
impl Save {
    /// Loads it, unless that has been done.
    pub fn open(&mut self, storage: &mut Storage) {
        if std::mem::replace(&mut self.is_open, true) {
            return;
        }
        self.options = self.read(storage, OPTIONS).unwrap_or(self.options);
        self.progress = self.read(storage, PROGRESS).unwrap_or_default();
        if let Some(Err(error)) = self.checkpoint().map(|it| LevelInfo::of(it.level)) {
            self.report(&Error::new(format_args!("The saved game cannot go on: {error}")));
            self.progress.checkpoint = None;
        }
    }

    /// Whether anything is being saved.
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    /// Where "Continue" goes on from.
    pub fn checkpoint(&self) -> Option<&Checkpoint> {
        self.progress.checkpoint.as_ref()
    }

    /// The levels finished since "New game", added up.
    pub fn totals(&self) -> Totals {
        self.progress.totals
    }

    /// The best that has been done in a level.
    pub fn record(&self, level: u32) -> Record {
        self.progress.records.get(&level).copied().unwrap_or_default()
    }

    /// Whether any game has got as far as this level.
    pub fn has_reached(&self, level: u32) -> bool {
        level <= self.progress.furthest.max(1)
    }

    /// All the gear that the robot has ever had.
    pub fn kit(&self) -> Kit {
        self.progress.kit
    }

    /// The highest score that a game has reached.
    pub fn best_score(&self) -> u32 {
        self.progress.best_score
    }

    /// What the player has chosen.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Loads the ghost of a level's fastest run.
    pub fn ghost(&mut self, storage: &mut Storage, level: u32) -> Option<Ghost> {
        self.read(storage, &ghost_name(level))
    }

    fn read<T: Saved>(&mut self, storage: &mut Storage, name: &str) -> Option<T> {
        let loaded = self.is_open.then(|| storage.load(name))?;
        loaded.problem().into_iter().for_each(|problem| self.report(problem));
        loaded.ok()
    }
}

/// # Saving
impl Save {
    /// Replaces the saved game with a new one, and keeps the records.
    pub fn begin(&mut self, storage: &mut Storage) {
        self.progress.totals = Totals::default();
        self.go_on_from(storage, Checkpoint::start(1, Carry::default()));
    }

    /// Saves where to go on from.
    pub fn go_on_from(&mut self, storage: &mut Storage, checkpoint: Checkpoint) {
        self.progress.reach(checkpoint);
        self.write_progress(storage);
    }

    /// Saves the end of a level of the story, and returns whether its time is the best.
    pub fn finish_level(&mut self, storage: &mut Storage, level: u32, tally: &Tally) -> bool {
        self.progress.pass(level, tally);
        self.finish_race(storage, level, tally)
    }

    /// Saves only a level's records, and returns whether its time is the best.
    pub fn finish_race(&mut self, storage: &mut Storage, level: u32, tally: &Tally) -> bool {
        let is_best = self.is_open && self.progress.offer(level, tally);
        self.write_progress(storage);
        is_best
    }

    /// Saves a finished run as the level's ghost, if it is faster than the one there is.
    pub fn offer_ghost(&mut self, storage: &mut Storage, level: u32, run: &Ghost) {
        if self.is_open && self.ghost(storage, level).is_none_or(|best| run.ticks < best.ticks) {
            self.tell(storage.save(&ghost_name(level), run));
        }
    }

    /// Saves the options, if they have changed.
    pub fn set_options(&mut self, storage: &mut Storage, options: Options) {
        if std::mem::replace(&mut self.options, options) != options && self.is_open {
            self.tell(storage.save(OPTIONS, &options));
        }
    }

    fn write_progress(&mut self, storage: &mut Storage) {
        if self.is_open {
            self.tell(storage.save(PROGRESS, &self.progress));
        }
    }
}

/// # Telling the player
impl Save {
    /// Has the player told of a problem.
    pub fn report(&mut self, problem: &Error) {
        (self.problem, self.news) = (Some(problem.to_string()), Timer::after(PROBLEM_SHOWS_FOR));
    }

    /// Lets news grow old.
    pub fn update(&mut self) {
        self.news.tick();
    }

    /// How the last load or save went, while that is news.
    pub fn news(&self) -> Option<Result<(), &str>> {
        self.news.is_running().then(|| self.problem.as_deref().map_or(Ok(()), Err))
    }

    fn tell(&mut self, saved: mode13::Result<()>) {
        match (saved, self.news()) {
            (Err(error), _) => self.report(&error),
            // One file's success must not hide another's failure.
            (Ok(()), Some(Err(_))) => {}
            (Ok(()), _) => (self.problem, self.news) = (None, Timer::after(SAVED_SHOWS_FOR)),
        }
    }
}
