//! Puts the pictures of all sprites, tiles and glyphs in one atlas, and makes the pack that refers
//! to them by position.

use std::collections::HashMap;
use std::path::Path;

use mode13_formats::{File, MAX_PAGE_SIZE, Map, Pack, Page, Region, Sprite};
use rayon::prelude::*;

use super::assets::{Assets, Item};
use crate::atlas::{Atlas, Options};
use crate::encode::encode_png;
use crate::error::{Error, InFile, Problem};
use crate::import::{LooseFont, LooseMap, LooseSprite, Still};
use crate::picture::{Picture, Pixels};

/// The engine adds this many rows of its own to a page that leaves room for them.
const ENGINE_ROWS: u32 = 32;

/// A picture as the parts that go on pages, each with its offset: at least one.
type Parts = Vec<(Pixels, [u32; 2])>;

/// Cuts up the pictures that are larger than a page, each once.
#[derive(Default)]
struct Cutter(HashMap<(Pixels, [u32; 2]), Parts>);

impl Cutter {
    fn parts(&mut self, picture: &Picture) -> Parts {
        let whole = (picture.pixels.clone(), picture.offset);
        if picture.pixels.size().iter().all(|&side| side <= MAX_PAGE_SIZE.into()) {
            return vec![whole];
        }
        let cut = || {
            let pieces = picture.pieces().filter(|(_, piece)| !piece.pixels.is_empty());
            pieces
                .map(|(at, piece)| (piece.pixels, [0, 1].map(|i| at[i] + piece.offset[i])))
                .collect()
        };
        self.0.entry(whole).or_insert_with(cut).clone()
    }

    fn pixels<'s>(&mut self, stills: impl IntoIterator<Item = &'s Still>) -> Vec<Pixels> {
        stills.into_iter().flat_map(|still| self.parts(&still.picture)).map(|part| part.0).collect()
    }

    /// Takes as many regions as [`Cutter::pixels`] gave for these stills.
    fn place(
        &mut self,
        LooseSprite { name, stills }: LooseSprite,
        regions: &mut impl Iterator<Item = Region>,
    ) -> Sprite {
        let frame = |still: Still| {
            let offsets =
                self.parts(&still.picture).into_iter().map(|part| part.1.map(|n| n as u16));
            let mut parts = offsets.zip(&mut *regions).map(|(offset, region)| (region, offset));
            let (region, offset) = parts.next().unwrap_or_default();
            mode13_formats::Frame { offset, pieces: parts.collect(), ..still.placed(region) }
        };
        Sprite { name, frames: stills.into_iter().map(frame).collect() }
    }
}

/// Fails with `problems` and its own, if there are any.
pub fn link(folder: &Path, assets: Assets, mut problems: Vec<Problem>) -> Result<Pack, Error> {
    let Assets { sprites, maps, fonts, sounds, music, shaders, data, .. } = assets;
    let mut cutter = Cutter::default();
    let mut groups: Vec<_> = sprites.iter().map(|sprite| cutter.pixels(&sprite.value)).collect();
    groups.extend(
        maps.iter().map(|map| cutter.pixels(map.value.sprites.iter().flat_map(|it| &it.stills))),
    );
    groups.extend(
        fonts.iter().map(|font| font.value.pictures.iter().map(|it| it.pixels.clone()).collect()),
    );
    let groups: Vec<Vec<&Pixels>> = groups.iter().map(|group| group.iter().collect()).collect();

    let side = u32::from(MAX_PAGE_SIZE);
    // Padding keeps neighbours out of a rotated sprite.
    let mut options = Options::plain([side; 2]);
    for Item { path, value, .. } in &fonts {
        problems.extend(
            value.pictures.iter().find_map(|it| options.check(&it.pixels).in_file(path).err()),
        );
    }
    Error::check(problems)?;
    let heights = groups.iter().flatten().map(|pixels| pixels.size()[1]);
    options.max_size[1] = heights.fold(side - ENGINE_ROWS, u32::max);
    let atlas = Atlas::pack(&groups, &Default::default(), &options).in_file(folder)?;

    let pages = atlas.pages.par_iter().map(|page| Page {
        size: page.size.map(|side| side as u16),
        png: encode_png(page.size, &page.rgba(), None).into(),
    });
    let named = |item: Item<File>| File { name: item.name, ..item.value };
    let [sounds, music, shaders, data] =
        [sounds, music, shaders, data].map(|files| files.into_iter().map(named).collect());
    let mut pack = Pack { pages: pages.collect(), sounds, music, shaders, data, ..Pack::default() };
    let regions = &mut atlas.regions.into_iter().flatten();
    let mut place = |sprite| cutter.place(sprite, regions);
    pack.sprites = sprites
        .into_iter()
        .map(|it| place(LooseSprite { name: it.name, stills: it.value }))
        .collect();
    let mut shared = HashMap::new();
    for Item { name, value: mut loose, .. } in maps {
        loose.map.name = name;
        pack.maps.push(link_map(loose, &mut place, &mut pack.sprites, &mut shared));
    }
    for Item { name, value: LooseFont { mut font, .. }, .. } in fonts {
        font.glyphs.iter_mut().zip(&mut *regions).for_each(|(glyph, at)| glyph.region = at);
        pack.fonts.push(mode13_formats::Font { name, ..font });
    }
    Ok(pack)
}

/// Adds a map's sprites to `sprites`, except those that an earlier map has `shared`.
fn link_map(
    LooseMap { mut map, sprites: own, .. }: LooseMap,
    mut place: impl FnMut(LooseSprite) -> Sprite,
    sprites: &mut Vec<Sprite>,
    shared: &mut HashMap<String, u32>,
) -> Map {
    let add = |loose| {
        let mut sprite = place(loose);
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
        layer.content.sprites_mut().for_each(|sprite| *sprite = positions[*sprite as usize]);
    }
    map
}
