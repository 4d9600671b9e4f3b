//! Importers: each turns one source file, and the files that it refers to, into plain pictures,
//! maps and fonts. None knows of the atlas or of any other import.

pub mod artwork;
mod aseprite;
mod binary;
pub mod font;
mod raster;
pub mod sequence;
pub mod sheet;
pub mod sound;

use std::path::Path;

use mode13_formats::{Font, Frame, Map};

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

/// A map whose tiles and image layers refer to positions in its own list of sprites.
#[derive(Clone, Debug, Default)]
pub struct LooseMap {
    pub map: Map,
    pub sprites: Vec<LooseSprite>,
}

/// A font with a picture for each glyph, in the same order.
#[derive(Clone, Debug, Default)]
pub struct LooseFont {
    pub font: Font,
    pub pictures: Vec<Picture>,
}

pub fn is_aseprite(path: &Path) -> bool {
    matches!(&*extension(path), "ase" | "aseprite")
}

pub fn is_image(path: &Path) -> bool {
    is_aseprite(path) || raster::format_named_by(path).is_some()
}

pub fn maps(
    source: &crate::source::Source,
    _: &mut crate::source::Reader,
) -> crate::error::Result<Vec<LooseMap>> {
    Err(crate::error::Problem::new(&source.path, "maps cannot be imported yet"))
}
