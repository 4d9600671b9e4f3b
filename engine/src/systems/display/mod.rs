//! How the canvas reaches the player's screen, and what happens to the whole picture on the way.

mod context;
mod layout;
mod screen;

use glam::UVec2;
use serde::{Deserialize, Serialize};

pub(crate) use context::{Api, GlContext};
pub(crate) use layout::Layout;
pub use screen::Screen;

use crate::base::choice::choices;

choices! {
    /// How large the picture is. The sizes are for a 320x200 canvas at 1920x1080.
    #[derive(Default, Serialize, Deserialize)]
    #[non_exhaustive]
    pub enum Scale {
        /// The largest whole factor: 1600x1000.
        #[default]
        Integer = "integer",
        /// As large as fits: 1728x1080.
        Fit = "fit",
        /// Stretched to the shape of a monitor of the nineties: 1440x1080.
        FourThree = "4:3",
        /// A wider canvas that fills the width: 384x200 at 1920x1000.
        Wide = "wide",
    }

    /// How the picture's pixels are enlarged.
    #[derive(Default, Serialize, Deserialize)]
    #[non_exhaustive]
    pub enum Filter {
        /// `Nearest` at whole scales, and `Sharp` at others.
        #[default]
        Auto = "auto",
        /// Hard edges, and the least work. At a fractional scale some pixels are wider than others.
        Nearest = "nearest",
        /// Even pixels at any scale, blended only where two meet.
        Sharp = "sharp",
        /// Blurred.
        Linear = "linear",
    }

    /// The signal that the display is sent in full screen.
    #[derive(Default, Serialize, Deserialize)]
    #[non_exhaustive]
    pub enum DisplayMode {
        /// The one that it has already.
        #[default]
        Auto = "auto",
        /// 1280x720 at 60 Hz: under half the pixels of 1080p, for the slowest machines.
        Hd720 = "720p",
        /// 1920x1080 at 60 Hz: for a 4K television, which may otherwise run at 30 Hz.
        Hd1080 = "1080p",
    }
}

impl DisplayMode {
    pub(crate) fn size(self) -> Option<UVec2> {
        match self {
            Self::Auto => None,
            Self::Hd720 => Some(UVec2::new(1280, 720)),
            Self::Hd1080 => Some(UVec2::new(1920, 1080)),
        }
    }
}

/// The player's choices for the output: `ctx.display`. A change shows in the next frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Display {
    /// The whole screen, rather than a window. Alt+Enter changes it too.
    pub fullscreen: bool,
    /// For full screen only. A display that lacks it keeps its own, with a warning.
    pub mode: DisplayMode,
    /// How large the picture is.
    pub scale: Scale,
    /// How its pixels are enlarged.
    pub filter: Filter,
    /// Darkens the foot of each row of the canvas, as on a picture tube.
    pub scanlines: bool,
    /// Draws at the output's resolution, which shows the detail of replacement art. It costs a
    /// pass of that size, which a Raspberry Pi cannot spare.
    pub hi_res: bool,
}
