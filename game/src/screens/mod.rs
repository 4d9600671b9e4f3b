//! All that is around the levels, one scene to a file.
//!
//! ```text
//! Title -> Opening -> Card -> Play -> Cleared -> Card ... -> Ending -> Title
//!   |                          |  \-> GameOver -> Card or Title
//!   |                          \-> Pause -> options, or Title
//!   \-> Attract, BestTimes, options
//! ```

mod attract;
mod best_times;
mod card;
mod cleared;
mod ending;
mod game_over;
mod opening;
mod parts;
mod pause;
mod play;
mod question;
mod title;

pub use attract::Attract;
pub use best_times::BestTimes;
pub use card::Card;
pub use cleared::Cleared;
pub use ending::Ending;
pub use game_over::GameOver;
pub use opening::Opening;
pub(crate) use parts::save_status::draw as draw_save_status;
pub use parts::style::FADE;
pub use pause::Pause;
pub use play::Play;
pub use question::Question;
pub use title::Title;

use crate::save::Save;

/// What the screens have in common.
#[derive(Default)]
pub struct Shared {
    /// Progress and records.
    pub save: Save,
    /// The level whose recorded run the title showed last, or 0.
    last_demo: u32,
}

/// What nearly every screen needs.
mod prelude {
    pub use mode13::math::{ticks, wave};
    pub use mode13::prelude::*;

    pub use super::Shared;
    pub use super::parts::prompt::Prompt;
    pub use super::parts::scenery;
    pub use super::parts::style::*;
    pub use crate::play::{Carry, Checkpoint, LEVELS};
    pub use crate::{music, sounds, sprites};
}
