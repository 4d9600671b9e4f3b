//! `mode13 unpack`: a sheet in, loose pictures out.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::output::{self, portable};
use super::{counted, say, warn};
use crate::Error;
use crate::encode::encode_png;
use crate::error::{InFile, Problem, Result};
use crate::import::artwork::{Artwork, read_picture};
use crate::import::settings::Settings;
use crate::import::sheet::Sheet;
use crate::import::{described, is_image};
use crate::picture::Picture;
use crate::source::{Reader, Source, extension, folded, identity};

/// Turn a sprite sheet back into one PNG file for each sprite
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 unpack atlas/atlas.ron -o art
  mode13 unpack sheet-0.xml sheet-1.xml -o art
  mode13 unpack hero.aseprite -o frames

Each sprite becomes DIR/NAME.png, upright and at its size before trimming.")]
pub struct Arguments {
    /// atlas.ron; JSON from TexturePacker, Aseprite or Phaser; a libGDX or Spine .atlas; Starling's
    /// XML; or an image that has frames
    #[arg(required = true, value_name = "INDEX_FILE")]
    indexes: Vec<PathBuf>,
    /// The folder for the pictures
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let (mut indexes, mut done) = (arguments.indexes.clone(), Vec::new());
    let mut pictures = BTreeMap::<String, (String, Picture)>::new();
    while let Some(index) = indexes.pop() {
        if done.contains(&identity(&index)) {
            continue;
        }
        done.push(identity(&index));
        for (name, picture) in read(&index, &mut indexes)? {
            let (wanted, mut file) = (portable(&name), portable(&name));
            for copy in 2.. {
                if pictures.get(&on_disk(&file)).is_none_or(|(_, other)| *other == picture) {
                    break;
                }
                file = format!("{wanted} ({copy})");
            }
            if file != name {
                warn(Problem::new(&index, format!("{name:?} is written as {file}.png")));
            }
            pictures.entry(on_disk(&file)).or_insert((file, picture));
        }
    }
    let encode = |(_, (name, picture)): (&String, &(String, Picture))| {
        let path = arguments.output.join(format!("{name}.png"));
        if !path.exists() {
            return Ok(Some((path, encode_png(picture.size, &picture.to_image(), None))));
        }
        match read_picture(&path, None, &mut Reader::default()).is_ok_and(|it| it == *picture) {
            true => Ok(None),
            false => Err("another picture is there, so nothing was written; choose another folder")
                .in_file(&path),
        }
    };
    let results: Vec<_> = pictures.par_iter().map(encode).collect();
    Error::check(results.iter().filter_map(|result| result.as_ref().err().cloned()).collect())?;
    let files: Vec<_> = results.into_iter().flatten().flatten().collect();
    output::Turn::take(&arguments.output)?.write(&files, &[])?;
    say(counted(pictures.len(), "picture"));
    Ok(())
}

/// What tells one file's name from another's on this system.
fn on_disk(name: &str) -> String {
    if cfg!(any(windows, target_os = "macos")) { folded(name) } else { name.into() }
}

/// The pictures of one sheet, by name. The other pages that it lists are added to `indexes`.
fn read(path: &Path, indexes: &mut Vec<PathBuf>) -> Result<Vec<(String, Picture)>> {
    let (source, reader) = (Source::lone(path), &mut Reader::default());
    let (artwork, mut names) = if is_image(path) {
        let own = Some(path.with_extension("ron")).filter(|path| path.is_file());
        let sheet = Sheet::read(&Settings { own, folders: Vec::new() }, reader)?;
        (Artwork::import(&source, sheet.as_ref(), reader)?, Vec::new())
    } else {
        reader.text(path)?;
        let import =
            if extension(path) == "ron" { described::import_own } else { described::import };
        let unknown = "it is not an atlas.ron, TexturePacker's JSON, a libGDX .atlas or Starling's XML, or it lists no sprites";
        let sheet = import(&source, reader)?.ok_or(unknown).in_file(path)?;
        indexes.extend(sheet.related);
        (sheet.artwork, sheet.stated_names)
    };
    names.resize(artwork.stills.len(), String::new());
    for (index, name) in names.iter_mut().enumerate().filter(|(_, name)| name.is_empty()) {
        *name = format!("{}#{index}", artwork.name);
    }
    let mut pictures: Vec<_> =
        names.into_iter().zip(artwork.stills.into_iter().map(|it| it.picture)).collect();
    // A PNG file cannot be empty.
    pictures
        .iter_mut()
        .for_each(|(_, picture)| picture.size = picture.size.map(|side| side.max(1)));
    Ok(pictures)
}
