//! Archives of one folder. They hold no owner and no real date, so equal files give equal bytes.

use std::io::{self, Cursor, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use super::Entry;

/// The start of 2000. Some programs warn of a date of zero.
const DATE: u64 = 946_684_800;

pub fn tar_gz(folder: &str, entries: &[Entry]) -> io::Result<Vec<u8>> {
    let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::best()));
    for entry in entries {
        let mut header = tar::Header::new_gnu();
        header.set_entry_type(tar::EntryType::Regular);
        header.set_size(entry.bytes.len() as u64);
        header.set_mode(entry.mode());
        header.set_mtime(DATE);
        header.set_uid(0);
        header.set_gid(0);
        archive.append_data(&mut header, format!("{folder}/{}", entry.name), &*entry.bytes)?;
    }
    archive.into_inner()?.finish()
}

pub fn zip(folder: &str, entries: &[Entry]) -> io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Deflated);
    for entry in entries {
        let name = format!("{folder}/{}", entry.name);
        archive.start_file(name, options.unix_permissions(entry.mode()))?;
        archive.write_all(&entry.bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// No other test on Linux makes one.
    #[test]
    fn a_zip_holds_its_files_compressed() {
        let program = Entry { name: "spiel-ä.exe".into(), bytes: vec![7; 9000], is_program: true };
        let bytes = zip("game", &[program]).unwrap();
        assert!(bytes.len() < 1000);
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
        let text = io::read_to_string(archive.by_name("game/spiel-ä.exe").unwrap()).unwrap();
        assert_eq!(text.as_bytes(), [7; 9000]);
    }
}
