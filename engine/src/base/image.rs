//! Pictures in main memory.

use std::io::Cursor;
use std::path::Path;

use glam::UVec2;
use png::{BitDepth, ColorType, Transformations};

use crate::base::color::Color;
use crate::base::error::{Cause, Error, ErrorKind, Result};

/// Twice the side of an 8K screen: more than any screenshot.
const MAX_SIDE: u32 = 16_384;

/// An RGBA image in main memory, such as a screenshot or pixels that a game generates.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Image {
    size: UVec2,
    pub(crate) pixels: Vec<[u8; 4]>,
}

impl Image {
    /// Makes an image filled with one colour.
    pub fn new(width: u32, height: u32, color: Color) -> Self {
        let pixels = vec![color.into(); width as usize * height as usize];
        Self { size: UVec2::new(width, height), pixels }
    }

    /// Makes an image whose pixel at `x`, `y` is `color(x, y)`.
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
        let mut decoder = png::Decoder::new(Cursor::new(png));
        decoder.set_transformations(Transformations::EXPAND | Transformations::ALPHA);
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let mut reader = decoder.read_info().map_err(Cause::into_error)?;
        let size = UVec2::from(reader.info().size());
        let Some(length) = reader.output_buffer_size().filter(|_| size.max_element() <= max_side)
        else {
            let cause =
                format_args!("it is {}x{}, and the limit is {max_side} a side", size.x, size.y);
            return Err(Error::new(cause).or_kind(ErrorKind::Limit));
        };
        let mut bytes = vec![0; length];
        let frame = reader.next_frame(&mut bytes).map_err(Cause::into_error)?;
        if frame.bit_depth == BitDepth::Sixteen {
            let narrow =
                |pair: &[u8; 2]| ((u32::from(u16::from_be_bytes(*pair)) + 128) / 257) as u8;
            bytes = bytes.as_chunks().0.iter().map(narrow).collect();
        }
        let pixels = match frame.color_type {
            ColorType::Rgba => bytes.as_chunks().0.to_vec(),
            _ => {
                bytes.as_chunks().0.iter().map(|&[grey, alpha]| [grey, grey, grey, alpha]).collect()
            }
        };
        Ok(Self { size, pixels })
    }

    /// Writes a PNG file.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let (path, UVec2 { x, y }) = (path.as_ref(), self.size);
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, x, y);
        encoder.set_color(ColorType::Rgba);
        encoder.set_compression(png::Compression::Fast);
        let written = encoder.write_header().and_then(|mut writer| {
            writer.write_image_data(self.bytes())?;
            writer.finish()
        });
        written.map_err(|error| Error::about(path.display(), error))?;
        std::fs::write(path, file).map_err(|error| Error::about(path.display(), error))
    }

    /// Returns the width and height, in pixels.
    pub fn size(&self) -> UVec2 {
        self.size
    }

    /// Returns the colour of the pixel at `x`, `y`. Outside the image it is transparent.
    pub fn get(&self, x: u32, y: u32) -> Color {
        self.index(x, y).map_or(Color::TRANSPARENT, |index| self.pixels[index].into())
    }

    /// Sets the colour of the pixel at `x`, `y`. Outside the image nothing happens.
    pub fn set(&mut self, x: u32, y: u32, color: Color) {
        if let Some(index) = self.index(x, y) {
            self.pixels[index] = color.into();
        }
    }

    /// Returns the pixels as RGBA bytes, four for each pixel, row by row from the top.
    pub fn bytes(&self) -> &[u8] {
        self.pixels.as_flattened()
    }

    /// Returns the same bytes as [`bytes`](Self::bytes) for writing, as an emulator or a camera
    /// would.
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

#[test]
fn every_kind_of_png_becomes_rgba() {
    for (color, depth, bytes, expected) in [
        (ColorType::Grayscale, BitDepth::One, &[0x80][..], [255; 4]),
        (ColorType::GrayscaleAlpha, BitDepth::Eight, &[7, 9], [7, 7, 7, 9]),
        (ColorType::Rgb, BitDepth::Sixteen, &[0, 200, 128, 128, 255, 255], [1, 128, 255, 255]),
        (ColorType::Indexed, BitDepth::Eight, &[0], [1, 2, 3, 255]),
    ] {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, 1, 1);
        encoder.set_color(color);
        encoder.set_depth(depth);
        if color == ColorType::Indexed {
            encoder.set_palette(&[1, 2, 3][..]);
        }
        encoder.write_header().unwrap().write_image_data(bytes).unwrap();
        assert_eq!(Image::decode(&file, 1).unwrap().pixels, [expected]);
        assert_eq!(Image::decode(&file, 0).unwrap_err().kind(), ErrorKind::Limit);
    }
}
