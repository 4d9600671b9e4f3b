//! Other crates' decoders have been seen to panic on damaged files: an animated WebP whose frame
//! lies about its size is one. That is a fault of the file to report, like any other.

use std::cell::Cell;
use std::panic::{self, UnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `decode`. If it panics, this returns `None` and nothing is printed.
pub fn guard<T>(decode: impl FnOnce() -> T + UnwindSafe) -> Option<T> {
    // Where a panic ends the program, its message is the only trace of why.
    if cfg!(panic = "abort") {
        return Some(decode());
    }
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_GUARDED.get() {
                report(panic);
            }
        }));
    });
    let outer = IS_GUARDED.replace(true);
    let result = panic::catch_unwind(decode);
    IS_GUARDED.set(outer);
    result.ok()
}
