//! What both the baker and the engine need to know of a sound file.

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
