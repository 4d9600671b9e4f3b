//! Fonts.
use super::{LooseFont, artwork::Artwork, sheet::Sheet};
use crate::error::{InFile, Result};
use crate::source::{Reader, Source};
use std::path::Path;
pub fn looks_like_bmfont(_: &Path) -> bool {
    false
}
pub fn import(source: &Source, _: Option<&Path>, _: &mut Reader) -> Result<LooseFont> {
    Err("fonts cannot be imported yet").in_file(&source.path)
}
pub fn from_grid(_: &Sheet, _: &Artwork) -> Result<Option<LooseFont>> {
    Ok(None)
}
