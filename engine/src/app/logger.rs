//! Messages for whoever started the game. Unlike `println!`, these never panic on a closed pipe.

use std::fmt::Display;
use std::io::{ErrorKind, Write};

use crate::{Error, Result};

struct ToStderr;

impl log::Log for ToStderr {
    /// Decoders chatter below the level of a warning.
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        metadata.level() <= log::Level::Warn || !metadata.target().starts_with("symphonia")
    }

    fn log(&self, record: &log::Record) {
        let label = match record.level() {
            log::Level::Error => "error: ",
            log::Level::Warn => "warning: ",
            _ => "",
        };
        if self.enabled(record.metadata()) {
            to_stderr(format_args!("{label}{}", record.args()));
        }
    }

    fn flush(&self) {}
}

/// Shows the `log` crate's messages, unless the game has a logger of its own.
pub(super) fn install() {
    if log::set_logger(&ToStderr).is_ok() {
        log::set_max_level(log::LevelFilter::Info);
    }
}

pub(super) fn to_stderr(line: impl Display) {
    // There is nowhere left to report a failure.
    let _ = writeln!(std::io::stderr(), "{line}");
}

pub(super) fn to_stdout(line: impl Display) -> Result<()> {
    match writeln!(std::io::stdout(), "{line}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::about("standard output", error))
        }
        _ => Ok(()),
    }
}
