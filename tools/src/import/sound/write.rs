//! A recording as one of the two kinds of file that the engine reads, with its loop.

use std::num::NonZero;

use mode13_formats::sound::LoopPoints;
use vorbis_rs::{VorbisBitrateManagementStrategy, VorbisEncoderBuilder};

use super::Recording;

/// About 160 kbit/s in stereo, which few listeners can tell from the original.
const QUALITY: f32 = 0.5;
const ENCODED_FRAMES: usize = 1024;
/// As much as any one file may hold.
const MAX_WAV_BYTES: usize = 512 << 20;

pub fn suits_vorbis(rate: u32) -> bool {
    (8_000..=192_000).contains(&rate)
}

pub fn wav(Recording { rate, channels, repeat, blocks, .. }: Recording) -> Result<Vec<u8>, String> {
    let words =
        |words: &[u32]| words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>();
    let frame_size = 2 * channels as u32;
    let format =
        words(&[16, 1 | (channels as u32) << 16, rate, rate * frame_size, frame_size | 16 << 16]);
    let mut file = [b"RIFF\0\0\0\0WAVEfmt ", &format[..], b"data\0\0\0\0"].concat();
    let header = file.len();
    for block in blocks {
        file.extend(block?.into_iter().flat_map(i16::to_le_bytes));
        if file.len() > MAX_WAV_BYTES {
            return Err(format!("it is over {} MB once it is decoded", MAX_WAV_BYTES >> 20));
        }
    }
    let size = (file.len() - header) as u32;
    file[header - 4..header].copy_from_slice(&size.to_le_bytes());
    if repeat != LoopPoints::default() {
        let last = repeat.end.unwrap_or(size / frame_size).saturating_sub(1);
        file.extend(b"smpl");
        file.extend(words(&[60, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, repeat.start, last, 0, 0]));
    }
    let size = file.len() as u32 - 8;
    file[4..8].copy_from_slice(&size.to_le_bytes());
    Ok(file)
}

/// It has exactly as many frames as the recording.
pub fn ogg(Recording { rate, channels, repeat, blocks, .. }: Recording) -> Result<Vec<u8>, String> {
    let explain =
        |error| format!("it cannot be compressed ({error}); set `lossless: true` for its folder");
    let (rate, count) =
        NonZero::new(rate).zip(NonZero::new(channels as u8)).ok_or("it has no sound")?;
    let mut builder = VorbisEncoderBuilder::new_with_serial(rate, count, Vec::new(), 13);
    builder.bitrate_management_strategy(VorbisBitrateManagementStrategy::QualityVbr {
        target_quality: QUALITY,
    });
    let points =
        [("LOOPSTART", Some(repeat.start).filter(|&start| start > 0)), ("LOOPEND", repeat.end)];
    let comments = points.into_iter().filter_map(|(name, frame)| Some((name, frame?.to_string())));
    let mut encoder = builder.comment_tags(comments).and_then(|it| it.build()).map_err(explain)?;
    for block in blocks {
        for part in block?.chunks(ENCODED_FRAMES * channels) {
            let side = |side| {
                part.iter()
                    .skip(side)
                    .step_by(channels)
                    .map(|&it| f32::from(it) / 32768.0)
                    .collect()
            };
            encoder
                .encode_audio_block((0..channels).map(side).collect::<Vec<Vec<f32>>>())
                .map_err(explain)?;
        }
    }
    encoder.finish().map_err(explain)
}
