//! The `atlas.ron` of `mode13 pack`.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use super::{Cut, Description};
use crate::error::{InFile, Result};
use crate::source::parse_ron;

#[derive(Deserialize)]
struct Atlas {
    version: u32,
    pages: Vec<Page>,
    sprites: BTreeMap<String, Sprite>,
}

#[derive(Deserialize)]
struct Page {
    image: String,
}

#[derive(Deserialize)]
struct Sprite {
    page: usize,
    at: [u32; 2],
    size: [u32; 2],
    offset: [i32; 2],
    source_size: [u32; 2],
}

pub fn read(path: &Path, text: &str) -> Result<Description> {
    let Atlas { version, pages, sprites } = parse_ron(path, text)?;
    if version != 1 {
        return Err(format!("it is of version {version}, and this mode13 reads 1")).in_file(path);
    }
    let cut = |(name, Sprite { page, at, size, offset, source_size })| match page < pages.len() {
        true => {
            Ok(Cut { name, page, at, size, offset, untrimmed: Some(source_size), ..Cut::default() })
        }
        false => Err(format!("{name:?} is on page {page}, which is not listed")),
    };
    let cuts = sprites.into_iter().map(cut).collect::<Result<_, _>>().in_file(path)?;
    Ok(Description {
        pages: pages.into_iter().map(|it| it.image).collect(),
        cuts,
        ..Description::default()
    })
}
