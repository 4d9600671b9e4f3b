//! Gets a game's words to a player who may have started it with no terminal.
//!
//! A bundle for Windows is marked to open no console. It then has no standard output until it joins
//! the console that it was started from, if there is one. With none, a failure goes in a message box.

use std::fmt::Display;
use std::sync::OnceLock;

use sdl2::messagebox::{MessageBoxFlag, show_simple_message_box};

/// The title of the box. It is set only if nobody would read standard error.
static TITLE: OnceLock<String> = OnceLock::new();

/// Call it before anything is printed.
pub(super) fn prepare(title: &str) {
    if !is_error_output_read() && TITLE.set(title.replace('\0', "")).is_ok() {
        let (usual, game) = (std::panic::take_hook(), std::thread::current().id());
        std::panic::set_hook(Box::new(move |panic| {
            usual(panic);
            if std::thread::current().id() == game {
                _ = PANIC.replace(Some(panic.to_string()));
            }
        }));
    }
}

thread_local! {
    /// The last panic on the game's thread. The engine catches some, so it is not shown at once.
    static PANIC: std::cell::Cell<Option<String>> = const { std::cell::Cell::new(None) };
}

/// Shows the panic that drops it.
pub(super) struct PanicWatch;

impl Drop for PanicWatch {
    fn drop(&mut self) {
        if std::thread::panicking() {
            PANIC.take().iter().for_each(|panic| show(panic));
        }
    }
}

/// Waits for the player to close the box. Does nothing if the failure can be read where it is printed.
pub(super) fn show(failure: &dyn Display) {
    if let Some(title) = TITLE.get().filter(|_| cfg!(any(windows, target_os = "macos"))) {
        let text = failure.to_string().replace('\0', "");
        // There is nowhere left to report a failure.
        _ = show_simple_message_box(MessageBoxFlag::ERROR, title, &text, None);
    }
}

#[cfg(windows)]
fn is_error_output_read() -> bool {
    use std::os::windows::io::{AsRawHandle, IntoRawHandle, RawHandle};

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn AttachConsole(process: i32) -> i32;
        fn GetFileType(file: RawHandle) -> u32;
        fn SetStdHandle(stream: i32, file: RawHandle) -> i32;
    }
    const PARENT: i32 = -1;
    const STREAMS: [i32; 2] = [-11, -12];
    const UNKNOWN: u32 = 0;

    // SAFETY: Windows checks the handle, which may be null or stale.
    let if_open = |handle| (unsafe { GetFileType(handle) } != UNKNOWN).then_some(handle);
    let given = [std::io::stdout().as_raw_handle(), std::io::stderr().as_raw_handle()].map(if_open);
    if given.iter().all(Option::is_some) {
        return true;
    }
    // This also fails if the process has a console already, so opening one is the test.
    AttachConsole(PARENT);
    let console = || std::fs::File::options().read(true).write(true).open("CONOUT$").ok();
    // What was sent to a file or a pipe still goes there.
    let handles = given.map(|handle| handle.or_else(|| Some(console()?.into_raw_handle())));
    for (stream, handle) in STREAMS.into_iter().zip(handles) {
        // SAFETY: the handle is open, and stays so for as long as the process runs.
        handle.inspect(|&handle| _ = unsafe { SetStdHandle(stream, handle) });
    }
    handles[1].is_some()
}

/// The Finder has launchd, the first process, start an application.
#[cfg(target_os = "macos")]
fn is_error_output_read() -> bool {
    std::os::unix::process::parent_id() != 1
}

#[cfg(not(any(windows, target_os = "macos")))]
fn is_error_output_read() -> bool {
    true
}
