//! Files beside the page, and saves in its local storage.

use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};

use wasm_bindgen::prelude::*;

use crate::data::storage::{self, Disk};

#[wasm_bindgen(module = "/src/host/web/files.js")]
extern "C" {
    #[wasm_bindgen(js_name = fetchAhead)]
    fn fetch_all(paths: Vec<String>) -> JsValue;
    #[wasm_bindgen(catch, js_name = readFile)]
    fn read_file(path: &str) -> Result<Vec<u8>, JsValue>;
    #[wasm_bindgen(catch, js_name = storedKeys)]
    fn stored_keys() -> Result<Vec<String>, JsValue>;
    #[wasm_bindgen(catch)]
    fn load(key: &str) -> Result<Option<String>, JsValue>;
    /// With no text, it removes the key.
    #[wasm_bindgen(catch)]
    fn store(key: &str, text: Option<String>) -> Result<(), JsValue>;
}

pub(super) fn install() {
    crate::base::files::set_source(|path| read_file(&beside_page(path)?).map_err(failure));
    // All of itch.io's games share one origin, and so one storage. No game's name has a slash.
    storage::set_keeper(|game| Box::new(LocalStorage { prefix: format!("mode13/{game}/") }));
}

/// Returns a promise that is kept when these can be read with no wait, or have failed.
pub(super) fn fetch_ahead(paths: &[PathBuf]) -> JsValue {
    fetch_all(paths.iter().flat_map(|path| beside_page(path)).collect())
}

/// A link must not make a game load something from another place.
fn beside_page(path: &Path) -> io::Result<String> {
    let text = path.to_string_lossy();
    let is_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
    if path.components().all(is_inside) && !text.contains([':', '\\']) {
        Ok(text.into())
    } else {
        Err(io::Error::other("a page can read only files in its own folder"))
    }
}

/// The JavaScript half throws only text.
fn failure(thrown: JsValue) -> io::Error {
    io::Error::other(thrown.as_string().unwrap_or_default())
}

struct LocalStorage {
    prefix: String,
}

impl LocalStorage {
    fn text(&self, file: &str) -> io::Result<Option<String>> {
        load(&[&self.prefix, file].concat()).map_err(failure)
    }

    fn set(&self, file: &str, text: Option<String>) -> io::Result<()> {
        store(&[&self.prefix, file].concat(), text).map_err(failure)
    }
}

impl Disk for LocalStorage {
    fn folder(&self) -> Option<&Path> {
        None
    }

    fn list(&self) -> io::Result<Vec<String>> {
        let keys = stored_keys().map_err(failure)?;
        Ok(keys.iter().filter_map(|key| key.strip_prefix(&self.prefix)).map(String::from).collect())
    }

    fn read(&self, file: &str) -> io::Result<Option<Vec<u8>>> {
        Ok(self.text(file)?.map(String::into_bytes))
    }

    fn write(&mut self, file: &str, bytes: &[u8]) -> io::Result<()> {
        self.set(file, Some(str::from_utf8(bytes).map_err(io::Error::other)?.into()))
    }

    /// The old key goes first, so that a rename needs no room. A page is never stopped in between.
    fn rename(&mut self, from: &str, to: &str) -> io::Result<()> {
        let text = self.text(from)?.ok_or(ErrorKind::NotFound)?;
        self.set(from, None)?;
        self.set(to, Some(text.clone())).inspect_err(|_| _ = self.set(from, Some(text)))
    }

    fn remove(&mut self, file: &str) -> io::Result<()> {
        self.set(file, None)
    }

    fn sync(&mut self) -> io::Result<()> {
        Ok(())
    }
}
