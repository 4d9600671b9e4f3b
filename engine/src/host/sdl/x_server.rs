//! Outlives the X server for long enough to save. By default, Xlib ends the process the moment that
//! its connection breaks, as it does at a logout or when the desktop crashes.

use std::sync::atomic::{AtomicBool, Ordering};

static IS_LOST: AtomicBool = AtomicBool::new(false);

/// Whether the connection is known to have broken. Xlib's calls then fail, or never return.
pub(super) fn is_lost() -> bool {
    IS_LOST.load(Ordering::Relaxed)
}

#[cfg(target_os = "linux")]
fn note_loss() {
    if !IS_LOST.swap(true, Ordering::Relaxed) {
        log::warn!("the X server has gone, so the game saves and ends");
    }
}

/// As [`is_lost`], but it looks at the connection's `socket` too, since a GL driver may meet the
/// break without telling Xlib.
#[cfg(target_os = "linux")]
pub(super) fn has_hung_up(socket: libc::c_int) -> bool {
    let mut watched = libc::pollfd { fd: socket, events: libc::POLLRDHUP, revents: 0 };
    // SAFETY: it is given one entry, and does not wait.
    if unsafe { libc::poll(&raw mut watched, 1, 0) } > 0 {
        note_loss();
    }
    is_lost()
}

/// Has Xlib report the loss of `display`, which it can from its version 1.7. Returns the socket.
///
/// # Safety
/// `display` must be an open connection of Xlib's.
#[cfg(target_os = "linux")]
pub(super) unsafe fn watch(display: *mut libc::c_void) -> Option<libc::c_int> {
    use std::mem::transmute;

    use libc::{c_int, c_void};

    type OnError = extern "C" fn(*mut c_void) -> c_int;
    type OnExit = extern "C" fn(*mut c_void, *mut c_void);
    type SetOnError = Option<unsafe extern "C" fn(OnError) -> *mut c_void>;
    type SetOnExit = Option<unsafe extern "C" fn(*mut c_void, OnExit, *mut c_void)>;
    type SocketOf = Option<unsafe extern "C" fn(*mut c_void) -> c_int>;

    extern "C" fn note(_: *mut c_void) -> c_int {
        note_loss();
        0
    }
    extern "C" fn stay(_: *mut c_void, _: *mut c_void) {}

    // SAFETY: SDL has loaded the library, and this handle keeps it loaded for good. The types are
    // those of Xlib's header, and a missing function is null, which is `None`.
    unsafe {
        let xlib = libc::dlopen(c"libX11.so.6".as_ptr(), libc::RTLD_NOW | libc::RTLD_NOLOAD);
        let find = |name: &std::ffi::CStr| libc::dlsym(xlib, name.as_ptr());
        if let Some(on_exit) = transmute::<*mut c_void, SetOnExit>(find(c"XSetIOErrorExitHandler"))
            && let Some(on_error) =
                transmute::<*mut c_void, SetOnError>(find(c"XSetIOErrorHandler"))
        {
            on_error(note);
            on_exit(display, stay, std::ptr::null_mut());
        }
        transmute::<*mut c_void, SocketOf>(find(c"XConnectionNumber")).map(|of| of(display))
    }
}
