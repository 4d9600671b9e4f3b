//! A game that runs as a page.

use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::SystemTime;
use std::{env, fs};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use crate::cli::cargo::Project;
use crate::cli::say;
use crate::cli::settings::Settings;
use crate::cli::web::server::Server;
use crate::cli::web::{self, Builder, Site};
use crate::error::{InFile, Result};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'/');
/// The flags whose files have to be served beside the page.
const FILE_FLAGS: [&str; 4] = ["replay", "pack", "pack-2x", "pack-4x"];

pub struct Browser {
    pub builder: Builder,
    pub server: Server,
    /// The part of the address that holds the game's flags, and the files that they name.
    query: String,
    files: Site,
    opens: bool,
    is_announced: bool,
}

impl Browser {
    pub fn start(port: Option<u16>, opens: bool, flags: &[OsString]) -> Result<Self> {
        let (builder, mut files, mut parts) = (Builder::find()?, Site::new(), Vec::new());
        for (name, mut value) in paired(flags)? {
            if let Some(path) = value.as_mut().filter(|_| FILE_FLAGS.contains(&&*name)) {
                let bytes = fs::read(&path).in_file(Path::new(path))?;
                let file_name = Path::new(path).file_name().unwrap_or_default().to_string_lossy();
                *path = format!("{}/{file_name}", files.len());
                files.insert(path.clone(), bytes);
            }
            let words = [Some(name), value].into_iter().flatten();
            parts.push(
                words
                    .map(|word| utf8_percent_encode(&word, ESCAPED).to_string())
                    .collect::<Vec<_>>()
                    .join("="),
            );
        }
        let query = if parts.is_empty() { String::new() } else { format!("?{}", parts.join("&")) };
        Ok(Self { builder, server: Server::start(port)?, query, files, opens, is_announced: false })
    }

    /// Serves a new build, and opens the first in the user's browser.
    pub fn show(&mut self, project: &Project, code: Site) -> Result<()> {
        // A page that outlives this command must see that the next one's first build is new.
        let build = SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as u64);
        let mut site = web::site(project, &Settings::of(project)?, code, Some(build))?;
        site.extend(self.files.clone());
        self.server.show(build, site);
        if !std::mem::replace(&mut self.is_announced, true) {
            let address = format!("http://localhost:{}/{}", self.server.port, self.query);
            say(format_args!("Serving {address}"));
            if self.opens && open(&address).is_err() {
                say("No browser could be started: open that address in one.");
            }
        }
        Ok(())
    }
}

/// Each flag's name, with its value if it has one.
fn paired(flags: &[OsString]) -> Result<Vec<(String, Option<String>)>> {
    let mut pairs: Vec<(String, Option<String>)> = Vec::new();
    for word in flags.iter().map(|word| word.to_string_lossy()) {
        match (word.strip_prefix("--").map(|flag| (flag, flag.split_once('='))), pairs.last_mut()) {
            (Some((_, Some((name, value)))), _) => pairs.push((name.into(), Some(value.into()))),
            (Some((name, None)), _) => pairs.push((name.into(), None)),
            (None, Some((_, value @ None))) => *value = Some(word.into()),
            (None, _) => {
                return Err("a page takes only flags of the form --name or --name VALUE")
                    .in_file(Path::new(&*word));
            }
        }
    }
    Ok(pairs)
}

fn open(address: &str) -> std::io::Result<()> {
    let usual = match env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    let mut command =
        Command::new(env::var_os("BROWSER").filter(|it| !it.is_empty()).unwrap_or(usual.into()));
    let mut opener = command
        .arg(address)
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    std::thread::spawn(move || opener.wait());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flags_are_paired_with_their_values() {
        let pairs =
            |words: &str| paired(&words.split(' ').map(OsString::from).collect::<Vec<_>>()).ok();
        let pair = |name: &str, value: Option<&str>| (name.to_owned(), value.map(String::from));
        let expected =
            vec![pair("attract", None), pair("level", Some("-2")), pair("scale", Some("4:3"))];
        assert_eq!(pairs("--attract --level -2 --scale=4:3"), Some(expected));
        assert_eq!(pairs("--level 2 3"), None);
    }
}
