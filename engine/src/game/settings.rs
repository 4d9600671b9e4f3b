//! The player's settings, which the engine loads and saves for every game.

use serde::{Deserialize, Serialize};

use crate::data::storage::Saved;
use crate::systems::audio::Volumes;
use crate::systems::display::Display;
use crate::systems::input::Bindings;

/// In the game's storage.
pub(super) const NAME: &str = "mode13-settings";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Settings {
    pub display: Display,
    pub volumes: Volumes,
    pub bindings: Bindings,
    /// It is empty unless the game has string tables, and the player has chosen among them.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub language: String,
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
        mode: chosen(now.mode, start.mode, saved.mode),
        scale: chosen(now.scale, start.scale, saved.scale),
        filter: chosen(now.filter, start.filter, saved.filter),
        scanlines: chosen(now.scanlines, start.scanlines, saved.scanlines),
        hi_res: chosen(now.hi_res, start.hi_res, saved.hi_res),
        enlarge: chosen(now.enlarge, start.enlarge, saved.enlarge),
        rotation: chosen(now.rotation, start.rotation, saved.rotation),
        screen_shape: chosen(now.screen_shape, start.screen_shape, saved.screen_shape),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::systems::display::DisplayMode::{Auto, Hd720, Hd1080};

    #[test]
    fn the_display_modes_keep_their_stored_names() {
        for (name, mode) in [("Auto", Auto), ("Hd720", Hd720), ("Hd1080", Hd1080)] {
            let settings: Settings = ron::from_str(&format!("(display: (mode: {name}))")).unwrap();
            assert_eq!(settings.display.mode, mode);
        }
    }

    #[test]
    fn a_mode_is_saved_when_chosen_and_not_when_given_as_a_flag() {
        let with = |mode| Display { mode, ..Display::default() };
        assert_eq!(without_flags(with(Hd720), with(Hd720), with(Auto)), with(Auto));
        assert_eq!(without_flags(with(Hd1080), with(Hd720), with(Auto)), with(Hd1080));
    }
}
