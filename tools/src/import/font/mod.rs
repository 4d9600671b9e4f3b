//! Fonts: BMFont files, TrueType baked at one size, and images cut on a grid.

mod bmfont;
mod code_page;
mod grid;
mod outline;
mod truetype;

use std::collections::BTreeMap;
use std::panic::AssertUnwindSafe;
use std::path::Path;

use mode13_formats::guard;
use mode13_formats::{Font, Glyph, Kerning};

use crate::error::{InFile, Result};
use crate::picture::Picture;
use crate::source::{Reader, Source, extension};
pub use bmfont::looks_like_bmfont;
pub use grid::from_grid;

/// A font with a picture for each glyph, in the same order.
#[derive(Clone, Debug, Default)]
pub struct LooseFont {
    pub font: Font,
    pub pictures: Vec<Picture>,
}

struct LooseGlyph {
    picture: Picture,
    /// From the pen to the corner of the untrimmed picture.
    offset: [i16; 2],
    advance: i16,
}

impl LooseFont {
    fn new(
        line_height: u16,
        glyphs: BTreeMap<char, LooseGlyph>,
        mut kerning: BTreeMap<[char; 2], i16>,
    ) -> Self {
        kerning.retain(|pair, amount| *amount != 0 && pair.iter().all(|c| glyphs.contains_key(c)));
        let kerning = kerning.into_iter().map(|(pair, amount)| Kerning { pair, amount }).collect();
        let split = |(character, LooseGlyph { picture, offset, advance })| {
            let offset = [0, 1].map(|i| offset[i].saturating_add(picture.offset[i] as i16));
            (Glyph { character, offset, advance, ..Glyph::default() }, picture)
        };
        let (glyphs, pictures) = glyphs.into_iter().map(split).unzip();
        Self { font: Font { name: String::new(), line_height, glyphs, kerning }, pictures }
    }
}

/// A BMFont or TrueType file, and the RON file beside it if there is one.
pub fn import(source: &Source, settings: Option<&Path>, reader: &mut Reader) -> Result<LooseFont> {
    match &*extension(&source.path) {
        "ttf" | "otf" | "ttc" => {
            let import = AssertUnwindSafe(|| truetype::import(&source.path, settings, reader));
            guard(import).ok_or("the font is damaged").in_file(&source.path)?
        }
        _ => bmfont::import(&source.path, reader),
    }
}
