//! What went wrong. A [`Problem`] is one cause in one file; an [`Error`] is all that a run found.

use std::fmt;
use std::path::{Path, PathBuf};

pub(crate) type Result<T, E = Problem> = std::result::Result<T, E>;

/// Why assets could not be used. It prints one line for each bad file, with the cause.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Vec<Problem>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Problem {
    path: PathBuf,
    line: Option<usize>,
    cause: String,
    is_damage: bool,
}

impl Problem {
    pub fn new(path: &Path, cause: impl ToString) -> Self {
        Self { path: path.into(), line: None, cause: cause.to_string(), is_damage: true }
    }

    /// The file is whole, but cannot be used. A bake leaves it out and goes on.
    pub fn unusable(path: &Path, cause: impl ToString) -> Self {
        Self::new(path, cause).without_damage()
    }

    pub fn without_damage(self) -> Self {
        Self { is_damage: false, ..self }
    }

    pub fn is_damage(&self) -> bool {
        self.is_damage
    }

    /// The same problem, with what came of it said first.
    pub fn prefixed(self, outcome: &str) -> Self {
        Self { cause: format!("{outcome}: {}", self.cause), ..self }
    }

    pub fn on_line(self, line: impl Into<Option<usize>>) -> Self {
        Self { line: line.into(), ..self }
    }

    /// The same problem, as that of the file at `path`, which needs the bad file as its `role`.
    pub fn needed_by(self, path: &Path, role: &str) -> Self {
        Self { is_damage: self.is_damage, ..Self::new(path, format!("its {role} {self}")) }
    }
}

/// Names the file that a bare cause is about.
pub(crate) trait InFile<T> {
    fn in_file(self, path: &Path) -> Result<T>;
}

impl<T, E: ToString> InFile<T> for Result<T, E> {
    fn in_file(self, path: &Path) -> Result<T> {
        self.map_err(|cause| Problem::new(path, cause))
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        // Names come from users' files, and cargo and terminals act on control characters.
        format!("{}{line}: {}", self.path.display(), self.cause.trim_end()).chars().try_for_each(
            |c| if c.is_control() { write!(f, "{}", c.escape_debug()) } else { write!(f, "{c}") },
        )
    }
}

impl Error {
    /// Fails if there are any `problems`.
    pub(crate) fn check(mut problems: Vec<Problem>) -> Result<(), Self> {
        problems.sort();
        problems.dedup();
        if problems.is_empty() { Ok(()) } else { Err(Self(problems)) }
    }

    /// Takes all of `results`, and fails with the problems of every one that failed.
    pub(crate) fn gather(results: impl Iterator<Item = Result<(), Self>>) -> Result<(), Self> {
        Self::check(results.filter_map(Result::err).flat_map(|error| error.0).collect())
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0.iter().map(Problem::to_string).collect::<Vec<_>>().join("\n"))
    }
}

/// The message itself, since this is what `unwrap` and a failing `main` show.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
