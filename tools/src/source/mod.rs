//! Finding and reading users' files. Every read goes through a [`Reader`], which remembers it, so
//! that a build knows what each import depends on.

mod folder;
mod ignore;
mod locate;
mod reader;
mod text;
mod walk;

use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

pub use folder::Folder;
pub use ignore::IGNORE_FILE;
#[cfg(feature = "cli")]
pub use ignore::Rules;
#[cfg(feature = "cli")]
pub use reader::Stamp;
pub use reader::{Reader, stamp};
pub use text::{decode_text, parse_json, parse_ron, parse_xml};
#[cfg(feature = "cli")]
pub use walk::is_stray;
pub use walk::walk;

/// A file to import.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Source {
    /// Its path under the folder that it was found in, with `/` between folders. Accents are
    /// joined to their letters, as they are in typed code and are not on a Mac's disk.
    pub relative: String,
    pub path: PathBuf,
}

impl Source {
    /// A file that was named by itself.
    pub fn lone(path: &Path) -> Self {
        let relative = path.file_name().unwrap_or_default().to_string_lossy().nfc().collect();
        Self { relative, path: path.into() }
    }

    /// The relative path with no extension.
    pub fn name(&self) -> &str {
        let stem = self.relative.rsplit_once('.').filter(|_| self.path.extension().is_some());
        stem.map_or(&self.relative, |(stem, _)| stem)
    }

    pub fn is_under(&self, top_folder: &str) -> bool {
        self.relative.split_once('/').is_some_and(|(top, _)| top.eq_ignore_ascii_case(top_folder))
    }

    /// A name for `other`, which this file refers to, that does not depend on where the assets
    /// folder is.
    pub fn name_of(&self, other: &Path) -> String {
        let mut root = absolute(&self.path);
        self.relative.split('/').for_each(|_| _ = root.pop());
        way_from(&root, other)
    }
}

/// The path that leads from `folder` to `file`, with `/` between its parts.
pub fn way_from(folder: &Path, file: &Path) -> String {
    let (folder, file) = (absolute(&folder.join(".")), absolute(file));
    let shared = folder.iter().zip(&file).take_while(|(a, b)| a == b).count();
    let up = folder.iter().skip(shared).map(|_| "..".into());
    let down = file.iter().skip(shared).map(|part| part.to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}

/// A name as Windows and macOS compare it.
pub fn folded(name: impl AsRef<std::ffi::OsStr>) -> String {
    name.as_ref().to_string_lossy().to_lowercase().nfc().collect()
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
