//! Which RON files hold the settings of a file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

use crate::source::{Source, extension, folded};

/// The name of the file of settings for a folder and all below it.
const FOR_FOLDER: &str = "mode13";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub own: Option<PathBuf>,
    /// The nearest first.
    pub folders: Vec<PathBuf>,
}

/// The RON files of a folder, by the name of what each would describe.
pub struct SettingsFiles<'s>(BTreeMap<&'s str, &'s Path>);

impl<'s> SettingsFiles<'s> {
    pub fn among(sources: impl IntoIterator<Item = &'s Source>) -> Self {
        let files = sources.into_iter().filter(|source| extension(&source.path) == "ron");
        Self(files.map(|source| (source.name(), &*source.path)).collect())
    }

    pub fn of(&self, name: &str) -> Settings {
        let folders = name.rmatch_indices('/').map(|(end, _)| &name[..=end]).chain([""]);
        let file = |name: &str| self.0.get(name).map(|path| path.to_path_buf());
        Settings {
            own: file(name),
            folders: folders.filter_map(|it| file(&format!("{it}{FOR_FOLDER}"))).collect(),
        }
    }
}

/// Finds the file that a misnamed RON file was meant to describe: `Hero.png` for `hero.ron`, or for
/// `Hero.png.ron`.
pub struct NearNames<'s>(BTreeMap<String, &'s str>);

impl<'s> NearNames<'s> {
    pub fn of(described: &[&'s Source]) -> Self {
        let spellings =
            |it: &&'s Source| [it.name(), &it.relative].map(|near| (folded(near), it.name()));
        Self(described.iter().flat_map(spellings).collect())
    }

    /// How to rename `settings`, if its name is near one of these.
    pub fn remedy(&self, settings: &Source) -> Option<String> {
        let name = self.0.get(&folded(settings.name()))?;
        Some(format!("as settings, it must be called `{name}.ron`"))
    }
}

pub fn is_for_folder(source: &Source) -> bool {
    source.name().rsplit('/').next() == Some(FOR_FOLDER) && extension(&source.path) == "ron"
}

/// Whether `text` is whole RON that another engine wrote, as Amethyst does beside a sheet, and not
/// a `T` with a slip in it. It is if it names another type, or has several fields and none is near
/// one of `T`'s.
pub fn is_foreign<T: DeserializeOwned>(text: &str) -> bool {
    let Ok(value) = ron::from_str::<ron::Value>(text) else { return false };
    let Err(error) = ron::from_str::<T>(text) else { return false };
    // The error for an unknown field is the one place that lists the known ones.
    let Err(ron::Error::NoSuchStructField { expected, .. }) =
        ron::from_str::<T>("(_: 0)").map_err(|error| error.code)
    else {
        return false;
    };
    let is_near = |key: &ron::Value| match key {
        ron::Value::String(key) => {
            expected.iter().any(|known| strsim::osa_distance(known, &key.to_lowercase()) <= 1)
        }
        _ => false,
    };
    let is_named = matches!(error.code, ron::Error::ExpectedDifferentStructName { .. });
    match value {
        ron::Value::Map(fields) => (is_named || fields.len() > 1) && !fields.keys().any(is_near),
        _ => is_named,
    }
}
