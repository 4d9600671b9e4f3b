//! A 2D sprite engine.

mod ablation;
mod app;
mod assets;
pub mod audio;
mod choice;
mod color;
mod debug;
mod display;
mod draw;
mod error;
mod geometry;
mod gpu;
mod image;
pub mod input;
pub mod math;
mod platform;
mod scenes;
pub mod storage;
pub mod testing;
mod timestep;
pub mod ui;
mod video;
pub mod world;

pub use self::image::Image;
pub use app::{App, Context, Flags, Game, run};
pub use assets::{
    AssetPack, Assets, ColorTable, DataFile, Font, MapId, Shader, Sprite, Surface, Texture,
};
pub use audio::{Music, Sound};
pub use color::Color;
pub use display::{Display, Filter, Scale, Screen};
pub use draw::{Align, Canvas, Look, Repeat, TextStyle, Water};
pub use error::{Error, Result};
pub use geometry::{Rect, pixel};
pub use scenes::{Next, Scene, Scenes};
pub use video::{ColorMatrix, Video};
pub use {glam, hecs};

/// The parts of a map, as [`Assets::map`] gives them.
pub mod map {
    pub use mode13_formats::{
        Cell, Grid, ImageLayer, Layer, LayerContent, Map, Object, Properties, PropertyError,
        RenderOrder, Shape, Tile, TileLayer, Value,
    };
}

/// What nearly every game needs: `use mode13::prelude::*;`
pub mod prelude {
    pub use crate::input::{Button, Key, MouseButton, Pad};
    pub use crate::math::{Ease, Random, Timer, Tween};
    pub use crate::ui::{Menu, OptionsScreen, Theme};
    pub use crate::{Next, Scene, Scenes};
    pub use glam::{IVec2, Vec2, ivec2, vec2};

    pub use crate::{
        Align, App, Assets, Canvas, Color, Context, Font, Game, Look, MapId, Music, Rect, Repeat,
        Sound, Sprite, TextStyle, Water,
    };
}

/// The draw list, for the engine's own tests. It may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::draw::DrawList;
    pub use crate::draw::batch::{Program, Run, State};
    pub use crate::draw::list::{Moment, Pass};
    pub use crate::draw::quad::{Area, BIAS, PICTURE, Quad, SUBPIXELS, SUBTEXELS, TextureId};

    /// An atlas page as the engine has it, with straight alpha.
    pub fn page(assets: &mut crate::Assets, texture: TextureId) -> crate::Result<crate::Image> {
        assets.atlas.compose(texture)
    }
}

/// Brings in what `mode13_tools::build` baked in the build script: the pack, as `ASSETS`, and the
/// names in it, as the modules `sprites`, `maps`, `fonts`, `sounds`, `music`, `shaders` and `data`.
#[macro_export]
macro_rules! include_assets {
    () => {
        include!(concat!(env!("OUT_DIR"), "/assets.rs"));
    };
}
