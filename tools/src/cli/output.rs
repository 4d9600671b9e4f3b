//! Writes files so that a run that fails, or is killed, leaves the earlier ones whole: all are
//! written under hidden names first, and only then renamed.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::error::{InFile, Result};

const DRAFT_ENDING: &str = ".mode13-draft";

fn draft_of(path: &Path) -> PathBuf {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    path.with_file_name(format!(".{name}{DRAFT_ENDING}"))
}

/// Whether `path` is what a killed run left.
pub fn is_draft(path: &Path) -> bool {
    path.to_string_lossy().ends_with(DRAFT_ENDING)
}

/// The right to write in a folder. Another run waits for it, so their files are never mixed.
pub struct Turn {
    _lock: Option<File>,
}

impl Turn {
    /// Makes the folder if it is missing.
    pub fn take(folder: &Path) -> Result<Self> {
        make(folder)?;
        // Where a folder cannot be locked, as on some network drives, a lone run must still work.
        Ok(Self { _lock: lock(folder) })
    }

    /// Puts `files` in place in their order. The files `outdated` go once all drafts are written,
    /// and before the first rename.
    pub fn write(&self, files: &[(PathBuf, Vec<u8>)], outdated: &[PathBuf]) -> Result<()> {
        let write_draft = |(path, bytes): &(PathBuf, Vec<u8>)| {
            if path.metadata().is_ok_and(|existing| !existing.is_file()) {
                return Err("it is not a file, so it cannot be replaced").in_file(path);
            }
            make(path.parent().unwrap_or(path))?;
            let unwritten = |error| format!("it cannot be written: {error}");
            fs::write(draft_of(path), bytes).map_err(unwritten).in_file(path)
        };
        let write = || {
            files.iter().try_for_each(write_draft)?;
            #[cfg(windows)]
            files
                .iter()
                .map(|(path, _)| path)
                .chain(outdated)
                .try_for_each(|it| await_release(it))?;
            outdated.iter().try_for_each(|path| fs::remove_file(path).in_file(path))?;
            files.iter().try_for_each(|(path, _)| fs::rename(draft_of(path), path).in_file(path))
        };
        write()
            .inspect_err(|_| files.iter().for_each(|(path, _)| _ = fs::remove_file(draft_of(path))))
    }
}

#[cfg(not(windows))]
fn lock(folder: &Path) -> Option<File> {
    let lock = File::open(Path::new(".").join(folder)).ok()?;
    #[cfg(unix)]
    rustix::fs::flock(&lock, rustix::fs::FlockOperation::LockExclusive).ok()?;
    Some(lock)
}

/// Windows cannot lock a folder, so the lock is a file that only one program can have open.
#[cfg(windows)]
fn lock(folder: &Path) -> Option<File> {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    use std::os::windows::fs::OpenOptionsExt;
    /// Folders share this many files, so they never need cleaning.
    const SLOTS: u64 = 256;
    let name = crate::source::folded(crate::source::identity(folder));
    let slot = BuildHasherDefault::<DefaultHasher>::default().hash_one(name) % SLOTS;
    let path = std::env::temp_dir().join(format!("mode13-{slot}.lock"));
    while_held(usize::MAX, || File::options().append(true).create(true).share_mode(0).open(&path))
        .ok()
}

/// Windows replaces no file that a program holds open. A virus scanner lets go in a moment, but
/// an editor may not, and then the run must fail before it has replaced any.
#[cfg(windows)]
fn await_release(path: &Path) -> Result<()> {
    use std::os::windows::fs::OpenOptionsExt;
    const DELETE: u32 = 0x1_0000;
    const TWO_SECONDS: usize = 100;
    match while_held(TWO_SECONDS, || File::options().access_mode(DELETE).open(path)) {
        Err(error) if is_held(&error) => {
            Err("another program has it open, so nothing was replaced").in_file(path)
        }
        _ => Ok(()),
    }
}

#[cfg(windows)]
fn while_held(tries: usize, open: impl Fn() -> std::io::Result<File>) -> std::io::Result<File> {
    for _ in 1..tries {
        match open() {
            Err(error) if is_held(&error) => {
                std::thread::sleep(std::time::Duration::from_millis(20))
            }
            outcome => return outcome,
        }
    }
    open()
}

#[cfg(windows)]
fn is_held(error: &std::io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    error.raw_os_error() == Some(SHARING_VIOLATION)
}

fn make(folder: &Path) -> Result<()> {
    let unmade = |error| format!("the folder cannot be made: {error}");
    fs::create_dir_all(folder).map_err(unmade).in_file(folder)
}

pub fn write_all(files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let Some((first, _)) = files.first() else { return Ok(()) };
    Turn::take(first.parent().unwrap_or(first))?.write(files, &[])
}

/// The first bytes of a file, or none if it is missing, unreadable or not a plain file.
pub fn start_of(path: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    if path.is_file() {
        _ = File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
    }
    start
}

/// `name` as a relative path that stays inside its folder, and that every system allows.
pub fn portable(name: &str) -> String {
    let part = |part: &str| {
        let stem = part.split('.').next().unwrap_or(part).to_ascii_uppercase();
        let is_port = matches!(
            stem.as_bytes(),
            [b'C', b'O', b'M', b'1'..=b'9'] | [b'L', b'P', b'T', b'1'..=b'9']
        );
        let is_device = is_port || ["CON", "PRN", "AUX", "NUL"].contains(&&*stem);
        let part = part.replace(|c: char| c.is_control() || r#"<>:"\|?*"#.contains(c), "_");
        if is_device || part.trim_matches(['.', ' ']).is_empty() {
            format!("_{part}")
        } else {
            part
        }
    };
    let mut parts: Vec<_> = name.split('/').map(part).collect();
    // Windows drops a dot or a space from the end of a name. The last part will get an extension.
    let folders = parts.iter_mut().rev().skip(1);
    folders.filter(|it| it.ends_with(['.', ' '])).for_each(|folder| folder.push('_'));
    parts.join("/")
}
