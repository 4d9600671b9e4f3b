//! Y4M: a line of parameters, then for each frame a line and its planes.

use std::io::{BufRead, ErrorKind, Read};

use glam::UVec2;

use crate::base::error::{Error, Result};
use crate::data::assets::atlas::{MAX_SIDE, chroma_size};

/// ffmpeg's own lines are under a hundred bytes.
const MAX_LINE: u64 = 4096;
/// Far over any real video, and low enough that one update reads a bounded number of frames.
const MAX_FRAMES_PER_SECOND: u32 = 1000;
const HOW_TO_CONVERT: &str = "ffmpeg makes one with `-pix_fmt yuv420p -f yuv4mpegpipe`";

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub size: UVec2,
    /// Frames, in so many seconds.
    pub rate: (u32, u32),
    pub is_full_range: bool,
}

fn line(source: &mut impl BufRead) -> Result<String> {
    let mut line = Vec::new();
    source.take(MAX_LINE).read_until(b'\n', &mut line)?;
    Ok(String::from_utf8_lossy(&line).into())
}

impl Header {
    pub fn read(source: &mut impl BufRead) -> Result<Self> {
        let line = line(source)?;
        let Some(parameters) = line.strip_prefix("YUV4MPEG2 ").filter(|rest| rest.ends_with('\n'))
        else {
            let what = if line.is_empty() { "it is empty" } else { "it is not a Y4M video" };
            return Err(Error::new(format_args!("{what}; {HOW_TO_CONVERT}")));
        };
        let value =
            |key: &str| parameters.split_whitespace().find_map(|word| word.strip_prefix(key));
        if !matches!(value("C"), None | Some("420" | "420jpeg" | "420mpeg2" | "420paldv")) {
            return Err(Error::new(format_args!("it is not 8-bit 4:2:0; {HOW_TO_CONVERT}")));
        }
        let [width, height] = ["W", "H"].map(|key| value(key).unwrap_or("0"));
        let side = |text: &str| text.parse().ok().filter(|side| (1..=MAX_SIDE).contains(side));
        let size = side(width).zip(side(height)).ok_or_else(|| {
            Error::new(format_args!(
                "it is {width}x{height}, and a side must be from 1 to {MAX_SIDE}"
            ))
        })?;
        let text = value("F").unwrap_or("25:1");
        let rate = text
            .split_once(':')
            .and_then(|(frames, seconds)| Some((frames.parse().ok()?, seconds.parse().ok()?)))
            .filter(|&(frames, seconds): &(u32, u32)| {
                frames > 0 && seconds > 0 && frames / seconds <= MAX_FRAMES_PER_SECOND
            })
            .ok_or_else(|| Error::new(format_args!("its frame rate, {text}, cannot be played")))?;
        Ok(Self { size: size.into(), rate, is_full_range: value("XCOLORRANGE=") == Some("FULL") })
    }

    /// Reads the Y, U and V planes of the frame with this number. False at the end of the video.
    pub fn read_frame(
        &self,
        source: &mut impl BufRead,
        number: u64,
        planes: &mut Vec<u8>,
    ) -> Result<bool> {
        let line = line(source)?;
        if line.is_empty() {
            return Ok(false);
        }
        if !line.starts_with("FRAME") && !"FRAME".starts_with(&line) {
            return Err(Error::new(format_args!("frame {number} is damaged")));
        }
        planes.resize(
            (self.size.element_product() + 2 * chroma_size(self.size).element_product()) as usize,
            0,
        );
        source.read_exact(planes).map(|()| true).map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => Error::new(format_args!("it is cut off in frame {number}")),
            _ => Error::about(format_args!("frame {number}"), error),
        })
    }
}
