//! Maps on the GPU.

use std::path::Path;

use mode13::AssetPack;
use mode13::glam::{UVec2, uvec2};
use mode13::map::Cell;
use mode13::prelude::*;
use mode13_formats::Pack;

use crate::support::{assert_pixels, bake, noise, sketch, tile_map};

/// Of one map.
const MAX_SCREENS: usize = 100;

#[test]
fn tiles_have_all_eight_orientations_diagonal_first() {
    let tiles = noise(32, 8, 1);
    let pack =
        bake(&[("tiles.png", &tiles)], &[("map.tmx", &tile_map(8, 1, "", |x, _| 1 | x << 29))]);
    let mut test = sketch(
        "",
        |ctx| ctx.load_pack(&pack).unwrap(),
        |canvas, ()| {
            canvas.map(canvas.assets().find_map("map").unwrap());
        },
    );
    assert_pixels(&test.screenshot(), |x, y| {
        if x >= 64 || y >= 8 {
            return Color::BLACK;
        }
        let (flips, x) = (x / 8, x % 8);
        let (x, y) =
            (if flips & 4 != 0 { 7 - x } else { x }, if flips & 2 != 0 { 7 - y } else { y });
        if flips & 1 != 0 { tiles.get(y, x) } else { tiles.get(x, y) }
    });
}

#[test]
fn tiles_animate_and_can_be_changed() {
    let tiles = noise(32, 8, 2);
    let frames = r#"<tile id="0"><animation><frame tileid="2" duration="50"/><frame tileid="3" duration="100"/></animation></tile>"#;
    let pack = bake(
        &[("tiles.png", &tiles)],
        &[("map.tmx", &tile_map(3, 1, frames, |x, _| [2, 1, 2][x as usize]))],
    );
    let load = |ctx: &mut Context| {
        ctx.load_pack(&pack).unwrap();
        ctx.assets.find_map("map").unwrap()
    };
    let mut test = sketch("", load, |canvas, &map| canvas.map(map));
    let map = test.game().state;
    let row = |shown: [u32; 3]| {
        let tiles = &tiles;
        move |x: u32, y| Color {
            a: 255,
            ..shown.get(x as usize / 8).map_or(Color::BLACK, |tile| tiles.get(tile * 8 + x % 8, y))
        }
    };
    for (frames, tile) in [(2, 2), (1, 3), (5, 3), (1, 2)] {
        test.step(frames);
        assert_pixels(&test.screenshot(), row([1, tile, 1]));
    }
    let assets = &mut test.ctx().assets;
    let animated = assets.set_cell(map, "ground", ivec2(1, 0), Cell::EMPTY).unwrap();
    assert!(assets.set_cell(map, "ground", ivec2(0, 0), animated).is_some());
    assert_eq!(assets.set_cell(map, "ground", ivec2(3, 0), animated), None);
    test.step(1);
    assert_pixels(&test.screenshot(), row([2, 99, 1]));
}

/// Holds the GPU to `mode13 render`, a screen at a time.
pub fn compare_with_render(mut pack: Pack) {
    // `render` has no camera and no clock, and leaves the background transparent.
    pack.sprites.iter_mut().for_each(|sprite| sprite.frames.truncate(1));
    for map in &mut pack.maps {
        map.layers.iter_mut().for_each(|layer| layer.parallax = [1.0; 2]);
        map.background = None;
    }
    let bytes = AssetPack::from_bytes("the maps", pack.to_bytes());
    for map in &pack.maps {
        let rendered = mode13_tools::internals::render(&pack, map).unwrap();
        let (origin, size) = (IVec2::from(map.origin).as_vec2(), UVec2::from(rendered.size));
        let on_black = |at: UVec2| {
            let pixels = rendered.rgba.as_chunks::<4>().0;
            let color = at.cmplt(size).all().then(|| pixels[(at.y * size.x + at.x) as usize]);
            let [r, g, b, a] = color.unwrap_or_default();
            Color::BLACK.lerp(Color::rgb(r, g, b), f32::from(a) / 255.0)
        };
        // A turned object's corners are rounded to eighths, so a pixel may show the next texel.
        let slack = i32::from(map.objects().any(|object| object.rotation != 0.0));
        let load = |ctx: &mut Context| {
            ctx.load_pack(&bytes).unwrap();
            (ctx.assets.find_map(&map.name).unwrap(), origin)
        };
        let mut test = sketch("", load, move |canvas, &(map, corner)| {
            canvas.set_camera(corner);
            canvas.with_clip(Rect::at(origin, size.as_vec2()), |canvas| canvas.map(map));
        });
        let corners = (0..size.y)
            .step_by(200)
            .flat_map(|y| (0..size.x).step_by(320).map(move |x| uvec2(x, y)));
        for corner in corners.take(MAX_SCREENS) {
            test.game_mut().state.1 = origin + corner.as_vec2();
            test.step(1);
            let found = test.screenshot();
            for at in (0..200).flat_map(|y| (0..320).map(move |x| uvec2(x, y))) {
                let color = <[u8; 4]>::from(found.get(at.x, at.y));
                let is_close = |by: IVec2| {
                    let expected = <[u8; 4]>::from(on_black((corner + at).wrapping_add_signed(by)));
                    color.iter().zip(expected).all(|(a, b)| a.abs_diff(b) <= 3)
                };
                let mut near =
                    (-slack..=slack).flat_map(|y| (-slack..=slack).map(move |x| ivec2(x, y)));
                assert!(near.any(is_close), "{} at {}: found {color:?}", map.name, corner + at);
            }
        }
    }
}

#[test]
fn the_gpu_draws_the_examples_maps_as_render_does() {
    let pack = mode13_tools::internals::bake_pack(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../engine/examples/assets"),
    )
    .unwrap();
    assert_eq!(pack.maps.len(), 4);
    compare_with_render(pack);
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn the_gpu_draws_the_corpus_as_render_does() {
    let corpus = Path::new(&std::env::var_os("MODE13_CORPUS").unwrap()).to_owned();
    let (mut paths, mut count) =
        (["tiled-tmx", "tiled-json", "ldtk"].map(|set| corpus.join(set)).to_vec(), 0);
    while let Some(path) = paths.pop() {
        if let Ok(entries) = path.read_dir() {
            paths.extend(entries.map(|entry| entry.unwrap().path()));
        } else if path
            .extension()
            .is_some_and(|kind| ["tmx", "tmj", "json", "ldtk"].iter().any(|map| kind == *map))
        {
            // The importers' own tests say which files are rightly refused.
            for pack in mode13_tools::internals::bake_maps(&path).unwrap_or_default() {
                compare_with_render(pack);
                count += 1;
            }
        }
    }
    assert!(count >= 60, "only {count} maps");
}
