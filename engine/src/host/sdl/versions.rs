//! What the engine uses of versions of SDL after 2.0.9, which is the oldest that it runs on.
//!
//! A program that names a function which the system's SDL lacks does not start, so such functions
//! are looked up as the game runs.

use sdl2::sys::SDL_GameController;

/// Whether the SDL that is running is this version or later.
pub(super) fn is_at_least(major: u8, minor: u8, patch: u8) -> bool {
    let running = sdl2::version::version();
    (running.major, running.minor, running.patch) >= (major, minor, patch)
}

/// The make of a pad, from SDL 2.0.12 on. It is a number, because a newer SDL has makes that the
/// bindings' enum does not, and such a value in that enum is undefined behaviour.
///
/// # Safety
/// `pad` must be open.
pub(super) unsafe fn make_of(pad: *mut SDL_GameController) -> Option<u32> {
    #[cfg(any(windows, target_os = "macos"))]
    let function = {
        unsafe extern "C" {
            fn SDL_GameControllerGetType(pad: *mut SDL_GameController) -> u32;
        }
        SDL_GameControllerGetType
    };
    // SAFETY: that is the function's type, and a missing function is null, which is `None`.
    #[cfg(not(any(windows, target_os = "macos")))]
    let function = unsafe {
        type GetType = Option<unsafe extern "C" fn(*mut SDL_GameController) -> u32>;
        let address = libc::dlsym(libc::RTLD_DEFAULT, c"SDL_GameControllerGetType".as_ptr());
        std::mem::transmute::<*mut libc::c_void, GetType>(address)?
    };
    // SAFETY: the caller keeps the pad open.
    Some(unsafe { function(pad) })
}
