//! `mode13 bake`.

use std::path::PathBuf;

use super::{counted, output, say, warn};
use crate::Error;
use crate::bake::{Baked, Log, bake_folder};
use crate::error::InFile;

/// Every version of the pack starts with these bytes.
const PACK_START: &[u8] = b"M13P";

/// Bake a game's assets folder into one pack, as its build script does
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 bake assets                check every file, and write nothing
  mode13 bake assets -o game.pack   write the pack
  mode13 bake assets --names        print the constants that a game would get
  mode13 bake assets --strict       fail on any warning

A file or a folder that is listed in assets/.mode13ignore is not baked.")]
pub struct Arguments {
    /// The assets folder
    folder: PathBuf,
    /// The pack to write
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print the generated Rust in place of the summary
    #[arg(long)]
    names: bool,
    /// Fail on any warning, such as one about a file that is left out
    #[arg(long)]
    strict: bool,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    if let Some(path) = &arguments.output {
        let start = output::start_of(path);
        if !start.is_empty() && !start.starts_with(PACK_START) {
            Err("it is not a pack, so it was not replaced").in_file(path)?;
        }
    }
    let mut log = Log::default();
    let baked = bake_folder(&arguments.folder, &mut log);
    if arguments.strict && baked.is_ok() {
        Error::check(std::mem::take(&mut log.warnings))?;
    }
    log.warnings.iter().for_each(warn);
    let Baked { pack, bytes, code } = baked?;
    // The baker puts a `#` in the name of each picture that it takes from a map.
    let tiles = pack.sprites.iter().filter(|sprite| sprite.name.contains('#')).count();
    let summary = format!(
        "{}, {}, {}, {} and {}; {}, {} kB{}",
        counted(pack.sprites.len() - tiles, "sprite"),
        counted(tiles, "tile"),
        counted(pack.maps.len(), "map"),
        counted(pack.fonts.len(), "font"),
        counted(
            pack.sounds.len() + pack.music.len() + pack.shaders.len() + pack.data.len(),
            "other file"
        ),
        counted(pack.pages.len(), "page"),
        bytes.len().div_ceil(1000),
        log.account,
    );
    if let Some(path) = &arguments.output {
        output::write_all(&[(path.clone(), bytes)])?;
    }
    say(if arguments.names { code } else { summary });
    Ok(())
}
