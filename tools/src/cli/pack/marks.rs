//! How a run knows the files of an earlier one: by their names, and by a mark in each.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

use crate::source::extension;

/// The `app` of a JSON file.
pub const APP: &str = "mode13";
/// In a comment of every other index.
pub const TEXT_MARK: &str = "Written by mode13 pack.";
/// Unity drops comments, but keeps this field.
pub const UNITY_MARK: &str = "userData: mode13-pack-";

const FOR_ATLAS: [&str; 9] =
    ["ron", "json", "animations.json", "atlas", "tres", "lua", "tpinfo", "tpatlas", "css"];
const FOR_PAGE: [&str; 3] = ["json", "xml", "png.meta"];
/// A mark is within this many bytes of one end of its file.
const REACH: u64 = 2048;

pub fn name_of(path: &Path) -> &str {
    path.file_name().and_then(|name| name.to_str()).unwrap_or("")
}

/// It holds the file's name, so that a copy which someone keeps under another is not taken for it.
pub fn page_mark(name: &str) -> String {
    format!("{name}, written by {APP} pack")
}

/// A template's output can hold no mark, so its first page names it, after its own mark.
pub fn companion_mark(name: &str) -> String {
    format!(" with /{name}/")
}

/// What follows `STEM-N.` in a file's name.
fn after_number<'p>(path: &'p Path, stem: &str) -> Option<&'p str> {
    let (number, rest) = name_of(path).strip_prefix(stem)?.strip_prefix('-')?.split_once('.')?;
    number.parse::<u16>().is_ok().then_some(rest)
}

pub fn is_page_name(path: &Path, stem: &str) -> bool {
    matches!(after_number(path, stem), Some("png" | "webp"))
}

/// Whether `path` is a page of any atlas.
pub fn is_own_page(path: &Path) -> bool {
    let stem = name_of(path).rsplit_once('-').map_or("", |(stem, _)| stem);
    is_page_name(path, stem) && ends_of(path).contains(&page_mark(name_of(path)))
}

/// Whether `path` describes the atlas `stem`, in a built-in format.
pub fn is_own_index(path: &Path, stem: &str) -> bool {
    let name = name_of(path);
    let ending = name.strip_prefix(stem).and_then(|rest| rest.strip_prefix('.'));
    if after_number(path, stem).is_some_and(|ending| FOR_PAGE.contains(&ending)) {
        let (text, page) = (ends_of(path), name.trim_end_matches("json"));
        match &*extension(path) {
            "json" => {
                text.contains(&format!(r#""app":"{APP}""#))
                    && text.contains(&format!(r#""image":"{page}"#))
            }
            _ => text.contains(TEXT_MARK) || text.contains(UNITY_MARK),
        }
    } else {
        ending.is_some_and(|it| FOR_ATLAS.contains(&it)) && has_text_mark(path)
    }
}

/// Whether an index has a page's whole name: in quotes, after Godot's `../`, or on a line of its own.
pub fn names_page(index: &str, name: &str) -> bool {
    ["\"", "../"].iter().any(|before| index.contains(&format!("{before}{name}\"")))
        || index.lines().any(|line| line == name)
}

pub fn has_text_mark(path: &Path) -> bool {
    ends_of(path).contains(TEXT_MARK)
}

/// The name of the template's output that was written with the page at `path`.
pub fn companion_of(path: &Path) -> Option<String> {
    let text = ends_of(path);
    let (_, rest) = text.split_once(&format!("{} with /", page_mark(name_of(path))))?;
    rest.split_once('/').map(|(name, _)| name.into())
}

/// The start and the end of a file, or nothing if it is missing, unreadable or not a plain file.
fn ends_of(path: &Path) -> String {
    let mut bytes = Vec::new();
    if path.is_file() {
        _ = File::open(path).and_then(|mut file| {
            (&file).take(REACH).read_to_end(&mut bytes)?;
            file.seek(SeekFrom::End(-(REACH as i64)))?;
            file.read_to_end(&mut bytes)
        });
    }
    String::from_utf8_lossy(&bytes).into()
}
