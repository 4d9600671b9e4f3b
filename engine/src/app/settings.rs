//! The player's settings, which the engine loads and saves for every game.

use serde::{Deserialize, Serialize};

use crate::audio::Volumes;
use crate::display::Display;
use crate::input::Bindings;
use crate::storage::Saved;

/// In the game's storage.
pub(super) const NAME: &str = "mode13-settings";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Settings {
    pub display: Display,
    pub volumes: Volumes,
    pub bindings: Bindings,
}

impl Saved for Settings {
    const VERSION: u32 = 1;
}

/// What to save of `now`. A flag lasts for one run: what is still as it was at the `start` keeps
/// its `saved` value.
pub(super) fn without_flags(now: Display, start: Display, saved: Display) -> Display {
    fn chosen<T: PartialEq>(now: T, start: T, saved: T) -> T {
        if now == start { saved } else { now }
    }
    Display {
        fullscreen: chosen(now.fullscreen, start.fullscreen, saved.fullscreen),
        scale: chosen(now.scale, start.scale, saved.scale),
        filter: chosen(now.filter, start.filter, saved.filter),
        scanlines: chosen(now.scanlines, start.scanlines, saved.scanlines),
        hi_res: chosen(now.hi_res, start.hi_res, saved.hi_res),
    }
}
