//! Repeats a job whenever files change.

use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use notify::{Event, RecursiveMode, Watcher};

use super::{report, say};
use crate::Error;
use crate::error::InFile;
use crate::source::identity;

/// An editor's save is several events. The job waits until they have stopped for this long.
const SETTLE_TIME: Duration = Duration::from_millis(100);

/// Runs `job` now, and after each change to a path under `inputs` that `matters`. A failed job is
/// reported, and the watch goes on.
pub fn repeat(
    inputs: &[PathBuf],
    matters: impl Fn(&Path) -> bool + Send + 'static,
    job: impl Fn() -> Result<(), Error>,
) -> Result<(), Error> {
    let (sender, changes) = mpsc::channel();
    let on_event = move |event: notify::Result<Event>| match event {
        Ok(event) if event.kind.is_access() => {}
        Ok(event) if !event.need_rescan() && !event.paths.iter().any(|path| matters(path)) => {}
        _ => _ = sender.send(()),
    };
    let mut watcher = notify::recommended_watcher(on_event).in_file(&inputs[0])?;
    for input in inputs {
        input.metadata().in_file(input)?;
        // Editors save by replacing a file, which would end a watch on the file itself.
        let path = identity(input);
        match path.parent().filter(|_| path.is_file()) {
            Some(folder) => watcher.watch(folder, RecursiveMode::NonRecursive),
            None => watcher.watch(&path, RecursiveMode::Recursive),
        }
        .in_file(input)?;
    }
    loop {
        _ = job().inspect_err(report);
        say("Watching for changes; Ctrl+C stops.");
        changes.recv().in_file(&inputs[0])?;
        while changes.recv_timeout(SETTLE_TIME).is_ok() {}
    }
}
