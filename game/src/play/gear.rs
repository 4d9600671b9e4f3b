//! What can be fitted to the robot.

use serde::{Deserialize, Serialize};

/// A weapon or an upgrade. Saves hold these numbers, so they never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Gear {
    /// Found at the start of the docks.
    Harpoon = 0,
    /// A stronger gun, which cuts stone. The gardens cannot be finished without it.
    Cutter = 1,
    /// Adds two short shots to each one. It is in a secret.
    Scatter = 2,
    /// Adds a shot that finds its own way. It is in a secret.
    Seeker = 3,
    /// Bought: more health.
    Armour = 4,
    /// Bought: draws salvage in.
    Magnet = 5,
    /// Bought: the gun reloads sooner.
    Coil = 6,
    /// Bought: the harpoon hurts what it drags.
    Barb = 7,
    /// Bought: faster swimming.
    Fins = 8,
}

impl Gear {
    /// The key of its name in the string tables.
    pub fn name(self) -> &'static str {
        use crate::strings::*;
        [HARPOON, CUTTER, SCATTER, SEEKER, ARMOUR, MAGNET, COIL, BARB, FINS][self as usize]
    }
}

/// A set of [`Gear`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Kit(u32);

impl Kit {
    /// Whether `gear` is fitted.
    pub const fn has(self, gear: Gear) -> bool {
        self.0 & 1 << gear as u32 != 0
    }

    /// The same, with `gear` too.
    #[must_use]
    pub const fn with(self, gear: Gear) -> Self {
        Self(self.0 | 1 << gear as u32)
    }

    /// All that is in either.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
