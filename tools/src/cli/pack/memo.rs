//! Remembers a run in the user's cache, so that the next does no work if nothing has changed.
//! Losing it costs only time.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::input::Inputs;
use super::job::Job;
use crate::source::{Reader, Stamp, absolute, stamp};

/// Atlases share this many files, so the cache never needs cleaning.
const SLOTS: u64 = 256;

/// What a run printed.
#[derive(Default, Serialize, Deserialize)]
pub struct Outcome {
    pub warnings: Vec<String>,
    pub summaries: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Entry {
    fingerprint: u64,
    outputs: Vec<(PathBuf, u64)>,
    outcome: Outcome,
}

pub struct Memo {
    file: Option<PathBuf>,
    /// Of this program, the flags, and the inputs' names and contents.
    fingerprint: u64,
    stamps: Vec<(PathBuf, Stamp)>,
}

pub fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

fn digest_of(path: &Path) -> u64 {
    digest(Reader::default().bytes_or_empty(path).unwrap_or_default())
}

impl Memo {
    pub fn of(job: &Job, inputs: &Inputs) -> Self {
        let paths: Vec<_> = inputs.files().chain(job.template.as_deref()).collect();
        let look = |&path: &&Path| ((path.into(), stamp(path)), digest_of(path));
        let (stamps, contents): (_, Vec<_>) = paths.par_iter().map(look).unzip();
        let program = env::current_exe().ok().map(|path| stamp(&path));
        let output = absolute(&job.output.join(&job.name));
        let chosen = ["XDG_CACHE_HOME", "LOCALAPPDATA"].into_iter().filter_map(env::var_os);
        let usual = env::home_dir().map(|home| home.join(".cache"));
        let cache = chosen.map(PathBuf::from).chain(usual).find(|path| path.is_absolute());
        Self {
            file: cache.map(|it| it.join(format!("mode13/pack/{}.json", digest(&output) % SLOTS))),
            fingerprint: digest((program, output, format!("{job:?}"), paths, contents)),
            stamps,
        }
    }

    /// That of the last run, if it had these inputs and its files are as it left them.
    pub fn recall(&self) -> Option<Outcome> {
        let entry: Entry = serde_json::from_slice(&fs::read(self.file.as_ref()?).ok()?).ok()?;
        let is_whole = |(path, known): &(PathBuf, u64)| path.is_file() && digest_of(path) == *known;
        let holds = entry.fingerprint == self.fingerprint && entry.outputs.par_iter().all(is_whole);
        holds.then_some(entry.outcome)
    }

    /// `outputs` are the files with the [`digest`] of each.
    pub fn keep(&self, outputs: Vec<(PathBuf, u64)>, outcome: Outcome) -> Outcome {
        let entry = Entry { fingerprint: self.fingerprint, outputs, outcome };
        // A file that was saved during the run may have been packed as it was either before or after.
        let is_settled = self.stamps.par_iter().all(|(path, then)| stamp(path) == *then);
        if let (Some(file), Ok(bytes), true) = (&self.file, serde_json::to_vec(&entry), is_settled)
        {
            _ = fs::create_dir_all(file.with_file_name("")).and_then(|()| fs::write(file, bytes));
        }
        entry.outcome
    }
}
