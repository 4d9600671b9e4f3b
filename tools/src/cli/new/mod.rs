//! `mode13 new`: one of the templates, with the game's name and its engine filled in.

mod origin;
mod templates;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{output, say};
use crate::Error;
use crate::error::{InFile, Result};
use crate::source::identity;
use origin::Origin;
use templates::Template;

/// Names that cargo refuses for a program, or that would hide a crate which the game uses.
const TAKEN_NAMES: &str = "build deps examples incremental test std core alloc serde mode13 \
    mode13-tools mode13-formats mode13-shaders";

/// Make a small working game to build on
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 new my-game
  mode13 new my-game --template top-down
  mode13 new my-game --engine ../mode13")]
pub struct Arguments {
    /// The game's folder, which must be new or empty. Its name becomes the game's
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Where the engine comes from [default: wherever this command came from]
    #[arg(long, value_name = "PATH_OR_GIT_URL")]
    engine: Option<OsString>,
    /// The kind of game to start from
    #[arg(long, value_enum, default_value_t)]
    template: Template,
}

pub fn run(Arguments { folder, engine, template }: &Arguments) -> Result<(), Error> {
    check_empty(folder)?;
    let origin = engine.as_deref().map_or_else(Origin::of_this_program, Origin::named)?;
    let whole = identity(folder);
    let name = whole.file_name().unwrap_or_default().to_string_lossy();
    let title = title(&name);
    let values = [
        ("@NAME@", package_name(&name)),
        ("@TITLE@", quoted(&title)),
        // This mark compiles as it stands, so the templates can be built in place.
        ("\"My Game\"", quoted(&title)),
        ("@PLAIN_TITLE@", title.clone()),
        ("@ENGINE@", origin.dependency("engine")),
        ("@TOOLS@", origin.dependency("tools")),
    ];
    let file = |&(name, bytes): &(&str, &[u8])| {
        let name = match name {
            "Cargo.toml.in" => "Cargo.toml",
            "gitignore" => ".gitignore",
            _ => name,
        };
        let filled = str::from_utf8(bytes).map(|text| fill(text, &values).into());
        (folder.join(name), filled.unwrap_or_else(|_| bytes.into()))
    };
    let mut files: Vec<_> = template.files().iter().map(file).collect();
    files.extend(origin.lock_file().map(|lock| (folder.join("Cargo.lock"), lock)));
    output::write_all(&files)?;
    say(format_args!("Made {title} in {}. There, `mode13 run` plays it.", folder.display()));
    Ok(())
}

fn check_empty(folder: &Path) -> Result<()> {
    // Both spellings, since `missing/..` exists only once `missing` has been made.
    for path in [folder, &identity(folder)] {
        match fs::read_dir(path).map(|mut entries| entries.next().is_none()) {
            Ok(true) => {}
            Ok(false) => {
                Err("it holds files already; name a new or empty folder").in_file(folder)?
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => Err(error).in_file(folder)?,
        }
    }
    Ok(())
}

/// In one pass, so that a value is never taken for a mark.
fn fill(text: &str, values: &[(&str, String)]) -> String {
    let Some(((mark, value), others)) = values.split_first() else { return text.into() };
    text.split(mark).map(|part| fill(part, others)).collect::<Vec<_>>().join(value)
}

/// As a string of both TOML and Rust. It must hold no control character.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

fn title(folder: &str) -> String {
    // Rust refuses the marks that turn the direction of text.
    let turns = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let words = folder.split(|c: char| "-_ ".contains(c) || c.is_control() || turns(c));
    let capitalised = |word: &str| {
        let mut letters = word.chars();
        Some(letters.next()?.to_uppercase().chain(letters).collect::<String>())
    };
    let title = words.filter_map(capitalised).collect::<Vec<_>>().join(" ");
    if title.is_empty() { "Game".into() } else { title }
}

/// One that suits cargo and Debian.
fn package_name(folder: &str) -> String {
    let words = folder.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("-").to_ascii_lowercase();
    match name.chars().next() {
        None => "game".into(),
        Some('0'..='9') => format!("game-{name}"),
        _ if name.len() == 1 || TAKEN_NAMES.split(' ').any(|taken| taken == name) => name + "-game",
        _ => name,
    }
}
