//! A 2D sprite engine for 320x200 games, made to be cheap enough for a Raspberry Pi Zero.
//!
//! A game is a [`Game`]: an `update` that runs sixty times a second with a [`Context`], and a
//! `draw` that is given a [`Canvas`]. [`run`] or [`App`] opens the window.
//!
//! ```no_run
//! use mode13::prelude::*;
//!
//! struct Ball(Vec2);
//!
//! impl Game for Ball {
//!     fn update(&mut self, ctx: &mut Context) {
//!         self.0 += ctx.input.direction();
//!     }
//!
//!     fn draw(&self, canvas: &mut Canvas) {
//!         canvas.circle(self.0, 8.0, Color::WHITE);
//!     }
//! }
//!
//! fn main() -> mode13::Result<()> {
//!     mode13::run("Ball", mode13::AssetPack::NONE, Ball(vec2(160.0, 100.0)))
//! }
//! ```
//!
//! Art, maps and sounds are baked by a build script, and [`include_assets!`] brings them in as
//! constants. [`world`], [`ui`] and [`Scenes`] are there for games that want them.
//!
//! The engine's priorities, in order:
//!
//! 1. Every pixel is right, and the same on every back end.
//! 2. A frame costs a Pi Zero as little as it can.
//! 3. A game's code is short, and its mistakes show at build time.
//! 4. The engine is small enough to read.

// The layers, from the bottom up. Each imports only from those above it in this list.
mod base;

mod data;

mod systems;

mod game;

mod gpu;

mod host;

mod run;

pub use base::color::Color;
pub use base::error::{Error, ErrorKind, Result};
pub use base::geometry::{Rect, pixel};
pub use base::image::Image;
pub use base::math;
pub use data::assets::{
    AssetId, AssetPack, Assets, ColorTable, DataFile, Font, MapId, Shader, Sprite, Surface, Texture,
};
pub use data::video::{ColorMatrix, Video};
pub use data::{map, storage};
pub use game::context::Context;
pub use game::flags::Flags;
pub use game::scenes::{Next, Scene, Scenes};
pub use game::{Game, light, story, ui, world};
pub use run::app::{App, run};
pub use run::testing;
pub use systems::audio::{Music, Sound};
pub use systems::display::{
    Display, DisplayMode, Enlarge, Filter, Rotation, Scale, Screen, ScreenShape,
};
pub use systems::draw::{Align, Canvas, Look, Repeat, TextStyle, Water};
pub use systems::{audio, input};
pub use {glam, hecs};

/// Rich text and string tables. Plain text needs only [`Canvas::text`].
pub mod text {
    pub use crate::data::assets::strings::Phrase;
    pub use crate::systems::draw::RichText;
}

/// What nearly every game needs: `use mode13::prelude::*;`
pub mod prelude {
    pub use crate::input::{Button, Key, MouseButton, Pad};
    pub use crate::map::MapObject;
    pub use crate::math::{Ease, Random, Timer, Tween};
    pub use crate::ui::{Menu, OptionsScreen, Theme};
    pub use crate::{Next, Scene, Scenes};
    #[doc(no_inline)]
    pub use glam::{IVec2, Vec2, ivec2, vec2};

    pub use crate::{
        Align, App, Assets, Canvas, Color, Context, Font, Game, Look, MapId, Music, Rect, Repeat,
        Sound, Sprite, TextStyle, Water,
    };
}

/// The draw list, for the engine's own tests. It may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::base::area::Area;
    pub use crate::base::quad::{BIAS, PICTURE, Quad, SUBPIXELS, SUBTEXELS, TextureId};
    pub use crate::systems::draw::DrawList;
    pub use crate::systems::draw::list::{Moment, Pass};
    pub use crate::systems::draw::runs::{Program, Run, State};

    /// An atlas page as the engine has it, with straight alpha.
    pub fn page(assets: &mut crate::Assets, texture: TextureId) -> crate::Result<crate::Image> {
        assets.atlas.compose(texture)
    }
}

/// Includes what `mode13_tools::build` baked in the build script. The pack becomes `ASSETS`, and
/// its assets become constants in the modules `sprites`, `maps`, `fonts`, `sounds`, `music`,
/// `shaders` and `data`. The names that calls take as text are in `layers`, `classes`,
/// `effects` and `strings`.
#[macro_export]
macro_rules! include_assets {
    () => {
        include!(concat!(env!("OUT_DIR"), "/assets.rs"));
    };
}
