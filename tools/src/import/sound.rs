//! Sounds and music are carried whole. This catches, at build time, files that could never play.

use std::path::Path;

use mode13_formats::sound::{ModuleKind, wav_chunk};

use crate::error::{InFile, Result};
use crate::source::{Reader, extension};

pub fn read(path: &Path, reader: &mut Reader) -> Result<Vec<u8>> {
    let bytes = reader.bytes(path)?;
    let has = |at: usize, mark: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    let checked = match &*extension(path) {
        _ if has(0, b"RIFF") && has(8, b"WAVE") => check_wav(&bytes),
        _ if has(0, b"OggS") && has(28, b"OpusHead") => {
            Err("it is Ogg Opus; save it as Ogg Vorbis")
        }
        _ if has(0, b"OggS") => check_ogg(&bytes),
        "wav" | "ogg" => Err("it is not a WAV or Ogg Vorbis file"),
        _ if ModuleKind::of(&bytes).is_some() => Ok(()),
        // The oldest MOD files have no signature, only a header of this length.
        "mod" if bytes.len() > 600 => Ok(()),
        _ => Err("it is not a MOD, XM, S3M or IT module"),
    };
    checked.in_file(path).map(|()| bytes)
}

const CUT_OFF: &str = "the file is cut off";

fn check_wav(bytes: &[u8]) -> Result<(), &'static str> {
    let (samples, claimed) = wav_chunk(bytes, b"data").ok_or(CUT_OFF)?;
    // A program that wrote to a pipe could not know the length, and gave a huge one.
    if claimed == samples.len() || claimed >= 0x7fff_0000 { Ok(()) } else { Err(CUT_OFF) }
}

fn check_ogg(mut rest: &[u8]) -> Result<(), &'static str> {
    while rest.starts_with(b"OggS") {
        let segments = usize::from(*rest.get(26).ok_or(CUT_OFF)?);
        let lengths = rest.get(27..27 + segments).ok_or(CUT_OFF)?;
        let body: usize = lengths.iter().map(|&length| usize::from(length)).sum();
        rest = rest.get(27 + segments + body..).ok_or(CUT_OFF)?;
    }
    Ok(())
}
