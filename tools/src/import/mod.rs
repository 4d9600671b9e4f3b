//! Importers: each turns one source file, and the files that it refers to, into plain pictures,
//! maps and fonts. None knows of the atlas or of any other import.

pub mod artwork;
mod aseprite;
mod binary;
pub mod described;
pub mod font;
mod ldtk;
pub mod map;
mod node;
pub mod raster;
pub mod sequence;
pub mod settings;
pub mod shader;
pub mod sheet;
pub mod sound;
pub mod strings;
mod tiled;
pub mod world;

use std::path::Path;

use mode13_formats::{Frame, Region};

pub use font::LooseFont;
pub use map::LooseMap;

use crate::picture::Picture;
use crate::source::extension;

/// How long a frame shows when nothing says: Aseprite's default.
const DEFAULT_MILLIS: u32 = 100;

/// A frame that is not yet on a page.
#[derive(Clone, Debug, PartialEq)]
pub struct Still {
    pub picture: Picture,
    /// All but its region, offset and size.
    pub frame: Frame,
}

impl From<Picture> for Still {
    fn from(picture: Picture) -> Self {
        Self { picture, frame: Frame { millis: DEFAULT_MILLIS, ..Frame::default() } }
    }
}

impl Still {
    /// The whole frame, now that its pixels are at `region`.
    pub fn placed(&self, region: Region) -> Frame {
        let [offset, size] =
            [self.picture.offset, self.picture.size].map(|pair| pair.map(|n| n as u16));
        Frame { region, offset, size, ..self.frame.clone() }
    }

    pub fn lasting(mut self, millis: u32) -> Self {
        self.frame.millis = millis;
        self
    }
}

/// A sprite that is not yet on a page.
#[derive(Clone, Debug, PartialEq)]
pub struct LooseSprite {
    pub name: String,
    pub stills: Vec<Still>,
}

pub fn is_aseprite(path: &Path) -> bool {
    matches!(&*extension(path), "ase" | "aseprite")
}

pub fn is_image(path: &Path) -> bool {
    is_aseprite(path) || raster::format_named_by(path).is_some()
}
