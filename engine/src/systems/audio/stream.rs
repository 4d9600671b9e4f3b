//! Plays a recording as it is decoded, and loops it without adding or dropping a sample.
//!
//! The decoder's seeking is exact only to the first frame. So a second decoder walks through the
//! intro a little at a time while the loop plays, and takes over when the loop ends.

use mode13_formats::Bytes;
use mode13_formats::sound::LoopPoints;

use super::Frame;
use super::builders::Repeat;
use super::decode::Reader;

/// A loop up to this long is kept after its first pass (1.4 MB), since it leaves the second
/// decoder little time for a long intro.
const MAX_KEPT_FRAMES: u32 = 8 * super::RATE;

pub(super) struct Stream {
    reader: Reader,
    start: u32,
    end: u32,
    again: Again,
}

/// How the loop's first frame is reached again.
enum Again {
    Never,
    Rewind,
    /// `spare` skips `pace` frames for each one played, until it is at the loop's start.
    Swap {
        spare: Box<Reader>,
        pace: u32,
    },
    Keep(Vec<Frame>),
    Replay {
        frames: Vec<Frame>,
        next: usize,
    },
}

impl Stream {
    pub fn open(bytes: &Bytes, repeat: Repeat) -> Result<Self, String> {
        let reader = Reader::open(bytes)?;
        let mut points = LoopPoints::read(bytes, reader.rate);
        match repeat {
            Repeat::Never => {
                return Ok(Self { reader, start: 0, end: u32::MAX, again: Again::Never });
            }
            Repeat::AsFileSays => {}
            Repeat::FromSecond(time) => {
                points.start = (time * f64::from(reader.rate)).round() as u32
            }
        }
        let end = points.end.filter(|&end| end > points.start).unwrap_or(u32::MAX);
        let last = end.min(reader.length().unwrap_or(u32::MAX));
        let start = if points.start < last { points.start } else { 0 };
        let length = last - start;
        let again = if length <= MAX_KEPT_FRAMES {
            Again::Keep(Vec::with_capacity(length as usize))
        } else if start == 0 {
            Again::Rewind
        } else {
            Again::Swap { spare: Box::new(Reader::open(bytes)?), pace: start.div_ceil(length) }
        };
        Ok(Self { reader, start, end, again })
    }

    pub fn rate(&self) -> u32 {
        self.reader.rate
    }

    pub fn frame(&mut self) -> Option<Frame> {
        self.frame_of_this_pass().or_else(|| {
            self.turn_back()?;
            self.frame_of_this_pass()
        })
    }

    #[inline]
    fn frame_of_this_pass(&mut self) -> Option<Frame> {
        if let Again::Replay { frames, next } = &mut self.again {
            *next += 1;
            return frames.get(*next - 1).copied();
        }
        if self.reader.position == self.end {
            return None;
        }
        let frame = self.reader.frame()?;
        match &mut self.again {
            Again::Swap { spare, pace } => skip(spare, self.start.min(spare.position + *pace)),
            Again::Keep(frames) if self.reader.position > self.start => frames.push(frame),
            _ => {}
        }
        Some(frame)
    }

    #[cold]
    fn turn_back(&mut self) -> Option<()> {
        match &mut self.again {
            Again::Never => return None,
            Again::Rewind => self.reader.rewind()?,
            Again::Swap { spare, .. } => {
                skip(spare, self.start);
                std::mem::swap(&mut self.reader, spare);
                spare.rewind()?;
            }
            Again::Keep(frames) => {
                self.again = Again::Replay { frames: std::mem::take(frames), next: 0 };
            }
            Again::Replay { next, .. } => *next = 0,
        }
        Some(())
    }
}

fn skip(reader: &mut Reader, to: u32) {
    while reader.position < to && reader.frame().is_some() {}
}
