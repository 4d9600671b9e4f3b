//! Where Tiled puts tiles and objects, and at what size: on every kind of grid, and in worlds.

use mode13_formats::Shape;

use crate::peers::{both_pictures, count_differences};
use crate::scratch::*;
use crate::tiled::{TILESET, map, row, with_tileset};

const ONE_CELL: &str = r#"width="1" height="1""#;

/// Every orientation but the orthogonal.
fn slanted() -> Vec<String> {
    let staggers = ["x", "y"].into_iter().flat_map(|axis| {
        ["odd", "even"].map(|index| format!(r#"staggeraxis="{axis}" staggerindex="{index}""#))
    });
    let kinds = staggers.flat_map(|it| {
        [format!(r#""staggered" {it}"#), format!(r#""hexagonal" hexsidelength="4" {it}"#)]
    });
    kinds.chain([r#""isometric""#.into()]).collect()
}

fn chunk([x, y]: [i32; 2], side: usize, gid: impl Fn(usize) -> u32) -> String {
    let gids: Vec<_> = (0..side * side).map(|n| gid(n).to_string()).collect();
    format!(r#"<chunk x="{x}" y="{y}" width="{side}" height="{side}">{}</chunk>"#, gids.join(","))
}

#[test]
fn slanted_maps_are_drawn_as_tmxrasterizer_draws_them() {
    let scratch = Scratch::new();
    scratch.image(
        "s.png",
        &image::RgbaImage::from_fn(48, 14, |x, y| [x as u8 * 5, y as u8 * 16, 9, 255].into()),
    );
    scratch.file("t.tsx", r#"<tileset name="t" tilewidth="12" tileheight="14"><tileoffset x="1" y="2"/><image source="s.png"/></tileset>"#);
    let gid = |n: usize| if n % 7 == 3 { 0 } else { (n as u32 / 5 % 4) << 30 | (n as u32 % 4 + 1) };
    let gids: Vec<_> = (0..20).map(|n| gid(n).to_string()).collect();
    let objects = r#"<objectgroup><object id="1" gid="2" x="16" y="24" width="12" height="14"/></objectgroup>"#;
    let finite = format!(
        r#"<layer width="5" height="4"><data encoding="csv">{}</data></layer>{objects}"#,
        gids.join(",")
    );
    let infinite = format!(
        r#"<layer><data encoding="csv">{}{}</data></layer>"#,
        chunk([-16, 16], 16, gid),
        chunk([0, -16], 16, gid)
    );
    for orientation in slanted() {
        // At any other height, Tiled 1.8 cuts a side off its picture of this infinite isometric map.
        for (is_infinite, height, layers) in [(0, 4, &finite), (1, 16, &infinite)] {
            let text =
                map(&format!(r#"width="5" height="{height}" infinite="{is_infinite}""#), layers)
                    .replace("\"orthogonal\"", &orientation);
            let text =
                text.replace(r#"tilewidth="2" tileheight="2""#, r#"tilewidth="12" tileheight="8""#);
            let pictures = both_pictures(&scratch.file("m.tmx", text).path("m.tmx"));
            assert_eq!(count_differences(&pictures), 0, "{orientation} {is_infinite}");
        }
    }
}

#[test]
fn a_hexagon_turns_by_sixths() {
    let scratch = with_tileset();
    let hexagons =
        |gid: u32| map(ONE_CELL, &row(&gid.to_string())).replace("orthogonal", "hexagonal");
    // Its two flags together are half a turn, which is both flips.
    let pack = scratch
        .file("maps/a.tmx", hexagons(1 | 3 << 28))
        .file("maps/b.tmx", hexagons(1 | 3 << 30))
        .bake();
    assert_eq!(render(&pack, &pack.maps[0]), pixels(2, &[WHITE, BLUE, GREEN, RED]));
    assert_eq!(render(&pack, &pack.maps[0]), render(&pack, &pack.maps[1]));
}

#[test]
fn a_rectangle_on_an_isometric_map_is_a_diamond() {
    let objects = r#"<objectgroup><object x="2" y="0" width="2" height="2"/></objectgroup>"#;
    let text = map(r#"width="3" height="3""#, objects)
        .replace("orthogonal\" tilewidth=\"2", "isometric\" tilewidth=\"4");
    let pack = with_tileset().file("maps/m.tmx", text).bake();
    let object = pack.maps[0].objects().next().unwrap();
    assert_eq!((object.position, object.size), ([6.0, 1.0], [4.0, 2.0]));
    assert_eq!(object.shape, Shape::Polygon(vec![[2.0, 0.0], [4.0, 1.0], [2.0, 2.0], [0.0, 1.0]]));
}

fn far_apart() -> String {
    let chunks = [chunk([-16, 0], 16, |_| 1), chunk([8000, 8000], 16, |_| 2)].concat();
    format!(r#"<layer name="far"><data encoding="csv">{chunks}</data></layer>"#)
}

#[test]
#[cfg(target_os = "linux")]
fn far_apart_chunks_hold_only_their_own_cells() {
    let pack =
        with_tileset().file("maps/m.tmx", map(r#"infinite="1""#, &far_apart())).bake_within(30);
    let mode13_formats::LayerContent::Tiles(tiles) = &pack.maps[0].layers[0].content else {
        panic!("it has no tiles")
    };
    let tile = |place| tiles.planes[0][tiles.index(place)?].tile();
    assert_eq!(
        (tiles.planes[0].len(), [[-1, 15], [0, 0], [8015, 8000]].map(tile)),
        (512, [Some(0), None, Some(1)])
    );
    assert_eq!((pack.maps[0].origin, pack.maps[0].size), ([-32, 0], [16_064, 16_032]));
}

/// A folder that uses each thing that version 2 of the pack added.
pub fn with_everything_new() -> Scratch {
    let scratch = with_tileset();
    scratch.file(
        "maps/t.tsx",
        TILESET.replace("name=\"t\"", r#"class="stone" fillmode="preserve-aspect-fit""#),
    );
    let objects = r#"<objectgroup mode="add"><object opacity="0.5"><capsule/></object><object><text bold="1">Hi</text></object></objectgroup>"#;
    let text = map(r#"infinite="1" class="cave""#, &(far_apart() + objects))
        .replace("orthogonal", "isometric");
    scratch
        .file("maps/m.tmx", text)
        .file("maps/w.world", r#"{"maps": [{"fileName": "m.tmx", "x": 3, "y": 4}]}"#);
    scratch.image("wide.png", &art(1, 2100, 1)).file("tune.mod", crate::sounds::module());
    scratch
}

#[test]
fn a_world_places_its_maps_by_name_or_by_pattern() {
    let scratch = with_tileset();
    ["town", "field_2_-1", "apart"]
        .iter()
        .for_each(|name| _ = scratch.file(&format!("maps/{name}.tmx"), map(ONE_CELL, "")));
    let world = r#"{"maps": [{"fileName": "town.tmx", "x": -8, "y": 4}, {"fileName": "gone.tmx"}],
        "patterns": [{"regexp": "field_(\\d+)_(-?\\d+)\\.tmx", "multiplierX": 10, "multiplierY": 20, "offsetX": 1}]}"#;
    let pack = scratch.file("maps/land.world", world).bake();
    let places = pack.maps.iter().map(|map| (&*map.world, map.world_position));
    assert!(places.eq([("", None), ("maps/land", Some([21, -20])), ("maps/land", Some([-8, 4]))]));
    assert_has(&scratch.warnings(), "the world has a gap: its map maps/gone.tmx");
}

#[test]
fn an_animation_keeps_its_tiles_size_and_stops_at_a_frame_of_no_length() {
    let scratch = Scratch::new();
    scratch.image("small.png", &pixels(1, &[RED])).image("large.png", &pixels(2, &[BLUE; 4]));
    let frames = r#"<frame tileid="1" duration="50"/><frame tileid="0" duration="0"/><frame tileid="1" duration="9"/>"#;
    let tiles = format!(
        r#"<tile id="0"><image source="small.png"/><animation>{frames}</animation></tile><tile id="1"><image source="large.png"/></tile>"#
    );
    scratch.file("t.tsx", format!(r#"<tileset tilewidth="2" tileheight="2">{tiles}</tileset>"#));
    let pack = scratch.file("m.tmx", map(ONE_CELL, &row("1"))).bake();
    assert_eq!(crate::scratch::frames(&pack, "t.tsx#0"), [pixels(1, &[BLUE]), pixels(1, &[RED])]);
    assert_eq!(times(&pack, "t.tsx#0"), [50, u32::MAX]);
    assert_eq!(sprite_names(&pack)[..2], ["large", "small"]);
}

#[test]
fn a_tile_shrinks_to_the_grid_with_its_shapes_and_an_object_keeps_its_pixels_and_its_shape() {
    let scratch = Scratch::new();
    let shape = r#"<tile id="0"><objectgroup><object x="0" y="2" width="4" height="2"/></objectgroup></tile>"#;
    let tileset = format!(
        r#"<tileset tilewidth="4" tileheight="4" tilerendersize="grid" fillmode="preserve-aspect-fit"><image source="t.png"/>{shape}</tileset>"#
    );
    let layers = row("1")
        + r#"<objectgroup><object gid="1" x="0" y="4" width="12" height="4"/></objectgroup>"#;
    let pack = scratch
        .image("t.png", &art(1, 4, 4))
        .file("t.tsx", tileset)
        .file("m.tmx", map(r#"width="6" height="2""#, &layers))
        .bake();
    let shape = &pack.maps[0].tiles[0].shapes[0];
    assert_eq!((shape.position, shape.size), ([0.0, 1.0], [2.0, 1.0]));
    let picture = render(&pack, &pack.maps[0]);
    assert_eq!(image::imageops::crop_imm(&picture, 4, 0, 4, 4).to_image(), art(1, 4, 4));
    assert_eq!([picture[(3, 3)].0, picture[(8, 0)].0], [CLEAR; 2]);
}

#[test]
fn a_widened_tileset_and_a_blend_mode_that_cannot_be_drawn_get_warnings() {
    let scratch = with_tileset();
    scratch.file("maps/t.tsx", TILESET.replace("tiles.png\"", "tiles.png\" width=\"2\""));
    let warnings = scratch
        .file("maps/m.tmx", map(ONE_CELL, &row("1").replace("<layer", "<layer mode=\"multiply\"")))
        .warnings();
    assert_has(&warnings, "had 1 columns and its image now has 2");
    assert_has(&warnings, "the layer \"row\" is drawn as normal, not as \"multiply\"");
}
