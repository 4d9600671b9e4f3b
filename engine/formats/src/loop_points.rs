//! Finds the loop that a recording declares: in an Ogg file's comments, or a WAV file's `smpl`
//! chunk. rodio's decoders pass on neither.

use crate::sound::wav_chunk;

/// Positions in frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LoopPoints {
    /// Where the loop begins.
    pub start: u32,
    /// The first frame that is not played, unless the loop runs to the end.
    pub end: Option<u32>,
}

impl LoopPoints {
    /// The declared loop, or else the whole file.
    pub fn read(bytes: &[u8], rate: u32) -> Self {
        if bytes.starts_with(b"OggS") { from_ogg(bytes, rate) } else { from_wav(bytes) }
            .unwrap_or_default()
    }

    /// From the names and values of the comments of an Ogg or FLAC file.
    pub fn from_comments<'a>(
        comments: impl Iterator<Item = (&'a str, &'a str)>,
        rate: u32,
    ) -> Self {
        let (mut start, mut length, mut end) = (0, None, None);
        for (key, value) in comments {
            match key.replace(['_', '-'], "").trim().to_ascii_uppercase().as_str() {
                "LOOPSTART" => start = position(value, rate).unwrap_or(0),
                "LOOPLENGTH" => length = position(value, rate),
                "LOOPEND" => end = position(value, rate),
                _ => {}
            }
        }
        Self { start, end: length.and_then(|length| start.checked_add(length)).or(end) }
    }
}

fn from_ogg(bytes: &[u8], rate: u32) -> Option<LoopPoints> {
    let packet = comment_packet(bytes)?;
    let mut rest = packet.strip_prefix(b"\x03vorbis")?;
    let _vendor = take_counted(&mut rest)?;
    let comments = (0..take_u32(&mut rest)?).map_while(|_| take_counted(&mut rest));
    let pairs = comments.filter_map(|comment| str::from_utf8(comment).ok()?.split_once('='));
    Some(LoopPoints::from_comments(pairs, rate))
}

/// A count of frames, or a time such as `12.5` or `1:02.5`.
fn position(text: &str, rate: u32) -> Option<u32> {
    if !text.contains([':', '.']) {
        return text.trim().parse().ok();
    }
    let seconds = text
        .split(':')
        .try_fold(0.0, |total, part| Some(total * 60.0 + part.trim().parse::<f64>().ok()?))?;
    Some((seconds * f64::from(rate)).round() as u32)
}

/// The second packet, which spans several pages if it holds a picture.
fn comment_packet(mut rest: &[u8]) -> Option<Vec<u8>> {
    let mut packet = Vec::new();
    let mut is_second = false;
    loop {
        let segments = *rest.split_off(..27)?.last()?;
        for &size in rest.split_off(..usize::from(segments))? {
            packet.extend(rest.split_off(..usize::from(size))?);
            if size < u8::MAX {
                if is_second {
                    return Some(packet);
                }
                is_second = true;
                packet.clear();
            }
        }
    }
}

fn from_wav(bytes: &[u8]) -> Option<LoopPoints> {
    /// The chunk's header, then the first loop's name and kind.
    const BEFORE_FIRST_LOOP: usize = 36 + 8;
    let mut fields = wav_chunk(bytes, b"smpl")?.0.get(BEFORE_FIRST_LOOP..)?;
    let (start, last) = (take_u32(&mut fields)?, take_u32(&mut fields)?);
    Some(LoopPoints { start, end: last.checked_add(1) })
}

fn take_u32(rest: &mut &[u8]) -> Option<u32> {
    Some(u32::from_le_bytes(rest.split_off(..4)?.try_into().ok()?))
}

fn take_counted<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let count = take_u32(rest)?;
    rest.split_off(..count as usize)
}
