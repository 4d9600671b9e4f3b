//! The world, through the public API, with assets made in memory.

mod animation;
mod entities;
mod particles;

use std::io::Cursor;

use mode13::internals::{DrawList, Moment, Quad};
use mode13::prelude::*;
use mode13::{AssetPack, DataFile};
use mode13_formats::{
    Cell, File, Frame, Grid, Layer, LayerContent, Map, Pack, Page, Region, Tile, TileLayer,
};

/// Four frames of 50 ms, which is three ticks.
const RUN: Sprite = Sprite::from_index(0);
const ROCK: Sprite = Sprite::from_index(1);
/// One solid rock at (8, 8), on a grid half its size.
const CAVE: MapId = MapId::from_index(0);
const EFFECTS: DataFile = DataFile::from_index(0);
const SAMPLE: &str = include_str!("../samples/particles-v1.ron");

fn layer(content: LayerContent) -> Layer {
    Layer { offset: [0.0, 4.0], ..Layer::new("Things", content) }
}

fn cave() -> Map {
    let grid = Grid { first: [2, 2], count: [1, 1], cell_size: [4, 4] };
    let tiles = TileLayer { grid, planes: vec![vec![Cell::new(0, 0)]], ..TileLayer::default() };
    Map {
        size: [320, 200],
        tiles: vec![Tile { sprite: 1, opacity: 255, class: "solid".into(), ..Tile::default() }],
        layers: vec![layer(LayerContent::Tiles(tiles))],
        ..Map::default()
    }
}

fn assets_with(effects: &str) -> Assets {
    let frame = |n: u16| Frame {
        region: Region { page: 0, at: [8 * n, 0], size: [8, 8] },
        size: [8, 8],
        millis: 50,
        ..Frame::default()
    };
    let sprite = |name: &str, frames| mode13_formats::Sprite { name: name.into(), frames };
    let mut png = Cursor::new(Vec::new());
    image::RgbaImage::new(64, 8).write_to(&mut png, image::ImageFormat::Png).unwrap();
    let bytes = effects.as_bytes().to_vec().into();
    let pack = Pack {
        pages: vec![Page { size: [64, 8], png: png.into_inner().into() }],
        sprites: vec![sprite("run", (0..4).map(frame).collect()), sprite("rock", vec![frame(4)])],
        maps: vec![cave()],
        data: vec![File { name: "effects".into(), path: "effects.ron".into(), bytes }],
        ..Pack::default()
    };
    Assets::load(&AssetPack::from_bytes("test", pack.to_bytes())).unwrap()
}

fn assets_of(maps: Vec<Map>) -> Assets {
    let pack = Pack { maps, ..Pack::default() };
    Assets::load(&AssetPack::from_bytes("test", pack.to_bytes())).unwrap()
}

fn assets() -> Assets {
    assets_with(SAMPLE)
}

fn record(list: &mut DrawList, assets: &Assets, draw: impl FnOnce(&mut Canvas)) {
    list.record(assets, Moment { size: ivec2(320, 200), ..Moment::default() }, 0.0, draw);
}

fn drawn(assets: &Assets, draw: impl FnOnce(&mut Canvas)) -> Vec<Quad> {
    let mut list = DrawList::default();
    record(&mut list, assets, draw);
    list.quads()
}
