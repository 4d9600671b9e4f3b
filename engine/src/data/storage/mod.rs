//! Settings and saved games: values kept under a name, each in a RON file with a version.
//!
//! A save is written to a new file, synced, and renamed into place, and the save before it is
//! kept. So whenever the plug is pulled, one whole save is there to load.
//!
//! ```
//! use mode13::storage::{Loaded, Saved, Storage};
//!
//! #[derive(Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
//! struct Progress {
//!     level: u32,
//! }
//!
//! impl Saved for Progress {
//!     const VERSION: u32 = 1;
//! }
//!
//! let mut storage = Storage::in_memory(); // In a game this is `ctx.storage`.
//! assert_eq!(storage.load::<Progress>("slot 1"), Loaded::Empty);
//! storage.save("slot 1", &Progress { level: 3 })?;
//! assert_eq!(storage.load::<Progress>("slot 1").or_default().level, 3);
//! # Ok::<(), mode13::Error>(())
//! ```

mod disk;
mod document;
mod kept;
mod loaded;
mod names;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

pub(crate) use disk::Disk;
use disk::{Folder, Memory};
use document::Fault;
pub use document::{Old, Saved};
pub use kept::Kept;
pub use loaded::Loaded;
use names::Files;

use crate::base::error::{Cause, Error, Result};

/// The environment variable that names a folder to use instead of the usual one.
const FOLDER_VARIABLE: &str = "MODE13_SAVE_DIR";
/// The largest size of one saved value, in bytes. It is a hundred times a large save, and still
/// fits in a Pi Zero's memory.
pub const MAX_SIZE: usize = 16 << 20;

/// Opens the saves of the game whose folder would have this name.
type Keeper = fn(&str) -> Box<dyn Disk>;

/// Set by a host that keeps saves somewhere other than in folders.
static KEEPER: OnceLock<Keeper> = OnceLock::new();

#[cfg(target_family = "wasm")]
pub(crate) fn set_keeper(keeper: Keeper) {
    _ = KEEPER.set(keeper);
}

/// The names and contents of a storage's files.
pub(crate) type Snapshot = Vec<(String, Vec<u8>)>;

/// Persistent storage for a game's settings and saves. An update reaches it as `ctx.storage`.
///
/// A name is any text of up to 60 characters. Some file systems ignore case, so do not use two
/// names that differ only in that. Every call goes to the disk: make none in each frame.
#[doc(alias("save", "persist"))]
pub struct Storage {
    disk: Box<dyn Disk>,
    /// The files that did not fit their type at a load. A delete has no type to tell them by.
    misfits: BTreeSet<String>,
}

impl Storage {
    /// Opens the user's usual data folder for the game of this name, or the folder that the
    /// environment variable `MODE13_SAVE_DIR` names. The first save makes the folder. In a browser
    /// it opens the page's local storage, where each `name` is kept apart.
    pub fn for_game(name: &str) -> Self {
        if let Some(keeper) = KEEPER.get() {
            return Self::on(keeper(&names::folder(name)));
        }
        let chosen = std::env::var_os(FOLDER_VARIABLE).filter(|folder| !folder.is_empty());
        let usual = || Some(dirs::data_dir()?.join(names::folder(name)));
        Self::on(Box::new(Folder(chosen.map(PathBuf::from).or_else(usual))))
    }

    /// Opens storage in this folder, which the first save makes.
    pub fn in_folder(folder: impl Into<PathBuf>) -> Self {
        let folder = folder.into();
        let folder = if folder.as_os_str().is_empty() { ".".into() } else { folder };
        Self::on(Box::new(Folder(Some(folder))))
    }

    /// Makes empty storage that lasts only until it is dropped, for tests and headless runs.
    pub fn in_memory() -> Self {
        Self::from_snapshot(Snapshot::new())
    }

    /// Returns the folder that holds the files, unless they are in memory.
    pub fn folder(&self) -> Option<&Path> {
        self.disk.folder()
    }

    /// Reads the value saved under `name`, through [`Saved::migrate`] if it is of an older version.
    ///
    /// If the file cannot be used, the save before it is tried. A broken file is renamed, and one
    /// that is whole but does not fit `T` stays where it is. Neither is ever deleted.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context) {
    /// # #[derive(Default, serde::Serialize, serde::Deserialize)] struct Progress { level: u32 }
    /// # impl mode13::storage::Saved for Progress { const VERSION: u32 = 1; }
    /// let progress: Progress = ctx.storage.load("slot 1").or_default();
    /// # }
    /// ```
    pub fn load<T: Saved>(&mut self, name: &str) -> Loaded<T> {
        let files = match Files::of(name) {
            Ok(files) => files,
            Err(error) => return Loaded::Unreadable(error),
        };
        let mut damage = None;
        for file in [&files.current, &files.previous] {
            self.misfits.remove(file);
            match (self.read(file), &damage) {
                (Ok(None), _) => {}
                (Ok(Some(value)), None) => return Loaded::Valid(value),
                (Ok(Some(value)), Some(damage)) => {
                    return Loaded::Recovered(value, Error::clone(damage));
                }
                (Err(Fault::Newer(cause)), _) => return Loaded::Newer(self.error(file, cause)),
                (Err(Fault::Unreadable(cause)), _) => {
                    return Loaded::Unreadable(self.error(file, cause));
                }
                (Err(Fault::Misfit(cause)), _) => {
                    self.misfits.insert(file.clone());
                    let cause = format!("this version of the game cannot use it ({cause})");
                    damage.get_or_insert(self.error(file, cause));
                }
                (Err(Fault::Damaged(cause)), _) => {
                    // On a read-only disk it stays where it is, and the save before it still loads.
                    let kept = self.set_aside(file, &files).map(|as_| format!("; kept as {as_}"));
                    let cause = format!("damaged ({cause}){}", kept.unwrap_or_default());
                    damage.get_or_insert(self.error(file, cause));
                }
            }
        }
        damage.map_or(Loaded::Empty, Loaded::Damaged)
    }

    /// Saves `value` under `name`, and returns once it is on the disk. On an SD card that can take
    /// several frames. An earlier save that does not fit `T` is [kept](Self::kept).
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context) -> mode13::Result<()> {
    /// # #[derive(Default, serde::Serialize, serde::Deserialize)] struct Progress { level: u32 }
    /// # impl mode13::storage::Saved for Progress { const VERSION: u32 = 1; }
    /// ctx.storage.save("slot 1", &Progress { level: 3 })?;
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    /// The disk is full or read-only; a newer version of the game saved under this name; the value
    /// is over [`MAX_SIZE`] or would not load again. What was saved before still loads.
    pub fn save<T: Saved>(&mut self, name: &str, value: &T) -> Result<()> {
        let files = Files::of(name)?;
        let text = document::write(value).map_err(|cause| self.not_saved(&files.current, cause))?;
        let _turn = self.disk.take_turn().map_err(|cause| self.not_saved(&files.current, cause))?;
        let current = self.condition::<T>(&files.current)?;
        let keeps_previous = match self.read::<T>(&files.previous) {
            Err(Fault::Newer(cause)) => return Err(self.not_saved(&files.previous, cause)),
            previous => matches!(previous, Err(Fault::Misfit(_))),
        };

        self.remove_drafts(&files);
        let draft = files.draft();
        self.replace(&files, &draft, text.as_bytes(), current, keeps_previous).map_err(|cause| {
            // The error that matters is the first.
            let _ = self.disk.remove(&draft);
            self.not_saved(&files.current, cause)
        })
    }

    /// Deletes what is saved under `name`, and the save before it. It is no error if nothing is
    /// there. A file that the last load found not to fit its type is [kept](Self::kept) instead.
    pub fn delete(&mut self, name: &str) -> Result<()> {
        let files = Files::of(name)?;
        // The older one goes first, or a cut between the two would bring it back.
        for file in [&files.previous, &files.current] {
            if self.misfits.contains(file)
                && let Err(cause) = self.set_aside(file, &files)
                && cause.kind() != ErrorKind::NotFound
            {
                return Err(self.error(file, Error::about("cannot delete", cause)));
            }
            self.remove(file)?;
        }
        Ok(())
    }

    /// Returns the names that have something saved under them, sorted.
    pub fn names(&self) -> Result<Vec<String>> {
        let mut names: Vec<_> = self.list()?.iter().filter_map(|file| names::owner(file)).collect();
        names.sort();
        names.dedup();
        Ok(names)
    }

    /// Every file that a game could read, for a replay to carry.
    pub(crate) fn snapshot(&self) -> Result<Snapshot> {
        let mut snapshot = Snapshot::new();
        for file in self.list()? {
            let is_aside = names::owner(&file).is_none();
            if is_aside && !names::is_aside(&file) {
                continue;
            }
            let bytes = self.disk.read(&file).map_err(|cause| self.error(&file, cause))?;
            let bytes = bytes.filter(|bytes| !is_aside || document::is_whole(bytes));
            snapshot.extend(bytes.map(|bytes| (file, bytes)));
        }
        snapshot.sort();
        Ok(snapshot)
    }

    pub(crate) fn from_snapshot(snapshot: Snapshot) -> Self {
        Self::on(Box::new(Memory(snapshot.into_iter().collect())))
    }

    fn on(disk: Box<dyn Disk>) -> Self {
        Self { disk, misfits: BTreeSet::new() }
    }

    fn remove(&mut self, file: &str) -> Result<()> {
        match self.disk.remove(file).and_then(|()| self.disk.sync()) {
            Err(cause) if cause.kind() != ErrorKind::NotFound => {
                Err(self.error(file, Error::about("cannot delete", cause)))
            }
            _ => Ok(()),
        }
    }

    fn list(&self) -> Result<Vec<String>> {
        self.disk.list().map_err(|cause| self.error("", cause))
    }

    fn read<T: Saved>(&self, file: &str) -> Result<Option<T>, Fault> {
        let bytes = self.disk.read(file).map_err(Fault::Unreadable)?;
        bytes.map(|bytes| document::read(&bytes)).transpose()
    }

    /// What a save would replace, or why it must not.
    fn condition<T: Saved>(&self, file: &str) -> Result<Condition> {
        match self.read::<T>(file) {
            Ok(None) => Ok(Condition::Missing),
            Ok(Some(_)) => Ok(Condition::Sound),
            Err(Fault::Damaged(_) | Fault::Misfit(_)) => Ok(Condition::Unusable),
            Err(Fault::Newer(cause)) => Err(self.not_saved(file, cause)),
            Err(Fault::Unreadable(cause)) => Err(self.not_saved(file, cause)),
        }
    }

    fn replace(
        &mut self,
        files: &Files,
        draft: &str,
        text: &[u8],
        old: Condition,
        keeps_previous: bool,
    ) -> io::Result<()> {
        self.disk.write(draft, text)?;
        match old {
            Condition::Missing => {}
            Condition::Sound => {
                if keeps_previous {
                    self.set_aside(&files.previous, files)?;
                }
                self.disk.rename(&files.current, &files.previous)?;
            }
            // It must not push out the last good save.
            Condition::Unusable => drop(self.set_aside(&files.current, files)?),
        }
        self.disk.rename(draft, &files.current)?;
        self.disk.sync()
    }

    fn set_aside(&mut self, file: &str, files: &Files) -> io::Result<String> {
        let aside = files.aside(&self.disk.list()?);
        self.disk.rename(file, &aside)?;
        self.misfits.remove(file);
        Ok(aside)
    }

    /// Clears away what killed saves left. One that stays costs only its space.
    fn remove_drafts(&mut self, files: &Files) {
        for file in self.disk.list().unwrap_or_default() {
            if files.is_draft(&file) {
                let _ = self.disk.remove(&file);
            }
        }
    }

    fn error(&self, file: &str, cause: impl Cause) -> Error {
        Error::about(self.folder().unwrap_or(Path::new("")).join(file).display(), cause).invalid()
    }

    fn not_saved(&self, file: &str, cause: impl Cause) -> Error {
        self.error(file, Error::about("cannot save", cause))
    }
}

enum Condition {
    Missing,
    Sound,
    Unusable,
}
