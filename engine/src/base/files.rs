//! Files that a game names by their path. They are those of the file system, unless the host has
//! others to give.

use std::io::{self, Cursor, Read};
use std::path::Path;
use std::sync::OnceLock;

/// A file that is being written.
pub(crate) type Written = std::fs::File;

/// Gives all of a file at once.
type Source = fn(&Path) -> io::Result<Vec<u8>>;

static SOURCE: OnceLock<Source> = OnceLock::new();

#[cfg(target_family = "wasm")]
pub(crate) fn set_source(source: Source) {
    _ = SOURCE.set(source);
}

pub(crate) fn read(path: &Path) -> io::Result<Vec<u8>> {
    SOURCE.get().map_or_else(|| std::fs::read(path), |source| source(path))
}

pub(crate) fn open(path: &Path) -> io::Result<Box<dyn Read + Send>> {
    Ok(match SOURCE.get() {
        Some(source) => Box::new(Cursor::new(source(path)?)),
        None => Box::new(std::fs::File::open(path)?),
    })
}

pub(crate) fn create(path: &Path) -> io::Result<Written> {
    Written::create(path)
}

/// Whether two paths lead to one file, which need not exist yet. A device such as `/dev/null` is
/// the same as nothing, since writing it destroys nothing.
pub(crate) fn is_same(one: &Path, other: &Path) -> bool {
    let place = |path: &Path| {
        let folder = || Path::new(".").join(path.parent()?).canonicalize().ok();
        path.canonicalize().ok().or_else(|| Some(folder()?.join(path.file_name()?)))
    };
    match (one.metadata(), other.metadata()) {
        (Ok(file), _) if !file.is_file() => false,
        #[cfg(unix)]
        (Ok(one), Ok(other)) => {
            use std::os::unix::fs::MetadataExt;
            (one.dev(), one.ino()) == (other.dev(), other.ino())
        }
        _ => place(one).is_some_and(|one| Some(one) == place(other)),
    }
}
