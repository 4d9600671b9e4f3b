//! Reads the files of one import, and keeps what it learned on the way.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;
use std::{fs, io};

use super::{Folder, decode_text};
use crate::error::{InFile, Problem, Result};

/// Far above any real asset, and small enough to hold in memory.
const MAX_FILE_BYTES: u64 = 512 << 20;

/// A file's time and length, which differ once it has been saved again. `None` if it is missing.
pub type Stamp = Option<(SystemTime, u64)>;

pub fn stamp(path: &Path) -> Stamp {
    let metadata = fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

/// Reads files for one import.
#[derive(Clone, Debug, Default)]
pub struct Reader {
    /// Every file that was asked for, found or not.
    pub files: BTreeSet<PathBuf>,
    /// Taken before each read, so that a save during an import counts as a change.
    pub stamps: Vec<(PathBuf, Stamp)>,
    /// Those of `files` that are whole pictures, which a game may also want as sprites.
    pub pictures: BTreeSet<PathBuf>,
    pub warnings: Vec<Problem>,
    /// Choices that follow a rule, which the bake's account mentions.
    pub notes: Vec<Problem>,
    /// Only in a bake.
    pub folder: Option<Arc<Folder>>,
}

impl Reader {
    /// Makes the import depend on a file.
    pub fn watch(&mut self, path: &Path) {
        if self.files.insert(path.into()) || !self.stamps.iter().any(|(known, _)| known == path) {
            self.stamps.push((path.into(), stamp(path)));
        }
    }

    pub fn warn(&mut self, problem: Problem) {
        if !self.warnings.contains(&problem) {
            self.warnings.push(problem);
        }
    }

    /// A bake goes on without a part that is unusable, and warns of that `outcome`. A command that
    /// was asked for this one file fails.
    pub fn do_without(&mut self, problem: Problem, outcome: &str) -> Result<()> {
        if problem.is_damage() || self.folder.is_none() {
            return Err(problem);
        }
        self.warn(problem.prefixed(outcome));
        Ok(())
    }

    /// A file's content, which may be nothing.
    pub fn bytes_or_empty(&mut self, path: &Path) -> Result<Vec<u8>> {
        self.watch(path);
        let describe = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => Problem::unusable(path, "there is no such file"),
            _ => Problem::new(path, error),
        };
        let metadata = fs::metadata(path).map_err(describe)?;
        if !metadata.is_file() {
            return Err(Problem::unusable(path, "it is not a file"));
        }
        if metadata.len() > MAX_FILE_BYTES {
            return Err(Problem::new(path, format!("it is over {} MB", MAX_FILE_BYTES >> 20)));
        }
        let bytes = fs::read(path).map_err(describe)?;
        if bytes.starts_with(b"version https://git-lfs") {
            let cause = "it is a Git LFS pointer, not the file itself; run `git lfs pull`";
            return Err(Problem::new(path, cause));
        }
        Ok(bytes)
    }

    pub fn bytes(&mut self, path: &Path) -> Result<Vec<u8>> {
        let bytes = self.bytes_or_empty(path)?;
        if bytes.is_empty() { Err("the file is empty").in_file(path) } else { Ok(bytes) }
    }

    /// A file's text, with no byte-order mark and `\n` between lines.
    pub fn text(&mut self, path: &Path) -> Result<String> {
        decode_text(path, &self.bytes(path)?)
    }
}
