//! Replays: the frames that a run's updates saw, with the seed, saves and flags it began with.
//!
//! Frames hold actions, not keys, and are counted in updates, not time. So a replay is the same
//! under any bindings and at any frame rate.

mod change;
mod file;
mod playback;
mod recorder;
#[cfg(test)]
mod tests;

use std::fmt;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use change::Change;
use file::Start;
pub(super) use playback::{Demo, Playback};
pub use recorder::Recorder;

use super::{Bindings, MAX_ACTIONS};
use crate::base::error::{Error, Result};
use crate::data::storage::Storage;

/// A recorded run, checked from end to end. A clone shares its data.
///
/// [`Input::play`](super::Input::play) shows one as a demo, and
/// `--replay` repeats a whole run.
#[derive(Clone)]
pub struct Replay(Arc<Contents>);

struct Contents {
    /// What errors call it.
    source: String,
    start: Start,
    changes: Vec<u8>,
    ticks: u32,
    actions: Vec<RecordedAction>,
    bindings: Bindings,
    game_version: Option<String>,
}

struct RecordedAction {
    name: String,
    used: bool,
    /// The game had declared it before its first update.
    from_start: bool,
}

impl Replay {
    /// Reads a replay of the game of this name.
    ///
    /// # Errors
    /// It is of another game or version, damaged, cut short, over 128 MiB, or no replay at all.
    pub fn load(path: impl AsRef<Path>, game: &str) -> Result<Self> {
        let source = path.as_ref().display().to_string();
        let bytes = read(path.as_ref()).map_err(|cause| Error::about(&source, cause))?;
        Self::parse(source, &bytes, game)
    }

    /// Reads a replay as [`load`](Self::load) does, from bytes that the game embeds.
    pub fn from_bytes(bytes: &[u8], game: &str) -> Result<Self> {
        Self::parse("embedded replay".into(), bytes, game)
    }

    fn parse(source: String, bytes: &[u8], game: &str) -> Result<Self> {
        let (start, changes) =
            file::open(bytes).map_err(|cause| Error::about(&source, cause).invalid())?;
        if start.game != game {
            let cause = format!("the replay is of the game {:?}, not {game:?}", start.game);
            return Err(Error::about(source, cause).invalid());
        }
        let mut contents = Contents {
            source,
            start,
            changes: changes.to_vec(),
            ticks: 0,
            actions: Vec::new(),
            bindings: Bindings::default(),
            game_version: None,
        };
        match contents.survey(changes) {
            Some(()) => Ok(Self(Arc::new(contents))),
            None => {
                Err(Error::about(contents.source, "the replay is damaged: an update is invalid")
                    .invalid())
            }
        }
    }

    /// Returns the seed that the run's random number generator began with.
    pub fn seed(&self) -> u64 {
        self.0.start.seed
    }

    /// Returns the replay's length, in updates.
    pub fn ticks(&self) -> u32 {
        self.0.ticks
    }

    /// Logs a warning if the replay was made with another version of the game than `version`.
    pub(crate) fn warn_unless_of(&self, version: Option<&str>) {
        let Contents { source, start: Start { game, .. }, game_version, .. } = &*self.0;
        if game_version.as_deref() != version {
            let [then, now] = [game_version.as_deref(), version].map(|it| it.unwrap_or("none"));
            log::warn!(
                "{source}: the replay was made with another version of {game}, so it may not play \
                 out as it did (its version: {then}; this game's: {now})"
            );
        }
    }

    /// A copy, in memory, of the settings and saves that the run began with.
    pub(crate) fn storage(&self) -> Storage {
        Storage::from_snapshot(self.0.start.saves.clone())
    }

    /// The game's own flags that the run was given, as arguments.
    pub(crate) fn flags(&self) -> &[String] {
        &self.0.start.flags
    }
}

impl fmt::Debug for Replay {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Replay({:?}, {} ticks)", self.0.start.game, self.0.ticks)
    }
}

impl Contents {
    /// Goes through every change once, so that playing them cannot fail.
    fn survey(&mut self, mut changes: &[u8]) -> Option<()> {
        while !changes.is_empty() {
            match Change::take(&mut changes).filter(|it| it.is_sound(self.actions.len()))? {
                Change::Ticks(count) => self.ticks = self.ticks.checked_add(count)?,
                Change::Declare(_) if self.actions.len() == MAX_ACTIONS => return None,
                Change::Declare(name) => {
                    let from_start = self.ticks == 0;
                    self.actions.push(RecordedAction {
                        name: name.into(),
                        used: false,
                        from_start,
                    });
                }
                Change::Action { action, .. } => self.actions[usize::from(action)].used = true,
                Change::Bindings(text) => self.bindings = ron::from_str(text).ok()?,
                Change::GameVersion(version) => self.game_version = Some(version.into()),
                _ => {}
            }
        }
        Some(())
    }
}

/// Reads no more than the preamble promises, so a large file of another kind is refused at once.
fn read(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut opened = crate::base::files::open(path)?;
    let mut bytes = Vec::new();
    opened.by_ref().take(file::PREAMBLE_SIZE as u64).read_to_end(&mut bytes)?;
    if let Ok((length, _)) = file::promise(&bytes) {
        opened.take(length as u64).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
