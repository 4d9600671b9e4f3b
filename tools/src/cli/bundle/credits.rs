//! The licences of the crates in a program, most of which ask to be passed on with it.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Error;
use crate::cli::cargo::{Choice, Project};
use crate::cli::say;
use crate::error::Result;

pub const FILE_NAME: &str = "THIRD-PARTY.txt";
/// Files whose names start with one of these go wherever the program goes.
const NOTICES: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "NOTICE", "CREDITS"];

/// Print the licences for a program that is not a game, such as this one
#[derive(clap::Args)]
pub struct Arguments {
    triple: String,
    #[command(flatten)]
    choice: Choice,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    say(gather(&Project::find(&arguments.choice)?, &arguments.triple)?);
    Ok(())
}

/// Each crate with its licence and where its source is, and then each different text once.
pub fn gather(project: &Project, triple: &str) -> Result<String> {
    let mut text =
        format!("{} is built with Rust's standard library and these crates.\n\n", project.program);
    let mut users_of = BTreeMap::<String, Vec<&str>>::new();
    let packages = project.linked_packages(triple)?;
    for package in &packages {
        let facts = [&package.license, &package.repository].into_iter().flatten();
        let facts: String = facts.map(|fact| format!(", {fact}")).collect();
        _ = writeln!(text, "{} {}{facts}", package.name, package.version);
        let folder = package.manifest_path.with_file_name("");
        let mut notices = notices_in(&folder);
        // On these systems SDL itself is in the program.
        if package.name == "sdl2-sys"
            && ["-windows", "-darwin"].iter().any(|it| triple.contains(it))
        {
            notices.extend([
                folder.join("SDL/LICENSE.txt"),
                folder.join("SDL/src/video/yuv2rgb/LICENSE"),
            ]);
        }
        for path in notices {
            let notice =
                String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).replace('\r', "");
            users_of.entry(notice.trim_matches('\n').into()).or_default().push(&package.name);
        }
    }
    for (notice, users) in users_of {
        _ = write!(text, "\n==== {}\n\n{notice}\n", users.join(", "));
    }
    Ok(text)
}

pub fn notices_in(folder: &Path) -> Vec<PathBuf> {
    let is_notice = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
        path.is_file() && NOTICES.iter().any(|start| name.starts_with(start))
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut found: Vec<_> = entries.map(|entry| entry.path()).filter(is_notice).collect();
    found.sort();
    found
}
