//! The ignore file, which lists what is not an asset in the way that `.gitignore` does.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};
use unicode_normalization::UnicodeNormalization;

use super::{Reader, decode_text};
use crate::error::{Problem, Result};

pub const IGNORE_FILE: &str = ".mode13ignore";

struct Rule {
    /// That of the file that it is in.
    folder: PathBuf,
    pattern: Pattern,
    only_folders: bool,
    is_exception: bool,
}

/// A folder's rules come after those of the folders above it, and the last that matches decides.
#[derive(Default)]
pub struct Rules(Vec<Rule>);

impl Rules {
    /// Adds the rules of `folder`'s own file, if it has one.
    pub fn read(&mut self, folder: &Path) -> Result<()> {
        let path = folder.join(IGNORE_FILE);
        if !path.is_file() {
            return Ok(());
        }
        let text = decode_text(&path, &Reader::default().bytes_or_empty(&path)?)?;
        let lines = text.lines().map(str::trim).zip(1..);
        for (line, number) in lines.filter(|(line, _)| !line.is_empty() && !line.starts_with('#')) {
            self.add(folder, line).map_err(|cause| Problem::new(&path, cause).on_line(number))?;
        }
        Ok(())
    }

    /// Adds one line of an ignore file that is in `folder`.
    pub fn add(&mut self, folder: &Path, line: &str) -> Result<(), &'static str> {
        let text: String = line.trim_start_matches('!').replace('\\', "/").nfc().collect();
        let name = text.trim_end_matches('/');
        let anywhere = if name.contains('/') { "" } else { "**/" };
        let name = name.trim_start_matches("./").trim_start_matches('/');
        let pattern = Pattern::new(&format!("{anywhere}{name}")).map_err(|error| error.msg)?;
        let (only_folders, is_exception) = (text.ends_with('/'), line.starts_with('!'));
        self.0.push(Rule { folder: folder.into(), pattern, only_folders, is_exception });
        Ok(())
    }

    pub fn ignore(&self, path: &Path, is_folder: bool) -> bool {
        let options = MatchOptions {
            case_sensitive: false,
            require_literal_separator: true,
            ..MatchOptions::new()
        };
        let matches = |rule: &&Rule| {
            let Ok(inside) = path.strip_prefix(&rule.folder) else { return false };
            let inside: String = inside.to_string_lossy().nfc().collect();
            (is_folder || !rule.only_folders) && rule.pattern.matches_with(&inside, options)
        };
        self.0.iter().rev().find(matches).is_some_and(|rule| !rule.is_exception)
    }
}
