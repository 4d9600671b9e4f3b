//! A replay's frame on disk: a preamble of fixed size, a [`Start`], then changes to the end.
//!
//! The preamble holds the length and CRC-32 of what follows it. A recorder appends, then rewrites
//! the preamble. So a killed run leaves a whole replay, perhaps with spare bytes after it, while a
//! copy that was cut short is shorter than it says.

use serde::{Deserialize, Serialize};

use crate::data::storage::Snapshot;

const MAGIC: &[u8; 8] = b"M13REPLY";
/// Each version only adds kinds of change, so all are read alike.
const VERSION: u32 = 2;
/// The magic, then the version, length and checksum as 32 bits each, low byte first.
pub(super) const PREAMBLE_SIZE: usize = MAGIC.len() + 12;
/// Over a day with two sticks always moving, and a Pi Zero can still hold it.
pub(super) const MAX_SIZE: usize = 128 << 20;

/// What a run depends on besides its input.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Start {
    pub(super) game: String,
    pub(super) seed: u64,
    pub(super) saves: Snapshot,
    /// The game's own flags, each as `--name` or `--name=value`.
    pub(super) flags: Vec<String>,
}

pub(super) fn preamble(length: usize, checksum: u32) -> [u8; PREAMBLE_SIZE] {
    let mut bytes = [0; PREAMBLE_SIZE];
    let (magic, numbers) = bytes.split_at_mut(MAGIC.len());
    magic.copy_from_slice(MAGIC);
    numbers
        .copy_from_slice([VERSION, length as u32, checksum].map(u32::to_le_bytes).as_flattened());
    bytes
}

/// The length and checksum that a file's preamble promises.
pub(super) fn promise(bytes: &[u8]) -> Result<(usize, u32), String> {
    let Some(numbers) = bytes.strip_prefix(MAGIC) else {
        return Err("not a mode13 replay".into());
    };
    let ([version, length, checksum, ..], _) = numbers.as_chunks::<4>() else {
        return Err("the replay is cut short".into());
    };
    let [version, length, checksum] = [*version, *length, *checksum].map(u32::from_le_bytes);
    if !(1..=VERSION).contains(&version) {
        return Err(format!(
            "the replay is of version {version}; this game reads versions 1 to {VERSION}"
        ));
    }
    if length as usize > MAX_SIZE {
        return Err(too_large());
    }
    Ok((length as usize, checksum))
}

/// Checks a file, and splits it into its start and its changes.
pub(super) fn open(bytes: &[u8]) -> Result<(Start, &[u8]), String> {
    let (length, checksum) = promise(bytes)?;
    let Some(body) = bytes[PREAMBLE_SIZE..].get(..length) else {
        let whole = PREAMBLE_SIZE + length;
        return Err(format!("the replay is cut short: {} bytes of {whole}", bytes.len()));
    };
    if crc32fast::hash(body) != checksum {
        return Err("the replay is damaged: its checksum is wrong".into());
    }
    postcard::take_from_bytes(body).map_err(|cause| format!("the replay is damaged: {cause}"))
}

pub(super) fn too_large() -> String {
    format!("a replay can be at most {} MiB", MAX_SIZE >> 20)
}
