//! What the imports of one bake share.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::{Source, folded, identity};
use crate::error::Result;
use crate::picture::Picture;

/// A file, and the colour that is transparent in it.
type Key = (PathBuf, Option<[u8; 3]>);

#[derive(Debug, Default)]
pub struct Folder {
    /// Its files, by their [`folded`] names.
    pub(super) files: BTreeMap<String, Vec<PathBuf>>,
    pictures: Mutex<HashMap<Key, Arc<OnceLock<Result<Picture>>>>>,
    /// Where slow results can be kept from one bake to the next.
    pub store: Option<PathBuf>,
}

impl Folder {
    pub fn new(sources: &[Source], store: Option<PathBuf>) -> Self {
        let mut folder = Self { store, ..Self::default() };
        for Source { path, .. } in sources {
            let name = folded(path.file_name().unwrap_or_default());
            folder.files.entry(name).or_default().push(path.clone());
        }
        folder
    }

    /// Decodes each image once, however many maps show it.
    pub fn picture(
        &self,
        path: &Path,
        color_key: Option<[u8; 3]>,
        decode: impl FnOnce() -> Result<Picture>,
    ) -> Result<Picture> {
        let mut pictures = self.pictures.lock().unwrap_or_else(PoisonError::into_inner);
        let slot = Arc::clone(pictures.entry((identity(path), color_key)).or_default());
        drop(pictures);
        slot.get_or_init(decode).clone()
    }
}
