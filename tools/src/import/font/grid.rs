//! A font drawn as a sheet of equal cells, one for each character.

use std::collections::BTreeMap;

use super::{LooseFont, LooseGlyph};
use crate::error::{InFile, Result};
use crate::import::artwork::Artwork;
use crate::import::sheet::Sheet;

/// The font that `sheet` has cut `artwork` into, if it describes one.
pub fn from_grid(sheet: &Sheet, artwork: &Artwork) -> Result<Option<LooseFont>> {
    let Some(font) = &sheet.font else { return Ok(None) };
    let cells = artwork.stills.len();
    let characters: Vec<char> = match &font.characters {
        Some(text) => text.chars().filter(|&c| c != '\n').collect(),
        None => (' '..).take(cells).collect(),
    };
    if characters.len() > cells {
        let cause = format!("it lists {} characters for {cells} cells", characters.len());
        return Err(cause).in_file(&sheet.path);
    }
    let [width, height] = artwork.stills[0].picture.size.map(|side| side as i16);
    let space = font.space.unwrap_or(if font.gap.is_some() { width / 2 } else { width });
    let mut glyphs = BTreeMap::new();
    for (character, still) in characters.into_iter().zip(&artwork.stills) {
        let picture = still.picture.clone();
        let (left, advance) = match font.gap {
            _ if picture.pixels.is_empty() => (0, space),
            Some(gap) => {
                (picture.offset[0] as i16, gap.saturating_add(picture.pixels.size()[0] as i16))
            }
            None => (0, width),
        };
        glyphs.entry(character).or_insert(LooseGlyph { picture, offset: [-left, 0], advance });
    }
    let picture = crate::picture::Picture::new(&image::RgbaImage::new(0, 0));
    glyphs.entry(' ').or_insert(LooseGlyph { picture, offset: [0, 0], advance: space });
    let kerning = font.kerning.iter().map(|(&pair, &amount)| (pair.into(), amount)).collect();
    Ok(Some(LooseFont::new(font.line_height.unwrap_or(height as u16), glyphs, kerning)))
}
