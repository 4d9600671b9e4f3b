//! Full screen, and which of the display's modes shows it.

use std::fmt;

use glam::UVec2;
use sdl2::video::{self, FullscreenType, Window};

use crate::systems::display::DisplayMode;

/// The engine's own rate, at which each frame shows exactly one update.
const RATE: i32 = 60;

/// Fills the screen in `mode`, or in the display's own if it cannot have that one.
pub(super) fn fill_screen(
    window: &mut Window,
    mode: DisplayMode,
    is_console: bool,
) -> Result<(), String> {
    if let Some(size) = mode.size() {
        match switch(window, size) {
            Ok(()) => return Ok(()),
            Err(cause) => log::warn!("cannot show {mode}, so the display keeps its mode: {cause}"),
        }
    }
    if is_console && quicken(window) {
        return Ok(());
    }
    window.set_fullscreen(FullscreenType::Desktop)
}

/// Leaves a slower mode, such as a European television's 50 Hz, for one of the same size at 60.
/// Returns whether it did. On a desktop, that choice is the user's.
pub(super) fn quicken(window: &mut Window) -> bool {
    let own =
        window.display_index().and_then(|index| window.subsystem().desktop_display_mode(index));
    own.is_ok_and(|own| {
        own.refresh_rate < RATE - 1 && switch(window, glam::ivec2(own.w, own.h).as_uvec2()).is_ok()
    })
}

fn switch(window: &mut Window, size: UVec2) -> Result<(), String> {
    let (video, display) = (window.subsystem(), window.display_index()?);
    let count = video.num_display_modes(display)?;
    let offered = (0..count).filter_map(|index| video.display_mode(display, index).ok());
    let lacking = || format!("it has none of {}x{} at {RATE} Hz", size.x, size.y);
    let mode = choose(offered, size).ok_or_else(lacking)?.to_ll();
    // The crate's own `set_display_mode` passes a dangling pointer, so a release build keeps its mode.
    // SAFETY: the window is alive, and SDL copies the mode.
    if unsafe { sdl2::sys::SDL_SetWindowDisplayMode(window.raw(), &raw const mode) } < 0 {
        return Err(sdl2::get_error());
    }
    window.set_fullscreen(FullscreenType::True)
}

/// SDL's own choice would settle for a larger size, or for 30 Hz.
fn choose(
    offered: impl Iterator<Item = video::DisplayMode>,
    size: UVec2,
) -> Option<video::DisplayMode> {
    // Some drivers call a television's 59.94 Hz 59.
    let rate_error = |mode: &video::DisplayMode| mode.refresh_rate.abs_diff(RATE);
    offered
        .filter(|mode| [mode.w, mode.h] == size.as_ivec2().to_array() && rate_error(mode) <= 1)
        .min_by_key(rate_error)
}

/// What a display is showing.
#[derive(Clone, Copy)]
pub(crate) struct Showing {
    size: [i32; 2],
    pub hertz: Option<u32>,
}

impl Showing {
    pub(super) fn behind(window: &Window) -> Option<Self> {
        let mode = window.subsystem().current_display_mode(window.display_index().ok()?).ok()?;
        let hertz = u32::try_from(mode.refresh_rate).ok().filter(|&hertz| hertz > 0);
        Some(Self { size: [mode.w, mode.h], hertz })
    }
}

impl fmt::Display for Showing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}x{}", self.size[0], self.size[1])?;
        self.hertz.map_or(Ok(()), |hertz| write!(f, " at {hertz} Hz"))
    }
}

#[cfg(test)]
mod tests {
    use sdl2::pixels::PixelFormatEnum;

    use super::*;

    fn chosen(offered: &[(i32, i32, i32)], mode: DisplayMode) -> Option<(i32, i32, i32)> {
        let full = |&(w, h, rate)| video::DisplayMode::new(PixelFormatEnum::ARGB8888, w, h, rate);
        choose(offered.iter().map(full), mode.size()?).map(|it| (it.w, it.h, it.refresh_rate))
    }

    #[test]
    fn a_4k_television_gives_both_modes_at_60_hz() {
        let offered = [
            (3840, 2160, 30),
            (1920, 1080, 120),
            (1920, 1080, 59),
            (1920, 1080, 60),
            (1920, 1080, 30),
            (1280, 720, 59),
            (1280, 720, 50),
        ];
        assert_eq!(chosen(&offered, DisplayMode::Hd1080), Some((1920, 1080, 60)));
        assert_eq!(chosen(&offered, DisplayMode::Hd720), Some((1280, 720, 59)));
    }

    #[test]
    fn another_size_or_rate_is_no_substitute() {
        let offered = [(1920, 1200, 60), (1920, 1080, 50), (1280, 768, 60), (1280, 720, 75)];
        assert_eq!(chosen(&offered, DisplayMode::Hd1080), None);
        assert_eq!(chosen(&offered, DisplayMode::Hd720), None);
    }
}
