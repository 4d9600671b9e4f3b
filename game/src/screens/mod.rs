//! All that is around the levels, one scene to a file.
//!
//! ```text
//! Title -> NewGame -> Opening -> Card -> Play -> Cleared -> Card ... -> Ending -> Credits -> Title
//!   |-> LevelSelect -> Card -> Play -> Cleared -> LevelSelect
//!   \-> Attract, Settings       \-> Pause -> Settings
//! ```
//!
//! The language is chosen on the engine's screen, over [`Settings`]. Each scene that can lie
//! beneath that makes its menu again when it is uncovered.

mod attract;
mod card;
mod cleared;
mod credits;
mod ending;
mod level_select;
mod new_game;
mod opening;
mod parts;
mod pause;
mod play;
mod question;
mod settings;
mod title;

pub use attract::Attract;
pub use card::Card;
pub use cleared::Cleared;
pub use credits::Credits;
pub use ending::{Ending, Fate};
pub use level_select::LevelSelect;
pub use new_game::NewGame;
pub use opening::Opening;
pub(crate) use parts::save_status::draw as draw_save_status;
pub use pause::Pause;
pub use play::{Mode, Play};
pub use question::Question;
pub use settings::Settings;
pub use title::Title;

use crate::save::Save;
pub use crate::style::FADE;

/// What the screens have in common.
#[derive(Default)]
pub struct Shared {
    /// Progress, records and options.
    pub save: Save,
    /// The level whose recorded run the title showed last, or 0.
    last_demo: u32,
    /// The pause menu leaves this for the level beneath it.
    wants_beacon: bool,
}

/// What nearly every screen needs.
mod prelude {
    pub use mode13::math::{ticks, wave};
    pub use mode13::prelude::*;

    pub use super::parts::prompt::{self, Prompt};
    pub use super::parts::scenery;
    pub use super::parts::words::{Fraction, Score, write, write_row};
    pub use super::{Mode, Shared};
    pub use crate::play::{Carry, Checkpoint, LEVELS, LevelInfo};
    pub use crate::save::Save;
    pub use crate::sprites::portrait;
    pub use crate::style::*;
    pub use crate::{music, sounds, sprites, strings};

    /// The level of this number. A number is checked where it comes in, from a flag or a save.
    pub fn info(number: u32) -> &'static LevelInfo {
        &LEVELS[number as usize - 1]
    }
}
