//! Writes files so that a run that fails, or is killed, leaves the earlier ones whole: all are
//! written under hidden names first, and only then renamed.

use std::fs;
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

pub fn write_all(files: &[(PathBuf, Vec<u8>)]) -> Result<()> {
    let write_draft = |(path, bytes): &(PathBuf, Vec<u8>)| {
        if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return Err("it is not a file, so it cannot be replaced").in_file(path);
        }
        let folder = path.parent().unwrap_or(path);
        let unmade = |error| format!("the folder cannot be made: {error}");
        fs::create_dir_all(folder).map_err(unmade).in_file(folder)?;
        let unwritten = |error| format!("it cannot be written: {error}");
        fs::write(draft_of(path), bytes).map_err(unwritten).in_file(path)
    };
    let publish = |(path, _): &(PathBuf, Vec<u8>)| fs::rename(draft_of(path), path).in_file(path);
    let written =
        files.iter().try_for_each(write_draft).and_then(|()| files.iter().try_for_each(publish));
    written.inspect_err(|_| files.iter().for_each(|(path, _)| _ = fs::remove_file(draft_of(path))))
}
