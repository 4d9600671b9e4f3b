//! The output folder. Every file written there carries a mark, and only a marked file is ever
//! removed as stale. A file of another atlas is never replaced.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::catalog::Catalog;
use super::index::{self, APP, RON_MARK, page_name};
use super::{Format, output};
use crate::error::{InFile, Result};

const RON_NAME: &str = "atlas.ron";

fn name_of(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or("")
}

pub fn is_output_name(path: &Path) -> bool {
    let numbered = name_of(path).strip_prefix("atlas-").and_then(|rest| rest.split_once('.'));
    name_of(path) == RON_NAME
        || numbered
            .is_some_and(|(n, kind)| n.parse::<u16>().is_ok() && matches!(kind, "png" | "json"))
}

/// It holds the file's name, so that a copy which someone keeps under another is not taken for it.
fn page_mark(name: &str) -> String {
    format!("{name}, written by {APP} pack")
}

/// Whether a run of this command wrote `path`.
pub fn is_own(path: &Path) -> bool {
    if !is_output_name(path) || !path.is_file() {
        return false;
    }
    let start = output::start_of(path);
    let (start, name) = (String::from_utf8_lossy(&start), name_of(path));
    match name.strip_suffix(".json") {
        Some(stem) => {
            start.contains(&format!(r#""app":"{APP}""#)) && start.contains(&format!("{stem}.png"))
        }
        None if name == RON_NAME => start.starts_with(RON_MARK.trim_end()),
        None => start.contains(&page_mark(name)),
    }
}

fn indexes(folder: &Path, catalog: &Catalog, format: Format) -> Vec<(PathBuf, Vec<u8>)> {
    match format {
        Format::Ron => vec![(folder.join(RON_NAME), index::ron(catalog))],
        Format::Json => (0..)
            .map(|page| folder.join(page_name(page, "json")))
            .zip(index::json(catalog))
            .collect(),
    }
}

pub fn write(folder: &Path, catalog: &Catalog, format: Format) -> Result<()> {
    let pages = catalog.pages.par_iter().enumerate().map(|(number, page)| {
        let name = page_name(number, "png");
        (folder.join(&name), page.to_png(Some(&page_mark(&name))))
    });
    let mut files: Vec<_> = pages.collect();
    files.extend(indexes(folder, catalog, format));

    let turn = output::Turn::take(folder)?;
    let present = fs::read_dir(folder).in_file(folder)?.flatten().map(|entry| entry.path());
    let own: Vec<PathBuf> = present.filter(|path| is_own(path) || output::is_draft(path)).collect();
    let (old_indexes, others): (Vec<_>, Vec<_>) = own.into_iter().partition(|it| is_index(it));
    if let Some((path, _)) = files.iter().find(|(path, _)| is_foreign(path, &old_indexes)) {
        let cause = "mode13 did not write this file, so it was not replaced; \
                     delete it, or choose another folder";
        return Err(cause).in_file(path);
    }

    // An index stays only while it is true, in either format. The others go before any page is
    // replaced, so that a killed run cannot leave one that points into the wrong page.
    let twins = match old_indexes.is_empty() {
        true => Vec::new(),
        false => {
            indexes(folder, catalog, if format == Format::Ron { Format::Json } else { Format::Ron })
        }
    };
    let is_true = |path: &PathBuf| {
        let mut new = files.iter().chain(&twins);
        new.any(|(new, bytes)| new == path && fs::read(path).is_ok_and(|old| old == *bytes))
    };
    let outdated: Vec<_> = old_indexes.into_iter().filter(|path| !is_true(path)).collect();
    turn.write(&files, &outdated)?;

    let is_stale = |path: &&PathBuf| path.exists() && files.iter().all(|(new, _)| new != *path);
    others.iter().filter(is_stale).try_for_each(|path| fs::remove_file(path).in_file(path))
}

fn is_index(path: &Path) -> bool {
    path.extension().is_some_and(|kind| kind == "ron" || kind == "json")
}

/// An optimiser strips a page's mark, so a page also counts as ours if one of our indexes names it.
fn is_foreign(path: &Path, own_indexes: &[PathBuf]) -> bool {
    let quoted = format!("\"{}\"", name_of(path));
    let names_it =
        |index| fs::read_to_string(index).is_ok_and(|text: String| text.contains(&quoted));
    path.is_file() && !is_own(path) && (is_index(path) || !own_indexes.iter().any(names_it))
}
