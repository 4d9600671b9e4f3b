//! The game's own options. The engine keeps those for sound, picture, language and controls.

use serde::{Deserialize, Serialize};

/// How hard the game is. `assets/data/tuning.ron` says what each changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Difficulty {
    /// More health, slower chases, and pits cost nothing.
    Calm,
    /// As the levels were tuned.
    #[default]
    Choppy,
    /// Less health, faster chases, and shorter openings.
    Stormy,
}

impl Difficulty {
    /// From the easiest.
    pub const ALL: [Self; 3] = [Self::Calm, Self::Choppy, Self::Stormy];
}

/// What the player has chosen. Each can change in the middle of a level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Options {
    /// How hard the game is.
    pub difficulty: Difficulty,
    /// Whether blows shake the picture.
    pub shake: bool,
    /// Whether hits flash white, explosions light the dark, and a hurt robot blinks.
    pub flashes: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { difficulty: Difficulty::default(), shake: true, flashes: true }
    }
}
