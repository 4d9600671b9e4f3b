//! Flags from the page's address: `index.html?level=2&attract`.

use std::ffi::OsString;

use wasm_bindgen::prelude::*;

use crate::game::flags::Flag;

#[wasm_bindgen(module = "/src/host/web/files.js")]
extern "C" {
    /// Names and values, in turn.
    fn parameters() -> Vec<String>;
}

pub(super) fn arguments(known: &[&Flag]) -> Vec<OsString> {
    let argument = |[name, value]: &[String; 2]| match known.iter().find(|flag| flag.name == name) {
        Some(flag) if flag.takes_value() || !value.is_empty() => Some(format!("--{name}={value}")),
        // Sites add values of their own, as itch.io does `v=1234`. A bare word is a misspelt switch.
        None if !value.is_empty() || !name.starts_with(char::is_alphabetic) => {
            log::info!("`{name}` in the address is not a flag of this game, and is passed over");
            None
        }
        _ => Some(format!("--{name}")),
    };
    parameters().as_chunks().0.iter().filter_map(argument).map(OsString::from).collect()
}
