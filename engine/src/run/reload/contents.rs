//! What a pack holds, in a form that stays the same when its pages are packed differently.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use mode13_formats::{LayerContent, Map, Pack, Region};

use crate::base::error::Result;
use crate::base::image::Image;
use crate::data::assets::atlas::MAX_SIDE;
use crate::data::assets::{AssetId, Assets};

/// A map with its sprites named, since their positions differ from pack to pack.
#[derive(PartialEq)]
struct NamedMap(Map, Vec<String>);

impl NamedMap {
    fn new(map: &Map, pack: &Pack) -> Self {
        let mut map = map.clone();
        let images = map.layers.iter_mut().filter_map(|layer| match &mut layer.content {
            LayerContent::Image(image) => Some(&mut image.sprite),
            _ => None,
        });
        let sprites = map.tiles.iter_mut().map(|tile| &mut tile.sprite).chain(images);
        let name = |sprite: &mut u32| pack.sprites[std::mem::take(sprite) as usize].name.clone();
        let names = sprites.map(name).collect();
        Self(map, names)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Sprite,
    Font,
    Shader,
    Data,
}

pub(super) struct Contents {
    maps: Vec<NamedMap>,
    hashes: BTreeMap<(Kind, String), u64>,
}

impl Contents {
    pub fn of(pack: &Pack) -> Result<Self> {
        let pages = pack.pages.iter().map(|page| Image::decode(&page.png, MAX_SIDE));
        let pages = pages.collect::<Result<Vec<_>>>()?;
        // This takes each region out, so that the rest can be hashed without its place.
        let pixels = |regions: &mut dyn Iterator<Item = &mut Region>| {
            let mut hasher = DefaultHasher::new();
            for Region { page, at, size } in regions.map(std::mem::take) {
                size.hash(&mut hasher);
                let Some(page) = pages.get(usize::from(page)) else { continue };
                let ([x, y], [width, height]) = (at.map(usize::from), size.map(usize::from));
                let rows = page.pixels.chunks(page.size().x as usize).skip(y).take(height);
                rows.for_each(|row| {
                    hasher.write(row.get(x..x + width).unwrap_or_default().as_flattened())
                });
            }
            hasher.finish()
        };
        let mut hashes = BTreeMap::new();
        for mut sprite in pack.sprites.iter().cloned() {
            let pixels = pixels(&mut sprite.frames.iter_mut().flat_map(|frame| {
                frame.pieces.iter_mut().map(|piece| &mut piece.0).chain([&mut frame.region])
            }));
            hashes
                .insert((Kind::Sprite, sprite.name.clone()), hash((pixels, format!("{sprite:?}"))));
        }
        for mut font in pack.fonts.iter().cloned() {
            let pixels = pixels(&mut font.glyphs.iter_mut().map(|glyph| &mut glyph.region));
            hashes.insert((Kind::Font, font.name.clone()), hash((pixels, format!("{font:?}"))));
        }
        for (kind, files) in [(Kind::Shader, &pack.shaders), (Kind::Data, &pack.data)] {
            hashes.extend(files.iter().map(|file| ((kind, file.name.clone()), hash(&*file.bytes))));
        }
        Ok(Self { maps: pack.maps.iter().map(|map| NamedMap::new(map, pack)).collect(), hashes })
    }

    /// Whether each map differs from the one of its name in `old`.
    pub fn are_maps_new(&self, old: &Self) -> impl Iterator<Item = bool> {
        self.maps.iter().map(|map| !old.maps.contains(map))
    }

    /// All that differs from `old`, by its handle in `assets`.
    pub fn changes(&self, old: &Self, assets: &Assets) -> Vec<AssetId> {
        let files = self.hashes.iter().filter(|(key, hash)| old.hashes.get(key) != Some(hash));
        let files = files.filter_map(|((kind, name), _)| match kind {
            Kind::Sprite => assets.find_sprite(name).map(AssetId::from),
            Kind::Font => assets.find_font(name).map(AssetId::from),
            Kind::Shader => assets.find_shader(name).map(AssetId::from),
            Kind::Data => assets.find_data(name).map(AssetId::from),
        });
        let maps = self.maps.iter().zip(self.are_maps_new(old)).filter(|(_, is_new)| *is_new);
        files
            .chain(maps.filter_map(|(map, _)| assets.find_map(&map.0.name).map(AssetId::from)))
            .collect()
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
