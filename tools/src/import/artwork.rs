//! The frames of one image file, or of one run of numbered files, and the animations made of them.

use std::path::{Path, PathBuf};

use image::RgbaImage;

use super::sheet::Sheet;
use super::{LooseSprite, Still, aseprite, is_aseprite, is_image, raster};
use crate::error::{InFile, Problem, Result};
use crate::picture::{Picture, apply_color_key};
use crate::source::{Reader, Source};

#[derive(Clone, Debug, Default)]
pub struct Artwork {
    pub name: String,
    /// The file, or the first of them.
    pub path: PathBuf,
    /// At least one.
    pub stills: Vec<Still>,
    /// For numbered files, the name and path of each frame's own file.
    pub files: Vec<(String, PathBuf)>,
    pub animations: Vec<Animation>,
    /// Animations that are played as many times as their tags say.
    pub counted: Vec<Animation>,
    /// Nine-slice panels that cover only part of the canvas, named as their slices.
    pub panels: Vec<LooseSprite>,
    /// Whether it is one image with no settings, and so may be a frame among numbered files.
    pub is_plain: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Animation {
    /// Unique in its artwork.
    pub name: String,
    /// Positions in the artwork's stills, in playing order: at least one.
    pub frames: Vec<usize>,
    /// Replaces the frames' own times.
    pub millis: Option<u32>,
}

impl Artwork {
    pub fn import(source: &Source, sheet: Option<&Sheet>, reader: &mut Reader) -> Result<Self> {
        let path = &source.path;
        let bytes = reader.bytes(path)?;
        if is_aseprite(path) && bytes.starts_with(b"ASEF") {
            return Err(Problem::unusable(
                path,
                "it is Adobe's file of colour swatches, not Aseprite's",
            ));
        }
        let mut artwork = if is_aseprite(path) {
            aseprite::import(&bytes).in_file(path)?
        } else {
            let stills = raster::decode_frames(path, &bytes).in_file(path)?;
            Self { is_plain: stills.len() == 1, stills, ..Self::default() }
        };
        (artwork.name, artwork.path) = (source.name().into(), path.clone());
        if let Some(sheet) = sheet {
            sheet.apply(&mut artwork)?;
            artwork.is_plain &= !sheet.is_own && !sheet.is_separate() && artwork.stills.len() == 1;
        }
        Ok(artwork)
    }

    /// The file that a frame came from.
    pub fn path_of(&self, frame: usize) -> &Path {
        self.files.get(frame).map_or(&self.path, |(_, path)| path)
    }

    /// The frames of one of its animations, with their times.
    pub fn stills_of(&self, animation: &Animation) -> Vec<Still> {
        let stills = animation.frames.iter().map(|&index| &self.stills[index]);
        let timed = |s: &Still| s.clone().lasting(animation.millis.unwrap_or(s.frame.millis));
        stills.map(timed).collect()
    }
}

/// The first frame of an image of any kind, for a tileset or a font.
pub fn read_image(path: &Path, reader: &mut Reader) -> Result<RgbaImage> {
    let bytes = reader.bytes(path)?;
    if !is_image(path) && !raster::has_signature(&bytes) {
        return Err(Problem::unusable(path, "this kind of picture is not read; export it as PNG"));
    }
    if is_aseprite(path) { aseprite::first_frame(&bytes) } else { raster::decode(path, &bytes) }
        .in_file(path)
}

/// The same, trimmed, and shared with the other imports of a bake.
pub fn read_picture(
    path: &Path,
    color_key: Option<[u8; 3]>,
    reader: &mut Reader,
) -> Result<Picture> {
    reader.watch(path);
    let decode = || {
        let mut image = read_image(path, &mut Reader::default())?;
        color_key.inspect(|&key| apply_color_key(&mut image, key));
        Ok(Picture::new(&image))
    };
    reader.folder.as_ref().map_or_else(decode, |folder| folder.picture(path, color_key, decode))
}
