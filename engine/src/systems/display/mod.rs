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
    /// The scaling mode, which sets how large the picture is. The sizes below are for a 320x200
    /// canvas at 1920x1080.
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

    /// The filter with which the picture is upscaled.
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
        /// Bilinear filtering, which blurs.
        Linear = "linear",
    }

    /// The resolution and refresh rate of the display in full screen.
    #[derive(Default, Serialize, Deserialize)]
    #[non_exhaustive]
    pub enum DisplayMode {
        /// Keeps the display's current mode. On Linux's console, a slow one is changed to 60 Hz at
        /// the same size.
        #[default]
        Auto = "auto",
        /// 1280x720 at 60 Hz: under half the pixels of 1080p, for the slowest machines.
        Hd720 = "720p",
        /// 1920x1080 at 60 Hz: for a 4K television, which may otherwise run at 30 Hz.
        Hd1080 = "1080p",
    }

    /// The hardware that upscales the picture on Linux's console. Elsewhere this makes no
    /// difference.
    #[derive(Default, Serialize, Deserialize)]
    #[non_exhaustive]
    pub enum Enlarge {
        /// The engine's choice, which is `Gl`.
        #[default]
        Auto = "auto",
        /// The GPU draws every pixel of the screen.
        Gl = "gl",
        /// The display controller upscales, which spares a Raspberry Pi most of a frame's memory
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

/// The player's display settings, which an update reaches as `ctx.display`. A change shows in the
/// next frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Display {
    /// Whether the game fills the screen, rather than a window. Alt+Enter changes it too.
    pub fullscreen: bool,
    /// The display mode for full screen. A display that lacks it keeps its own, with a warning.
    pub mode: DisplayMode,
    /// The scaling mode.
    pub scale: Scale,
    /// The upscaling filter.
    pub filter: Filter,
    /// Whether the bottom of each row of the canvas is darkened, as on a CRT.
    pub scanlines: bool,
    /// Whether to draw at the output's resolution, which shows the detail of replacement art. It
    /// costs a pass of that size, which a Raspberry Pi cannot spare.
    pub hi_res: bool,
    /// The hardware that upscales the picture.
    pub enlarge: Enlarge,
    /// How far the picture is turned.
    pub rotation: Rotation,
    /// The screen's aspect ratio, which the engine needs in order to keep the picture's.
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
