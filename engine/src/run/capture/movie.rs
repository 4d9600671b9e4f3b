//! A file of moving pictures, in the format that its name says.

use std::fs::File;
use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use glam::UVec2;

use super::gif_writer::GifWriter;
use super::y4m_writer::Y4mWriter;
use crate::base::error::{Error, Result};
use crate::base::image::Image;

/// The name of a file that can be captured to.
pub(crate) enum MoviePath {
    Gif,
    Y4m,
}

impl FromStr for MoviePath {
    type Err = Error;

    fn from_str(path: &str) -> Result<Self> {
        match path.to_lowercase().rsplit_once('.') {
            Some((_, "gif")) => Ok(Self::Gif),
            Some((_, "y4m")) => Ok(Self::Y4m),
            _ => Err(Error::new("expected a name that ends in .gif or .y4m")),
        }
    }
}

/// Takes pictures of one size, each with the sixtieths of a second since the first.
pub(super) trait Writer: Send {
    fn add(&mut self, image: &Image, time: u32) -> io::Result<()>;
    /// `time` is when the last picture ends.
    fn finish(self: Box<Self>, time: u32) -> io::Result<()>;
}

pub(super) struct Movie {
    path: PathBuf,
    writer: Box<dyn Writer>,
    /// The size and step of the first picture.
    first: Option<(UVec2, u32)>,
    time: u32,
}

impl Movie {
    pub fn create(path: &Path) -> Result<Self> {
        let kind = path.to_string_lossy().parse()?;
        let file = BufWriter::new(
            File::create(path).map_err(|error| Error::about(path.display(), error))?,
        );
        let writer: Box<dyn Writer> = match kind {
            MoviePath::Gif => Box::new(GifWriter::new(file)),
            MoviePath::Y4m => Box::new(Y4mWriter::new(file)),
        };
        Ok(Self { path: path.into(), writer, first: None, time: 0 })
    }

    /// If a wide canvas changes its size on the way, its middle is kept.
    pub fn add(&mut self, image: &Image, step: u32) -> Result<()> {
        let (size, start) = *self.first.get_or_insert((image.size(), step));
        self.time = step.wrapping_sub(start);
        let added = if image.size() == size {
            self.writer.add(image, self.time)
        } else {
            let left = (image.size().x as i32 - size.x as i32) / 2;
            let pixel = |x: u32, y| crate::base::color::Color {
                a: 255,
                ..image.get(x.wrapping_add_signed(left), y)
            };
            self.writer.add(&Image::from_fn(size.x, size.y, pixel), self.time)
        };
        added.map_err(|error| Error::about(self.path.display(), error))
    }

    pub fn finish(self) -> Result<()> {
        self.writer.finish(self.time + 1).map_err(|error| Error::about(self.path.display(), error))
    }
}
