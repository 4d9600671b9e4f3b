//! The one error type of the engine.

use std::error::Error as StdError;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::{fmt, io};

/// The result of anything in mode13 that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The broad cause of an [`Error`], for a game that handles some failures and reports the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file does not exist.
    NotFound,
    /// A file cannot be read or written, as when the disk is full.
    Io,
    /// A file or value is damaged, or is not of the expected format or version.
    InvalidData,
    /// A size or count is past one of the engine's limits.
    Limit,
    /// The display or the GPU cannot be started.
    Platform,
    /// Any other error, including those made by [`Error::new`].
    Other,
}

/// An error, with a message that names the file or device and the cause.
///
/// The message is complete: it includes that of the error's [source](StdError::source). Two errors
/// are equal if their messages are.
///
/// ```
/// use mode13::{AssetPack, ErrorKind};
///
/// match AssetPack::open("mods/none.pack") {
///     Ok(_pack) => {}
///     // Most players have no mod.
///     Err(error) if error.kind() == ErrorKind::NotFound => {}
///     Err(error) => return Err(error.context("cannot load the mod")),
/// }
/// # Ok::<(), mode13::Error>(())
/// ```
#[derive(Clone)]
pub struct Error(Box<Parts>);

#[derive(Clone)]
struct Parts {
    message: String,
    kind: ErrorKind,
    /// It is only ever read, so a panic cannot leave it half changed.
    source: Option<Arc<AssertUnwindSafe<Box<dyn StdError + Send + Sync>>>>,
}

impl Error {
    /// Makes an error of the game's own from a message.
    pub fn new(message: impl fmt::Display) -> Self {
        Self::saying(&message)
    }

    /// Makes an error from that of another library, and keeps that one as its source.
    ///
    /// ```
    /// let lives = "many".parse::<u32>().map_err(mode13::Error::from_source);
    /// assert_eq!(lives.unwrap_err().to_string(), "invalid digit found in string");
    /// ```
    #[doc(alias = "wrap")]
    pub fn from_source(source: impl Into<Box<dyn StdError + Send + Sync>>) -> Self {
        Self::caused_by(source.into())
    }

    /// Returns the broad cause of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Puts `subject` and a colon before the message. The kind and the source stay the same.
    #[must_use]
    pub fn context(self, subject: impl fmt::Display) -> Self {
        self.prefixed(&subject)
    }

    /// Makes an error that reads "`subject`: `cause`".
    pub(crate) fn about(subject: impl fmt::Display, cause: impl Cause) -> Self {
        cause.into_error().context(subject)
    }

    /// Sets the kind, unless the error has one already.
    pub(crate) fn or_kind(mut self, kind: ErrorKind) -> Self {
        if self.0.kind == ErrorKind::Other {
            self.0.kind = kind;
        }
        self
    }

    /// Classes the error as [`ErrorKind::InvalidData`], unless it has a kind already.
    pub(crate) fn invalid(self) -> Self {
        self.or_kind(ErrorKind::InvalidData)
    }

    /// Keeps `source` as the cause of an error whose message already describes it.
    pub(crate) fn with_source(mut self, source: Box<dyn StdError + Send + Sync>) -> Self {
        self.0.source = Some(Arc::new(AssertUnwindSafe(source)));
        self
    }

    // These three are not generic, so that a program holds one copy of each.
    #[cold]
    fn saying(message: &dyn fmt::Display) -> Self {
        Self(Box::new(Parts { message: message.to_string(), kind: ErrorKind::Other, source: None }))
    }

    #[cold]
    fn prefixed(mut self, subject: &dyn fmt::Display) -> Self {
        self.0.message = format!("{subject}: {self}");
        self
    }

    #[cold]
    fn caused_by(source: Box<dyn StdError + Send + Sync>) -> Self {
        let kind = match source.downcast_ref().map(io::Error::kind) {
            Some(io::ErrorKind::NotFound) => ErrorKind::NotFound,
            Some(_) => ErrorKind::Io,
            None => source.downcast_ref().map_or(ErrorKind::Other, Self::kind),
        };
        Self::new(&source).or_kind(kind).with_source(source)
    }
}

/// A message, or an error whose kind and source are to be kept.
pub(crate) trait Cause: fmt::Display + Sized {
    fn into_error(self) -> Error {
        Error::new(self)
    }
}

impl Cause for &str {}
impl Cause for String {}
impl Cause for fmt::Arguments<'_> {}

impl Cause for Error {
    fn into_error(self) -> Error {
        self
    }
}

impl Cause for io::Error {
    fn into_error(self) -> Error {
        self.into()
    }
}

macro_rules! invalid_data {
    ($($source:ty),*) => {$(
        impl Cause for $source {
            fn into_error(self) -> Error {
                Error::from_source(self).invalid()
            }
        }
    )*};
}

invalid_data!(
    png::DecodingError,
    png::EncodingError,
    postcard::Error,
    ron::Error,
    mode13_formats::PackError,
    mode13_formats::PropertyError
);

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.0.message == other.0.message
    }
}

impl Eq for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.message)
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
        LAST_PRINTED.set(self.0.message.clone());
        f.write_str(&self.0.message)
    }
}

impl StdError for Error {
    fn source(&self) -> Option<&(dyn StdError + 'static)> {
        Some(&*self.0.source.as_ref()?.0)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::from_source(error)
    }
}

impl From<Box<dyn StdError + Send + Sync>> for Error {
    fn from(error: Box<dyn StdError + Send + Sync>) -> Self {
        Self::from_source(error)
    }
}
