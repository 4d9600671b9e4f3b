//! Sounds and music. Each file is decoded here, so that whatever bakes also plays.
//!
//! Ogg Vorbis and modules are carried as they are. All else becomes 16-bit WAV or, if it is long,
//! Ogg Vorbis, so a game needs no other decoder and a mod plays in any game.

mod carried;
mod coded;
mod wav;
mod write;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::AssertUnwindSafe;
use std::path::{Path, PathBuf};
use std::{fs, process};

use mode13_formats::Bytes;
use mode13_formats::guard;
use mode13_formats::sound::{LoopPoints, MAX_EFFECT_SECONDS, ModuleKind, check_rate};

use crate::error::{InFile, Problem, Result};
use crate::source::{Reader, extension};

/// Up to this long, a sound that has lost nothing so far is stored with no loss.
const MAX_PLAIN_SECONDS: u32 = 10;
const CUT_OFF: &str = "the file is cut off";

#[derive(Clone)]
pub struct Sound {
    pub bytes: Bytes,
    pub is_music: bool,
}

/// What a file's folder and settings ask for.
#[derive(Clone, Copy, Hash)]
pub struct Wish {
    pub is_music: bool,
    pub is_lossless: bool,
}

/// Some of a recording, with its one or two channels in turn.
type Block = Result<Vec<i16>, String>;

struct Recording<'a> {
    rate: u32,
    /// 1 or 2.
    channels: usize,
    repeat: LoopPoints,
    is_lossy: bool,
    blocks: Box<dyn Iterator<Item = Block> + 'a>,
}

pub fn import(path: &Path, wish: Wish, reader: &mut Reader) -> Result<Sound> {
    let bytes = Bytes::from(reader.bytes(path)?);
    let sound = guard(AssertUnwindSafe(|| prepare(path, &bytes, wish, reader)));
    let sound = sound.ok_or("the file is damaged").in_file(path)??;
    if sound.is_music && !wish.is_music && mode13_formats::sound::is_recording(&sound.bytes) {
        reader.notes.push(Problem::new(
            path,
            format!("it is music, since it lasts over {MAX_EFFECT_SECONDS} seconds"),
        ));
    }
    Ok(sound)
}

/// Says what to do with a kind of sound that is not read.
pub fn unplayable(path: &Path, kind: &str) -> Problem {
    let command = if kind == "MIDI" { "timidity -Ov FILE" } else { "ffmpeg -i FILE NAME.ogg" };
    Problem::unusable(path, format!("{kind} is not read; convert it, as `{command}` does"))
}

/// Content decides, since files get renamed.
fn prepare(path: &Path, bytes: &Bytes, wish: Wish, reader: &mut Reader) -> Result<Sound> {
    let has = |at: usize, mark: &[u8]| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    let is_named_module = matches!(&*extension(path), "mod" | "xm" | "s3m" | "it");
    if has(0, b"OggS") {
        let is_long = carried::check_ogg(path, bytes, reader)?;
        return Ok(Sound { bytes: bytes.clone(), is_music: wish.is_music || is_long });
    }
    if !has(8, b"WAVE") && (is_named_module || ModuleKind::of(bytes).is_some()) {
        return carried::check_module(path, bytes)
            .map(|()| Sound { bytes: bytes.clone(), is_music: true });
    }
    let recording = match coded::without_tag(bytes) {
        file if file.get(8..12) == Some(b"WAVE") => wav::open(path, file, reader)?,
        file if file.starts_with(b"fLaC") => coded::open_flac(file).in_file(path)?,
        _ if has(0, b"FORM") => return Err(unplayable(path, "AIFF")),
        _ if has(4, b"ftyp") => return Err(unplayable(path, "MP4")),
        file if extension(path) == "mp3"
            || has(0, b"ID3")
            || matches!(file, [0xff, 0xe0..=0xfe, ..]) =>
        {
            coded::open_mp3(file).in_file(path)?
        }
        _ => return Err("it is not a WAV, Ogg Vorbis, MP3 or FLAC file").in_file(path),
    };
    check_rate(recording.rate).in_file(path)?;
    let kept =
        reader.folder.as_ref().and_then(|folder| kept_at(folder.store.as_ref()?, bytes, wish));
    convert(recording, wish, kept.as_deref()).in_file(path)
}

/// Where a file's Ogg form is kept, since a build bakes again after any change, and encoding is slow.
fn kept_at(store: &Path, bytes: &[u8], wish: Wish) -> Option<PathBuf> {
    let mut hasher = DefaultHasher::new();
    (bytes, wish).hash(&mut hasher);
    fs::create_dir_all(store).ok().map(|()| store.join(format!("{:016x}.ogg", hasher.finish())))
}

fn convert(mut recording: Recording, wish: Wish, kept: Option<&Path>) -> Result<Sound, String> {
    let samples_in = |seconds: u32| (seconds * recording.rate) as usize * recording.channels;
    let (most_for_effect, most_for_plain) =
        (samples_in(MAX_EFFECT_SECONDS), samples_in(MAX_PLAIN_SECONDS));
    if let Some(bytes) = kept.and_then(|path| fs::read(path).ok()) {
        let length = mode13_formats::sound::ogg_length(&bytes).unwrap_or(0) as usize;
        return Ok(Sound {
            is_music: wish.is_music || length * recording.channels > most_for_effect,
            bytes: bytes.into(),
        });
    }
    let mut start = Vec::new();
    while start.len() <= most_for_effect
        && let Some(block) = recording.blocks.next()
    {
        start.extend(block?);
    }
    let is_music = wish.is_music || start.len() > most_for_effect;
    let is_long = start.len() > most_for_plain;
    let is_worth_it =
        if is_music { is_long || recording.is_lossy } else { is_long && recording.is_lossy };
    let is_compressed = is_worth_it && !wish.is_lossless && write::suits_vorbis(recording.rate);
    recording.blocks = Box::new([Ok(start)].into_iter().chain(recording.blocks));
    let bytes = if is_compressed { write::ogg(recording)? } else { write::wav(recording)? };
    if let Some(kept) = kept.filter(|_| is_compressed) {
        // If it cannot be kept, it is only encoded again.
        let unfinished = kept.with_extension(process::id().to_string());
        let _ = fs::write(&unfinished, &bytes).and_then(|()| fs::rename(&unfinished, kept));
    }
    Ok(Sound { bytes: bytes.into(), is_music })
}

/// Adds one frame in `channels` channels. Any past the first two go into both, as in the engine.
fn mix_down(frame: &[f32], channels: usize, out: &mut Vec<i16>) {
    let surround = frame.iter().skip(2).sum::<f32>() * 0.5;
    let side = |side: usize| ((frame[side.min(frame.len() - 1)] + surround) * 32768.0) as i16;
    out.extend((0..channels).map(side));
}
