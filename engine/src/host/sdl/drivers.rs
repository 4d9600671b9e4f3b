//! Chooses which of SDL's video drivers shows the game.

use sdl2::hint::{self, Hint};
use sdl2::{Sdl, VideoSubsystem};

use super::{diagnosis, machine, versions};
use crate::base::error::{Error, Result};

const CHOICE: &str = "SDL_VIDEODRIVER";
/// The console's driver wherever the kernel drives the display.
const KMS: &str = "KMSDRM";
/// Each of these gives a game the whole display, with no desktop. The later ones are in the SDL of
/// images that bring a maker's own GL, such as Broadcom's or Mali's.
const CONSOLES: [&str; 6] = [KMS, "KMSDRM_LEGACY", "RPI", "mali", "vivante", "directfb"];
pub(super) const OFFSCREEN: &str = "offscreen";

pub(super) fn is_console(driver: &str) -> bool {
    CONSOLES.iter().any(|console| console.eq_ignore_ascii_case(driver))
}

#[cfg(target_os = "linux")]
pub(super) fn is_kms(driver: &str) -> bool {
    driver.eq_ignore_ascii_case(KMS)
}

/// Whether nobody can see what the driver shows.
fn is_unseen(driver: &str) -> bool {
    matches!(driver, OFFSCREEN | "dummy" | "evdev")
}

pub(super) fn start(sdl: &Sdl, headless: bool) -> Result<VideoSubsystem> {
    // Where SDL lacks that driver, as on macOS, Windows and old systems, a hidden window does instead.
    let is_offscreen = headless && sdl2::video::drivers().any(|driver| driver == OFFSCREEN);
    if is_offscreen && cfg!(not(any(windows, target_os = "macos"))) {
        force(OFFSCREEN);
    }
    hint::set("SDL_WINDOWS_DPI_SCALING", "1");
    let chosen = hint::get(CHOICE).filter(|chosen| !chosen.is_empty());
    // In a service no desktop can answer, and asking for Wayland's prints an error that misleads.
    let desktop = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET", "XDG_RUNTIME_DIR"];
    if cfg!(target_os = "linux") && chosen.is_none() && !is_any_set(&desktop) {
        hint::set(CHOICE, &without_desktops(sdl2::video::drivers()));
    }
    let video = sdl.video().map_err(|cause| no_display(&cause, chosen.as_deref()))?;
    // SDL falls back to these by itself.
    if is_unseen(video.current_video_driver()) && chosen.is_none() {
        return Err(no_display("neither X11, Wayland nor the console answered", None));
    }
    Ok(video)
}

fn force(driver: &str) {
    hint::set_with_priority(CHOICE, driver, &Hint::Override);
    if !versions::is_at_least(2, 0, 22) {
        // SAFETY: such an SDL reads only the environment. No thread of the engine's reads that.
        unsafe { std::env::set_var(CHOICE, driver) };
    }
}

/// The drivers to try where there is no desktop, as SDL takes a list of them.
fn without_desktops<'a>(drivers: impl Iterator<Item = &'a str>) -> String {
    let wanted = |driver: &&str| !is_unseen(driver) && !["x11", "wayland"].contains(driver);
    let drivers: Vec<_> = drivers.filter(wanted).collect();
    if drivers.is_empty() { KMS.into() } else { drivers.join(",") }
}

fn is_any_set(variables: &[&str]) -> bool {
    variables.iter().any(|name| std::env::var_os(name).is_some_and(|value| !value.is_empty()))
}

/// `chosen` is the driver that SDL was told to use.
fn no_display(cause: &str, chosen: Option<&str>) -> Error {
    let names_desktop = is_any_set(&["DISPLAY", "WAYLAND_DISPLAY"]);
    let wants_console = chosen.map_or(!names_desktop, |it| it.eq_ignore_ascii_case(KMS));
    let advice = if cfg!(target_os = "linux") && wants_console {
        diagnosis::no_console(&machine::cards()) + "\nTo run with no display, pass --headless."
    } else {
        format!("{cause}\nRun it on a desktop or on the machine's own console, or pass --headless.")
    };
    Error::about("cannot open a display", advice)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_desktop_a_makers_own_driver_is_tried_too() {
        let tried = |drivers: &str| without_desktops(drivers.split(' '));
        assert_eq!(tried("x11 wayland KMSDRM offscreen dummy evdev"), "KMSDRM");
        assert_eq!(tried("x11 KMSDRM RPI dummy"), "KMSDRM,RPI");
        assert_eq!(tried("mali offscreen"), "mali");
        assert_eq!(tried("x11 dummy"), "KMSDRM");
    }
}
