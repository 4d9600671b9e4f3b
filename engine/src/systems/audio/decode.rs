//! Reads WAV and Ogg Vorbis files, with rodio's decoders, as frames of 16 bits.

use std::io::Cursor;
use std::panic::AssertUnwindSafe;
use std::time::Duration;

use mode13_formats::sound::{
    MAX_EFFECT_SECONDS, PlainWav, RECORDINGS, check_rate, is_recording, ogg_length,
};
use mode13_formats::{Bytes, File, guard};
use rodio::decoder::DecoderError;
use rodio::{Decoder, Source};

use super::{Frame, resample, wav};

pub(super) const LEFT_OUT: &str = "this page was built with no decoder for it. Set `all-decoders = \
    true` in the game's [package.metadata.mode13]";

/// False if `mode13 bundle` found no use for this decoder, and had it left out of a page.
pub(super) const fn is_kept(decoder: u8) -> bool {
    const fn has(letters: &[u8], wanted: u8) -> bool {
        matches!(letters, [first, rest @ ..] if *first == wanted || has(rest, wanted))
    }
    match option_env!("MODE13_DECODERS") {
        Some(letters) => has(letters.as_bytes(), decoder),
        None => true,
    }
}

/// Runs a decoder, which may panic on a damaged file.
pub(super) fn guarded<T>(decode: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    guard(AssertUnwindSafe(decode)).unwrap_or_else(|| Err("the file is damaged".into()))
}

/// A position in a WAV or Ogg Vorbis file.
pub(super) struct Reader {
    decoder: Decoder<Cursor<Bytes>>,
    bytes: Bytes,
    channels: u16,
    /// The decoder does not trim the end of an Ogg file whose sound is all on one page.
    end: Option<u32>,
    pub rate: u32,
    /// The frames read so far.
    pub position: u32,
}

impl Reader {
    pub fn open(bytes: &Bytes) -> Result<Self, String> {
        if !is_recording(bytes) {
            return Err("it is not a WAV or Ogg Vorbis file".into());
        }
        if const { !is_kept(RECORDINGS) } {
            return Err(LEFT_OUT.into());
        }
        let bytes = match bytes.starts_with(b"RIFF") {
            true => wav::tidy(bytes).ok_or("the file is cut off or damaged")?,
            false => bytes.clone(),
        };
        let builder = Decoder::builder().with_data(Cursor::new(bytes.clone())).with_gapless(true);
        let decoder = builder.with_byte_len(bytes.len() as u64).build().map_err(explain)?;
        let (channels, rate) = (decoder.channels().get(), decoder.sample_rate().get());
        check_rate(rate)?;
        Ok(Self { decoder, end: ogg_length(&bytes), bytes, channels, rate, position: 0 })
    }

    /// The length in frames, as the file's header gives it.
    pub fn length(&self) -> Option<u32> {
        let seconds = self.decoder.total_duration()?.as_secs_f64();
        Some(((seconds * f64::from(self.rate)).round() as u32).min(self.end.unwrap_or(u32::MAX)))
    }

    /// Goes back to the first frame, the one place that the decoder finds exactly.
    pub fn rewind(&mut self) -> Option<()> {
        if self.bytes.starts_with(b"RIFF") {
            // Seeking from the end of a WAV file swaps the channels, and opening one is cheap.
            *self = Self::open(&self.bytes).ok()?;
            return Some(());
        }
        self.position = 0;
        self.decoder.try_seek(Duration::ZERO).ok()
    }

    #[inline]
    pub fn frame(&mut self) -> Option<Frame> {
        let to_whole = |sample: f32| (sample * 32768.0) as i16;
        if Some(self.position) == self.end {
            return None;
        }
        let mut left = self.decoder.next()?;
        self.position = self.position.wrapping_add(1);
        if self.channels == 1 {
            return Some([to_whole(left); 2]);
        }
        let mut right = self.decoder.next()?;
        for _ in 2..self.channels {
            let surround = self.decoder.next()? * 0.5;
            left += surround;
            right += surround;
        }
        Some([left, right].map(to_whole))
    }
}

fn explain(error: DecoderError) -> String {
    match error {
        DecoderError::UnrecognizedFormat | DecoderError::NoStreams => {
            "it is damaged, or its encoding is not supported: save it as PCM WAV or Ogg Vorbis"
                .into()
        }
        DecoderError::IoError(_) => "the file is cut off".into(),
        DecoderError::DecodeError(cause) | DecoderError::LimitError(cause) => {
            format!("the file is damaged ({cause})")
        }
        other => other.to_string(),
    }
}

/// An effect, decoded and at the mixer's rate.
pub(super) enum Clip {
    Mono(Box<[[i16; 1]]>),
    Stereo(Box<[Frame]>),
}

impl Clip {
    pub fn decode(file: &File) -> Result<Self, String> {
        // The usual case needs no decoder, which would be half of the time that loading takes.
        if let Some(wav) = PlainWav::read(&file.bytes) {
            check_rate(wav.rate)?;
            return Ok(match wav.channels {
                1 => Self::Mono(read_plain(&wav)?),
                _ => Self::Stereo(read_plain(&wav)?),
            });
        }
        let reader = Reader::open(&file.bytes)?;
        Ok(match reader.channels {
            1 => Self::Mono(read_all(reader)?),
            _ => Self::Stereo(read_all(reader)?),
        })
    }

    pub fn frames(&self) -> usize {
        match self {
            Self::Mono(frames) => frames.len(),
            Self::Stereo(frames) => frames.len(),
        }
    }
}

fn read_plain<const N: usize>(wav: &PlainWav) -> Result<Box<[[i16; N]]>, String> {
    let frames = wav.samples.as_chunks::<N>().0.iter();
    collect(frames.map(|frame| frame.map(i16::from_le_bytes)), wav.rate)
}

fn read_all<const N: usize>(mut reader: Reader) -> Result<Box<[[i16; N]]>, String> {
    let (rate, frames) = (reader.rate, std::iter::from_fn(|| reader.frame()));
    let frames = collect(frames.map(|frame| std::array::from_fn(|side| frame[side])), rate)?;
    if frames.is_empty() && reader.length() != Some(0) {
        return Err("the file is cut off".into());
    }
    Ok(frames)
}

fn collect<const N: usize>(
    frames: impl Iterator<Item = [i16; N]>,
    rate: u32,
) -> Result<Box<[[i16; N]]>, String> {
    let limit = (MAX_EFFECT_SECONDS * rate) as usize;
    let frames: Vec<_> = frames.take(limit + 1).collect();
    if frames.len() > limit {
        return Err(format!(
            "an effect can last {MAX_EFFECT_SECONDS} seconds at most: make it music, which streams"
        ));
    }
    Ok(resample::whole(frames, rate))
}
