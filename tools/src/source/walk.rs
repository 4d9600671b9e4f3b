//! Lists a folder's files, less those that systems and editors leave lying about, and those that
//! its ignore files name.

use std::path::Path;

use unicode_normalization::UnicodeNormalization;
use walkdir::WalkDir;

use super::ignore::Rules;
use super::{Source, identity};
use crate::error::Problem;

/// The files under `folder` in the order of their paths, and those that could not be listed.
/// The sub-folder `skip` is left out.
pub fn walk(folder: &Path, skip: Option<&Path>) -> (Vec<Source>, Vec<Problem>) {
    let skip = skip.map(identity);
    let is_skipped = |path: &Path| is_ldtk_output(path) || Some(identity(path)) == skip;
    let entries = WalkDir::new(folder).follow_links(true).min_depth(1).into_iter();
    let mut rules = Rules::default();
    let mut bad_rules: Vec<_> = rules.read(folder).err().into_iter().collect();
    let entries = entries.filter_entry(|entry| {
        let (path, is_folder) = (entry.path(), entry.file_type().is_dir());
        let is_listed =
            !(is_stray(path) || is_folder && is_skipped(path) || rules.ignore(path, is_folder));
        if is_listed && is_folder {
            bad_rules.extend(rules.read(path).err());
        }
        is_listed
    });
    let (mut sources, mut problems) = (Vec::new(), Vec::new());
    let mut add = |path: &Path| {
        let parts = path.strip_prefix(folder).unwrap_or(path).iter();
        let parts: Vec<_> = parts.map(|part| part.to_string_lossy()).collect();
        sources.push(Source { relative: parts.join("/").nfc().collect(), path: path.into() });
    };
    for entry in entries {
        match entry {
            Ok(entry) if entry.file_type().is_file() => add(entry.path()),
            Ok(_) => {}
            Err(error) => match (error.path(), error.io_error()) {
                (Some(path), _) if path != folder && is_stray(path) => {}
                // A link to nothing matters only if it is an asset, and reading it then says so.
                (Some(path), Some(_)) if path.is_symlink() && !path.exists() => add(path),
                (path, Some(cause)) => problems.push(Problem::new(path.unwrap_or(folder), cause)),
                (_, None) => {} // A link to a folder that is already being listed.
            },
        }
    }
    problems.append(&mut bad_rules);
    sources.sort();
    (sources, problems)
}

pub fn is_stray(path: &Path) -> bool {
    const NAMES: [&str; 3] = ["thumbs.db", "desktop.ini", "__macosx"];
    const ENDINGS: [&str; 6] = ["~", ".bak", ".orig", ".swp", ".tmp", "-autosave.kra"];
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.starts_with('.')
        || name.starts_with('#') && name.ends_with('#')
        || NAMES.contains(&&*name)
        || ENDINGS.iter().any(|ending| name.ends_with(ending))
}

/// LDtk keeps backups and exports in a folder named after the project.
fn is_ldtk_output(folder: &Path) -> bool {
    ["backups", "png", "simplified", "tiled"].iter().any(|name| folder.ends_with(name))
        && folder.parent().is_some_and(|project| {
            let mut file = project.as_os_str().to_owned();
            file.push(".ldtk");
            Path::new(&file).is_file()
        })
}
