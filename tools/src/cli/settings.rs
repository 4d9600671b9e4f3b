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
    web_files: Vec<String>,
    all_decoders: bool,
}

pub struct Settings {
    pub title: String,
    /// A PNG file.
    pub icon: Option<Vec<u8>>,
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
        let Written { title, icon, web_files, all_decoders } = written.unwrap_or_default();
        let is_inside = |name: &&String| {
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_)))
        };
        if let Some(name) = web_files.iter().find(|name| !is_inside(name)) {
            return Err(about(format!("`{name}` must be a plain path inside the game's folder")))
                .in_file(manifest);
        }
        Ok(Self {
            title: title.unwrap_or_else(|| project.program.clone()),
            icon: icon.map(|icon| read_icon(&project.folder().join(icon))).transpose()?,
            web_files,
            all_decoders,
        })
    }
}

fn read_icon(path: &Path) -> Result<Vec<u8>> {
    let bytes = Reader::default().bytes(path)?;
    let decoded = image::load_from_memory_with_format(&bytes, image::ImageFormat::Png);
    decoded.map_err(|error| format!("an icon must be a PNG file: {error}")).in_file(path)?;
    Ok(bytes)
}
