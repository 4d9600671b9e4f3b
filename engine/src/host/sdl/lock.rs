//! SDL belongs to one thread at a time, and tests run on several.

use std::cell::Cell;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::base::error::{Error, Result};

static SDL: Mutex<()> = Mutex::new(());

thread_local! {
    static IS_HELD_HERE: Cell<bool> = const { Cell::new(false) };
}

/// The right to start SDL.
pub(crate) struct SdlLock {
    _guard: MutexGuard<'static, ()>,
}

impl SdlLock {
    /// Waits for any other thread that has it.
    pub fn take() -> Result<Self> {
        if IS_HELD_HERE.replace(true) {
            return Err(Error::new("this thread has a window open already: drop that one first"));
        }
        Ok(Self { _guard: SDL.lock().unwrap_or_else(PoisonError::into_inner) })
    }
}

impl Drop for SdlLock {
    fn drop(&mut self) {
        IS_HELD_HERE.set(false);
    }
}
