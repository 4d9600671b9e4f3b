//! TrueType and OpenType fonts, drawn at one size into white glyphs, with no hinting.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use ab_glyph_rasterizer::{Point, Rasterizer, point};
use image::RgbaImage;
use serde::Deserialize;
use ttf_parser::gpos::{PairAdjustment, PositioningSubtable};
use ttf_parser::{Face, GlyphId, OutlineBuilder, Tag};

use super::{LooseFont, LooseGlyph};
use crate::error::{InFile, Result};
use crate::picture::Picture;
use crate::source::{Reader, parse_ron, resolve};

/// Pixels to the em, for a font that is not made of pixels.
const DEFAULT_SIZE: u16 = 16;
/// A glyph of this size is taller than the screen.
const MAX_SIZE: u16 = 512;
/// A font with more characters than this gives only its Latin ones, unless told which.
const MAX_UNASKED: usize = 1_000;
/// Pairs are tried one by one, so kerning stops at this many characters, lowest first.
const MAX_KERNED: usize = 1_000;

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
        let lacks = |c: &char| !c.is_control() && face.glyph_index(*c).is_none();
        if let Some(c) = settings.characters.chars().find(lacks) {
            return Err(format!("the font has no glyph for {c:?}")).in_file(settings_path);
        }
        for file in &settings.characters_in {
            let text = reader.text(&resolve(settings_path, file));
            settings.characters +=
                &text.map_err(|problem| problem.needed_by(settings_path, "text"))?;
        }
    }
    let ids = choose(&face, &settings.characters);
    let size = settings.size.or_else(|| native_size(&face)).unwrap_or(DEFAULT_SIZE);
    let scale = f32::from(size) / f32::from(face.units_per_em());
    let pixels = |units: f32| (units * scale).round() as i16;
    let ascent = pixels(face.ascender().into());
    let mut glyphs = BTreeMap::new();
    for &(character, id) in &ids {
        let drawn = draw(&face, id, scale, settings.smooth);
        let (picture, [left, top]) =
            drawn.ok_or(format!("the glyph {character:?} is too large")).in_file(path)?;
        let advance = pixels(face.glyph_hor_advance(id).unwrap_or(0).into());
        glyphs.insert(
            character,
            LooseGlyph { picture, offset: [left, top.saturating_add(ascent)], advance },
        );
    }
    if glyphs.is_empty() {
        return Err("the font has no Unicode characters").in_file(path);
    }
    let kerning = kerning(&face, &ids[..ids.len().min(MAX_KERNED)]);
    let kerning = kerning.into_iter().map(|(pair, units)| (pair, pixels(units as f32))).collect();
    let below = pixels(f32::from(face.line_gap()) - f32::from(face.descender()));
    Ok(LooseFont::new(ascent.saturating_add(below).max(1) as u16, glyphs, kerning))
}

/// ASCII and the characters `asked` for; or, if none were, all of a small font.
fn choose(face: &Face, asked: &str) -> Vec<(char, GlyphId)> {
    let find = |c: char| Some((c, face.glyph_index(c).filter(|id| id.0 != 0 && !c.is_control())?));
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

/// The size at which a pixel font is sharp: the least at which its letters lie on whole pixels.
fn native_size(face: &Face) -> Option<u16> {
    let boxes = ('A'..='z').filter_map(|c| face.glyph_bounding_box(face.glyph_index(c)?));
    let edges: Vec<i16> = boxes.flat_map(|b| [b.x_min, b.x_max, b.y_min, b.y_max]).collect();
    let is_sharp = |&size: &u16| {
        let scale = f32::from(size) / f32::from(face.units_per_em());
        edges.iter().map(|&edge| f32::from(edge) * scale).all(|at| (at - at.round()).abs() < 0.05)
    };
    (4..=32).find(is_sharp).filter(|_| !edges.is_empty())
}

/// The glyph's picture, and its corner from the pen on the baseline.
fn draw(face: &Face, id: GlyphId, scale: f32, is_smooth: bool) -> Option<(Picture, [i16; 2])> {
    let mut outline = Outline { scale, ..Outline::default() };
    face.outline_glyph(id, &mut outline);
    let points = || outline.curves.iter().flatten().copied();
    let edge =
        |of: fn(Point) -> f32| points().map(of).reduce(f32::min).unwrap_or(0.0).floor() - 1.0;
    let (left, top) = (edge(|at| at.x), edge(|at| at.y));
    let (width, height) = (-edge(|at| -at.x) - left, -edge(|at| -at.y) - top);
    if width.max(height) > 4.0 * f32::from(MAX_SIZE) {
        return None;
    }
    let mut rasterizer = Rasterizer::new(width as usize, height as usize);
    for curve in &outline.curves {
        match curve.iter().map(|at| point(at.x - left, at.y - top)).collect::<Vec<_>>()[..] {
            [a, b] => rasterizer.draw_line(a, b),
            [a, b, c] => rasterizer.draw_quad(a, b, c),
            [a, b, c, d] => rasterizer.draw_cubic(a, b, c, d),
            _ => {}
        }
    }
    let mut image = RgbaImage::new(width as u32, height as u32);
    rasterizer.for_each_pixel_2d(|x, y, coverage| {
        let coverage = if is_smooth { coverage } else { coverage.round() };
        image[(x, y)].0 = [255, 255, 255, (coverage * 255.0).round() as u8];
    });
    Some((Picture::new(&image), [left as i16, top as i16]))
}

/// A glyph's lines and curves in pixels, y down.
#[derive(Default)]
struct Outline {
    scale: f32,
    start: Point,
    pen: Point,
    curves: Vec<Vec<Point>>,
}

impl Outline {
    fn add(&mut self, points: &[[f32; 2]]) {
        let scaled = points.iter().map(|[x, y]| point(x * self.scale, -y * self.scale));
        let curve: Vec<Point> = [self.pen].into_iter().chain(scaled).collect();
        self.pen = curve[points.len()];
        self.curves.push(curve);
    }
}

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.start = point(x * self.scale, -y * self.scale);
        self.pen = self.start;
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add(&[[x, y]]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add(&[[x1, y1], [x, y]]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.add(&[[x1, y1], [x2, y2], [x, y]]);
    }

    fn close(&mut self) {
        self.curves.push(vec![self.pen, self.start]);
    }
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
