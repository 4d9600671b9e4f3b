//! The licences of the crates in a program, most of which ask to be passed on with it.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::fs;

use super::notices_in;
use crate::Error;
use crate::cli::cargo::{Choice, Project};
use crate::cli::say;
use crate::error::Result;

pub const FILE_NAME: &str = "THIRD-PARTY.txt";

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
        for path in package.manifest_path.parent().into_iter().flat_map(notices_in) {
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
