//! The types of the names that baking generates.

/// A handle to a still picture or an animation, such as `sprites::player::RUN`.
///
/// An animation loops by the game's clock, unless one of these methods chooses its frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sprite {
    pub(crate) index: u32,
    pub(crate) pick: Pick,
}

/// Which frame of an animation is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pick {
    Clock,
    Frame(u32),
    Looped(u32),
    Once(u32),
}

impl Sprite {
    #[doc(hidden)]
    pub const fn from_index(index: u32) -> Self {
        Self { index, pick: Pick::Clock }
    }

    /// Chooses the frame with this number, counting from 0. Numbers past the last frame wrap round.
    #[must_use]
    pub const fn frame(self, number: u32) -> Self {
        Self { pick: Pick::Frame(number), ..self }
    }

    /// Chooses the frame that shows `ticks` updates after the start, as the animation loops.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas, run: Sprite, at: Vec2, ticks_running: u32) {
    /// canvas.sprite(run.after(ticks_running), at);
    /// # }
    /// ```
    #[must_use]
    pub const fn after(self, ticks: u32) -> Self {
        Self { pick: Pick::Looped(ticks), ..self }
    }

    /// Chooses the frame that shows `ticks` updates after the start. The animation stops on its
    /// last frame.
    #[must_use]
    pub const fn once(self, ticks: u32) -> Self {
        Self { pick: Pick::Once(ticks), ..self }
    }
}

macro_rules! handles {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            #[doc(hidden)]
            pub const fn from_index(index: u32) -> Self {
                Self(index)
            }
        }

        impl From<$name> for AssetId {
            fn from(handle: $name) -> Self {
                Self(Table::$name, handle.0)
            }
        }
    )*};
}

handles! {
    /// A handle to a Tiled map or an LDtk level, such as `maps::DOCKS`.
    MapId;
    /// A handle to a font, such as `fonts::HEADING`.
    Font;
    /// A handle to one of the game's fragment shaders, such as `shaders::DISSOLVE`.
    Shader;
    /// A handle to a RON file, or to any file in the `data` folder, such as `data::TUNING`.
    DataFile;
}

/// Names any [`Sprite`], [`MapId`], [`Font`], [`Shader`] or [`DataFile`], for
/// [`Context::has_changed`](crate::Context::has_changed).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AssetId(Table, u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Table {
    Sprite,
    MapId,
    Font,
    Shader,
    DataFile,
}

impl From<Sprite> for AssetId {
    fn from(sprite: Sprite) -> Self {
        Self(Table::Sprite, sprite.index)
    }
}

impl Font {
    /// The engine's own font. It is proportional, with capitals 7 pixels high on lines of 10. It
    /// has ASCII, the letters of Western and Central Europe, and a few arrows and signs.
    pub const BUILT_IN: Self = Self(u32::MAX);
}
