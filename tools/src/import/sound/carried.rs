//! Tries the files that the engine decodes itself, with the decoders that it uses.

use std::io::Cursor;
use std::path::Path;

use mode13_formats::Bytes;
use mode13_formats::sound::{MAX_EFFECT_SECONDS, ModuleKind, check_rate};
use rodio::{Decoder, Source};
use symphonia_core::checksum::Crc32;
use symphonia_core::io::Monitor;
use xmrs::prelude::Module;

use super::{CUT_OFF, unplayable};
use crate::error::{InFile, Problem, Result};
use crate::source::{Reader, extension};

/// Returns whether it is too long for an effect. Only that much of it is decoded.
pub fn check_ogg(path: &Path, bytes: &Bytes, reader: &mut Reader) -> Result<bool> {
    let others: [(&[u8], &str); 5] = [
        (b"OpusHead", "Ogg Opus"),
        (b"\x7fFLAC", "Ogg FLAC"),
        (b"Speex", "Ogg Speex"),
        (b"\x80theora", "Ogg video"),
        (b"fishead", "Ogg video"),
    ];
    let first_packet = bytes.get(28..).unwrap_or_default();
    if let Some((_, kind)) = others.iter().find(|(mark, _)| first_packet.starts_with(mark)) {
        return Err(unplayable(path, kind));
    }
    if !are_pages_sound(bytes).ok_or(CUT_OFF).in_file(path)? {
        reader.warn(Problem::new(
            path,
            "a part of it is damaged, and will be skipped; export it again",
        ));
    }
    let builder = Decoder::builder().with_data(Cursor::new(bytes.clone())).with_gapless(true);
    let decoder = builder.with_byte_len(bytes.len() as u64).build();
    let decoder =
        decoder.map_err(|cause| format!("the file is damaged ({cause})")).in_file(path)?;
    let (rate, channels) = (decoder.sample_rate().get(), usize::from(decoder.channels().get()));
    check_rate(rate).in_file(path)?;
    let is_meant_empty = decoder.total_duration().is_some_and(|time| time.is_zero());
    let most = (MAX_EFFECT_SECONDS * rate) as usize;
    match decoder.take((most + 1) * channels).count() / channels {
        0 if !is_meant_empty => Err("the file is damaged: none of it can be decoded").in_file(path),
        frames => Ok(frames > most),
    }
}

/// Whether each page has its checksum. `None` if the last is cut off.
fn are_pages_sound(mut rest: &[u8]) -> Option<bool> {
    let mut are_sound = true;
    while rest.starts_with(b"OggS") {
        let segments = usize::from(*rest.get(26)?);
        let body: usize = rest.get(27..27 + segments)?.iter().map(|&it| usize::from(it)).sum();
        let (page, mut checksum) = (rest.split_off(..27 + segments + body)?, Crc32::new(0));
        [&page[..22], &[0; 4], &page[26..]]
            .iter()
            .for_each(|part| checksum.process_buf_bytes(part));
        are_sound &= checksum.crc().to_le_bytes() == page[22..26];
    }
    // A tag may follow the last page, but more pages mean that a header was damaged.
    Some(are_sound && !rest.windows(4).any(|mark| mark == b"OggS"))
}

pub fn check_module(path: &Path, bytes: &[u8]) -> Result<()> {
    // Go's modules end in `.mod`, and Italian text in `.it`.
    if ModuleKind::of(bytes).is_none() && !bytes.contains(&0) {
        return Err(Problem::unusable(
            path,
            "it is text, not tracker music; put it under data/ to read it",
        ));
    }
    // The oldest MOD files have no signature.
    let (kind, module) =
        match ModuleKind::of(bytes).or((extension(path) == "mod").then_some(ModuleKind::Mod)) {
            Some(ModuleKind::Xm) => ("XM", Module::load_xm(bytes)),
            Some(ModuleKind::It) => ("IT", Module::load_it(bytes)),
            Some(ModuleKind::S3m) => ("S3M", Module::load_s3m(bytes)),
            Some(ModuleKind::Mod) => ("MOD", Module::load_mod(bytes)),
            None => return Err("it is not a MOD, XM, S3M or IT module").in_file(path),
        };
    let module =
        module.map_err(|cause| format!("the {kind} module is damaged ({cause})")).in_file(path)?;
    if module.timeline_map.entries.is_empty() {
        return Err(format!("the {kind} module has no patterns to play")).in_file(path);
    }
    Ok(())
}
