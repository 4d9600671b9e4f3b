//! From a name, which may be something a player typed, to the files that hold it.
//!
//! A character that some file system refuses, or that could lead out of the folder, is written as
//! `%` and its code.

use std::sync::atomic::{AtomicU32, Ordering};

use crate::base::error::{Error, Result};

/// At up to four bytes each, this leaves room for `.ron.bak` in a file name of 255 bytes.
const MAX_NAME_CHARS: usize = 60;
/// How much of a name goes into the longer names of its drafts and damaged files.
const STEM_BYTES: usize = 200;
/// What comes between the name and the number of a file that was set aside.
const ASIDE: &str = ".ron.damaged-";

pub(super) struct Files {
    pub(super) current: String,
    pub(super) previous: String,
    stem: String,
}

impl Files {
    pub(super) fn of(name: &str) -> Result<Self> {
        if name.is_empty() || name.chars().count() > MAX_NAME_CHARS {
            let start: String = name.chars().take(MAX_NAME_CHARS).collect();
            let rule = format!("the name of a save has 1 to {MAX_NAME_CHARS} characters");
            return Err(Error::about(format_args!("{start:?}"), rule));
        }
        let name = escape(name);
        let stem = name.char_indices().take_while(|&(at, _)| at < STEM_BYTES).map(|(_, it)| it);
        Ok(Self {
            current: format!("{name}.ron"),
            previous: format!("{name}.ron.bak"),
            stem: stem.collect(),
        })
    }

    /// A file that no other process or thread is writing.
    pub(super) fn draft(&self) -> String {
        static DRAFTS: AtomicU32 = AtomicU32::new(0);
        let count = DRAFTS.fetch_add(1, Ordering::Relaxed);
        // A page has no process, and asking for one's number would panic.
        let process = if cfg!(target_family = "wasm") { 0 } else { std::process::id() };
        format!("{}.ron.{process}-{count}.new", self.stem)
    }

    pub(super) fn is_draft(&self, file: &str) -> bool {
        let rest = file.strip_prefix(&self.stem).and_then(|rest| rest.strip_prefix(".ron."));
        let numbers = rest.and_then(|rest| rest.strip_suffix(".new"));
        numbers.is_some_and(|it| it.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-'))
    }

    /// The number of `file`, if it is one of this name's that was set aside.
    pub(super) fn aside_number(&self, file: &str) -> Option<u32> {
        file.strip_prefix(&self.stem)?.strip_prefix(ASIDE)?.parse().ok()
    }

    /// A name to set a file aside under, that is not among `taken`.
    pub(super) fn aside(&self, taken: &[String]) -> String {
        let mut number = 1;
        loop {
            let file = format!("{}{ASIDE}{number}", self.stem);
            if !taken.iter().any(|it| it.to_lowercase() == file.to_lowercase()) {
                return file;
            }
            number += 1;
        }
    }
}

/// The folder for the game of this name.
pub(super) fn folder(game: &str) -> String {
    let name: String = game.chars().take(MAX_NAME_CHARS).collect();
    escape(if name.is_empty() { "mode13" } else { &name })
}

/// The name whose current or previous save this file is.
pub(super) fn owner(file: &str) -> Option<String> {
    let escaped = file.strip_suffix(".bak").unwrap_or(file).strip_suffix(".ron")?;
    let mut pieces = escaped.split('%');
    let mut name = pieces.next()?.to_owned();
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(2)?;
        name.push(char::from(u8::from_str_radix(code, 16).ok()?));
        name.push_str(rest);
    }
    (escape(&name) == escaped && Files::of(&name).is_ok()).then_some(name)
}

pub(super) fn is_aside(file: &str) -> bool {
    file.rsplit_once(ASIDE).is_some_and(|(_, number)| number.parse::<u32>().is_ok())
}

fn escape(name: &str) -> String {
    let mut escaped = String::new();
    for (at, letter) in name.char_indices() {
        let at_an_end = at == 0 || at + 1 == name.len();
        if letter.is_control()
            || r#"/\:*?"<>|%"#.contains(letter)
            || (at_an_end && matches!(letter, '.' | ' '))
            || (at == 0 && is_windows_device(name))
        {
            escaped += &format!("%{:02X}", u32::from(letter));
        } else {
            escaped.push(letter);
        }
    }
    escaped
}

fn is_windows_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name).trim_end().to_ascii_lowercase();
    matches!(
        stem.as_bytes(),
        b"con"
            | b"prn"
            | b"aux"
            | b"nul"
            | [b'c', b'o', b'm', b'0'..=b'9']
            | [b'l', b'p', b't', b'0'..=b'9']
    )
}
