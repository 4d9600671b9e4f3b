//! `mode13 view`. Whatever the file is, it becomes a pack, and a small game shows what is in it.
//!
//! Only the feature `view` builds that game, so that the rest of the command needs no SDL.

#[cfg(feature = "view")]
mod open;
#[cfg(feature = "view")]
mod viewer;

use std::ffi::OsString;
use std::path::PathBuf;

use crate::Error;
use crate::error::InFile;

/// Show an atlas with its outlines and names, play an animation, or scroll a map
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 view atlas/atlas.ron
  mode13 view hero.aseprite --show hero/run
  mode13 view assets -- --fullscreen")]
pub struct Arguments {
    /// An atlas (.ron or .json), an image, a map, a pack, or an assets folder
    file: PathBuf,
    /// Start at the sprite or map of this name
    #[arg(long, value_name = "NAME")]
    show: Option<String>,
    /// The flags that every game has
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    flags: Vec<OsString>,
}

#[cfg(feature = "view")]
pub fn run(Arguments { file, show, flags }: &Arguments) -> Result<(), Error> {
    let (pack, first) = open::open(file)?;
    Ok(viewer::run(pack, show.as_deref().or(first.as_deref()), flags).in_file(file)?)
}

#[cfg(not(feature = "view"))]
pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let cause = "this `mode13` was built with no window, so that it needs no SDL; \
                 install or build it again with `--features view`";
    Ok(Err(cause).in_file(&arguments.file)?)
}
