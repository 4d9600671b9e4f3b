//! Archives of one folder. They hold no owner and no real date, so equal files give equal bytes.

use std::collections::BTreeSet;
use std::io::{self, Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::game::Entry;
use crate::error::{InFile, Result};

/// The start of 2000. Some programs warn of a date of zero.
const DATE: u64 = 946_684_800;
pub const DATE_IN_WORDS: &str = "Sat, 01 Jan 2000 00:00:00 +0000";

pub fn tar_gz(folder: &str, entries: &[Entry]) -> io::Result<Vec<u8>> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::best()));
    let mut folders = BTreeSet::new();
    for entry in entries {
        let path = format!("{folder}/{}", entry.name);
        // dpkg makes no folder that is not listed.
        for (end, _) in path.match_indices('/') {
            if folders.insert(path[..end].to_owned()) {
                let mut header = tar_header(tar::EntryType::Directory, 0o755, 0);
                archive.append_data(&mut header, &path[..=end], io::empty())?;
            }
        }
        let mut header = tar_header(tar::EntryType::Regular, entry.mode(), entry.bytes.len());
        archive.append_data(&mut header, path, &*entry.bytes)?;
    }
    archive.into_inner()?.finish()
}

fn tar_header(kind: tar::EntryType, mode: u32, size: usize) -> tar::Header {
    let mut header = tar::Header::new_gnu();
    header.set_entry_type(kind);
    header.set_size(size as u64);
    header.set_mode(mode);
    header.set_mtime(DATE);
    header.set_uid(0);
    header.set_gid(0);
    header
}

/// The outer layer of a Debian package. A name has at most 16 bytes.
pub fn ar(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = b"!<arch>\n".to_vec();
    for (name, bytes) in members {
        let (owner, mode, size) = (0, 100_644, bytes.len());
        let header = format!("{name:<16}{DATE:<12}{owner:<6}{owner:<6}{mode:<8}{size:<10}`\n");
        archive.extend([header.as_bytes(), bytes, &b"\n"[..size % 2]].concat());
    }
    archive
}

/// Its name and content. With no `folder`, the entries are at its root.
pub fn zip_file(
    name: String,
    folder: Option<&str>,
    entries: &[Entry],
) -> Result<(String, Vec<u8>)> {
    let bytes = zip(folder, entries).in_file(name.as_ref())?;
    Ok((name, bytes))
}

fn zip(folder: Option<&str>, entries: &[Entry]) -> io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    for entry in entries {
        let name = folder.map_or(entry.name.clone(), |folder| format!("{folder}/{}", entry.name));
        archive.start_file(name, options.unix_permissions(entry.mode()))?;
        archive.write_all(&entry.bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_zip_holds_its_files_compressed() {
        let program = Entry { name: "spiel-ä.exe".into(), bytes: vec![7; 9000], is_program: true };
        let bytes = zip(Some("game"), &[program]).unwrap();
        assert!(bytes.len() < 1000);
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
        let text = io::read_to_string(archive.by_name("game/spiel-ä.exe").unwrap()).unwrap();
        assert_eq!(text.as_bytes(), [7; 9000]);
    }
}
