//! Puts the pictures of all sprites, tiles and glyphs in one atlas, and makes the pack that refers
//! to them by position.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use mode13_formats::{LayerContent, MAX_PAGE_SIZE, Map, Pack, Page, Region, Sprite};
use rayon::prelude::*;

use super::gather::Assets;
use crate::atlas::{Atlas, Options};
use crate::error::{Error, InFile, Problem};
use crate::import::{LooseFont, LooseMap, LooseSprite, Still};
use crate::picture::Pixels;

/// The engine adds this many rows of its own to a page that leaves room for them.
const ENGINE_ROWS: u32 = 32;

fn pixels_of(sprite: &LooseSprite) -> impl Iterator<Item = &Pixels> {
    sprite.stills.iter().map(|still| &still.picture.pixels)
}

/// Fails with `problems` and its own, if there are any.
pub fn link(folder: &Path, assets: Assets, mut problems: Vec<Problem>) -> Result<Pack, Error> {
    let Assets { sprites, maps, fonts, files } = assets;
    let sprite_groups = sprites.iter().map(|(path, sprite)| (path, pixels_of(sprite).collect()));
    let map_groups =
        maps.iter().map(|(path, map)| (path, map.sprites.iter().flat_map(pixels_of).collect()));
    let font_groups = fonts
        .iter()
        .map(|(path, font)| (path, font.pictures.iter().map(|glyph| &glyph.pixels).collect()));
    let (paths, groups): (Vec<&PathBuf>, Vec<Vec<&Pixels>>) =
        sprite_groups.chain(map_groups).chain(font_groups).unzip();

    let side = u32::from(MAX_PAGE_SIZE);
    // Padding keeps neighbours out of a rotated sprite.
    let mut options = Options { max_size: [side; 2], padding: 1, extrude: 0, power_of_two: false };
    for (path, group) in paths.iter().zip(&groups) {
        problems.extend(group.iter().find_map(|pixels| options.check(pixels).in_file(path).err()));
    }
    Error::check(problems)?;
    let heights = groups.iter().flatten().map(|pixels| pixels.size()[1]);
    options.max_size[1] = heights.fold(side - ENGINE_ROWS, u32::max);
    let atlas = Atlas::pack(&groups, &options).in_file(folder)?;

    let pages = atlas.pages.par_iter().map(|page| Page {
        size: page.size.map(|side| side as u16),
        png: page.to_png(None).into(),
    });
    let [sounds, music, shaders, data] =
        files.map(|files| files.into_iter().map(|(_, file)| file).collect());
    let mut pack = Pack { pages: pages.collect(), sounds, music, shaders, data, ..Pack::default() };
    let regions = &mut atlas.regions.into_iter().flatten();
    pack.sprites = sprites.into_iter().map(|(_, sprite)| place(sprite, regions)).collect();
    let mut shared = HashMap::new();
    for (_, loose) in maps {
        pack.maps.push(link_map(loose, regions, &mut pack.sprites, &mut shared));
    }
    for (_, LooseFont { mut font, .. }) in fonts {
        font.glyphs.iter_mut().zip(&mut *regions).for_each(|(glyph, at)| glyph.region = at);
        pack.fonts.push(font);
    }
    Ok(pack)
}

fn place(sprite: LooseSprite, regions: &mut impl Iterator<Item = Region>) -> Sprite {
    let frame = |(still, region): (Still, Region)| still.placed(region);
    Sprite {
        name: sprite.name,
        frames: sprite.stills.into_iter().zip(regions).map(frame).collect(),
    }
}

/// Adds a map's sprites to `sprites`, except those that an earlier map has `shared`.
fn link_map(
    LooseMap { mut map, sprites: own, .. }: LooseMap,
    regions: &mut impl Iterator<Item = Region>,
    sprites: &mut Vec<Sprite>,
    shared: &mut HashMap<String, u32>,
) -> Map {
    let add = |loose| {
        let mut sprite = place(loose, regions);
        // Where a tile was copied to keep this map on one page, the copy needs its own name.
        if shared.get(&sprite.name).is_some_and(|&index| sprites[index as usize] != sprite) {
            sprite.name = format!("{}@{}", sprite.name, map.name);
        }
        *shared.entry(sprite.name.clone()).or_insert_with(|| {
            sprites.push(sprite);
            sprites.len() as u32 - 1
        })
    };
    let positions: Vec<u32> = own.into_iter().map(add).collect();
    map.tiles.iter_mut().for_each(|tile| tile.sprite = positions[tile.sprite as usize]);
    for layer in &mut map.layers {
        if let LayerContent::Image(image) = &mut layer.content {
            image.sprite = positions[image.sprite as usize];
        }
    }
    map
}
