//! What became of the files that did not simply turn into assets.

use std::fmt;

use crate::error::Problem;

/// More of one kind than this would bury the rest. The warnings name all that was left out.
const MAX_SHOWN: usize = 8;

#[derive(Debug, Default)]
pub struct Account {
    pub left_out: Vec<Problem>,
    /// Choices that follow a rule.
    pub notes: Vec<Problem>,
    /// Images that are only tilesets or the pages of fonts.
    pub tiles: Vec<String>,
    /// Files of no kind that is read.
    pub passed_over: Vec<String>,
}

/// Each line starts with a line break.
impl fmt::Display for Account {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rest = |count: usize| {
            count.checked_sub(MAX_SHOWN + 1).map(|it| format!("and {} more", it + 1))
        };
        for (heading, problems) in [("Left out", &self.left_out), ("Chosen by rule", &self.notes)] {
            if !problems.is_empty() {
                write!(f, "\n{heading}:")?;
            }
            let mut lines =
                problems.iter().take(MAX_SHOWN).map(Problem::to_string).chain(rest(problems.len()));
            lines.try_for_each(|line| write!(f, "\n  {line}"))?;
        }
        for (heading, files) in [
            ("Tilesets and fonts' pages, which are sprites only under sprites/", &self.tiles),
            (
                "Passed over, since they are of no kind that is read; under data/ they would be carried",
                &self.passed_over,
            ),
        ] {
            let shown =
                files.iter().take(MAX_SHOWN).map(|name| name.replace(char::is_control, "?"));
            if !files.is_empty() {
                write!(
                    f,
                    "\n{heading}:\n  {}",
                    shown.chain(rest(files.len())).collect::<Vec<_>>().join(", ")
                )?;
            }
        }
        Ok(())
    }
}
