//! What both the baker and the engine need to know of a sound file.

use std::ops::RangeInclusive;

pub use crate::loop_points::LoopPoints;

/// Frames in a second. It is wider than any recorder's range, and a bound on the work of resampling.
const RATES: RangeInclusive<u32> = 1_000..=384_000;
/// An effect is kept decoded, and a minute of stereo is 10 MB.
pub const MAX_EFFECT_SECONDS: u32 = 60;

/// Says why, if the engine does not play sound at this rate.
pub fn check_rate(rate: u32) -> Result<(), String> {
    let (low, high) = RATES.into_inner();
    let wrong = || format!("its rate is {rate} Hz, and must be from {low} to {high} Hz");
    RATES.contains(&rate).then_some(()).ok_or_else(wrong)
}

/// Whether it is a WAV or an Ogg file.
pub fn is_recording(file: &[u8]) -> bool {
    file.starts_with(b"RIFF") || file.starts_with(b"OggS")
}

/// The frames of an Ogg file, as its last page says. `None` for any other file, and for a chain of streams.
pub fn ogg_length(file: &[u8]) -> Option<u32> {
    /// A page is no longer than this.
    const MAX_PAGE: usize = 65_307;
    const MARK: &[u8] = b"OggS\0";
    let serial = file.strip_prefix(b"OggS")?.get(10..14)?;
    let end = &file[file.len().saturating_sub(MAX_PAGE)..];
    let header = end.windows(18).rfind(|header| header.starts_with(MARK))?;
    let length = u64::from_le_bytes(*header[6..].first_chunk()?);
    u32::try_from(length).ok().filter(|&length| length > 0 && header[14..] == *serial)
}

/// The bytes of a WAV file that come before its chunks.
pub const RIFF_HEADER: usize = 12;

/// Finds the first chunk of this name in a WAV file. It returns as much of its content as the file
/// holds, and the size that it claims.
pub fn wav_chunk<'a>(file: &'a [u8], wanted: &[u8; 4]) -> Option<(&'a [u8], usize)> {
    let mut rest = file.get(RIFF_HEADER..)?;
    loop {
        let (&[a, b, c, d, size @ ..], body) = rest.split_first_chunk::<8>()?;
        let size = u32::from_le_bytes(size) as usize;
        if [a, b, c, d] == *wanted {
            return Some((body.get(..size).unwrap_or(body), size));
        }
        rest = body.get(size.saturating_add(size % 2)..)?;
    }
}

/// The kinds of tracker music.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModuleKind {
    /// FastTracker.
    Xm,
    /// Impulse Tracker.
    It,
    /// Scream Tracker.
    S3m,
    /// ProTracker.
    Mod,
}

impl ModuleKind {
    /// Goes by the file's signature. The oldest MOD files have none.
    pub fn of(file: &[u8]) -> Option<Self> {
        let signatures: [(Self, usize, &[u8]); 4] = [
            (Self::Xm, 0, b"Extended"),
            (Self::It, 0, b"IMPM"),
            (Self::S3m, 44, b"SCRM"),
            (Self::Mod, 1080, b"M.K."),
        ];
        let has = |at: usize, mark| file.get(at..).is_some_and(|rest| rest.starts_with(mark));
        signatures.into_iter().find(|&(_, at, mark)| has(at, mark)).map(|(kind, ..)| kind)
    }
}

/// A WAV file of 16-bit PCM in one or two channels, which can be played with no decoder.
pub struct PlainWav<'a> {
    /// 1 or 2.
    pub channels: usize,
    /// Frames in a second.
    pub rate: u32,
    /// Each is little-endian.
    pub samples: &'a [[u8; 2]],
}

impl<'a> PlainWav<'a> {
    /// `None` for any other file.
    pub fn read(file: &'a [u8]) -> Option<Self> {
        const PCM: usize = 1;
        let (format, _) =
            wav_chunk(file.starts_with(b"RIFF").then_some(file)?, b"fmt ")?.0.as_chunks();
        let field = |index: usize| format.get(index).map(|it| usize::from(u16::from_le_bytes(*it)));
        let (channels, rate) = (field(1)?, (field(3)? << 16 | field(2)?) as u32);
        let is_plain = matches!(channels, 1 | 2)
            && [field(0)?, field(6)?, field(7)?] == [PCM, 2 * channels, 16];
        is_plain.then_some(Self {
            channels,
            rate,
            samples: wav_chunk(file, b"data")?.0.as_chunks().0,
        })
    }
}

/// If this is set while the engine is compiled, it has a letter for each decoder to keep. A page
/// is half the size without them.
pub const DECODERS_VARIABLE: &str = "MODE13_DECODERS";
/// The letter of the decoder for Ogg Vorbis, and for all WAV but a [`PlainWav`] effect.
pub const RECORDINGS: u8 = b'r';
/// The letter of the general player of tracker music.
pub const MODULES: u8 = b'm';
