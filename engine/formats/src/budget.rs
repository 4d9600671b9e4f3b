//! Limits on what decoding a pack's index may build.
//!
//! One byte of the index can stand for a hundred in memory, and values can hold values. So every
//! list is charged to a budget before it is allocated, and nesting is counted. Serde passes no
//! state down, which is why both live in the thread.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use crate::Value;

/// Twice the cells of the largest map that the baker accepts.
const MAX_BYTES: usize = 512 << 20;
/// Values, and the lists of maps, layers, objects and so on that hold them.
const MAX_NESTING: usize = Value::MAX_DEPTH + 8;
/// What the first entry of a map costs: a whole node of the tree.
const MAP_NODE_BYTES: usize = 640;

thread_local! {
    /// None outside [`within`].
    static BYTES_LEFT: Cell<Option<usize>> = const { Cell::new(None) };
    static NESTING: Cell<usize> = const { Cell::new(0) };
    /// Postcard drops the text of an error, so it is kept here.
    static REFUSAL: Cell<Option<&'static str>> = const { Cell::new(None) };
}

/// Runs `decode` on a fresh budget.
pub fn within<T, E: ToString>(decode: impl FnOnce() -> Result<T, E>) -> Result<T, String> {
    BYTES_LEFT.set(Some(MAX_BYTES));
    REFUSAL.set(None);
    let result = decode();
    BYTES_LEFT.set(None);
    result.map_err(|error| REFUSAL.take().map_or_else(|| error.to_string(), String::from))
}

fn refuse<T, E: Error>(reason: &'static str) -> Result<T, E> {
    REFUSAL.set(Some(reason));
    Err(E::custom(reason))
}

fn charge<E: Error>(count: usize, bytes_each: usize) -> Result<(), E> {
    match BYTES_LEFT.get().map(|left| left.checked_sub(count.saturating_mul(bytes_each))) {
        Some(None) => return refuse("it would take too much memory"),
        left => BYTES_LEFT.set(left.flatten()),
    }
    Ok(())
}

fn nested<T, E: Error>(decode: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    let outer = NESTING.replace(NESTING.get() + 1);
    let result = if outer < MAX_NESTING { decode() } else { refuse("its values nest too deep") };
    NESTING.set(outer);
    result
}

pub fn list<'de, D: Deserializer<'de>, T: Deserialize<'de>>(from: D) -> Result<Vec<T>, D::Error> {
    struct List<T>(PhantomData<T>);

    impl<'de, T: Deserialize<'de>> Visitor<'de> for List<T> {
        type Value = Vec<T>;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a list")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<T>, A::Error> {
            let stated = items.size_hint().unwrap_or(0);
            // The allocator's own record of a list counts as one more item.
            charge(stated + usize::from(stated > 0), size_of::<T>())?;
            let mut list = Vec::with_capacity(stated.min(MAX_BYTES / size_of::<T>()));
            while let Some(item) = items.next_element()? {
                if list.len() >= stated {
                    charge(2, size_of::<T>())?;
                }
                list.push(item);
            }
            Ok(list)
        }
    }

    nested(|| from.deserialize_seq(List(PhantomData)))
}

pub fn lists<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    from: D,
) -> Result<Vec<Vec<T>>, D::Error> {
    #[derive(serde::Deserialize)]
    #[serde(transparent, bound = "T: Deserialize<'de>")]
    struct Inner<T>(#[serde(deserialize_with = "list")] Vec<T>);

    Ok(list::<D, Inner<T>>(from)?.into_iter().map(|inner| inner.0).collect())
}

pub fn members<'de, D: Deserializer<'de>>(from: D) -> Result<BTreeMap<String, Value>, D::Error> {
    struct Members;

    impl<'de> Visitor<'de> for Members {
        type Value = BTreeMap<String, Value>;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("named values")
        }

        fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
            let mut members = BTreeMap::new();
            while let Some((name, value)) = entries.next_entry()? {
                // A node is at least half full: five entries.
                charge(usize::from(members.len() % 5 == 0), MAP_NODE_BYTES)?;
                members.insert(name, value);
            }
            Ok(members)
        }
    }

    nested(|| from.deserialize_map(Members))
}
