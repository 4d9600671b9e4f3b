//! String tables: the baked form of a game's Fluent files, one for each language.
//!
//! A table is a data file of the pack. Its first byte is its version, and the rest is a [`Table`]
//! in postcard.

use serde::{Deserialize, Serialize};

use crate::Rgba;

/// The folder of the Fluent files, which is also the start of each table's name.
pub const FOLDER: &str = "strings/";
/// The extension of those files.
pub const EXTENSION: &str = ".ftl";
/// The engine's own text, as a Fluent file with one line for each message.
pub const ENGLISH: &str = include_str!("english.ftl");
/// The starts of the keys that translate the names of actions, and of keys and buttons.
pub const NAME_PREFIXES: [&str; 2] = ["mode13-action-", "mode13-key-"];
/// The characters of the engine's built-in font, apart from ASCII.
pub const BUILT_IN_CHARACTERS: &str = "\u{a0}¡£§©«°²·»¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖ×ØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóô\
    õöøùúûüýÿĂăĄąĆćČčĎďĘęĚěĞğİıľŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”•…€←↑→↓▶◀★♥✓\u{fffd}";
/// How many whole numbers a table has the plural form of. A larger one goes by its last two digits.
pub const PLURALS: u64 = 200;

const VERSION: u8 = 1;

/// All the text of one language.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    /// The plural form of each number below [`PLURALS`].
    pub plurals: Vec<u8>,
    /// The messages, sorted by their keys.
    pub messages: Vec<Message>,
}

/// One piece of text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message {
    /// What a game asks for it by.
    pub key: String,
    /// What it is made of. Jumps only go forwards, so reading it always ends.
    pub parts: Vec<Part>,
}

/// One step in writing a message.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Part {
    /// Writes this text.
    Text(String),
    /// Writes the argument of this name.
    Argument(String),
    /// Sets the colour, or goes back to the style's own.
    Color(Option<Rgba>),
    /// Puts the sprite of this name in the line.
    Sprite(String),
    /// Jumps over this many parts, unless the named argument is the given case.
    Unless(String, Case, u32),
    /// Jumps over this many parts.
    Skip(u32),
}

/// A variant of a message that depends on an argument.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Case {
    /// The argument is this number.
    Number(i64),
    /// The argument is this word, or is a number with the plural form of this name.
    Word(String),
}

/// The names of the plural forms, in the order of their numbers in [`Table::plurals`].
pub const FORMS: [&str; 6] = ["zero", "one", "two", "few", "many", "other"];

impl Table {
    /// Writes the table as a data file's content.
    pub fn to_bytes(&self) -> Vec<u8> {
        postcard::to_extend(self, vec![VERSION]).unwrap_or_default()
    }

    /// Reads a table. It returns `None` for a damaged one, or one of a later version.
    pub fn read(bytes: &[u8]) -> Option<Self> {
        postcard::from_bytes(bytes.strip_prefix(&[VERSION])?).ok()
    }

    /// Looks up a message.
    pub fn get(&self, key: &str) -> Option<&[Part]> {
        let found = self.messages.binary_search_by(|message| message.key.as_str().cmp(key)).ok()?;
        Some(&self.messages[found].parts)
    }

    /// Returns the name of the plural form that `number` takes.
    pub fn plural(&self, number: i64) -> &'static str {
        let size = number.unsigned_abs();
        let index = if size < PLURALS { size } else { 100 + size % 100 };
        let form = self.plurals.get(index as usize).and_then(|&form| FORMS.get(usize::from(form)));
        form.unwrap_or(&"other")
    }
}

/// Returns the keys of the engine's own messages, each with its English.
pub fn english() -> impl Iterator<Item = (&'static str, &'static str)> {
    ENGLISH.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(" = "))
}

/// Returns the language of a data file, if it is a table. A file under `data/` never is.
pub fn language(file: &crate::File) -> Option<&str> {
    let is_fluent = file
        .path
        .get(file.path.len().saturating_sub(EXTENSION.len())..)?
        .eq_ignore_ascii_case(EXTENSION);
    let is_in_folder = file.path.get(..FOLDER.len())?.eq_ignore_ascii_case(FOLDER);
    file.name.get(FOLDER.len()..).filter(|_| is_fluent && is_in_folder)
}
