//! The output folder. Only a file that an earlier run marked is ever replaced, or removed as stale.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use walkdir::WalkDir;

use super::formats::{Format, Sheet, sprite_folder};
use super::marks::{self, name_of};
use crate::cli::output::{self, Turn};
use crate::error::{InFile, Result};
use crate::source::extension;

pub type File = (PathBuf, Vec<u8>);

/// What it takes to bring the folder up to date.
#[derive(Default)]
pub struct Changes {
    /// Those that are missing or differ, with pages before their indexes.
    pub files: Vec<File>,
    /// Indexes that are no longer true. They go before any page is replaced, so that a killed run
    /// cannot leave one that points into the wrong page.
    pub outdated: Vec<PathBuf>,
    pub stale: Vec<PathBuf>,
}

fn holds(path: &Path, bytes: &[u8]) -> bool {
    let is_as_long = path.metadata().is_ok_and(|it| it.is_file() && it.len() == bytes.len() as u64);
    is_as_long && fs::read(path).is_ok_and(|old| old == bytes)
}

impl Changes {
    /// Adds one atlas, whose pages and indexes are `files`.
    pub fn add_atlas(&mut self, sheet: &Sheet, files: Vec<File>) -> Result<()> {
        let (folder, stem) = (&sheet.job.output, &sheet.stem());
        let present: Vec<_> =
            fs::read_dir(folder).into_iter().flatten().flatten().map(|it| it.path()).collect();
        let pages =
            present.iter().filter(|it| marks::is_page_name(it, stem) && marks::is_own_page(it));
        let mut indexes = BTreeSet::new();
        indexes.extend(present.iter().filter(|path| marks::is_own_index(path, stem)).cloned());
        let companions = pages.clone().filter_map(|page| marks::companion_of(page));
        let companions: Vec<_> = companions.collect();
        let is_companion = |path: &&PathBuf| {
            companions.iter().any(|it| it == name_of(path) && it.starts_with(stem))
        };
        indexes.extend(present.iter().filter(is_companion).cloned());
        let sprites = WalkDir::new(folder.join(sprite_folder(stem))).into_iter().flatten();
        let sprites = sprites.map(|entry| entry.into_path());
        indexes.extend(sprites.filter(|it| extension(it) == "tres" && marks::has_text_mark(it)));

        let wanted: BTreeSet<_> = files.iter().map(|(path, _)| path.clone()).collect();
        let changed: Vec<_> = files.into_iter().filter(|(path, new)| !holds(path, new)).collect();
        // An optimiser strips a page's mark, so a page is also ours if one of our indexes names it.
        let is_named = |page: &Path| {
            let names_it = |index| {
                fs::read_to_string(index).is_ok_and(|it| marks::names_page(&it, name_of(page)))
            };
            marks::is_page_name(page, stem) && indexes.iter().any(names_it)
        };
        for (path, _) in changed.iter().filter(|(path, _)| path.is_file()) {
            refuse_unless(
                indexes.contains(path) || marks::is_own_page(path) || is_named(path),
                path,
            )?;
        }
        self.outdated
            .extend(changed.iter().map(|it| &it.0).filter(|it| indexes.contains(*it)).cloned());
        self.files.extend(changed);

        // An index in another format stays for as long as all of it is true.
        let others: Vec<_> = indexes.difference(&wanted).collect();
        let formats =
            Format::value_variants().iter().filter(|it| !others.is_empty() && it.suits(sheet));
        let mut twins: Vec<_> = formats.filter_map(|format| format.export(sheet).ok()).collect();
        twins.retain(|twin| twin.files.iter().all(|(path, new)| holds(path, new)));
        let twins: BTreeSet<_> = twins.into_iter().flat_map(|it| it.files).map(|it| it.0).collect();
        self.outdated.extend(others.into_iter().filter(|path| !twins.contains(*path)).cloned());
        self.stale.extend(pages.filter(|page| !wanted.contains(*page)).cloned());
        self.stale.extend(present.iter().filter(|path| output::is_draft(path)).cloned());
        Ok(())
    }

    pub fn add_report(&mut self, (path, bytes): File) -> Result<()> {
        if !holds(&path, &bytes) {
            refuse_unless(!path.is_file() || marks::has_text_mark(&path), &path)?;
            self.files.push((path, bytes));
        }
        Ok(())
    }

    /// What is wrong with each file, for `--check`.
    pub fn faults(&self) -> BTreeMap<&Path, &'static str> {
        let extra = self.outdated.iter().chain(&self.stale).map(|path| (&**path, "it is stale"));
        let state = |path: &Path| if path.exists() { "it is out of date" } else { "it is missing" };
        extra.chain(self.files.iter().map(|(path, _)| (&**path, state(path)))).collect()
    }

    pub fn apply(&self, turn: &Turn) -> Result<()> {
        turn.write(&self.files, &self.outdated)?;
        let mut stale = self.stale.iter().filter(|path| path.exists());
        stale.try_for_each(|path| fs::remove_file(path).in_file(path))
    }
}

fn refuse_unless(is_own: bool, path: &Path) -> Result<()> {
    let cause = "mode13 did not write this file, so it was not replaced; \
                 delete it, or choose another folder";
    if is_own { Ok(()) } else { Err(cause).in_file(path) }
}
