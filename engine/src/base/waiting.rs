//! Waiting for another thread or program, in a way that does not keep the player from quitting.

use std::cell::Cell;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

const CHECK_EVERY: Duration = Duration::from_millis(50);

thread_local! {
    /// The host sets this on the game's thread. It says whether a request to quit is waiting.
    pub(crate) static IS_QUITTING: Cell<fn() -> bool> = Cell::new(|| false);
}

/// Returns the next message, or `None` if the sender is gone or the game is asked to quit.
pub(crate) fn receive<T>(channel: &Receiver<T>) -> Option<T> {
    loop {
        match channel.recv_timeout(CHECK_EVERY) {
            Err(RecvTimeoutError::Timeout) if !IS_QUITTING.get()() => {}
            outcome => return outcome.ok(),
        }
    }
}

/// Sleeps for a millisecond, between two tries at a lock.
#[cfg(any(unix, windows))]
pub(crate) fn pause() {
    std::thread::sleep(Duration::from_millis(1));
}
