//! The one error type of the engine.

use std::fmt;

/// The result of anything in mode13 that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, as a message for a person: it names the file or device, and the cause.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    message: String,
}

impl Error {
    /// An error of a game's own.
    pub fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string() }
    }

    /// Reads "`subject`: `cause`".
    pub(crate) fn about(subject: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self::new(format_args!("{subject}: {cause}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

#[cfg(target_family = "wasm")]
thread_local! {
    /// A page has no standard error, so the error that `main` returns is kept here for it to show.
    pub(crate) static LAST_PRINTED: std::cell::Cell<String> = Default::default();
}

// `main` prints its error with `Debug`, and a player should see the plain message.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        #[cfg(target_family = "wasm")]
        LAST_PRINTED.set(self.message.clone());
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(error)
    }
}
