//! What a game says of itself in `[package.metadata.mode13]`.

use std::path::{Component, Path, PathBuf};

use serde::Deserialize;

use super::cargo::Project;
use crate::error::{InFile, Result};
use crate::source::Reader;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Written {
    title: Option<String>,
    icon: Option<PathBuf>,
    screenshot: Option<PathBuf>,
    genres: Vec<String>,
    web_files: Vec<String>,
    all_decoders: bool,
}

#[cfg_attr(test, derive(Default))]
pub struct Settings {
    pub title: String,
    /// A PNG file.
    pub icon: Option<Vec<u8>>,
    /// A PNG file, and what kind of game it is, for the menus of a handheld.
    pub screenshot: Option<Vec<u8>>,
    pub genres: Vec<String>,
    /// The files that go beside a page, by their paths in the package's folder.
    pub web_files: Vec<String>,
    /// Whether a page keeps the sound decoders that the game's own assets do not need.
    pub all_decoders: bool,
}

impl Settings {
    pub fn of(project: &Project) -> Result<Self> {
        let manifest = &project.package.manifest_path;
        let about = |cause| format!("[package.metadata.mode13]: {cause}");
        let written = Option::<Written>::deserialize(&project.package.metadata["mode13"]);
        let written = written.map_err(|error| about(error.to_string())).in_file(manifest)?;
        let Written { title, icon, screenshot, genres, web_files, all_decoders } =
            written.unwrap_or_default();
        let is_inside = |name: &&String| {
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
        };
        if let Some(name) = web_files.iter().find(|name| !is_inside(name)) {
            return Err(about(format!("`{name}` must be a plain path inside the game's folder")))
                .in_file(manifest);
        }
        let read = |path: Option<PathBuf>, what| {
            path.map(|path| read_png(&project.folder().join(path), what)).transpose()
        };
        Ok(Self {
            title: title.unwrap_or_else(|| project.program.clone()),
            icon: read(icon, "an icon")?,
            screenshot: read(screenshot, "a screenshot")?,
            genres,
            web_files,
            all_decoders,
        })
    }
}

fn read_png(path: &Path, what: &str) -> Result<Vec<u8>> {
    let bytes = Reader::default().bytes(path)?;
    let decoded = image::load_from_memory_with_format(&bytes, image::ImageFormat::Png);
    decoded.map_err(|error| format!("{what} must be a PNG file: {error}")).in_file(path)?;
    Ok(bytes)
}
