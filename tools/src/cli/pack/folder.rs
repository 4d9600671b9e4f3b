//! The output folder. Every file written there carries a mark, and only a marked file is ever
//! removed as stale.

use std::fs::{self, File};
use std::io::Read;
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
    let mut start = Vec::new();
    _ = File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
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
    output::write_all(&files)?;

    let others = fs::read_dir(folder).in_file(folder)?.flatten().map(|entry| entry.path());
    let others = others.filter(|path| !files.iter().any(|(written, _)| written == path));
    let leftovers: Vec<PathBuf> =
        others.filter(|path| is_own(path) || output::is_draft(path)).collect();
    if leftovers.is_empty() {
        return Ok(());
    }
    // An index in the other format stays for as long as it is true.
    let twins =
        indexes(folder, catalog, if format == Format::Ron { Format::Json } else { Format::Ron });
    let is_true = |path: &PathBuf| {
        twins
            .iter()
            .any(|(twin, bytes)| twin == path && fs::read(path).is_ok_and(|old| old == *bytes))
    };
    leftovers
        .iter()
        .filter(|path| !is_true(path))
        .try_for_each(|path| fs::remove_file(path).in_file(path))
}
