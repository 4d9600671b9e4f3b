//! Finding and reading users' files. Every read goes through a [`Reader`], which remembers it, so
//! that a build knows what each import depends on.

mod text;
mod walk;

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::time::SystemTime;
use std::{fs, io};

use crate::error::{InFile, Problem, Result};
pub use text::{decode_text, parse_json, parse_ron, parse_xml};
#[cfg(feature = "cli")]
pub use walk::is_stray;
pub use walk::walk;

/// Far above any real asset, and small enough to hold in memory.
const MAX_FILE_BYTES: u64 = 512 << 20;

/// A file to import.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Source {
    /// Its path under the folder that it was found in, with `/` between folders.
    pub relative: String,
    pub path: PathBuf,
}

impl Source {
    /// A file that was named by itself.
    pub fn lone(path: &Path) -> Self {
        let relative = path.file_name().unwrap_or_default().to_string_lossy().into();
        Self { relative, path: path.into() }
    }

    /// The relative path with no extension.
    pub fn name(&self) -> &str {
        let extension = self.path.extension().map_or(0, |text| text.to_string_lossy().len() + 1);
        &self.relative[..self.relative.len() - extension]
    }

    pub fn is_under(&self, top_folder: &str) -> bool {
        self.relative.split_once('/').is_some_and(|(top, _)| top.eq_ignore_ascii_case(top_folder))
    }

    /// A name for `other`, which this file refers to, that does not depend on where the assets
    /// folder is.
    pub fn name_of(&self, other: &Path) -> String {
        let mut root = absolute(&self.path);
        self.relative.split('/').for_each(|_| _ = root.pop());
        let other = absolute(other);
        let shared = root.iter().zip(&other).take_while(|(a, b)| a == b).count();
        let up = root.iter().skip(shared).map(|_| "..".into());
        let down = other.iter().skip(shared).map(|part| part.to_string_lossy());
        up.chain(down).collect::<Vec<_>>().join("/")
    }
}

/// In lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The one path of a file, however it was reached.
pub fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| absolute(path))
}

pub fn absolute(path: &Path) -> PathBuf {
    without_dots(&std::path::absolute(path).unwrap_or_else(|_| path.into()))
}

/// The file that `reference`, written inside the file `from` with either kind of slash, means.
pub fn resolve(from: &Path, reference: &str) -> PathBuf {
    let joined = from.with_file_name("").join(reference.replace('\\', "/"));
    // Editors take `..` by the letter. Through a linked folder only the system's way may work.
    let plain = without_dots(&joined);
    if !plain.exists() && joined.exists() { joined } else { plain }
}

fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            Component::CurDir => {}
            _ => plain.push(part),
        }
    }
    plain
}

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
}

impl Reader {
    /// A file's content, which may be nothing.
    pub fn bytes_or_empty(&mut self, path: &Path) -> Result<Vec<u8>> {
        self.files.insert(path.into());
        self.stamps.push((path.into(), stamp(path)));
        let describe = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => Problem::new(path, "there is no such file"),
            _ => Problem::new(path, error),
        };
        let metadata = fs::metadata(path).map_err(describe)?;
        if !metadata.is_file() {
            return Err(Problem::new(path, "it is not a file"));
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
