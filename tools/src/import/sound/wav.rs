//! WAV files as real programs write them, whose headers are often wrong in what players ignore.

use std::path::Path;

use mode13_formats::sound::{LoopPoints, wav_chunk};
use symphonia_core::codecs::{CODEC_TYPE_ADPCM_IMA_WAV, CODEC_TYPE_ADPCM_MS};

use super::{Block, CUT_OFF, Recording, coded, mix_down, unplayable};
use crate::error::{InFile, Problem, Result};
use crate::source::Reader;

const PCM: usize = 1;
const MICROSOFT_ADPCM: usize = 2;
const FLOAT: usize = 3;
const A_LAW: usize = 6;
const MU_LAW: usize = 7;
const IMA_ADPCM: usize = 0x11;
const MPEG: usize = 0x50;
const MP3: usize = 0x55;
const EXTENSIBLE: usize = 0xfffe;
const BLOCK_FRAMES: usize = 4096;

pub fn open<'a>(path: &Path, file: &'a [u8], reader: &mut Reader) -> Result<Recording<'a>> {
    if file.starts_with(b"RIFX") {
        return Err(unplayable(path, "big-endian WAV"));
    }
    let (format, _) = chunk(file, b"fmt ").ok_or(CUT_OFF).in_file(path)?;
    let field = |index: usize| {
        format.as_chunks().0.get(index).map_or(0, |it| usize::from(u16::from_le_bytes(*it)))
    };
    let encoding = if field(0) == EXTENSIBLE { field(12) } else { field(0) };
    let (own, rate, stated_block, bits) =
        (field(1), (field(3) << 16 | field(2)) as u32, field(6), field(7));
    let (samples, channels) = (samples(path, file, reader)?, own.min(2));
    if own == 0 {
        return Err("the file is damaged: it has no channels").in_file(path);
    }
    let width = bits.div_ceil(8);
    let decode: fn(&[u8]) -> f32 = match (encoding, width) {
        (PCM, 1) => |it| (f32::from(it[0]) - 128.0) / 128.0,
        (PCM, 2..=8) => whole_number,
        (FLOAT, 4) => |it| it.try_into().map_or(0.0, f32::from_le_bytes),
        (FLOAT, 8) => |it| it.try_into().map_or(0.0, f64::from_le_bytes) as f32,
        (A_LAW, 1) => |it| a_law(it[0]),
        (MU_LAW, 1) => |it| mu_law(it[0]),
        (MPEG | MP3, _) => return coded::open_mp3(samples).in_file(path),
        (MICROSOFT_ADPCM | IMA_ADPCM, _) if bits == 4 && own <= 2 => {
            let blocks = adpcm(encoding, file, samples, channels, stated_block).in_file(path)?;
            return Ok(Recording {
                rate,
                channels,
                repeat: LoopPoints::read(file, rate),
                is_lossy: false,
                blocks,
            });
        }
        (PCM | FLOAT | A_LAW | MU_LAW, _) => {
            return Err(format!("the file is damaged: it has {bits} bits a sample")).in_file(path);
        }
        _ => {
            return Err(unplayable(
                path,
                &format!("WAV's encoding {encoding:#x}, in {bits} bits,"),
            ));
        }
    };
    // A sample of 24 bits may lie in four bytes, with the lowest unused.
    let width = if encoding == PCM && width == 3 && stated_block == 4 * own { 4 } else { width };
    let block = move |bytes: &[u8]| {
        let (samples, mut block): (Vec<_>, _) =
            (bytes.chunks_exact(width).map(decode).collect(), Vec::new());
        samples.chunks_exact(own).for_each(|frame| mix_down(frame, channels, &mut block));
        Ok(block)
    };
    let blocks = Box::new(samples.chunks(BLOCK_FRAMES * own * width).map(block));
    Ok(Recording { rate, channels, repeat: LoopPoints::read(file, rate), is_lossy: false, blocks })
}

/// Some programs leave out the padding after a chunk of odd size, which hides those that follow.
fn chunk<'a>(file: &'a [u8], name: &[u8; 4]) -> Option<(&'a [u8], usize)> {
    wav_chunk(file, name).or_else(|| {
        let start = file.windows(4).position(|it| it == name)?;
        wav_chunk(file.get(start.checked_sub(12)?..)?, name)
    })
}

fn samples<'a>(path: &Path, file: &'a [u8], reader: &mut Reader) -> Result<&'a [u8]> {
    let (samples, claimed) = chunk(file, b"data").ok_or(CUT_OFF).in_file(path)?;
    let rest = &file[samples.as_ptr().addr() - file.as_ptr().addr()..];
    let stated_length = file[4..8].try_into().map_or(0, u32::from_le_bytes) as usize;
    // A program that wrote to a pipe, or was stopped, could not know the length.
    let is_chunk =
        |name: &[u8; 4]| name.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b' ');
    if claimed == 0 && !rest.first_chunk().is_some_and(is_chunk) {
        return Ok(rest);
    }
    // Some programs count the first eight bytes in the length, and most do not.
    let is_whole = stated_length <= file.len() - 8 || stated_length == file.len();
    let lacking = claimed - samples.len();
    if lacking > 0 && claimed < 0x7fff_0000 {
        if lacking > claimed / 10 && !is_whole {
            return Err(CUT_OFF).in_file(path);
        }
        reader.warn(Problem::new(
            path,
            format!(
                "it is {lacking} bytes shorter than it says, and is played as it is; save it again"
            ),
        ));
    }
    Ok(samples)
}

fn adpcm<'a>(
    encoding: usize,
    file: &[u8],
    samples: &'a [u8],
    channels: usize,
    size: usize,
) -> Result<Box<dyn Iterator<Item = Block> + 'a>, String> {
    let (codec, header, in_header) = match encoding {
        IMA_ADPCM => (CODEC_TYPE_ADPCM_IMA_WAV, 4, 1),
        _ => (CODEC_TYPE_ADPCM_MS, 7, 2),
    };
    let frames_in = move |bytes: usize| {
        (bytes / channels).checked_sub(header).map_or(0, |it| 2 * it + in_header)
    };
    if frames_in(size) == 0 {
        return Err("the file is damaged: its blocks hold no sound".into());
    }
    // The last block is filled up with silence, which this count leaves out.
    let stated = wav_chunk(file, b"fact")
        .and_then(|it| it.0.first_chunk())
        .map(|it| u32::from_le_bytes(*it) as usize);
    let in_full_blocks = (samples.len() / size).saturating_sub(1) * frames_in(size);
    let mut left = stated.filter(|&frames| frames > in_full_blocks).unwrap_or(usize::MAX);
    let mut decode = coded::adpcm(codec, channels, frames_in(size) as u64)?;
    Ok(Box::new(samples.chunks(size).map(move |bytes| {
        let frames = frames_in(bytes.len()).min(left);
        left -= frames;
        let mut block = decode(&[bytes, &vec![0; size - bytes.len()]].concat())?;
        block.truncate(frames * channels);
        Ok(block)
    })))
}

/// Only the top three bytes can matter to the 16 bits that are kept.
fn whole_number(bytes: &[u8]) -> f32 {
    let top = |place: usize| bytes.len().checked_sub(place).map_or(0, |index| bytes[index]);
    i32::from_le_bytes([0, top(3), top(2), top(1)]) as f32 / 2_147_483_648.0
}

/// As ITU-T G.711 defines it.
fn a_law(byte: u8) -> f32 {
    let (segment, step) = ((byte ^ 0x55) >> 4 & 7, i32::from((byte ^ 0x55) & 15));
    let size = if segment == 0 { step * 16 + 8 } else { (step * 16 + 264) << (segment - 1) };
    (if byte & 0x80 == 0 { -size } else { size }) as f32 / 32768.0
}

fn mu_law(byte: u8) -> f32 {
    let size = ((i32::from(!byte & 15) * 8 + 132) << (!byte >> 4 & 7)) - 132;
    (if byte & 0x80 == 0 { -size } else { size }) as f32 / 32768.0
}
