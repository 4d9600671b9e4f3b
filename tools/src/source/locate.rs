//! Finds the file that another names, though it was saved on another system or has since moved.

use std::path::{Component, Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::{Reader, absolute, folded, resolve, way_from};
use crate::error::{Problem, Result};

/// How alike two names must be, from 0 to 1, for one to be worth a hint.
const NEAR: f64 = 0.7;

impl Reader {
    /// The file that `reference`, written inside the file `from`, means. A guess gets a warning.
    pub fn locate(&mut self, from: &Path, reference: &str) -> Result<PathBuf> {
        let path = resolve(from, reference);
        if path.exists() {
            return Ok(path);
        }
        self.watch(&path);
        let way_to = |found: &Path| way_from(&from.with_file_name(""), found);
        if let Some(found) = respelled(&path) {
            if !found.to_string_lossy().nfc().eq(path.to_string_lossy().nfc()) {
                let cause = format!(
                    "it names {reference}, which is spelt {} on disk; match the case",
                    way_to(&found)
                );
                self.warn(Problem::new(from, cause));
            }
            return Ok(found);
        }
        let known = self.known_files(from, &path);
        let name = |path: &Path| folded(path.file_name().unwrap_or_default());
        let wanted = name(&path);
        let mut namesakes: Vec<_> = known.iter().filter(|it| name(it) == wanted).collect();
        namesakes.sort_by_key(|it| std::cmp::Reverse(likeness(it, &path, from)));
        match namesakes[..] {
            [best, next, ..] if likeness(best, &path, from) == likeness(next, &path, from) => {}
            [best, ..] => {
                let cause = format!(
                    "{reference} is missing, so {} is used; point to that in the editor",
                    way_to(best)
                );
                self.warn(Problem::new(from, cause));
                // If the guess is wrong, the game should not also lose a sprite to it.
                self.pictures.insert(best.clone());
                return Ok(best.clone());
            }
            [] => {}
        }
        let stem = |path: &Path| folded(path.file_stem().unwrap_or_default());
        let nearness = |it: &Path| match it.extension().map(folded) == path.extension().map(folded)
        {
            true => strsim::normalized_damerau_levenshtein(&stem(it), &stem(&path)),
            false if stem(it) == stem(&path) => NEAR,
            false => 0.0,
        };
        let near = known.iter().map(|it| (nearness(it), it)).filter(|it| it.0 >= NEAR);
        let hint =
            near.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, it)| format!("is it {}?", way_to(it)));
        let hint = hint.unwrap_or("restore it, or point to another in the editor".into());
        Err(Problem::unusable(&path, format!("there is no such file; {hint}")))
    }

    /// Counts a file as read without reading it, and says nothing if it is missing.
    pub fn note(&mut self, from: &Path, reference: &str) -> PathBuf {
        let path = resolve(from, reference);
        let path = if path.exists() { path } else { respelled(&path).unwrap_or(path) };
        self.files.insert(path.clone());
        path
    }

    /// Those of the assets folder, those beside `from`, and those where `missing` should be.
    fn known_files(&self, from: &Path, missing: &Path) -> Vec<PathBuf> {
        let in_folder =
            self.folder.iter().flat_map(|folder| folder.files.values().flatten().cloned());
        let beside = [from, missing].into_iter().flat_map(|path| entries(&path.with_file_name("")));
        let mut files: Vec<_> = in_folder.chain(beside.filter(|path| path.is_file())).collect();
        files.retain(|path| path != from);
        files.sort();
        files.dedup();
        files
    }
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let (listed, folder) = (folder.join(".").read_dir(), folder.to_owned());
    listed.into_iter().flatten().flatten().map(move |entry| folder.join(entry.file_name()))
}

/// The path that differs from `path` only in case or in Unicode's form.
fn respelled(path: &Path) -> Option<PathBuf> {
    let mut found = PathBuf::new();
    for part in path.components() {
        found = match part {
            Component::Normal(name) if !found.join(name).exists() => entries(&found)
                .filter(|it| it.file_name().map(folded) == Some(folded(name)))
                .min()?,
            _ => found.join(part),
        };
    }
    Some(found)
}

/// Of two files with one name, the likelier shares more of its folders' names with the missing one,
/// or else is nearer to the file that names it.
fn likeness(file: &Path, missing: &Path, from: &Path) -> (usize, usize, bool) {
    let ends =
        file.iter().rev().zip(missing.iter().rev()).take_while(|(a, b)| folded(a) == folded(b));
    let (whole, from) = (absolute(file), absolute(from));
    (
        ends.count(),
        whole.iter().zip(&from).take_while(|(a, b)| a == b).count(),
        whole.parent() == from.parent(),
    )
}
