//! The table of fonts.

use glam::IVec2;
use mode13_formats::{self as formats, Kerning};

use super::atlas::PagePlace;
use super::named::Named;
use crate::base::quad::{Patch, Stamp, TextureId};
use crate::data::assets::Font;

/// Spaces in a tab.
const TAB: i32 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Glyph {
    pub stamp: Stamp,
    pub patch: Patch,
    pub advance: i32,
    /// From the pen to the right of its last pixel.
    pub width: i32,
}

impl Glyph {
    pub fn new(patch: Patch, advance: i32) -> Self {
        let stamp = patch.stamp();
        let width = if stamp.bounds.is_empty() { advance } else { stamp.bounds.max.x };
        Self { stamp, patch, advance, width }
    }
}

pub(crate) struct FontData {
    pub line_height: i32,
    ascii: Box<[Glyph; 128]>,
    /// Sorted by character.
    glyphs: Vec<(char, Glyph)>,
    missing: Glyph,
    kerning: Vec<Kerning>,
}

impl FontData {
    pub fn new(
        line_height: i32,
        glyphs: Vec<(char, Glyph)>,
        missing: Glyph,
        kerning: Vec<Kerning>,
    ) -> Self {
        let mut font =
            Self { line_height, ascii: Box::new([missing; 128]), glyphs, missing, kerning };
        let space = font.search(' ').map_or(line_height / 3, |space| space.advance);
        *font.ascii = std::array::from_fn(|code| {
            let character = char::from(code as u8);
            match font.search(character) {
                Some(glyph) => *glyph,
                None if character == ' ' => Glyph::new(Patch::EMPTY, space),
                None if character == '\t' => Glyph::new(Patch::EMPTY, TAB * space),
                None if character.is_control() => Glyph::new(Patch::EMPTY, 0),
                // Many pixel fonts have capitals only.
                None => *font.search(character.to_ascii_uppercase()).unwrap_or(&missing),
            }
        });
        font
    }

    /// Returns the glyph for `character`, unless the font would show a box for it.
    pub fn find(&self, character: char) -> Option<&Glyph> {
        let is_blank = character == ' ' || character.is_ascii_control();
        let own = || self.search(character).or_else(|| self.search(character.to_ascii_uppercase()));
        if is_blank { self.ascii.get(character as usize) } else { own() }
    }

    pub fn missing(&self) -> &Glyph {
        &self.missing
    }

    #[inline]
    pub fn kerning(&self, pair: [char; 2]) -> i32 {
        let found = self.kerning.binary_search_by_key(&pair, |kerning| kerning.pair);
        found.map_or(0, |found| self.kerning[found].amount.into())
    }

    fn search(&self, character: char) -> Option<&Glyph> {
        let position = self.glyphs.binary_search_by_key(&character, |(known, _)| *known).ok()?;
        Some(&self.glyphs[position].1)
    }

    /// The glyph of each character of one line, and where the pen is for it.
    #[inline]
    pub fn layout(&self, line: &str) -> impl Iterator<Item = (i32, &Glyph)> {
        let (mut pen, mut previous) = (0i32, '\0');
        line.chars().map(move |character| {
            let glyph = self.ascii.get(character as usize).or_else(|| self.search(character));
            let glyph = glyph.unwrap_or(&self.missing);
            let pair = [std::mem::replace(&mut previous, character), character];
            pen = pen.wrapping_add(self.kerning(pair));
            let start = pen;
            pen = pen.wrapping_add(glyph.advance);
            (start, glyph)
        })
    }

    pub fn width(&self, line: &str) -> i32 {
        self.layout(line).last().map_or(0, |(pen, glyph)| pen.saturating_add(glyph.width))
    }
}

pub(crate) struct Fonts {
    built_in: FontData,
    baked: Named<FontData>,
}

impl Fonts {
    pub fn new(built_in: FontData) -> Self {
        Self { built_in, baked: Named::default() }
    }

    pub fn add(&mut self, font: &formats::Font, pages: &[PagePlace]) {
        let glyph = |glyph: &formats::Glyph| {
            let patch =
                PagePlace::patch(pages, glyph.region, IVec2::from(glyph.offset.map(i32::from)), 1);
            (glyph.character, Glyph::new(patch, glyph.advance.into()))
        };
        let (glyphs, missing) = (font.glyphs.iter().map(glyph).collect(), self.built_in.missing);
        let data = FontData::new(font.line_height.into(), glyphs, missing, font.kerning.clone());
        self.baked.insert(font.name.clone(), data);
    }

    pub fn get(&self, font: Font) -> &FontData {
        self.baked.items.get(font.0 as usize).unwrap_or(&self.built_in)
    }

    pub fn find(&self, name: &str) -> Option<Font> {
        self.baked.find(name).map(Font)
    }

    pub fn textures(&self) -> impl Iterator<Item = TextureId> {
        let patches =
            self.baked.items.iter().flat_map(|font| &font.glyphs).map(|(_, glyph)| glyph.patch);
        patches.filter(|patch| !patch.area.is_empty()).map(|patch| patch.texture)
    }
}
