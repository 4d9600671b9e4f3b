//! Pictures in main memory.

use std::io::Cursor;
use std::path::Path;

use glam::UVec2;
use image::{ImageFormat, ImageReader, Limits};

use crate::base::color::Color;
use crate::base::error::{Cause, Error, Result};

/// Twice the side of an 8K screen: more than any screenshot.
const MAX_SIDE: u32 = 16_384;

/// A picture in main memory: a screenshot, or pixels that a game makes itself.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Image {
    size: UVec2,
    pub(crate) pixels: Vec<[u8; 4]>,
}

impl Image {
    /// A picture of one colour.
    pub fn new(width: u32, height: u32, color: Color) -> Self {
        let pixels = vec![color.into(); width as usize * height as usize];
        Self { size: UVec2::new(width, height), pixels }
    }

    /// A picture whose pixel at `x`, `y` is `color(x, y)`.
    pub fn from_fn(width: u32, height: u32, mut color: impl FnMut(u32, u32) -> Color) -> Self {
        let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
        let pixels = places.map(|(x, y)| color(x, y).into()).collect();
        Self { size: UVec2::new(width, height), pixels }
    }

    /// Reads a PNG file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let about = |cause: Error| cause.context(path.as_ref().display());
        let bytes = super::files::read(path.as_ref()).map_err(|error| about(error.into()))?;
        Self::decode(&bytes, MAX_SIDE).map_err(about)
    }

    pub(crate) fn decode(png: &[u8], max_side: u32) -> Result<Self> {
        let mut limits = Limits::default();
        (limits.max_image_width, limits.max_image_height) = (Some(max_side), Some(max_side));
        let mut reader = ImageReader::with_format(Cursor::new(png), ImageFormat::Png);
        reader.limits(limits);
        let image = reader.decode().map_err(Cause::into_error)?.into_rgba8();
        let pixels = bytemuck::cast_slice(image.as_raw()).to_vec();
        Ok(Self { size: image.dimensions().into(), pixels })
    }

    /// Writes a PNG file.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let (path, UVec2 { x, y }) = (path.as_ref(), self.size);
        let mut png = Cursor::new(Vec::new());
        let color = image::ColorType::Rgba8;
        image::write_buffer_with_format(&mut png, self.bytes(), x, y, color, ImageFormat::Png)
            .map_err(|error| Error::about(path.display(), error))?;
        std::fs::write(path, png.into_inner()).map_err(|error| Error::about(path.display(), error))
    }

    /// Width and height.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// The colour at `x`, `y`; transparent outside the picture.
    pub fn get(&self, x: u32, y: u32) -> Color {
        self.index(x, y).map_or(Color::TRANSPARENT, |index| self.pixels[index].into())
    }

    /// Changes the colour at `x`, `y`; nothing happens outside the picture.
    pub fn set(&mut self, x: u32, y: u32, color: Color) {
        if let Some(index) = self.index(x, y) {
            self.pixels[index] = color.into();
        }
    }

    /// Four bytes for each pixel, row by row from the top.
    pub fn bytes(&self) -> &[u8] {
        self.pixels.as_flattened()
    }

    /// The same bytes, to fill from an emulator or a camera.
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        self.pixels.as_flattened_mut()
    }

    fn index(&self, x: u32, y: u32) -> Option<usize> {
        (x < self.size.x && y < self.size.y).then(|| (y * self.size.x + x) as usize)
    }

    /// Copies `other`, which must fit, with its top left at `at`.
    pub(crate) fn paste(&mut self, other: &Self, at: UVec2) {
        let width = other.size.x as usize;
        for (row, y) in other.pixels.chunks_exact(width.max(1)).zip(at.y..) {
            let start = (y * self.size.x + at.x) as usize;
            self.pixels[start..start + width].copy_from_slice(row);
        }
    }

    pub(crate) fn flip_vertically(&mut self) {
        self.pixels.reverse();
        self.pixels.chunks_exact_mut(self.size.x.max(1) as usize).for_each(<[_]>::reverse);
    }
}

impl std::fmt::Debug for Image {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Image({}x{})", self.size.x, self.size.y)
    }
}
