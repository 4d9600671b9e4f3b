//! The engine's own font, drawn from `built_in_font.txt` into the strip of each atlas page.

use glam::IVec2;

use super::atlas::STRIP_SIZE;
use super::fonts::{FontData, Glyph};
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::image::Image;
use crate::base::quad::{Patch, STRIP, SUBPIXELS};

const LINE_HEIGHT: i32 = 10;
const SPACE: i32 = 3;
/// The tallest glyph: a capital, a gap and an accent.
const SHELF_HEIGHT: i32 = 10;
/// The row under the capitals.
const BASELINE: i32 = 7;

/// The inked pixels of a glyph, from the pen at the top of the capitals.
type Ink = Vec<IVec2>;

/// The strip, and the font that is on it.
pub(super) fn build() -> (Image, FontData) {
    let mut strip = Image::new(STRIP_SIZE.x, STRIP_SIZE.y, Color::TRANSPARENT);
    strip.set(0, 0, Color::WHITE);
    let mut corner = IVec2::new(2, 0);
    let mut place = |(character, ink): (char, Ink)| {
        let bounds = bounds(&ink);
        if corner.x + bounds.size().x > STRIP_SIZE.x as i32 {
            corner = IVec2::new(0, corner.y + SHELF_HEIGHT);
        }
        for dot in ink.iter().map(|dot| (corner + dot - bounds.min).as_uvec2()) {
            strip.set(dot.x, dot.y, Color::WHITE);
        }
        let patch = Patch::new(STRIP, Area::at(corner, bounds.size()), bounds.times(SUBPIXELS));
        corner.x += bounds.size().x;
        (character, Glyph::new(patch, bounds.max.x + 1))
    };
    let mut glyphs: Vec<_> =
        parse(include_str!("built_in_font.txt")).into_iter().map(&mut place).collect();
    glyphs.extend([' ', '\u{a0}'].map(|space| (space, Glyph::new(Patch::EMPTY, SPACE))));
    glyphs.sort_by_key(|(character, _)| *character);
    let missing = glyphs[glyphs.len() - 1].1;
    (strip, FontData::new(LINE_HEIGHT, glyphs, missing, Vec::new()))
}

fn bounds(ink: &Ink) -> Area {
    ink.iter().fold(Area::NOWHERE, |all, &dot| all.union(Area::at(dot, IVec2::ONE)))
}

fn parse(text: &str) -> Vec<(char, Ink)> {
    let (drawn, accented) = text.split_once("[accents]").unwrap_or_default();
    let lines = |text| str::lines(text).filter(|line| !line.is_empty() && !line.starts_with("//"));
    let mut glyphs: Vec<(char, Ink)> = lines(drawn)
        .filter_map(|line| Some((line.chars().next()?, ink(line.split_once(' ')?.1))))
        .collect();
    for (letters, rows) in lines(accented).filter_map(|line| line.split_once(": ")) {
        for mut pair in letters.split(' ').map(str::chars) {
            let (Some(letter), Some(base)) = (pair.next(), pair.next()) else { continue };
            if let Some((_, base)) = glyphs.iter().find(|(known, _)| *known == base) {
                glyphs.push((letter, with_accent(base, ink(rows))));
            }
        }
    }
    glyphs
}

fn ink(rows: &str) -> Ink {
    let row = |(row, y): (&str, i32)| -> Ink {
        row.bytes()
            .zip(0..)
            .filter(|(dot, _)| *dot == b'#')
            .map(|(_, x)| IVec2::new(x, y))
            .collect()
    };
    rows.split(' ').zip(0..).flat_map(row).collect()
}

/// An accent drawn under the baseline stays there; any other goes above the letter.
fn with_accent(letter: &Ink, accent: Ink) -> Ink {
    let (under, mark) = (bounds(letter), bounds(&accent));
    let x = (under.size().x - mark.size().x + 1) >> 1;
    let y = if mark.min.y >= BASELINE { 0 } else { under.min.y - 1 - mark.max.y };
    let both = letter.iter().copied().chain(accent.iter().map(|dot| dot + IVec2::new(x, y)));
    both.map(|dot| dot - IVec2::X * x.min(0)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::quad::{SUBTEXELS, unpack};

    #[test]
    fn every_glyph_is_different_and_fits_the_strip() {
        let glyphs = parse(include_str!("built_in_font.txt"));
        let font = build().1;
        for (index, (character, ink)) in glyphs.iter().enumerate() {
            let twin =
                glyphs[..index].iter().find(|other| other.0 == *character || other.1 == *ink);
            assert_eq!(twin.map(|twin| twin.0), None, "{character}");
            assert!(bounds(ink).size().y <= SHELF_HEIGHT, "{character}");
            let corner = font.layout(&character.to_string()).next().unwrap().1.patch.uv[3];
            assert!(unpack(corner).y <= STRIP_SIZE.y as i32 * SUBTEXELS, "{character}");
        }
        for character in ('!'..='~').chain("àéîõüßÆçñøłžğ€←".chars()) {
            assert!(glyphs.iter().any(|glyph| glyph.0 == character), "{character}");
        }
    }
}
