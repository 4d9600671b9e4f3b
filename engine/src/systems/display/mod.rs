//! How the canvas reaches the player's screen, and what happens to the whole picture on the way.

mod context;
#[cfg(target_os = "linux")]
mod corner;
mod layout;
mod panel;
mod screen;

use glam::UVec2;
use serde::{Deserialize, Serialize};

pub(crate) use context::{Api, GlContext};
#[cfg(target_os = "linux")]
pub(crate) use corner::Crop;
pub(crate) use layout::Layout;
pub(crate) use panel::Panel;
pub use panel::{Rotation, ScreenShape};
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
        /// The one that it has already. On Linux's console a slow one gives way to 60 Hz at the
        /// same size.
        #[default]
        Auto = "auto",
        /// 1280x720 at 60 Hz: under half the pixels of 1080p, for the slowest machines.
        Hd720 = "720p",
        /// 1920x1080 at 60 Hz: for a 4K television, which may otherwise run at 30 Hz.
        Hd1080 = "1080p",
    }

    /// What enlarges the picture on Linux's console. Elsewhere it makes no difference.
    #[derive(Default, Serialize, Deserialize)]
    #[non_exhaustive]
    pub enum Enlarge {
        /// The engine's choice, which is `Gl`.
        #[default]
        Auto = "auto",
        /// The GPU draws every pixel of the screen.
        Gl = "gl",
        /// The display controller does, which spares a Raspberry Pi most of a frame's memory
        /// traffic. GL takes over if the kernel refuses, and for scanlines and hi-res.
        Display = "display",
    }
}

/// What [`Enlarge::Auto`] stands for, until the other way has been seen on real boards.
const AUTO_ENLARGE: Enlarge = Enlarge::Gl;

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
    /// What enlarges the picture.
    pub enlarge: Enlarge,
    /// How far the picture is turned.
    pub rotation: Rotation,
    /// The screen's shape, by which the picture keeps its own.
    pub screen_shape: ScreenShape,
}

impl Display {
    /// Settles the choices that were left to the engine.
    pub(crate) fn on(self, panel: &Panel) -> Self {
        fn or<T: Default + PartialEq>(chosen: T, found: T) -> T {
            if chosen == T::default() { found } else { chosen }
        }
        Self {
            enlarge: or(self.enlarge, AUTO_ENLARGE),
            rotation: or(self.rotation, panel.rotation),
            screen_shape: or(self.screen_shape, panel.shape),
            ..self
        }
    }
}
