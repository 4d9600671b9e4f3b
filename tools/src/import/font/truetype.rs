//! TrueType and OpenType fonts, drawn at one size into white glyphs, with no hinting.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::Deserialize;
use ttf_parser::gpos::{PairAdjustment, PositioningSubtable};
use ttf_parser::{Face, GlyphId, Tag};

use super::code_page::glyph;
use super::outline::{Ruler, draw};
use super::{LooseFont, LooseGlyph};
use crate::error::{InFile, Problem, Result};
use crate::source::{Reader, parse_ron};

/// Pixels to the em, for a font that is not made of pixels.
const DEFAULT_SIZE: u16 = 16;
/// A glyph of this size is taller than the screen.
const MAX_SIZE: u16 = 512;
/// A font with more characters than this gives only its Latin ones, unless told which.
const MAX_UNASKED: usize = 1_000;
/// Pairs are tried one by one, so kerning stops at this many characters, lowest first.
const MAX_KERNED: usize = 1_000;
/// The letters and digits that a font's own size is judged by.
const MEASURED: usize = 62;
const MAX_LISTED: usize = 40;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    size: Option<u16>,
    smooth: bool,
    characters: String,
    characters_in: Vec<String>,
}

pub fn import(path: &Path, settings_path: Option<&Path>, reader: &mut Reader) -> Result<LooseFont> {
    let bytes = reader.bytes(path)?;
    if bytes.starts_with(b"wOF") {
        return Err(Problem::unusable(path, "it is a web font; save it as TrueType"));
    }
    let face = Face::parse(&bytes, 0)
        .map_err(|error| format!("the font cannot be read: {error}"))
        .in_file(path)?;
    let ends = face
        .raw_face()
        .table_records
        .into_iter()
        .map(|t| u64::from(t.offset) + u64::from(t.length));
    if ends.max() > Some(bytes.len() as u64 + 3) {
        return Err("the file is cut off").in_file(path);
    }
    let mut settings = Settings::default();
    if let Some(settings_path) = settings_path {
        settings = parse_ron(settings_path, &reader.text(settings_path)?)?;
        if settings.size.is_some_and(|size| !(1..=MAX_SIZE).contains(&size)) {
            return Err(format!("`size` must be from 1 to {MAX_SIZE}")).in_file(settings_path);
        }
        for file in &settings.characters_in {
            let text = reader.locate(settings_path, file).and_then(|path| reader.text(&path));
            settings.characters +=
                &text.map_err(|problem| problem.needed_by(settings_path, "text"))?;
        }
        let lacks = |c: &char| !c.is_control() && glyph(&face, *c).is_none();
        let lacking: BTreeSet<char> = settings.characters.chars().filter(lacks).collect();
        if !lacking.is_empty() {
            let (count, first) =
                (lacking.len(), lacking.iter().take(MAX_LISTED).collect::<String>());
            let cause = format!(
                "the font lacks {count} of the characters asked for, such as {first:?}; use one that has them"
            );
            reader.warn(Problem::new(settings_path, cause));
        }
    }
    let ids = choose(&face, &settings.characters);
    let ruler = match settings.size {
        Some(size) => Ruler::at(&face, size.into()),
        None => {
            let is_letter = |it: &&(char, GlyphId)| it.0.is_alphanumeric();
            let letters: Vec<_> =
                ids.iter().filter(is_letter).take(MEASURED).map(|it| it.1).collect();
            let native = Ruler::native(&face, &letters);
            let ruler = native.unwrap_or(Ruler::at(&face, DEFAULT_SIZE.into()));
            let size = (ruler.scale * f32::from(face.units_per_em())).round();
            let why = if native.is_some() {
                "at which its pixels are whole"
            } else {
                "since it is not made of pixels"
            };
            reader.notes.push(Problem::new(
                path,
                format!("its size is {size}, {why}; `size` in its settings chooses another"),
            ));
            ruler
        }
    };
    let pixels = |units: f32| (units * ruler.scale).round() as i16;
    let ascent = pixels(face.ascender().into());
    let mut glyphs = BTreeMap::new();
    for &(character, id) in &ids {
        let drawn = draw(&face, id, ruler, settings.smooth);
        let (picture, [left, top]) =
            drawn.ok_or(format!("the glyph {character:?} is too large")).in_file(path)?;
        let advance = pixels(face.glyph_hor_advance(id).unwrap_or(0).into());
        glyphs.insert(
            character,
            LooseGlyph { picture, offset: [left, top.saturating_add(ascent)], advance },
        );
    }
    if glyphs.is_empty() {
        return Err(Problem::unusable(
            path,
            "the font's map of characters is of no known kind; save it with a Unicode one",
        ));
    }
    if glyphs.values().all(|glyph| glyph.picture.pixels.is_empty()) {
        reader.warn(Problem::new(
            path,
            "its glyphs are blank, since only outlines are read; export it as BMFont",
        ));
    }
    let kerning = kerning(&face, &ids[..ids.len().min(MAX_KERNED)]);
    let kerning = kerning.into_iter().map(|(pair, units)| (pair, pixels(units as f32))).collect();
    let below = pixels(f32::from(face.line_gap()) - f32::from(face.descender()));
    Ok(LooseFont::new(ascent.saturating_add(below).max(1) as u16, glyphs, kerning))
}

/// ASCII and the characters `asked` for; or, if none were, all of a small font.
fn choose(face: &Face, asked: &str) -> Vec<(char, GlyphId)> {
    let find = |c: char| Some((c, glyph(face, c).filter(|_| !c.is_control())?));
    if !asked.is_empty() {
        return (' '..='~')
            .chain(asked.chars())
            .collect::<BTreeSet<_>>()
            .into_iter()
            .filter_map(find)
            .collect();
    }
    let mut all: Vec<_> = (' '..='\u{ffff}').filter_map(find).take(MAX_UNASKED + 1).collect();
    if all.len() > MAX_UNASKED {
        all.retain(|&(c, _)| c <= '\u{17f}');
    }
    all
}

/// In font units: from the `kern` feature of GPOS, or else from the older `kern` table.
fn kerning(face: &Face, ids: &[(char, GlyphId)]) -> BTreeMap<[char; 2], i32> {
    let lookups = pair_lookups(face);
    let tables = face.tables().kern.into_iter().flat_map(|kern| kern.subtables);
    let tables: Vec<_> = tables.filter(|table| table.horizontal && lookups.is_empty()).collect();
    let mut pairs = BTreeMap::new();
    for &(left, left_id) in ids {
        let covers = |table: &&PairAdjustment| table.coverage().contains(left_id);
        let covering: Vec<Vec<_>> =
            lookups.iter().map(|tables| tables.iter().filter(covers).collect()).collect();
        for &(right, right_id) in ids {
            let new = covering
                .iter()
                .filter_map(|tables| tables.iter().find_map(|t| adjustment(t, left_id, right_id)));
            let old = tables.iter().filter_map(|table| table.glyphs_kerning(left_id, right_id));
            let amount: i32 = new.chain(old).map(i32::from).sum();
            if amount != 0 {
                pairs.insert([left, right], amount);
            }
        }
    }
    pairs
}

fn pair_lookups<'f>(face: &Face<'f>) -> Vec<Vec<PairAdjustment<'f>>> {
    let Some(gpos) = face.tables().gpos else { return Vec::new() };
    let features =
        gpos.features.into_iter().filter(|feature| feature.tag == Tag::from_bytes(b"kern"));
    let indices: BTreeSet<u16> = features.flat_map(|feature| feature.lookup_indices).collect();
    let pairs =
        |table| if let PositioningSubtable::Pair(pairs) = table { Some(pairs) } else { None };
    let lookups = indices.into_iter().filter_map(|index| gpos.lookups.get(index));
    lookups.map(|lookup| lookup.subtables.into_iter().filter_map(pairs).collect()).collect()
}

fn adjustment(table: &PairAdjustment, left: GlyphId, right: GlyphId) -> Option<i16> {
    let (first, _) = match table {
        PairAdjustment::Format1 { coverage, sets } => sets.get(coverage.get(left)?)?.get(right)?,
        PairAdjustment::Format2 { classes, matrix, .. } => {
            matrix.get((classes.0.get(left), classes.1.get(right)))?
        }
    };
    Some(first.x_advance)
}
