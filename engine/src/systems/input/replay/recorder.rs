//! Writing a replay as it is played.

use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::change::{self, Change};
use super::file::{self, MAX_SIZE, PREAMBLE_SIZE, Start};
use crate::base::error::{Cause, Error, ErrorKind, Result};
use crate::base::files;
use crate::data::storage::Storage;
use crate::systems::input::frame::Frame;
use crate::systems::input::{Bindings, Input};

/// Updates between writes: a killed run loses at most its last second.
const WRITE_INTERVAL: u32 = 60;
/// Holds a busy second of four players, so that recording allocates nothing.
const BUFFER_SIZE: usize = 16 << 10;

/// Writes a [`Replay`](super::Replay) to a file, a second at a time.
///
/// `--record` uses one. So can a tool that writes a replay from a script:
///
/// ```
/// use mode13::input::{Button, Input, Recorder, Replay};
/// use mode13::storage::Storage;
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let path = folder.path().join("walk.replay");
/// let mut input = Input::new();
/// let mut recorder = Recorder::create(&path, "Hello", 7, &Storage::in_memory())?;
/// for tick in 0..120 {
///     input.script().set(Button::Right, tick < 90);
///     input.tick();
///     recorder.record(&input)?;
/// }
/// recorder.finish()?;
/// assert_eq!(Replay::load(&path, "Hello")?.ticks(), 120);
/// # Ok::<(), mode13::Error>(())
/// ```
pub struct Recorder {
    path: PathBuf,
    file: files::Written,
    /// The length and checksum of what the file holds after its preamble.
    written: (usize, crc32fast::Hasher),
    buffer: Vec<u8>,
    frame: Box<Frame>,
    action_count: usize,
    /// Updates that saw `frame`, and that the buffer does not yet count.
    run: u32,
    ticks_unwritten: u32,
}

impl Recorder {
    /// Starts a replay of the game of this name, replacing any file at `path`.
    ///
    /// It carries the random `seed` and a copy of all that is in `storage`, so call this before
    /// the game loads or saves anything.
    pub fn create(
        path: impl AsRef<Path>,
        game: &str,
        seed: u64,
        storage: &Storage,
    ) -> Result<Self> {
        Self::with_flags(path.as_ref(), game, seed, storage, Vec::new())
    }

    pub(crate) fn with_flags(
        path: &Path,
        game: &str,
        seed: u64,
        storage: &Storage,
        flags: Vec<String>,
    ) -> Result<Self> {
        let start = Start { game: game.to_owned(), seed, saves: storage.snapshot()?, flags };
        let buffer = postcard::to_extend(&start, Vec::with_capacity(BUFFER_SIZE));
        let mut recorder = Self {
            buffer: buffer.map_err(|cause| failure(path, cause))?,
            file: files::create(path).map_err(|cause| failure(path, cause))?,
            path: path.to_owned(),
            written: Default::default(),
            frame: Box::default(),
            action_count: 0,
            run: 0,
            ticks_unwritten: 0,
        };
        recorder.write().map_err(|cause| failure(path, cause))?;
        recorder.buffer.shrink_to(BUFFER_SIZE);
        Ok(recorder)
    }

    pub(crate) fn note_version(&mut self, version: &str) {
        Change::GameVersion(version).put(&mut self.buffer);
    }

    /// Adds one update. Call it straight after each [`Input::tick`].
    ///
    /// # Errors
    /// The disk is full, or the replay has reached 128 MiB. What was written still plays.
    pub fn record(&mut self, input: &Input) -> Result<()> {
        let Self { buffer, run, frame, .. } = self;
        let mut put = |change: Change| {
            end_run(run, buffer);
            change.put(buffer);
        };
        if self.action_count == 0 && *input.changed_bindings() != Bindings::default() {
            let bindings = ron::to_string(input.changed_bindings());
            put(Change::Bindings(&bindings.map_err(|cause| failure(&self.path, cause))?));
        }
        for entry in input.keymap.entries.iter().skip(self.action_count) {
            put(Change::Declare(&entry.name));
            self.action_count += 1;
        }
        // The real player is recorded, not a demo: on replay the game starts that demo again.
        let now = &input.live.now;
        change::between(frame, now, put);
        **frame = Frame { moment: Default::default(), ..*now };

        self.run += 1;
        self.ticks_unwritten += 1;
        if self.ticks_unwritten >= WRITE_INTERVAL {
            self.write().map_err(|cause| failure(&self.path, cause))?;
        }
        Ok(())
    }

    /// Writes the last updates. Dropping the recorder does too, but cannot report an error.
    pub fn finish(mut self) -> Result<()> {
        let outcome = self.write().and_then(|()| match self.file.sync_all() {
            // Not every file can be synced.
            Err(error) if error.kind() == io::ErrorKind::InvalidInput => Ok(()),
            outcome => outcome,
        });
        outcome.map_err(|cause| failure(&self.path, cause))
    }

    /// Changes nothing unless it succeeds, so it can be tried again.
    fn write(&mut self) -> io::Result<()> {
        end_run(&mut self.run, &mut self.buffer);
        if self.buffer.is_empty() {
            return Ok(());
        }
        let (end, mut checksum) = self.written.clone();
        let length = end + self.buffer.len();
        if length > MAX_SIZE {
            return Err(io::Error::other(file::too_large()));
        }
        checksum.update(&self.buffer);
        self.file.seek(SeekFrom::Start((PREAMBLE_SIZE + end) as u64))?;
        self.file.write_all(&self.buffer)?;
        self.file.rewind()?;
        self.file.write_all(&file::preamble(length, checksum.clone().finalize()))?;
        self.written = (length, checksum);
        self.buffer.clear();
        self.ticks_unwritten = 0;
        Ok(())
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        let _ = self.write();
    }
}

fn end_run(run: &mut u32, buffer: &mut Vec<u8>) {
    if *run > 0 {
        Change::Ticks(std::mem::take(run)).put(buffer);
    }
}

fn failure(path: &Path, cause: impl Cause) -> Error {
    Error::about("cannot record", cause).context(path.display()).or_kind(ErrorKind::Io)
}
