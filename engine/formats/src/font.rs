//! Bitmap fonts whose glyphs lie on atlas pages.

use serde::{Deserialize, Serialize};

use crate::{Region, budget};

/// A font at one size.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Font {
    /// Unique among the pack's fonts.
    pub name: String,
    /// Pixels from the top of one line to the top of the next.
    pub line_height: u16,
    /// Sorted by character.
    #[serde(deserialize_with = "budget::list")]
    pub glyphs: Vec<Glyph>,
    /// Sorted by pair.
    #[serde(deserialize_with = "budget::list")]
    pub kerning: Vec<Kerning>,
}

/// The picture and spacing of one character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Glyph {
    /// The character shown.
    pub character: char,
    /// Its pixels.
    pub region: Region,
    /// From the pen, at the top of the line, to the top left of those pixels.
    pub offset: [i16; 2],
    /// How far the pen then moves.
    pub advance: i16,
}

/// A change of spacing between two characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Kerning {
    /// The left and right character.
    pub pair: [char; 2],
    /// Pixels added between them.
    pub amount: i16,
}
