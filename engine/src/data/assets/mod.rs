//! What a game draws with: its pack, unpacked into tables that drawing can index.
//!
//! A handle such as [`Sprite`] is a position in one of these tables. A second pack is laid over
//! the first by name, so handles stay good when art is replaced. Nothing here touches the GPU:
//! each texture has a revision, and the renderer uploads those that changed.

pub(crate) mod atlas;
mod built_in_font;
mod changes;
mod dynamic;
pub(crate) mod fonts;
mod handles;
pub(crate) mod maps;
mod named;
pub(crate) mod occupancy;
mod recolor;
pub(crate) mod sprites;
pub(crate) mod strings;
#[cfg(test)]
mod tests;
pub(crate) mod timeline;

use std::path::Path;
use std::sync::OnceLock;

use glam::Vec2;
use mode13_formats::{Bytes, File, Pack};
use serde::de::DeserializeOwned;

pub(crate) use changes::Changes;
pub(crate) use dynamic::Owned;
pub use dynamic::{ColorTable, Surface, Texture};
pub use handles::{AssetId, DataFile, Font, MapId, Shader, Sprite};

use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::geometry::Rect;
use crate::base::image::Image;
use named::Named;

/// A bundle of baked assets: a game's own `ASSETS`, or a mod from a file.
#[derive(Clone, Debug)]
pub struct AssetPack(Origin);

#[derive(Clone, Debug)]
enum Origin {
    Embedded(&'static [u8]),
    Loaded { name: String, bytes: Bytes },
    Nothing,
}

impl AssetPack {
    /// An empty pack, for a game that draws only shapes and text.
    pub const NONE: Self = Self(Origin::Nothing);

    /// Makes a pack from bytes that are part of the program.
    /// [`include_assets!`](crate::include_assets) calls this.
    pub const fn embedded(bytes: &'static [u8]) -> Self {
        Self(Origin::Embedded(bytes))
    }

    /// Reads a pack's file. Its content is checked when it is used.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let bytes = files::read(path.as_ref()).map_err(|error| Error::about(&name, error))?;
        Ok(Self::from_bytes(name, bytes))
    }

    /// Makes a pack from bytes in memory. Error messages call it `name`.
    pub fn from_bytes(name: impl Into<String>, bytes: Vec<u8>) -> Self {
        Self(Origin::Loaded { name: name.into(), bytes: bytes.into() })
    }

    pub(crate) fn name(&self) -> &str {
        match &self.0 {
            Origin::Loaded { name, .. } => name,
            _ => "the game's assets",
        }
    }

    pub(crate) fn read(&self) -> Result<Pack> {
        let pack = match &self.0 {
            Origin::Embedded(bytes) => Pack::read(*bytes),
            Origin::Loaded { bytes, .. } => Pack::read(bytes.clone()),
            Origin::Nothing => Ok(Pack::default()),
        };
        pack.map_err(|error| Error::about(self.name(), error))
    }
}

/// The game's sprites, maps, fonts and data files. An update reaches them as `ctx.assets`.
pub struct Assets {
    pub(crate) atlas: atlas::Atlas,
    pub(crate) sprites: sprites::Sprites,
    pub(crate) maps: maps::Maps,
    pub(crate) fonts: fonts::Fonts,
    pub(crate) shaders: Named<File>,
    data: Named<File>,
    recipes: Vec<recolor::Recipe>,
    /// The language that the player chose, or nothing.
    pub(crate) language: String,
    /// They are read when the first phrase is written.
    tables: OnceLock<strings::Tables>,
    /// What has been replaced or added since the game was last told.
    pub(crate) changes: Changes,
    revision: u32,
    /// Like the revision, but never the same for two `Assets`, since a game may replace its own.
    pub(crate) edition: u32,
}

impl Assets {
    /// Loads a pack's assets without opening a window. A running game has had this done already.
    pub fn load(pack: &AssetPack) -> Result<Self> {
        let mut assets = Self::empty();
        assets.merge(pack.read()?, 1).map_err(|error| Error::about(pack.name(), error))?;
        Ok(assets)
    }

    pub(crate) fn empty() -> Self {
        let (strip, font) = built_in_font::build();
        Self {
            atlas: atlas::Atlas::new(strip),
            sprites: Default::default(),
            maps: Default::default(),
            fonts: fonts::Fonts::new(font),
            shaders: Default::default(),
            data: Default::default(),
            recipes: Vec::new(),
            language: String::new(),
            tables: OnceLock::new(),
            changes: Changes::All,
            revision: 0,
            edition: atlas::next_revision(),
        }
    }

    /// Adds a pack, whose parts replace those of the same name. Its pictures have `density` texels
    /// to a pixel; if that is more than one, they are all that is taken. A failure changes nothing.
    pub(crate) fn merge(&mut self, pack: Pack, density: i32) -> Result<()> {
        let images = self.atlas.decode_pages(&pack.pages)?;
        self.merge_decoded(pack, images, density)
    }

    /// The second half of a merge. It takes what `decode_pages` gave, which has checked the room.
    pub(crate) fn merge_decoded(
        &mut self,
        pack: Pack,
        images: Vec<Image>,
        density: i32,
    ) -> Result<()> {
        let pages = self.atlas.add_pages(&pack.pages, images)?;
        let mut changes = Vec::new();
        let add = |sprite| self.sprites.add(sprite, &pages, density);
        let sprites: Vec<u32> = pack.sprites.into_iter().map(add).collect();
        if density == 1 {
            for font in &pack.fonts {
                self.fonts.add(font, &pages);
                changes.extend(self.fonts.find(&font.name).map(AssetId::from));
            }
            for map in pack.maps {
                let name = map.name.clone();
                self.maps.add(map, &sprites);
                changes.extend(self.maps.find(&name).map(AssetId::from));
            }
            for file in pack.shaders {
                changes.push(Shader(self.shaders.insert(file.name.clone(), file)).into());
            }
            for file in pack.data {
                changes.push(DataFile(self.data.insert(file.name.clone(), file)).into());
            }
        }
        changes.extend(sprites.iter().map(|&index| AssetId::from(Sprite::from_index(index))));
        self.changes.add(Changes::Only(changes));
        self.tables.take();
        self.renew_pages(sprites);
        self.sprites.compact();
        self.maps.plan(&self.sprites);
        self.revision += 1;
        self.edition = atlas::next_revision();
        Ok(())
    }

    /// Returns a number that goes up whenever assets are replaced.
    /// [`Game::reload`](crate::Game::reload) is called at the same times.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// Looks up a sprite by its name, such as `"player/run"`.
    pub fn find_sprite(&self, name: &str) -> Option<Sprite> {
        self.sprites.find(name)
    }

    /// Looks up a map by its name.
    pub fn find_map(&self, name: &str) -> Option<MapId> {
        self.maps.find(name)
    }

    /// Looks up a font by its name.
    pub fn find_font(&self, name: &str) -> Option<Font> {
        self.fonts.find(name)
    }

    /// Looks up a shader by its name.
    pub fn find_shader(&self, name: &str) -> Option<Shader> {
        self.shaders.find(name).map(Shader)
    }

    /// Looks up a data file by its name.
    pub fn find_data(&self, name: &str) -> Option<DataFile> {
        self.data.find(name).map(DataFile)
    }

    /// Returns a sprite's width and height, before trimming. For an animation, this and the methods
    /// below use frame 0, unless you chose another with [`Sprite::frame`].
    pub fn size(&self, sprite: Sprite) -> Vec2 {
        self.sprites.frame(sprite, 0).size.as_vec2()
    }

    /// Returns a sprite's pivot (its origin), in pixels from its top left.
    #[doc(alias("origin"))]
    pub fn pivot(&self, sprite: Sprite) -> Vec2 {
        self.sprites.frame(sprite, 0).pivot.as_vec2()
    }

    /// Returns the slice called `name` of a sprite, such as a hitbox, measured from its pivot.
    #[doc(alias("hitbox"))]
    pub fn slice(&self, sprite: Sprite, name: &str) -> Option<Rect> {
        let frame = self.sprites.frame(sprite, 0);
        let slice = frame.slices.iter().find(|(slice, _)| slice == name)?.1;
        Some(Rect::at((slice.min - frame.pivot).as_vec2(), slice.size().as_vec2()))
    }

    /// Returns the number of frames in a sprite, which is 1 for a still.
    pub fn frame_count(&self, sprite: Sprite) -> u32 {
        self.sprites.frames(sprite).len() as u32
    }

    /// Returns how long the chosen frame of a sprite shows, in milliseconds.
    pub fn frame_millis(&self, sprite: Sprite) -> u32 {
        self.sprites.frame(sprite, 0).millis
    }

    /// Returns how many updates it takes to play all the frames of a sprite once.
    pub fn duration(&self, sprite: Sprite) -> u32 {
        self.sprites.duration(sprite)
    }

    /// Returns the raw bytes of a data file.
    pub fn bytes(&self, file: DataFile) -> &[u8] {
        &self.data[file.0].bytes
    }

    /// Deserializes a RON file into one of the game's types. An error names the file, line and
    /// field.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context, file: mode13::DataFile) -> mode13::Result<()> {
    /// #[derive(serde::Deserialize)]
    /// struct Tuning { speed: f32, jump: f32 }
    ///
    /// let tuning: Tuning = ctx.assets.data(file)?;
    /// # Ok(()) }
    /// ```
    pub fn data<T: DeserializeOwned>(&self, file: DataFile) -> Result<T> {
        let file = &self.data[file.0];
        ron::Options::default()
            .with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
            .from_bytes(&file.bytes)
            .map_err(|error| {
                // This is all that ron says of 1.5 for an integer.
                let is_vague = error.code == ron::Error::ExpectedComma;
                let hint = if is_vague { ", or a whole number before it" } else { "" };
                Error::new(format_args!("{}:{error}{hint}", file.path))
                    .with_source(error.into())
                    .invalid()
            })
    }
}
