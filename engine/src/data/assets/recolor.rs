//! Palette swaps, which are made again whenever their originals are replaced.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::sprites::Frame;
use super::{Assets, Sprite};
use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::base::image::Image;
use crate::base::quad::{self, Patch, SUBTEXELS};

type Swaps = [(Color, Color)];

/// How a copy was made.
pub(super) struct Recipe {
    original: u32,
    swaps: Box<Swaps>,
    copy: Sprite,
    /// The function is reached only through here, so a game that recolours nothing leaves it out.
    make: fn(&mut Assets, Sprite, &Swaps) -> Result<Vec<Frame>>,
}

impl Assets {
    /// Makes a palette swap: a copy of all the frames of `sprite`, in which the first colour of each
    /// pair is replaced by the second. Pixels are matched without their alpha, and keep it.
    ///
    /// The copy goes on the sprite's own page if there is room, and is then as cheap to draw, in
    /// the same batch. That page is uploaded again, so do this while loading. Asking for the same
    /// swap again returns the same copy. If a reload or a pack replaces `sprite`, the copy follows.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn start(ctx: &mut Context, robot: Sprite) -> mode13::Result<()> {
    /// let blue_robot = ctx.assets.recolor(robot, &[(Color::hex(0xd04648), Color::hex(0x597dce))])?;
    /// # Ok(()) }
    /// ```
    ///
    /// # Errors
    /// The sprite is that of a surface, texture or video, or the atlas is full.
    #[doc(alias("palette_swap", "recolour"))]
    pub fn recolor(&mut self, sprite: Sprite, swaps: &[(Color, Color)]) -> Result<Sprite> {
        let is_same = |recipe: &&Recipe| recipe.original == sprite.index && *recipe.swaps == *swaps;
        if let Some(recipe) = self.recipes.iter().find(is_same) {
            return Ok(recipe.copy);
        }
        let frames = self.recolored_frames(sprite, swaps)?;
        let (copy, make) = (self.sprites.add_frames(frames), Self::recolored_frames);
        self.recipes.push(Recipe { original: sprite.index, swaps: swaps.into(), copy, make });
        Ok(copy)
    }

    /// Frees the pages that nothing uses, and makes the copies of the `replaced` sprites again.
    pub(super) fn renew_pages(&mut self, mut replaced: Vec<u32>) {
        let recipes = std::mem::take(&mut self.recipes);
        let mut stale = Vec::new();
        // A copy of a copy comes after it.
        for recipe in &recipes {
            if replaced.contains(&recipe.original) {
                self.sprites.replace(recipe.copy, vec![Frame::still(Patch::EMPTY)]);
                replaced.push(recipe.copy.index);
                stale.push(recipe);
            }
        }
        self.atlas.keep_pages(self.sprites.textures().chain(self.fonts.textures()));
        for Recipe { original, swaps, copy, make } in stale {
            match make(self, Sprite::from_index(*original), swaps) {
                Ok(frames) => self.sprites.replace(*copy, frames),
                Err(error) => log::warn!("a recoloured sprite now shows nothing: {error}"),
            }
        }
        self.recipes = recipes;
    }

    fn recolored_frames(&mut self, sprite: Sprite, swaps: &Swaps) -> Result<Vec<Frame>> {
        let swap = |color: Color| {
            let pair = swaps.iter().find(|(from, _)| Color { a: color.a, ..*from } == color);
            pair.map_or(color, |(_, to)| Color {
                a: crate::base::color::multiply(color.a, to.a),
                ..*to
            })
        };
        let mut frames = self.sprites.frames(sprite).to_vec();
        let mut pages = BTreeMap::new();
        let patches =
            frames.iter_mut().flat_map(|frame| frame.pieces.iter_mut().chain([&mut frame.patch]));
        for patch in patches.filter(|patch| !patch.area.is_empty()) {
            let Patch { area, uv, texture } = *patch;
            let page = match pages.entry(texture) {
                Entry::Occupied(page) => page.into_mut(),
                Entry::Vacant(page) => page.insert(self.atlas.compose(texture)?),
            };
            if page.pixels.is_empty() {
                return Err(Error::new("only a sprite of the atlas can be recoloured"));
            }
            let [min, max] = [uv[0], uv[3]].map(|uv| (quad::unpack(uv) / SUBTEXELS).as_uvec2());
            let pixel = |x, y| swap(page.get(min.x + x, min.y + y));
            let copy = Image::from_fn(max.x - min.x, max.y - min.y, pixel);
            let (texture, texels) = self.atlas.place(copy, texture)?;
            *patch = Patch::new(texture, texels, area);
        }
        Ok(frames)
    }
}
