//! The screen that the picture ends up on: how it is mounted, and the shape of its pixels.

use glam::{UVec2, Vec2};
use serde::{Deserialize, Serialize};

use crate::base::choice::choices;

choices! {
    /// How far the picture is turned clockwise, for a panel that is mounted on its side.
    #[derive(Default, Serialize, Deserialize)]
    #[non_exhaustive]
    pub enum Rotation {
        /// Uses the panel's orientation as the kernel reports it on Linux's console, and is upright
        /// elsewhere.
        #[default]
        Auto = "auto",
        /// Not turned.
        Upright = "0",
        /// The picture's top is at the screen's right.
        Right = "90",
        /// The picture's top is at the screen's foot.
        UpsideDown = "180",
        /// The picture's top is at the screen's left.
        Left = "270",
    }

    /// The aspect ratio of the whole screen, for a screen whose pixels are not square.
    #[derive(Default, Serialize, Deserialize)]
    #[non_exhaustive]
    pub enum ScreenShape {
        /// `FourThree` for a television's standard-definition modes on Linux's console, and
        /// `SquarePixels` elsewhere.
        #[default]
        Auto = "auto",
        /// The ratio of its width and height in pixels.
        SquarePixels = "square-pixels",
        /// The 4:3 of an old television.
        FourThree = "4:3",
        /// The 16:9 of a wide television.
        SixteenNine = "16:9",
    }
}

impl Rotation {
    /// The size that a rectangle has once it is turned, or turned back.
    pub(crate) fn turned(self, size: UVec2) -> UVec2 {
        if matches!(self, Self::Right | Self::Left) { UVec2::new(size.y, size.x) } else { size }
    }

    /// The directions on the screen of the picture's x and y. Both have y pointing down.
    pub(crate) fn axes(self) -> [Vec2; 2] {
        let across = match self {
            Self::Auto | Self::Upright => Vec2::X,
            Self::Right => Vec2::Y,
            Self::UpsideDown => Vec2::NEG_X,
            Self::Left => Vec2::NEG_Y,
        };
        [across, across.perp()]
    }
}

impl ScreenShape {
    pub(super) fn ratio(self) -> Option<UVec2> {
        match self {
            Self::Auto | Self::SquarePixels => None,
            Self::FourThree => Some(UVec2::new(4, 3)),
            Self::SixteenNine => Some(UVec2::new(16, 9)),
        }
    }
}

/// What a host knows of its output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Panel {
    pub pixels: UVec2,
    /// The size in the units of the mouse.
    pub points: UVec2,
    /// These two stand in for the player's `Auto`.
    pub rotation: Rotation,
    pub shape: ScreenShape,
    /// Whether there is a display controller that could be asked to enlarge the picture.
    pub has_scaler: bool,
}
