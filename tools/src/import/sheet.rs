//! The optional RON file beside an image, which cuts it on a grid and sets pivots and times.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use mode13_formats::Slice;
use serde::Deserialize;

use super::Still;
use super::artwork::{Animation, Artwork};
use crate::error::{InFile, Result};
use crate::picture::{Picture, apply_color_key};
use crate::source::{Reader, Source, extension, parse_ron};

/// A 2048 by 2048 sheet of 8 by 8 cells.
const MAX_CELLS: usize = 65_536;

/// The RON files of a folder, by the name of what each would describe.
pub struct SettingsFiles<'s>(BTreeMap<&'s str, &'s Path>);

impl<'s> SettingsFiles<'s> {
    pub fn among(sources: impl IntoIterator<Item = &'s Source>) -> Self {
        let files = sources.into_iter().filter(|source| extension(&source.path) == "ron");
        Self(files.map(|source| (source.name(), &*source.path)).collect())
    }

    pub fn of(&self, name: &str) -> Option<&'s Path> {
        self.0.get(name).copied()
    }
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sheet {
    #[serde(skip)]
    pub path: PathBuf,
    cell: Option<[u16; 2]>,
    margin: u16,
    spacing: u16,
    count: Option<usize>,
    color_key: Option<[u8; 3]>,
    pivot: Option<[i16; 2]>,
    pivots: BTreeMap<usize, [i16; 2]>,
    millis: Option<u32>,
    frame_millis: BTreeMap<usize, u32>,
    center: Option<[u16; 4]>,
    slices: BTreeMap<String, (i16, i16, u16, u16)>,
    animations: BTreeMap<String, Run>,
    /// Numbered files stay sprites of their own.
    pub separate: bool,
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
    pub fn read(path: &Path, reader: &mut Reader) -> Result<Self> {
        Ok(Self { path: path.into(), ..parse_ron(path, &reader.text(path)?)? })
    }

    pub fn apply(&self, artwork: &mut Artwork) -> Result<()> {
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
            return if needs_cell || self.margin > 0 || self.spacing > 0 {
                Err("`cell: (width, height)` is missing".into())
            } else {
                Ok(())
            };
        };
        let [sheet] = &artwork.stills[..] else {
            return Err("`cell` cuts one picture, and this sprite has several frames".into());
        };
        let (margin, spacing) = (u32::from(self.margin), u32::from(self.spacing));
        let size = sheet.picture.size;
        let [columns, rows] = [0, 1].map(|i| cells_along(size[i], cell[i], margin, spacing));
        let cells = (columns * rows) as usize;
        let count = self.count.unwrap_or(cells);
        if count == 0 || count > cells.min(MAX_CELLS) {
            return Err(format!(
                "the {}x{} image holds {cells} cells of {}x{}; a sheet uses from 1 to {MAX_CELLS}, \
                 and no more than it holds",
                size[0], size[1], cell[0], cell[1]
            ));
        }
        let image = sheet.picture.to_image();
        let cut = |index: u32| {
            let place = [index % columns, index / columns];
            let at = [0, 1].map(|i| margin + place[i] * (cell[i] + spacing));
            Still::from(Picture::cut(&image, at, cell))
        };
        artwork.stills = (0..count as u32).map(cut).collect();
        Ok(())
    }

    fn annotate(&self, artwork: &mut Artwork) -> Result<(), String> {
        let count = artwork.stills.len();
        let used = self.animations.values().flat_map(|run| &run.frames);
        let mut used = used.chain(self.pivots.keys()).chain(self.frame_millis.keys());
        if let Some(index) = used.find(|&&index| index >= count) {
            return Err(format!("there is no frame {index}: they run from 0 to {}", count - 1));
        }
        for (index, Still { picture, frame }) in artwork.stills.iter_mut().enumerate() {
            frame.pivot = self.pivots.get(&index).copied().or(self.pivot).unwrap_or(frame.pivot);
            let millis = self.frame_millis.get(&index).copied();
            frame.millis = millis.or(self.millis).unwrap_or(frame.millis);
            frame.center = self.center.or(frame.center);
            if self.center.is_some_and(|center| !picture.holds(center)) {
                return Err("`center: (x, y, width, height)` reaches outside the picture".into());
            }
            frame.slices.extend(self.slices.iter().map(|(name, &(x, y, width, height))| Slice {
                name: name.clone(),
                at: [x, y],
                size: [width, height],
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
