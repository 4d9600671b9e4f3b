//! SDL turns SIGINT and SIGTERM into a request to quit. This adds SIGHUP, so that a closed terminal
//! or a dropped connection loses no recording and leaves no desktop in the game's display mode.
//!
//! The other fatal signals end the process at once. On the console SDL then gives back the
//! keyboard, and the kernel the picture.

/// Leaves alone a game's own handler, and `nohup`.
#[cfg(unix)]
pub(super) fn quit_on_hangup() {
    extern "C" fn terminate(_: libc::c_int) {
        // SAFETY: `raise` may be called from a signal's handler.
        unsafe { libc::raise(libc::SIGTERM) };
    }
    // SAFETY: zeros are a valid `sigaction`, and the handler has the signature that its flags imply.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        let is_known = libc::sigaction(libc::SIGHUP, std::ptr::null(), &mut action) == 0;
        if is_known && action.sa_sigaction == libc::SIG_DFL {
            action.sa_sigaction = terminate as extern "C" fn(libc::c_int) as libc::sighandler_t;
            action.sa_flags = libc::SA_RESTART;
            libc::sigaction(libc::SIGHUP, &action, std::ptr::null_mut());
        }
    }
}

#[cfg(not(unix))]
pub(super) fn quit_on_hangup() {}
