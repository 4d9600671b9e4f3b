//! The types of the names that baking generates.

/// A still picture or an animation: `sprites::player::RUN`.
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

    /// The frame with this number, from 0. After the last comes the first again.
    #[must_use]
    pub const fn frame(self, number: u32) -> Self {
        Self { pick: Pick::Frame(number), ..self }
    }

    /// The frame that shows `ticks` updates after the start, looping.
    #[must_use]
    pub const fn after(self, ticks: u32) -> Self {
        Self { pick: Pick::Looped(ticks), ..self }
    }

    /// The frame that shows `ticks` updates after the start, staying on the last.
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
    /// A Tiled map or an LDtk level: `maps::DOCKS`.
    MapId;
    /// A font: `fonts::HEADING`.
    Font;
    /// A fragment shader of the game's: `shaders::DISSOLVE`.
    Shader;
    /// A RON file, or any file in the `data` folder: `data::TUNING`.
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
    /// The engine's own: proportional, with capitals 7 pixels high on lines of 10. It has ASCII,
    /// the letters of Western and Central Europe, and a few arrows and signs.
    pub const BUILT_IN: Self = Self(u32::MAX);
}
