//! The few things that storage asks of a folder, so that memory can stand in for one.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use super::{FOLDER_VARIABLE, MAX_SIZE};

/// At a lock, for ten seconds in all. A program that was suspended in mid-save must not hang this one.
#[cfg(any(unix, windows))]
const TRIES: u32 = 10_000;

pub(crate) trait Disk: Send + Sync {
    fn folder(&self) -> Option<&Path>;
    fn list(&self) -> io::Result<Vec<String>>;
    /// `None` if there is no such file. It may stop one byte past [`MAX_SIZE`].
    fn read(&self, file: &str) -> io::Result<Option<Vec<u8>>>;
    /// Returns once the bytes would survive a power cut.
    fn write(&mut self, file: &str, bytes: &[u8]) -> io::Result<()>;
    fn rename(&mut self, from: &str, to: &str) -> io::Result<()>;
    fn remove(&mut self, file: &str) -> io::Result<()>;
    /// Returns once renames and removals would survive a power cut.
    fn sync(&mut self) -> io::Result<()>;
    /// Waits until no other program is saving here, and keeps them out while the result lives.
    fn take_turn(&mut self) -> io::Result<Option<File>> {
        Ok(None)
    }
}

/// `None` for a user who has no home folder: it reads as empty and cannot be written.
pub(super) struct Folder(pub(super) Option<PathBuf>);

impl Folder {
    fn root(&self) -> io::Result<&Path> {
        self.folder().ok_or_else(|| {
            let advice = format!("there is no home folder; set {FOLDER_VARIABLE}");
            io::Error::new(ErrorKind::NotFound, advice)
        })
    }

    fn path(&self, file: &str) -> io::Result<PathBuf> {
        Ok(self.root()?.join(file))
    }

    /// The folder, which is made if it is missing.
    fn made(&self) -> io::Result<&Path> {
        let root = self.root()?;
        let missing = root.ancestors().take_while(|folder| !folder.exists()).count();
        fs::create_dir_all(root)?;
        // A new folder is itself an entry in the one above.
        for parent in root.ancestors().skip(1).take(missing) {
            sync_folder(parent)?;
        }
        Ok(root)
    }
}

impl Disk for Folder {
    fn folder(&self) -> Option<&Path> {
        self.0.as_deref()
    }

    fn list(&self) -> io::Result<Vec<String>> {
        let mut files = Vec::new();
        for entry in if_found(self.root().and_then(fs::read_dir))?.into_iter().flatten() {
            files.extend(entry?.file_name().into_string());
        }
        Ok(files)
    }

    fn read(&self, file: &str) -> io::Result<Option<Vec<u8>>> {
        if_found(self.path(file).and_then(|path| {
            // Opening a pipe would wait for ever.
            if !fs::metadata(&path)?.is_file() {
                return Err(io::Error::other("not a file"));
            }
            let mut bytes = Vec::new();
            File::open(path)?.take(MAX_SIZE as u64 + 1).read_to_end(&mut bytes)?;
            Ok(bytes)
        }))
    }

    fn write(&mut self, file: &str, bytes: &[u8]) -> io::Result<()> {
        let mut file = File::create(self.made()?.join(file))?;
        file.write_all(bytes)?;
        file.sync_all()
    }

    fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        fs::rename(self.path(from)?, self.path(to)?)
    }

    fn remove(&mut self, file: &str) -> io::Result<()> {
        fs::remove_file(self.path(file)?)
    }

    fn sync(&mut self) -> io::Result<()> {
        sync_folder(self.root()?)
    }

    #[cfg(unix)]
    fn take_turn(&mut self) -> io::Result<Option<File>> {
        use rustix::fs::{FlockOperation, flock};
        use rustix::io::Errno;
        let folder = File::open(self.made()?)?;
        for _ in 0..TRIES {
            // Some network drives have no locks, and saving must still work there.
            if flock(&folder, FlockOperation::NonBlockingLockExclusive) != Err(Errno::WOULDBLOCK) {
                return Ok(Some(folder));
            }
            crate::base::waiting::pause();
        }
        Err(io::Error::other("another program has locked the folder"))
    }

    /// Windows cannot lock a folder, so the lock is a file that only one program can have open.
    #[cfg(windows)]
    fn take_turn(&mut self) -> io::Result<Option<File>> {
        use std::os::windows::fs::OpenOptionsExt;
        const SHARING_VIOLATION: i32 = 32;
        let path = self.made()?.join(".lock");
        for _ in 0..TRIES {
            match File::options().append(true).create(true).share_mode(0).open(&path) {
                Err(error) if error.raw_os_error() == Some(SHARING_VIOLATION) => {}
                outcome => return Ok(outcome.ok()),
            }
            crate::base::waiting::pause();
        }
        Err(io::Error::other("another program has locked the folder"))
    }
}

/// Does nothing where a folder cannot be opened or synced, as on Windows and some network drives.
fn sync_folder(folder: &Path) -> io::Result<()> {
    use ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    match File::open(Path::new(".").join(folder)).and_then(|folder| folder.sync_all()) {
        Err(error) if matches!(error.kind(), InvalidInput | PermissionDenied | Unsupported) => {
            Ok(())
        }
        outcome => outcome,
    }
}

fn if_found<T>(outcome: io::Result<T>) -> io::Result<Option<T>> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        outcome => outcome.map(Some),
    }
}

pub(super) struct Memory(pub(super) BTreeMap<String, Vec<u8>>);

impl Disk for Memory {
    fn folder(&self) -> Option<&Path> {
        None
    }

    fn list(&self) -> io::Result<Vec<String>> {
        Ok(self.0.keys().cloned().collect())
    }

    fn read(&self, file: &str) -> io::Result<Option<Vec<u8>>> {
        Ok(self.0.get(file).cloned())
    }

    fn write(&mut self, file: &str, bytes: &[u8]) -> io::Result<()> {
        self.0.insert(file.to_owned(), bytes.to_vec());
        Ok(())
    }

    fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        let bytes = self.0.remove(from).ok_or(ErrorKind::NotFound)?;
        self.0.insert(to.to_owned(), bytes);
        Ok(())
    }

    fn remove(&mut self, file: &str) -> io::Result<()> {
        self.0.remove(file).map(drop).ok_or(ErrorKind::NotFound.into())
    }

    fn sync(&mut self) -> io::Result<()> {
        Ok(())
    }
}
