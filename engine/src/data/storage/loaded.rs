//! The answers to a load.

use crate::base::error::{Error, Result};

/// The result of [`Storage::load`](super::Storage::load). Each error is a message for the player.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
#[non_exhaustive]
pub enum Loaded<T> {
    /// Nothing is saved under the name.
    Empty,
    /// The last save was read.
    Valid(T),
    /// The last save is damaged or does not fit the type. This is the one before it.
    Recovered(T, Error),
    /// No save could be read. A broken file is set aside, and one that only does not fit the type
    /// stays where it is. Saving works, and keeps it: see [`kept`](super::Storage::kept).
    Damaged(Error),
    /// A newer version of the game wrote it. It is left alone, and saving over it fails.
    Newer(Error),
    /// The file cannot be read from the disk, or the name is not allowed. Saving fails too.
    Unreadable(Error),
}

impl<T> Loaded<T> {
    /// Returns what went wrong, if anything did.
    pub fn problem(&self) -> Option<&Error> {
        match self {
            Self::Empty | Self::Valid(_) => None,
            Self::Recovered(_, error)
            | Self::Damaged(error)
            | Self::Newer(error)
            | Self::Unreadable(error) => Some(error),
        }
    }

    /// Converts to a `Result` of the value, which is `None` if nothing is saved. A recovery logs a
    /// warning.
    pub fn into_result(self) -> Result<Option<T>> {
        match self {
            Self::Empty => Ok(None),
            Self::Valid(value) => Ok(Some(value)),
            Self::Recovered(value, error) => {
                log::warn!("{error}; using the save before it");
                Ok(Some(value))
            }
            Self::Damaged(error) | Self::Newer(error) | Self::Unreadable(error) => Err(error),
        }
    }

    /// Returns the value, if there is one. Any problem is logged as a warning.
    pub fn ok(self) -> Option<T> {
        self.into_result().inspect_err(|error| log::warn!("{error}")).ok().flatten()
    }

    /// Returns the value, or else the default, which suits settings. Any problem is logged as a
    /// warning.
    pub fn or_default(self) -> T
    where
        T: Default,
    {
        self.ok().unwrap_or_default()
    }
}
