//! The text of a saved value: `(format: 1, version: N, data: ...)`.
//!
//! `format` is the engine's number for this wrapping, and `version` the game's for the data. The
//! closing bracket comes last, so a file that was cut short never parses.

use std::{fmt, io};

use serde::de::{DeserializeOwned, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::MAX_SIZE;
use crate::base::error::{Error, Result};

const FORMAT: u32 = 1;

/// A type that can be kept in [`Storage`](super::Storage).
///
/// ```
/// use mode13::storage::{Old, Saved};
/// use serde::{Deserialize, Serialize};
///
/// #[derive(Deserialize)]
/// struct ProgressV1 {
///     level: u32,
/// }
///
/// #[derive(Serialize, Deserialize)]
/// struct Progress {
///     finished: Vec<u32>,
/// }
///
/// impl Saved for Progress {
///     const VERSION: u32 = 2;
///
///     fn migrate(old: Old) -> mode13::Result<Self> {
///         let ProgressV1 { level } = old.read()?;
///         Ok(Self { finished: (1..level).collect() })
///     }
/// }
/// ```
pub trait Saved: Serialize + DeserializeOwned {
    /// The version of the saved type. Raise it with every change to the type, so that an older game
    /// leaves the file alone.
    const VERSION: u32;

    /// Converts a save of a lower version to this one. After an error the load fails, and the file
    /// is kept for a fixed game to read.
    ///
    /// As provided it reads the old data as `Self`, which is enough when fields were removed, or
    /// added with `#[serde(default)]`.
    fn migrate(old: Old<'_>) -> Result<Self> {
        old.read()
    }
}

/// A file from an earlier version of the game, as [`Saved::migrate`] receives it.
#[derive(Clone, Copy, Debug)]
pub struct Old<'a> {
    version: u32,
    text: &'a str,
}

impl Old<'_> {
    /// Returns the [`Saved::VERSION`] that wrote the file.
    pub fn version(&self) -> u32 {
        self.version
    }

    /// Deserializes the file's data, as the type that it had in that version.
    pub fn read<T: DeserializeOwned>(&self) -> Result<T> {
        #[derive(Deserialize)]
        struct Body<T> {
            data: T,
        }
        ron::from_str(self.text).map(|Body { data }| data).map_err(|it| Error::new(explain(it)))
    }
}

/// Why a file gave no value.
pub(super) enum Fault {
    Damaged(String),
    /// It is whole, but is not of this type. The fault may well be the game's.
    Misfit(String),
    Newer(String),
    Unreadable(io::Error),
}

pub(super) fn write<T: Saved>(value: &T) -> Result<String> {
    #[derive(Serialize)]
    struct Document<'a, T> {
        format: u32,
        version: u32,
        data: &'a T,
    }
    let document = Document { format: FORMAT, version: T::VERSION, data: value };
    // The same bytes on every system, and a long list of numbers does not take a line for each.
    let style = ron::ser::PrettyConfig::new().new_line("\n").compact_arrays(true);
    let text =
        ron::ser::to_string_pretty(&document, style).map_err(|it| Error::new(plainly(it)))? + "\n";
    if text.len() > MAX_SIZE {
        return Err(Error::new(too_large()));
    }
    // Some uses of serde can be written and not read. The time to learn of it is now.
    let readable = Old { version: T::VERSION, text: &text }.read::<T>();
    readable.map_err(|cause| Error::about("it would not load again", cause))?;
    Ok(text)
}

pub(super) fn read<T: Saved>(bytes: &[u8]) -> Result<T, Fault> {
    let version = check_version::<T>(bytes)?;
    if bytes.len() > MAX_SIZE {
        return Err(Fault::Damaged(too_large()));
    }
    let text = str::from_utf8(without_bom(bytes));
    let old = Old { version, text: text.map_err(|cause| Fault::Damaged(cause.to_string()))? };
    let value = if version == T::VERSION { old.read() } else { T::migrate(old) };
    let fault = |cause| if is_whole(bytes) { Fault::Misfit(cause) } else { Fault::Damaged(cause) };
    value.map_err(|cause| fault(cause.to_string()))
}

/// Whether it is well-formed RON, of whatever type.
pub(super) fn is_whole(bytes: &[u8]) -> bool {
    bytes.len() <= MAX_SIZE && ron::de::from_bytes::<IgnoredAny>(without_bom(bytes)).is_ok()
}

/// The file's version, unless it is too new. This reads no further than the two numbers, since a
/// newer file's data may be beyond this parser.
fn check_version<T: Saved>(bytes: &[u8]) -> Result<u32, Fault> {
    let text = without_bom(bytes).utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let mut numbers = Numbers::default();
    let outcome = ron::Deserializer::from_str(text).and_then(|mut parser| {
        let fields = &["format", "version", "data"];
        parser.deserialize_struct("", fields, &mut numbers).map_err(|it| parser.span_error(it))
    });
    let newer = |what, found, known| {
        let numbers = format!("{what} {found}; this one reads up to {known}");
        Err(Fault::Newer(format!("written by a newer version of the game ({numbers})")))
    };
    match (numbers.format, numbers.version, outcome) {
        (Some(format), ..) if format > FORMAT => newer("format", format, FORMAT),
        (_, Some(version), _) if version > T::VERSION => newer("version", version, T::VERSION),
        (Some(_), Some(version), _) => Ok(version),
        _ if bytes.is_empty() => Err(Fault::Damaged("the file is empty".into())),
        (.., Err(cause)) => Err(Fault::Damaged(explain(cause))),
        (.., Ok(())) => Err(Fault::Damaged("it lacks its format or version".into())),
    }
}

#[derive(Default)]
struct Numbers {
    format: Option<u32>,
    version: Option<u32>,
}

impl<'de> Visitor<'de> for &mut Numbers {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a saved value")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        #[derive(Deserialize)]
        #[serde(field_identifier, rename_all = "lowercase")]
        enum Field {
            Format,
            Version,
            #[serde(other)]
            Other,
        }
        while self.format.is_none() || self.version.is_none() {
            match fields.next_key()? {
                Some(Field::Format) => self.format = Some(fields.next_value()?),
                Some(Field::Version) => self.version = Some(fields.next_value()?),
                Some(Field::Other) => drop(fields.next_value::<IgnoredAny>()?),
                None => break,
            }
        }
        Ok(())
    }
}

fn explain(error: ron::error::SpannedError) -> String {
    format!("line {}: {}", error.span.start.line, plainly(error.code))
}

/// RON's own words, except where they are advice for a programmer.
fn plainly(error: ron::Error) -> String {
    match error {
        ron::Error::ExceededRecursionLimit => "nested too deeply".into(),
        other => other.to_string(),
    }
}

fn without_bom(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

fn too_large() -> String {
    format!("larger than {} MiB", MAX_SIZE >> 20)
}
