//! Maps that are not rows of rectangles with no gaps: slanted ones, sparse ones, and worlds.

use mode13::glam::ivec2;
use mode13::map::Orientation;
use mode13::prelude::*;
use mode13::world::{Terrain, TerrainRules};
use mode13::{Assets, Image};

use crate::maps::compare_with_render;
use crate::support::{bake, noise, sketch, tile_map};

const SLANTED: [(&str, Orientation); 4] = [
    (r#""isometric""#, Orientation::Isometric),
    (r#""staggered" staggeraxis="y" staggerindex="odd""#, Orientation::Staggered),
    (
        r#""hexagonal" staggeraxis="x" staggerindex="even" hexsidelength="2""#,
        Orientation::Hexagonal,
    ),
    (r#""hexagonal" staggeraxis="y" staggerindex="odd" hexsidelength="4""#, Orientation::Hexagonal),
];

fn slanted(side: u32, orientation: &str, gid: fn(u32, u32) -> u32) -> String {
    tile_map(side, side, r#"<tile id="1" type="solid"/>"#, gid)
        .replace("\"orthogonal\"", orientation)
}

fn sparse() -> String {
    let chunk = |at: i32| {
        format!(
            r#"<chunk x="{at}" y="{at}" width="16" height="16">{}</chunk>"#,
            ["1,2"; 128].join(",")
        )
    };
    tile_map(1, 1, "", |_, _| 1)
        .replace(">1<", &format!(">{}{}<", chunk(0), chunk(2000)))
        .replace("<map ", "<map infinite=\"1\" ")
}

fn baked(map: &str) -> mode13_formats::Pack {
    let folder = tempfile::tempdir().unwrap();
    noise(32, 8, 1).save(folder.path().join("tiles.png")).unwrap();
    std::fs::write(folder.path().join("map.tmx"), map).unwrap();
    mode13_tools::internals::bake_pack(folder.path()).unwrap()
}

#[test]
fn the_gpu_draws_each_as_render_does() {
    for (orientation, _) in SLANTED {
        compare_with_render(baked(&slanted(60, orientation, |x, y| (x * 3 + y) % 5)));
    }
    let glow = r#"<objectgroup mode="add"><object gid="2" x="4" y="12" opacity="0.5"/></objectgroup></map>"#;
    compare_with_render(baked(&tile_map(4, 4, "", |_, _| 1).replace("</map>", glow)));
}

#[test]
fn a_larger_map_draws_no_more() {
    for (orientation, _) in SLANTED {
        let uploads = [150, 400].map(|side| {
            let pack = bake(
                &[("tiles.png", &noise(32, 8, 1))],
                &[("map.tmx", &slanted(side, orientation, |_, _| 1))],
            );
            let mut test = sketch(
                "",
                |ctx| ctx.load_pack(&pack).unwrap(),
                |canvas, ()| {
                    let map = canvas.assets().map(canvas.assets().find_map("map").unwrap());
                    canvas.set_camera(
                        map.layer("ground").unwrap().bounds_of(ivec2(74, 74)).center()
                            - canvas.size() / 2.0,
                    );
                    canvas.map(map.id());
                },
            );
            test.step(2);
            test.counts().bytes_uploaded
        });
        assert!(uploads[0] == uploads[1] && uploads[0] < 32 * 2300, "{orientation}: {uploads:?}");
    }
}

#[test]
fn places_and_terrain_follow_the_shape_of_the_cells() {
    for (orientation, expected) in SLANTED {
        let text = slanted(6, orientation, |x, y| if (x, y) == (3, 2) { 2 } else { 1 });
        let assets =
            Assets::load(&bake(&[("tiles.png", &noise(32, 8, 1))], &[("map.tmx", &text)])).unwrap();
        let map = assets.maps().next().unwrap();
        let ground = map.layer("ground").unwrap();
        let terrain = Terrain::load(&assets, map.id(), TerrainRules::new().open_all()).unwrap();
        assert_eq!(map.orientation(), expected);
        for place in ground.places() {
            let middle = ground.bounds_of(place).center();
            assert_eq!(ground.place_at(middle), Some(place));
            assert_eq!(
                terrain.is_blocked(Rect::at(middle, Vec2::ONE)),
                place == ivec2(3, 2),
                "{orientation} {place}"
            );
        }
        assert!(!terrain.is_blocked(Rect::at(ground.bounds_of(ivec2(3, 2)).min(), Vec2::ONE)));
    }
}

#[test]
fn a_sparse_map_is_drawn_and_can_be_painted_between_its_chunks() {
    let tiles = noise(32, 8, 1);
    let pack = bake(&[("tiles.png", &tiles)], &[("map.tmx", &sparse())]);
    let load = |ctx: &mut Context| {
        ctx.load_pack(&pack).unwrap();
        (ctx.assets.find_map("map").unwrap(), Vec2::splat(8.0 * 2000.0))
    };
    let mut test = sketch("", load, |canvas, &(map, camera)| {
        canvas.set_camera(camera);
        canvas.map(map);
    });
    let corner = |image: Image| Image::from_fn(16, 8, |x, y| image.get(x, y));
    assert_eq!(corner(test.screenshot()), corner(tiles.clone()));

    let (map, assets) = (test.game().state.0, &mut test.ctx().assets);
    let cells = [0, 1].map(|x| assets.map(map).layer("ground").unwrap().cell(ivec2(x, 0)));
    for (cell, x) in cells.into_iter().zip([1007, 1008]) {
        assert_eq!(
            assets.set_cell(map, "ground", ivec2(x, 500), cell),
            Some(mode13::map::Cell::EMPTY)
        );
    }
    assert_eq!(assets.map(map).layer("ground").unwrap().cell(ivec2(2001, 2015)), cells[1]);
    test.game_mut().state.1 = vec2(1007.0, 500.0) * 8.0;
    test.step(1);
    assert_eq!(corner(test.screenshot()), corner(tiles));
}

#[test]
fn a_tiled_world_has_neighbors() {
    let map = tile_map(2, 2, "", |_, _| 1);
    let world = r#"{"maps": [{"fileName": "a.tmx", "x": 100, "y": 0}, {"fileName": "b.tmx", "x": 116, "y": -4}]}"#;
    let files = [("a.tmx", &*map), ("b.tmx", &map), ("c.tmx", &map), ("w.world", world)];
    let assets = Assets::load(&bake(&[("tiles.png", &noise(32, 8, 1))], &files)).unwrap();
    let [a, b] = ["a", "b"].map(|name| assets.find_map(name).unwrap());
    assert_eq!(assets.map(a).neighbor_at(vec2(17.0, 1.0)), Some((b, vec2(1.0, 5.0))));
    assert_eq!(assets.map(a).neighbor_at(vec2(17.0, 15.0)), None);
}
