//! What version 2 of the pack adds to version 1.
//!
//! Postcard names no fields, so a field that version 1 lacks must take no bytes there. Serde passes
//! no state down, which is why the version lives in the thread.

use std::cell::Cell;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

pub const LATEST: u32 = 2;

thread_local! {
    static VERSION: Cell<u32> = const { Cell::new(LATEST) };
    /// Whether something was met that version 1 cannot hold.
    static NEEDS_2: Cell<bool> = const { Cell::new(false) };
}

/// Reads or writes as `version`. Also returns whether what was written needs version 2.
pub fn with<T>(version: u32, code: impl FnOnce() -> T) -> (T, bool) {
    VERSION.set(version);
    let result = code();
    VERSION.set(LATEST);
    (result, NEEDS_2.take())
}

/// For a variant that version 1 lacks.
pub fn only_2<S: Serializer, T: Serialize>(value: &T, to: S) -> Result<S::Ok, S::Error> {
    NEEDS_2.set(true);
    value.serialize(to)
}

/// For a field that has its default in version 1.
pub mod since_2 {
    use super::*;

    pub fn serialize<S, T>(value: &T, to: S) -> Result<S::Ok, S::Error>
    where
        S: Serializer,
        T: Serialize + Default + PartialEq,
    {
        NEEDS_2.set(NEEDS_2.get() || *value != T::default());
        if VERSION.get() < 2 { to.serialize_unit() } else { value.serialize(to) }
    }

    pub fn deserialize<'de, D, T>(from: D) -> Result<T, D::Error>
    where
        D: Deserializer<'de>,
        T: Deserialize<'de> + Default,
    {
        if VERSION.get() < 2 { Ok(T::default()) } else { T::deserialize(from) }
    }
}

/// The same for a list, which is charged to the budget.
pub mod list_since_2 {
    pub use super::since_2::serialize;
    use super::*;

    pub fn deserialize<'de, D, T>(from: D) -> Result<Vec<T>, D::Error>
    where
        D: Deserializer<'de>,
        T: Deserialize<'de>,
    {
        if VERSION.get() < 2 { Ok(Vec::new()) } else { crate::budget::list(from) }
    }
}
