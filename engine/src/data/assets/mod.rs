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
#[cfg(test)]
mod tests;
pub(crate) mod timeline;

use std::path::Path;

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

/// Baked assets: a game's own `ASSETS`, or a replacement from a file.
#[derive(Clone, Debug)]
pub struct AssetPack(Origin);

#[derive(Clone, Debug)]
enum Origin {
    Embedded(&'static [u8]),
    Loaded { name: String, bytes: Bytes },
    Nothing,
}

impl AssetPack {
    /// No assets, for a game of shapes and text.
    pub const NONE: Self = Self(Origin::Nothing);

    /// A pack that is part of the program. [`include_assets!`](crate::include_assets) calls this.
    pub const fn embedded(bytes: &'static [u8]) -> Self {
        Self(Origin::Embedded(bytes))
    }

    /// Reads a pack's file. Its content is checked when it is used.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let bytes = files::read(path.as_ref()).map_err(|error| Error::about(&name, error))?;
        Ok(Self::from_bytes(name, bytes))
    }

    /// A pack in memory, with a name for messages.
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

/// A game's sprites, maps, fonts and data: `ctx.assets`.
pub struct Assets {
    pub(crate) atlas: atlas::Atlas,
    pub(crate) sprites: sprites::Sprites,
    pub(crate) maps: maps::Maps,
    pub(crate) fonts: fonts::Fonts,
    pub(crate) shaders: Named<File>,
    data: Named<File>,
    recipes: Vec<recolor::Recipe>,
    /// What has been replaced or added since the game was last told.
    pub(crate) changes: Changes,
    revision: u32,
    /// Like the revision, but never the same for two `Assets`, since a game may replace its own.
    pub(crate) edition: u32,
}

impl Assets {
    /// Unpacks a pack, with no window. A running game has this done already.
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
        self.renew_pages(sprites);
        self.sprites.compact();
        self.maps.plan(&self.sprites);
        self.revision += 1;
        self.edition = atlas::next_revision();
        Ok(())
    }

    /// Goes up whenever assets are replaced, which also calls [`Game::reload`](crate::Game::reload).
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// The sprite called `name`, such as `"player/run"`.
    pub fn find_sprite(&self, name: &str) -> Option<Sprite> {
        self.sprites.find(name)
    }

    /// The map called `name`.
    pub fn find_map(&self, name: &str) -> Option<MapId> {
        self.maps.find(name)
    }

    /// The font called `name`.
    pub fn find_font(&self, name: &str) -> Option<Font> {
        self.fonts.find(name)
    }

    /// The shader called `name`.
    pub fn find_shader(&self, name: &str) -> Option<Shader> {
        self.shaders.find(name).map(Shader)
    }

    /// The data file called `name`.
    pub fn find_data(&self, name: &str) -> Option<DataFile> {
        self.data.find(name).map(DataFile)
    }

    /// A sprite's width and height, before trimming. As with all that is asked of one picture, an
    /// animation answers for its first frame, unless another was chosen.
    pub fn size(&self, sprite: Sprite) -> Vec2 {
        self.sprites.frame(sprite, 0).size.as_vec2()
    }

    /// A sprite's pivot, from its top left.
    pub fn pivot(&self, sprite: Sprite) -> Vec2 {
        self.sprites.frame(sprite, 0).pivot.as_vec2()
    }

    /// A hit box or other slice of a sprite, measured from its pivot.
    pub fn slice(&self, sprite: Sprite, name: &str) -> Option<Rect> {
        let frame = self.sprites.frame(sprite, 0);
        let slice = frame.slices.iter().find(|(slice, _)| slice == name)?.1;
        Some(Rect::at((slice.min - frame.pivot).as_vec2(), slice.size().as_vec2()))
    }

    /// How many frames a sprite has: 1 for a still.
    pub fn frame_count(&self, sprite: Sprite) -> u32 {
        self.sprites.frames(sprite).len() as u32
    }

    /// How long the chosen frame of a sprite shows, in milliseconds.
    pub fn frame_millis(&self, sprite: Sprite) -> u32 {
        self.sprites.frame(sprite, 0).millis
    }

    /// How many updates it takes to play all the frames of a sprite once.
    pub fn duration(&self, sprite: Sprite) -> u32 {
        self.sprites.duration(sprite)
    }

    /// A data file's bytes.
    pub fn bytes(&self, file: DataFile) -> &[u8] {
        &self.data[file.0].bytes
    }

    /// Reads a RON file into a type of the game's. An error names the file, line and field.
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
