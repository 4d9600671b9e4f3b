//! Passes the `log` crate's messages to the host.

use crate::host::{Current, Host};

struct ToHost;

impl log::Log for ToHost {
    /// Decoders chatter below the level of a warning.
    fn enabled(&self, metadata: &log::Metadata) -> bool {
        metadata.level() <= log::Level::Warn || !metadata.target().starts_with("symphonia")
    }

    fn log(&self, record: &log::Record) {
        if self.enabled(record.metadata()) {
            Current::log(record.level(), record.args());
        }
    }

    fn flush(&self) {}
}

/// Does nothing if the game has a logger of its own.
pub(super) fn install() {
    if log::set_logger(&ToHost).is_ok() {
        log::set_max_level(log::LevelFilter::Info);
    }
}
