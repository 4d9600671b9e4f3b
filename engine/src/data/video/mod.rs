//! Cut-scenes: Y4M video, whose three planes go to the GPU as they are.

mod matrix;
#[cfg_attr(target_family = "wasm", path = "reader_in_step.rs")]
mod reader;
mod y4m;

use std::io::Read;
use std::path::Path;

use glam::Vec2;

pub use matrix::ColorMatrix;

use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::math::TICKS_PER_SECOND;
use crate::data::assets::atlas::{Content, VideoPlanes};
use crate::data::assets::{Assets, Owned, Sprite};
use reader::Reader;

/// The height of PAL, the tallest standard-definition picture.
const MAX_STANDARD_HEIGHT: u32 = 576;

/// A video player for 8-bit 4:2:0 Y4M, up to 2048 pixels a side, from a file or a pipe. Y4M has no
/// sound.
///
/// It advances by updates, not by the clock, so a replay shows the same frames. A source that
/// cannot keep up slows the game down. If the window is closed or a signal comes during such a
/// wait, the video finishes.
///
/// ```no_run
/// # use mode13::prelude::*;
/// # use mode13::Video;
/// # fn play(ctx: &mut Context, canvas: &mut Canvas) -> mode13::Result<()> {
/// let mut video = Video::open(&mut ctx.assets, "intro.y4m")?;
/// // In each update:
/// video.update(&mut ctx.assets)?;
/// // In each draw:
/// canvas.sprite_in(video.sprite(), Rect::at(Vec2::ZERO, canvas.size()));
/// # Ok(()) }
/// ```
pub struct Video {
    name: String,
    reader: Reader,
    texture: Owned,
    /// How long the present frame has shown, in a unit that divides both a frame and an update.
    shown: u64,
    is_finished: bool,
}

impl Video {
    /// Opens a file, and shows its first frame.
    pub fn open(assets: &mut Assets, path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let file = files::open(path.as_ref()).map_err(|error| Error::about(&name, error))?;
        Self::new(assets, name, file)
    }

    /// Opens a video from any reader, such as the output of `ffmpeg -f yuv4mpegpipe -`, and shows
    /// its first frame. Error messages call it `name`.
    pub fn new(
        assets: &mut Assets,
        name: impl Into<String>,
        source: impl Read + Send + 'static,
    ) -> Result<Self> {
        let name = name.into();
        let about = |error| Error::about(&name, error).invalid();
        let mut reader = Reader::new(source).map_err(about)?;
        let bytes =
            reader.next().map_err(about)?.ok_or_else(|| about(Error::new("it has no frame")))?;
        let is_high_definition = reader.header.size.y > MAX_STANDARD_HEIGHT;
        let standard = if is_high_definition { ColorMatrix::Bt709 } else { ColorMatrix::Bt601 };
        let planes =
            VideoPlanes { bytes, to_rgb: matrix::to_rgb(standard, reader.header.is_full_range) };
        let texture =
            assets.add_owned(reader.header.size, Content::Video(planes)).map_err(about)?;
        Ok(Self { name, reader, texture, shown: 0, is_finished: false })
    }

    /// Sets the colour matrix that the video was encoded with, which Y4M does not record. The
    /// default is BT.709 for a video over 576 pixels high, and BT.601 for the rest. The colour
    /// range comes from the file.
    pub fn set_matrix(&mut self, assets: &mut Assets, matrix: ColorMatrix) {
        if let Content::Video(planes) = &mut assets.atlas.change(self.texture.texture).content {
            planes.to_rgb = matrix::to_rgb(matrix, self.reader.header.is_full_range);
        }
    }

    /// Advances by one update. A frame is uploaded only when it differs from the one before. After
    /// an error the video is finished, and keeps its last good frame.
    pub fn update(&mut self, assets: &mut Assets) -> Result<()> {
        let (frames, seconds) = self.reader.header.rate;
        let frame_length = u64::from(seconds) * u64::from(TICKS_PER_SECOND);
        self.shown = self.shown.saturating_add(frames.into());
        while self.shown >= frame_length && !self.is_finished {
            self.shown -= frame_length;
            let next = self.reader.next();
            self.is_finished = !matches!(next, Ok(Some(_)));
            if let Some(bytes) = next.map_err(|error| Error::about(&self.name, error).invalid())? {
                self.show(assets, bytes);
            }
        }
        Ok(())
    }

    fn show(&mut self, assets: &mut Assets, mut bytes: Vec<u8>) {
        let texture = self.texture.texture;
        if let Content::Video(planes) = &mut assets.atlas.slots[usize::from(texture)].content
            && planes.bytes != bytes
        {
            std::mem::swap(&mut planes.bytes, &mut bytes);
            assets.atlas.change(texture);
        }
        self.reader.give_back(bytes);
    }

    /// Returns whether the video has played to the end of its last frame.
    pub fn is_finished(&self) -> bool {
        self.is_finished
    }

    /// Returns a sprite of the current frame, which is smoothed when stretched. Drawing it ends the
    /// batch.
    pub fn sprite(&self) -> Sprite {
        self.texture.sprite
    }

    /// Returns the width and height, in pixels.
    pub fn size(&self) -> Vec2 {
        self.texture.size.as_vec2()
    }
}
