//! What each file gave when it was last imported. It holds until any file that was read changes,
//! and stands in for the file while that is broken.

use std::any::{Any, TypeId};
use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::error::{Problem, Result};
use crate::import::settings::Settings;
use crate::source::{Folder, Reader, stamp};

#[derive(Debug)]
struct Entry {
    settings: Settings,
    reader: Reader,
    item: Box<dyn Any + Send + Sync>,
}

#[derive(Debug, Default)]
struct Contents {
    entries: HashMap<(PathBuf, TypeId), Arc<Entry>>,
    imports: HashSet<PathBuf>,
}

pub struct Imported<T> {
    /// With a problem, this is the last good one, if any is kept.
    pub item: Option<T>,
    pub problem: Option<Problem>,
    pub reader: Reader,
}

/// The default one keeps nothing, as suits a single bake.
#[derive(Debug, Default)]
pub struct Cache(Option<Mutex<Contents>>);

impl Cache {
    pub fn keeping() -> Self {
        Self(Some(Mutex::default()))
    }

    fn contents(&self) -> Option<MutexGuard<'_, Contents>> {
        Some(self.0.as_ref()?.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// How many files were imported since this was last asked.
    pub fn take_imports(&self) -> usize {
        self.contents().map_or(0, |mut contents| std::mem::take(&mut contents.imports).len())
    }

    /// What `import` gives for the file at `path` with its `settings`.
    pub fn get_or<T: Clone + Send + Sync + 'static>(
        &self,
        path: &Path,
        settings: &Settings,
        folder: &Arc<Folder>,
        import: impl FnOnce(&mut Reader) -> Result<T>,
    ) -> Imported<T> {
        let key = (path.to_owned(), TypeId::of::<T>());
        let known = self.contents().and_then(|contents| contents.entries.get(&key).cloned());
        let last_good = || known.as_ref()?.item.downcast_ref::<T>().cloned();
        if let Some(entry) = known.as_ref().filter(|entry| entry.settings == *settings)
            && entry.reader.stamps.iter().all(|(path, then)| stamp(path) == *then)
            && let item @ Some(_) = last_good()
        {
            return Imported { item, problem: None, reader: entry.reader.clone() };
        }
        let mut reader = Reader { folder: Some(Arc::clone(folder)), ..Reader::default() };
        let imported = import(&mut reader);
        reader.folder = None;
        let item = match imported {
            Ok(item) => item,
            Err(problem) => {
                reader.files.extend(known.iter().flat_map(|entry| entry.reader.files.clone()));
                return Imported { item: last_good(), problem: Some(problem), reader };
            }
        };
        if let Some(mut contents) = self.contents() {
            let (settings, item) = (settings.clone(), Box::new(item.clone()));
            let entry = Entry { settings, reader: reader.clone(), item };
            contents.entries.insert(key, entry.into());
            contents.imports.insert(path.into());
        }
        Imported { item: Some(item), problem: None, reader }
    }
}
