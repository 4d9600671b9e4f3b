//! The log, kept apart for each test.

use std::cell::RefCell;

thread_local! {
    static WARNINGS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

struct ByThread;

impl log::Log for ByThread {
    fn enabled(&self, _: &log::Metadata) -> bool {
        true
    }

    fn log(&self, record: &log::Record) {
        WARNINGS.with_borrow_mut(|warnings| warnings.push(record.args().to_string()));
    }

    fn flush(&self) {}
}

/// What doing this three times warns of.
pub fn warnings(mut act: impl FnMut()) -> String {
    keep_log();
    (0..3).for_each(|_| act());
    WARNINGS.take().join("\n")
}

/// Call it before `App::run`, which would otherwise take the log from all the other tests.
pub fn keep_log() {
    _ = log::set_logger(&ByThread);
    log::set_max_level(log::LevelFilter::Warn);
}
