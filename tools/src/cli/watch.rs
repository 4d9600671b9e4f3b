//! Notices changes by looking at files' stamps. That needs nothing of the system, so it also works
//! on a network drive, with any editor's way of saving, and on a list that keeps changing.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use walkdir::{DirEntry, WalkDir};

use super::{report, say};
use crate::Error;
use crate::source::{Stamp, is_stray, stamp};

/// The rest between two looks at the files. A change is acted on at the second look that sees it.
pub const REST: Duration = Duration::from_millis(50);

#[derive(Default)]
pub struct Files {
    /// The stamps at the last look.
    last: Option<BTreeMap<PathBuf, Stamp>>,
    /// Whether the last look saw a change, which an editor may still have been making.
    is_unsettled: bool,
}

impl Files {
    /// Whether these files have changed, and then stayed as they are for one look.
    pub fn have_changed(&mut self, paths: impl Iterator<Item = PathBuf>) -> bool {
        let now: BTreeMap<_, _> = paths.map(|path| (path.clone(), stamp(&path))).collect();
        let differs = self.last.as_ref().is_some_and(|then| *then != now);
        self.last = Some(now);
        std::mem::replace(&mut self.is_unsettled, differs) && !differs
    }

    /// Adds files that were there all along, so that their arrival is no change. Those that were
    /// saved after `since` do count as one.
    pub fn adopt<'a>(&mut self, paths: impl Iterator<Item = &'a PathBuf>, since: SystemTime) {
        let Some(known) = &mut self.last else { return };
        for path in paths {
            let found = stamp(path).filter(|(saved, _)| *saved <= since);
            known.entry(path.clone()).or_insert(found);
        }
    }
}

/// Runs `job` now, and after each change to the files that `list` gives. A failed job is reported,
/// and the watch goes on.
pub fn repeat(list: impl Fn() -> Vec<PathBuf>, job: impl Fn() -> Result<(), Error>) -> ! {
    let mut files = Files::default();
    files.have_changed(list().into_iter());
    loop {
        _ = job().inspect_err(report);
        say("Watching for changes; Ctrl+C stops.");
        // A large folder is looked at less often, so that watching takes a tenth of a core at most.
        loop {
            let began = Instant::now();
            if files.have_changed(list().into_iter()) {
                break;
            }
            std::thread::sleep(REST.max(began.elapsed() * 9));
        }
    }
}

/// A package's Rust files and manifests, even those that no build has reached yet.
pub fn code_under(folder: &Path, target_folder: &Path) -> impl Iterator<Item = PathBuf> {
    let is_output = move |path: &Path| path == target_folder || path.join("CACHEDIR.TAG").exists();
    let is_searched = move |entry: &DirEntry| {
        !(is_stray(entry.path()) || entry.file_type().is_dir() && is_output(entry.path()))
    };
    let entries = WalkDir::new(folder).min_depth(1).into_iter().filter_entry(is_searched);
    let is_code = |path: &PathBuf| {
        path.ends_with("Cargo.toml") || path.extension().is_some_and(|ending| ending == "rs")
    };
    entries.flatten().map(DirEntry::into_path).filter(is_code)
}
