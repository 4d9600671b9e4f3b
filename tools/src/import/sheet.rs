//! The optional RON file beside an image, which cuts it on a grid and sets pivots and times; and
//! the one for a whole folder.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use mode13_formats::Slice;
use serde::Deserialize;

use super::Still;
use super::artwork::{Animation, Artwork};
use super::settings::{Settings, is_foreign};
use crate::error::{InFile, Problem, Result};
use crate::picture::{Picture, apply_color_key};
use crate::source::{Reader, parse_ron};

/// A 2048 by 2048 sheet of 8 by 8 cells.
const MAX_CELLS: usize = 65_536;

type Slices = BTreeMap<String, (i16, i16, u16, u16)>;

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sheet {
    #[serde(skip)]
    pub path: PathBuf,
    /// Whether the image has a file of its own. Otherwise all of this is its folders'.
    #[serde(skip)]
    pub is_own: bool,
    /// A folder's `cell` passes over the images that it cannot cut.
    #[serde(skip)]
    is_cell_optional: bool,
    cell: Option<[u16; 2]>,
    margin: Option<u16>,
    spacing: Option<u16>,
    count: Option<usize>,
    color_key: Option<[u8; 3]>,
    pivot: Option<[i16; 2]>,
    /// A pivot as parts of the width and height.
    anchor: Option<[f32; 2]>,
    pivots: BTreeMap<usize, [i16; 2]>,
    millis: Option<u32>,
    frame_millis: BTreeMap<usize, u32>,
    center: Option<[u16; 4]>,
    slices: Slices,
    frame_slices: BTreeMap<usize, Slices>,
    animations: BTreeMap<String, Run>,
    /// Numbered files stay sprites of their own.
    separate: Option<bool>,
    /// Aseprite's tags are themselves played as many times as they say.
    repeat_counts: Option<bool>,
    /// A sheet that has a description is its frames, and is not also kept whole.
    frames_only: Option<bool>,
    /// Long sounds are not compressed.
    lossless: Option<bool>,
    /// Makes the sheet a font.
    pub font: Option<GridFont>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Run {
    frames: Vec<usize>,
    millis: Option<u32>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct GridFont {
    /// One for each cell; line breaks are passed over. By default, from the space upwards.
    pub characters: Option<String>,
    /// Each glyph is as wide as its pixels, plus this gap. By default it is as wide as a cell.
    pub gap: Option<i16>,
    /// The width of a glyph with no pixels.
    pub space: Option<i16>,
    pub line_height: Option<u16>,
    pub kerning: BTreeMap<(char, char), i16>,
}

impl Sheet {
    /// A file's own settings, with what they leave unsaid taken from its folders'.
    pub fn read(settings: &Settings, reader: &mut Reader) -> Result<Option<Self>> {
        let own = settings.own.as_deref().map(|path| Self::read_own(path, reader));
        let mut sheet = own.transpose()?.flatten();
        for path in &settings.folders {
            let outer = Self { path: path.clone(), ..parse_ron(path, &reader.text(path)?)? };
            let is_for_one =
                outer.count.is_some() || outer.font.is_some() || !outer.animations.is_empty();
            let names_frames =
                outer.pivots.len() + outer.frame_millis.len() + outer.frame_slices.len() > 0;
            if is_for_one || names_frames {
                let cause = "`count`, `font`, `animations` and what names a frame belong in one image's own settings";
                return Err(cause).in_file(path);
            }
            sheet
                .get_or_insert_with(|| Self { path: path.clone(), ..Self::default() })
                .inherit(outer);
        }
        Ok(sheet)
    }

    fn read_own(path: &Path, reader: &mut Reader) -> Result<Option<Self>> {
        let text = reader.text(path)?;
        match parse_ron(path, &text) {
            Ok(sheet) => Ok(Some(Self { path: path.into(), is_own: true, ..sheet })),
            Err(_) if is_foreign::<Self>(&text) => {
                let cause = "it has an image's name, but holds none of an image's settings; \
                             rename it, or move it out of the image's folder";
                reader.do_without(Problem::unusable(path, cause), "passed over").map(|()| None)
            }
            Err(problem) => Err(problem),
        }
    }

    fn inherit(&mut self, outer: Self) {
        if self.cell.is_none() && outer.cell.is_some() {
            (self.cell, self.is_cell_optional) = (outer.cell, true);
            (self.margin, self.spacing) =
                (self.margin.or(outer.margin), self.spacing.or(outer.spacing));
        }
        if self.pivot.is_none() && self.anchor.is_none() {
            (self.pivot, self.anchor) = (outer.pivot, outer.anchor);
        }
        self.color_key = self.color_key.or(outer.color_key);
        self.millis = self.millis.or(outer.millis);
        self.center = self.center.or(outer.center);
        self.separate = self.separate.or(outer.separate);
        self.repeat_counts = self.repeat_counts.or(outer.repeat_counts);
        self.frames_only = self.frames_only.or(outer.frames_only);
        self.lossless = self.lossless.or(outer.lossless);
        outer
            .slices
            .into_iter()
            .for_each(|(name, slice)| _ = self.slices.entry(name).or_insert(slice));
    }

    pub fn is_separate(&self) -> bool {
        self.separate == Some(true)
    }

    pub fn is_frames_only(&self) -> bool {
        self.frames_only == Some(true)
    }

    pub fn is_lossless(&self) -> bool {
        self.lossless == Some(true)
    }

    pub fn apply(&self, artwork: &mut Artwork) -> Result<()> {
        if self.repeat_counts == Some(true) {
            for counted in std::mem::take(&mut artwork.counted) {
                artwork.animations.retain(|animation| animation.name != counted.name);
                artwork.animations.push(counted);
            }
        }
        self.cut(artwork).and_then(|()| self.annotate(artwork)).in_file(&self.path)
    }

    fn cut(&self, artwork: &mut Artwork) -> Result<(), String> {
        if let Some(key) = self.color_key {
            for still in &mut artwork.stills {
                let mut image = still.picture.to_image();
                apply_color_key(&mut image, key);
                still.picture = Picture::new(&image);
            }
        }
        let Some(cell) = self.cell.map(|cell| cell.map(u32::from)) else {
            let needs_cell = self.font.is_some() || self.count.is_some();
            return if needs_cell || self.margin > Some(0) || self.spacing > Some(0) {
                Err("`cell: (width, height)` is missing".into())
            } else {
                Ok(())
            };
        };
        let [sheet] = &artwork.stills[..] else {
            let cause = "`cell` cuts one picture, and this sprite has several frames";
            return if self.is_cell_optional { Ok(()) } else { Err(cause.into()) };
        };
        let [margin, spacing] = [self.margin, self.spacing].map(|it| it.map_or(0, u32::from));
        let size = sheet.picture.size;
        let [columns, rows] = [0, 1].map(|i| cells_along(size[i], cell[i], margin, spacing));
        let cells = (columns * rows) as usize;
        if cells == 0 && self.is_cell_optional {
            return Ok(());
        }
        let count = self.count.unwrap_or(cells);
        if count == 0 || count > cells.min(MAX_CELLS) {
            return Err(format!(
                "the {}x{} image holds {cells} cells of {}x{}; a sheet uses from 1 to {MAX_CELLS}, \
                 and no more than it holds",
                size[0], size[1], cell[0], cell[1]
            ));
        }
        let cut = |index: u32| {
            let place = [index % columns, index / columns];
            let at = [0, 1].map(|i| margin + place[i] * (cell[i] + spacing));
            Still::from(sheet.picture.part(at, cell))
        };
        artwork.stills = (0..count as u32).map(cut).collect();
        Ok(())
    }

    fn annotate(&self, artwork: &mut Artwork) -> Result<(), String> {
        let count = artwork.stills.len();
        let used = self.animations.values().flat_map(|run| &run.frames);
        let mut used = used
            .chain(self.pivots.keys())
            .chain(self.frame_millis.keys())
            .chain(self.frame_slices.keys());
        if let Some(index) = used.find(|&&index| index >= count) {
            return Err(format!("there is no frame {index}: they run from 0 to {}", count - 1));
        }
        for (index, Still { picture, frame }) in artwork.stills.iter_mut().enumerate() {
            let anchored =
                self.anchor.map(|part| [0, 1].map(|i| (part[i] * picture.size[i] as f32) as i16));
            frame.pivot =
                self.pivots.get(&index).copied().or(self.pivot).or(anchored).unwrap_or(frame.pivot);
            let millis = self.frame_millis.get(&index).copied();
            frame.millis = millis.or(self.millis).unwrap_or(frame.millis);
            frame.center = self.center.or(frame.center);
            if self.center.is_some_and(|center| !picture.holds(center)) {
                return Err("`center: (x, y, width, height)` reaches outside the picture".into());
            }
            let own = self.frame_slices.get(&index).into_iter().flatten();
            let shared = self
                .slices
                .iter()
                .filter(|(name, _)| !own.clone().any(|(other, _)| other == *name));
            frame.slices.extend(shared.chain(own.clone()).map(|(name, &(x, y, width, height))| {
                Slice { name: name.clone(), at: [x, y], size: [width, height] }
            }));
        }
        for (name, Run { frames, millis }) in &self.animations {
            if frames.is_empty() {
                return Err(format!("the animation {name:?} has no frames"));
            }
            artwork.animations.retain(|animation| animation.name != *name);
            let (name, frames) = (name.clone(), frames.clone());
            artwork.animations.push(Animation { name, frames, millis: *millis });
        }
        Ok(())
    }
}

/// How many whole cells fit along one side of a sheet. The far margin may be missing.
pub fn cells_along(side: u32, cell: u32, margin: u32, spacing: u32) -> u32 {
    if cell == 0 { 0 } else { (side + spacing).saturating_sub(margin) / (cell + spacing) }
}
