//! Saves that were set aside, which a mended game can read again.

use super::names::Files;
use super::{Saved, Storage, document};
use crate::base::error::Result;

/// A save that was set aside and can now be read. It comes from [`Storage::kept`].
#[derive(Clone, Debug, PartialEq)]
pub struct Kept<T> {
    /// What was saved.
    pub value: T,
    file: String,
}

impl Storage {
    /// Returns the saves of `name` that were set aside and that fit `T`, in the order of their
    /// files' numbers.
    ///
    /// An update of a game can fail to read its players' saves, and then save over them. The old
    /// files are kept, so that the next update can offer them to the player. Nothing changes on
    /// the disk until you call [`save`](Self::save) or [`discard`](Self::discard).
    ///
    /// ```
    /// # use mode13::storage::{Saved, Storage};
    /// # #[derive(serde::Serialize, serde::Deserialize)]
    /// # struct Progress { level: u32 }
    /// # impl Saved for Progress { const VERSION: u32 = 1; }
    /// # let mut storage = Storage::in_memory();
    /// let kept = storage.kept::<Progress>("slot 1")?;
    /// if let Some(best) = kept.iter().max_by_key(|kept| kept.value.level) {
    ///     // Ask the player first.
    ///     storage.save("slot 1", &best.value)?;
    ///     storage.discard(best)?;
    /// }
    /// # Ok::<(), mode13::Error>(())
    /// ```
    ///
    /// # Errors
    /// The name is not allowed, or the folder or one of the files cannot be read.
    #[doc(alias("recover", "restore", "backup"))]
    pub fn kept<T: Saved>(&self, name: &str) -> Result<Vec<Kept<T>>> {
        let files = Files::of(name)?;
        let numbered = |file: String| Some((files.aside_number(&file)?, file));
        let mut aside: Vec<_> = self.list()?.into_iter().filter_map(numbered).collect();
        aside.sort();
        let mut kept = Vec::new();
        for (_, file) in aside {
            let bytes = self.disk.read(&file).map_err(|cause| self.error(&file, cause))?;
            let value = bytes.and_then(|bytes| document::read(&bytes).ok());
            kept.extend(value.map(|value| Kept { value, file }));
        }
        Ok(kept)
    }

    /// Deletes a save that [`kept`](Self::kept) returned, so that it is not offered again.
    pub fn discard<T>(&mut self, kept: &Kept<T>) -> Result<()> {
        self.remove(&kept.file)
    }
}
