//! The player's volume sliders, and the whole-number gains that the mixer multiplies by.

use serde::{Deserialize, Serialize};

use crate::base::vector::GAIN_BITS;

/// The gain that changes nothing.
pub(super) const UNITY: i32 = 1 << GAIN_BITS;

/// The player's three volume settings, each from 0 (silent) to 1 (as recorded).
///
/// They are squared before use, so that equal steps sound about equal: 0.5 is 12 dB down.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Volumes {
    /// The master volume, which applies to everything.
    pub master: f32,
    /// The volume of sound effects.
    pub effects: f32,
    /// The volume of music.
    pub music: f32,
}

impl Default for Volumes {
    fn default() -> Self {
        Self { master: 1.0, effects: 1.0, music: 1.0 }
    }
}

impl Volumes {
    pub(super) fn clamped(self) -> Self {
        let [master, effects, music] =
            [self.master, self.effects, self.music].map(|volume| within(volume, 0.0, 1.0));
        Self { master, effects, music }
    }

    pub(super) fn effects_gain(self) -> i32 {
        gain(self.master * self.master * self.effects * self.effects)
    }

    pub(super) fn music_gain(self) -> i32 {
        gain(self.master * self.master * self.music * self.music)
    }
}

/// A factor from 0 to 2 as a gain.
pub(super) fn gain(factor: f32) -> i32 {
    (within(factor, 0.0, 2.0) * UNITY as f32) as i32
}

/// Multiplies a sample or a gain by a gain.
pub(super) fn scale(value: i32, gain: i32) -> i32 {
    (value * gain) >> GAIN_BITS
}

/// Like `clamp`, but a NaN from a game's arithmetic counts as 0.
pub(super) fn within(value: f32, low: f32, high: f32) -> f32 {
    if value.is_nan() { 0.0 } else { value }.clamp(low, high)
}
