//! The custom properties that map editors attach to maps, layers, tiles and objects.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::version::only_2;
use crate::{Rgba, budget};

/// Named values, in the order of their names.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Properties(#[serde(deserialize_with = "budget::members")] pub BTreeMap<String, Value>);

/// The value of one property.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    /// A field that was left empty.
    Null,
    /// A tick box.
    Bool(bool),
    /// A whole number, or the [`id`](crate::Object::id) of an object referred to.
    Int(i64),
    /// A number with a fraction.
    Float(f64),
    /// Text, a file's path, or the name of an enum's variant.
    Text(String),
    /// A colour.
    Color(Rgba),
    /// An array. A point is a list of its x and y, in map pixels.
    List(#[serde(deserialize_with = "budget::list")] Vec<Value>),
    /// A value of a class, which has properties of its own.
    Class(Properties),
    /// An enum with flags that Tiled stores as a number: that number, and the names with commas between.
    Flags(#[serde(serialize_with = "only_2")] i64, String),
}

impl Value {
    /// The deepest that lists and classes may nest in a pack.
    pub const MAX_DEPTH: usize = 16;

    /// How deep lists and classes nest in it: 0 for a plain value.
    pub fn depth(&self) -> usize {
        match self {
            Self::List(items) => 1 + items.iter().map(Self::depth).max().unwrap_or(0),
            Self::Class(members) => 1 + members.0.values().map(Self::depth).max().unwrap_or(0),
            _ => 0,
        }
    }
}

/// Whether two names differ only in case, spaces, `-` and `_`: LDtk writes `OneWay` where Tiled's
/// users write `one_way`.
pub fn same_name(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(|byte| !b" -_".contains(byte)).map(|byte| byte.to_ascii_lowercase())
    }
    a == b || letters(a).eq(letters(b))
}

impl Properties {
    /// The value called `name`, or else the first with [the same name](same_name).
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.get(self.key(name)?)
    }

    pub(crate) fn key(&self, name: &str) -> Option<&String> {
        let exact = self.0.get_key_value(name).map(|(key, _)| key);
        exact.or_else(|| self.0.keys().find(|key| same_name(key, name)))
    }
}
