//! Pictures that a game makes while it runs.

use std::sync::Arc;

use glam::{IVec2, IVec3, UVec2, Vec2};

use super::atlas::{Content, premultiply};
use super::sprites::Frame;
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::base::image::Image;
use crate::base::quad::{Patch, TextureId};
use crate::data::assets::{Assets, Sprite};

/// A colour table tells this many levels of each channel apart.
const TABLE_LEVELS: u32 = 32;

/// A texture that lasts as long as this value.
#[derive(Debug)]
pub(crate) struct Owned {
    pub texture: TextureId,
    pub sprite: Sprite,
    pub size: UVec2,
    _alive: Arc<()>,
}

/// An off-screen render target. Draw on it with [`Canvas::draw_to`](crate::Canvas::draw_to) or
/// [`Context::paint`](crate::Context::paint). Dropping it frees its texture. Its sprite then draws
/// nothing, until 1,024 more textures have been freed and the handle is used again.
#[doc(alias("RenderTarget", "framebuffer", "RenderTexture"))]
#[derive(Debug)]
pub struct Surface(Owned);

impl Surface {
    /// Returns a sprite that shows what was last drawn on the surface. Drawing it ends the batch.
    pub fn sprite(&self) -> Sprite {
        self.0.sprite
    }

    /// Returns the width and height, in pixels.
    pub fn size(&self) -> Vec2 {
        self.0.size.as_vec2()
    }

    pub(crate) fn texture(&self) -> TextureId {
        self.0.texture
    }
}

/// A streaming texture, whose pixels a game may replace every frame without making the GPU wait.
/// Dropping it frees its memory, as with a [`Surface`].
#[derive(Debug)]
pub struct Texture(Owned);

impl Texture {
    pub(crate) fn texture(&self) -> TextureId {
        self.0.texture
    }

    /// Returns a sprite that shows the texture's latest pixels. Drawing it ends the batch.
    pub fn sprite(&self) -> Sprite {
        self.0.sprite
    }

    /// Replaces its pixels, which are uploaded once, ahead of the next frame. Fails if `image` has
    /// another size.
    pub fn update(&self, assets: &mut Assets, image: &Image) -> Result<()> {
        let (size, given) = (self.0.size, image.size());
        if given != size {
            let message = format!("a {}x{} image does not fit it", given.x, given.y);
            return Err(Error::about(format_args!("a texture of {}x{}", size.x, size.y), message));
        }
        if let Content::Stream(pixels) = &mut assets.atlas.change(self.0.texture).content {
            pixels.paste(image, UVec2::ZERO);
            premultiply(pixels);
        }
        Ok(())
    }
}

/// A colour look-up table, which says what each colour becomes under [`Water`](crate::Water).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ColorTable(pub(crate) TextureId);

impl Assets {
    /// Makes a transparent off-screen [`Surface`], up to 2048 pixels a side.
    pub fn add_surface(&mut self, width: u32, height: u32) -> Result<Surface> {
        self.add_owned(UVec2::new(width, height), Content::Surface).map(Surface)
    }

    /// Makes a [`Texture`] whose pixels can be replaced every frame, up to 2048 pixels a side.
    pub fn add_texture(&mut self, image: &Image) -> Result<Texture> {
        let mut pixels = image.clone();
        premultiply(&mut pixels);
        self.add_owned(image.size(), Content::Stream(pixels)).map(Texture)
    }

    /// Adds an image to the atlas as a permanent sprite, up to 2048 pixels a side. Its page is
    /// uploaded again, so do this while loading.
    pub fn add_sprite(&mut self, image: Image) -> Result<Sprite> {
        let (texture, texels) = self.atlas.place(image, self.atlas.strip_page)?;
        Ok(self.sprites.add_frames(vec![Frame::still(Patch::whole(texture, texels))]))
    }

    /// Makes a table in which the first colour of each pair becomes the second. Any other colour is
    /// treated as the nearest first colour. Colours are told apart by the top five bits of each
    /// channel.
    pub fn add_color_table(&mut self, pairs: &[(Color, Color)]) -> Result<ColorTable> {
        const STEP: i32 = (256 / TABLE_LEVELS) as i32;
        if pairs.is_empty() {
            return Err(Error::new("a colour table needs at least one pair of colours"));
        }
        let level =
            |color: Color| IVec3::new(color.r.into(), color.g.into(), color.b.into()) / STEP;
        let image = Image::from_fn(TABLE_LEVELS * TABLE_LEVELS, TABLE_LEVELS, |x, green| {
            let wanted = glam::uvec3(x % TABLE_LEVELS, green, x / TABLE_LEVELS).as_ivec3();
            let nearest =
                pairs.iter().min_by_key(|(from, _)| level(*from).distance_squared(wanted));
            nearest.map_or(Color::BLACK, |(_, to)| Color { a: 255, ..*to })
        });
        self.atlas.add(image.size(), Content::ColorTable(image)).map(ColorTable)
    }

    pub(crate) fn add_owned(&mut self, size: UVec2, content: Content) -> Result<Owned> {
        self.free_dropped();
        let texture = self.atlas.add(size, content)?;
        let patch = Patch::whole(texture, Area::at(IVec2::ZERO, size.as_ivec2()));
        let (sprite, alive) = (self.sprites.add_still(patch), Arc::new(()));
        self.atlas.change(texture).owner = Some((Arc::downgrade(&alive), sprite));
        Ok(Owned { texture, sprite, size, _alive: alive })
    }

    /// Frees the textures whose owners were dropped.
    pub(crate) fn free_dropped(&mut self) {
        for texture in 0..self.atlas.slots.len() {
            if let Some((owner, sprite)) = &self.atlas.slots[texture].owner
                && owner.strong_count() == 0
                && !self.atlas.slots[texture].is_pinned
            {
                self.sprites.retire(*sprite);
                self.atlas.free(texture as TextureId);
            }
        }
    }
}
