//! The chunks of a WAV file, for what the decoder does not do with them.

use mode13_formats::Bytes;
use mode13_formats::sound::{RIFF_HEADER, wav_chunk};

/// The content of the first chunk of this name. A size that runs past the file means "to the end",
/// as programs that write to a pipe leave it.
fn chunk<'a>(file: &'a [u8], wanted: &[u8; 4]) -> Option<&'a [u8]> {
    wav_chunk(file, wanted).map(|(content, _)| content)
}

/// The file with nothing but its format before its samples, and their true size. The decoder
/// trips over a chunk of odd size, and over a wrong one.
pub(super) fn tidy(file: &Bytes) -> Option<Bytes> {
    let (format, samples) = (chunk(file, b"fmt ")?, chunk(file, b"data")?);
    let frame_size = usize::from(u16::from_le_bytes(*format.get(12..)?.first_chunk()?));
    let samples = &samples[..samples.len() - samples.len().checked_rem(frame_size)?];
    let size = |chunk: &[u8]| (chunk.len() as u32).to_le_bytes();
    let head =
        [&file[..RIFF_HEADER], b"fmt ", &size(format), format, b"data", &size(samples)].concat();
    Some(if file.starts_with(&head) { file.clone() } else { [&head, samples].concat().into() })
}
