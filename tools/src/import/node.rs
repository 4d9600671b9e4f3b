//! A forgiving view of a tree of named fields, for formats that come as both JSON and XML and that
//! changed between versions. A number may be written as text; a fault names its file and line.

use std::path::{Path, PathBuf};

use mode13_formats::Rgba;
use serde_json::{Map, Value as Json};

use crate::error::{Problem, Result};
use crate::source::{Reader, resolve};

/// The field in which a node that came from XML or plain text keeps its line.
pub const LINE: &str = "@line";
/// Further from zero than any map reaches, and far from overflowing a sum or a product.
const MAX_NUMBER: f64 = 1e9;

pub struct Tree {
    pub path: PathBuf,
    pub json: Json,
    pub text: String,
}

impl Tree {
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, json: &self.json }
    }
}

/// Reads the attributes of XML elements, with their lines.
pub struct Attributes {
    line_ends: Vec<usize>,
}

impl Attributes {
    pub fn new(text: &str) -> Self {
        Self { line_ends: text.match_indices('\n').map(|(at, _)| at).collect() }
    }

    pub fn of(&self, element: roxmltree::Node) -> Map<String, Json> {
        let line = 1 + self.line_ends.partition_point(|&end| end < element.range().start);
        let fields = element.attributes().map(|field| (field.name().into(), field.value().into()));
        fields.chain([(LINE.into(), line.into())]).collect()
    }
}

#[derive(Clone, Copy)]
pub struct Node<'t> {
    pub tree: &'t Tree,
    pub json: &'t Json,
}

impl<'t> Node<'t> {
    pub fn problem(self, cause: impl ToString) -> Problem {
        Problem::new(&self.tree.path, cause).on_line(self.line())
    }

    /// A problem that is no damage.
    pub fn unusable(self, cause: impl ToString) -> Problem {
        self.problem(cause).without_damage()
    }

    fn line(self) -> Option<usize> {
        self.json.get(LINE)?.as_u64().map(|line| line as usize)
    }

    /// Null counts as absent.
    pub fn get(self, key: &str) -> Option<Self> {
        self.json.get(key).filter(|json| !json.is_null()).map(|json| Self { json, ..self })
    }

    /// The items of a list, or none.
    pub fn items(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.json.as_array().into_iter().flatten().map(move |json| Self { json, ..self })
    }

    pub fn list(self, key: &str) -> impl DoubleEndedIterator<Item = Self> + Clone + use<'t> {
        self.get(key).into_iter().flat_map(Self::items)
    }

    /// Empty if absent.
    pub fn text(self, key: &str) -> &'t str {
        self.json.get(key).and_then(Json::as_str).unwrap_or("")
    }

    pub fn flag(self, key: &str, default: bool) -> bool {
        match self.json.get(key) {
            Some(Json::Bool(flag)) => *flag,
            Some(Json::String(text)) => !matches!(text.trim(), "0" | "false" | ""),
            Some(Json::Number(number)) => number.as_f64() != Some(0.0),
            _ => default,
        }
    }

    /// A finite number.
    pub fn number(self, key: &str) -> Result<Option<f64>> {
        let Some(Self { json, .. }) = self.get(key) else { return Ok(None) };
        let number = json.as_f64().or_else(|| json.as_str()?.trim().parse().ok());
        let number = number.filter(|number: &f64| number.is_finite());
        number.map(Some).ok_or_else(|| self.problem(format!("`{key}` is {json}, not a number")))
    }

    pub fn float(self, key: &str, default: f32) -> Result<f32> {
        match self.number(key)? {
            Some(number) if number.abs() > MAX_NUMBER => Err(self.out_of_range(key, number)),
            number => Ok(number.map_or(default, |number| number as f32)),
        }
    }

    pub fn floats(self, keys: [&str; 2], default: f32) -> Result<[f32; 2]> {
        Ok([self.float(keys[0], default)?, self.float(keys[1], default)?])
    }

    fn out_of_range(self, key: &str, number: f64) -> Problem {
        self.problem(format!("`{key}` is {number}, which is out of range"))
    }

    /// Zero if absent.
    pub fn int<T: TryFrom<i64>>(self, key: &str) -> Result<T> {
        let number = self.number(key)?.unwrap_or(0.0);
        T::try_from(number as i64).map_err(|_| self.out_of_range(key, number))
    }

    /// The same, to the nearest whole number.
    pub fn rounded<T: TryFrom<i64>>(self, key: &str) -> Result<T> {
        let number = self.number(key)?.unwrap_or(0.0);
        T::try_from(number.round() as i64).map_err(|_| self.out_of_range(key, number))
    }

    pub fn ints<T: TryFrom<i64>>(self, keys: [&str; 2]) -> Result<[T; 2]> {
        Ok([self.int(keys[0])?, self.int(keys[1])?])
    }

    /// A number that must be given, and not be zero.
    pub fn size(self, key: &str) -> Result<u16> {
        let size = Some(self.int(key)?).filter(|&size| size > 0);
        size.ok_or_else(|| self.problem(format!("`{key}` is missing or zero")))
    }

    /// A list of exactly `N` numbers.
    pub fn numbers<const N: usize>(self, key: &str) -> Result<[f64; N]> {
        let number = |item: Self| item.json.as_f64().filter(|number| number.abs() <= MAX_NUMBER);
        let numbers: Option<Vec<f64>> = self.list(key).map(number).collect();
        let numbers = numbers.and_then(|numbers| numbers.try_into().ok());
        numbers.ok_or_else(|| self.problem(format!("`{key}` should be a list of {N} numbers")))
    }

    /// `#RRGGBB` or `#AARRGGBB`, with or without the `#`.
    pub fn color(self, key: &str) -> Result<Option<Rgba>> {
        let text = self.text(key);
        let bad = || self.problem(format!("`{key}` is {text:?}, not a colour"));
        if text.is_empty() { Ok(None) } else { parse_color(text).map(Some).ok_or_else(bad) }
    }

    /// The file that a field names.
    pub fn path(self, key: &str) -> PathBuf {
        resolve(&self.tree.path, self.text(key))
    }

    /// Makes the problem of the file that `key` names a problem of this node.
    pub fn blame(self, key: &str, role: &str, problem: Problem) -> Problem {
        // JSON keeps no lines, but a file's name is easy to find again.
        let name = self.text(key).rsplit(['/', '\\']).next().unwrap_or_default();
        let search = || self.tree.text.lines().position(|line| line.contains(&format!("{name}\"")));
        let line = self.line().or_else(|| search().map(|index| index + 1));
        problem.needed_by(&self.tree.path, role).on_line(line)
    }

    /// Reads the file that a field names, which serves as this one's `role`.
    pub fn follow<T>(
        self,
        key: &str,
        role: &str,
        reader: &mut Reader,
        read: impl FnOnce(&Path, &mut Reader) -> Result<T>,
    ) -> Result<T> {
        let path = reader.locate(&self.tree.path, self.text(key));
        path.and_then(|path| read(&path, reader)).map_err(|problem| self.blame(key, role, problem))
    }
}

pub fn parse_color(text: &str) -> Option<Rgba> {
    let digits = text.trim_start_matches('#');
    let [alpha, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    match digits.len() {
        6 => Some([red, green, blue, 255]),
        8 => Some([red, green, blue, alpha]),
        _ => None,
    }
}
