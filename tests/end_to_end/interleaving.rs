//! Entities, loose sprites and rows of tiles in one order.

use mode13::prelude::*;
use mode13::world::{Depth, TerrainRules, Transform, World};
use mode13::{AssetPack, Image};

use crate::support::{assert_close, bake, noise, sketch, tile_map};

const HERO: Color = Color::hex(0xff0000);
const ARROW: Color = Color::hex(0x00ff00);
/// In a tree's crown, which is the tile above its trunk.
const CROWN: (u32, u32) = (20, 12);
const TRUNK: (u32, u32) = (20, 20);
const LOWER_CROWN: &str = r#"<tile id="0"><properties><property name="sort_offset" type="int" value="8"/></properties></tile>"#;

struct Wood {
    world: World,
    map: MapId,
    arrow: Sprite,
}

/// One tree, whose trunk stands on y = 24.
fn pack(tileset: &str) -> AssetPack {
    let map = tile_map(40, 25, tileset, |x, y| if x == 2 && (y == 1 || y == 2) { y } else { 0 });
    bake(&[("tiles.png", &noise(32, 8, 0))], &[("map.tmx", &map)])
}

/// The hero and the arrow each cover the whole tree, wherever they are sorted.
fn picture(tileset: &str, feet: f32, draw: impl Fn(&mut Canvas, &Wood) + 'static) -> Image {
    let set_up = |ctx: &mut Context| {
        ctx.load_pack(&pack(tileset)).unwrap();
        let map = ctx.assets.find_map("map").unwrap();
        let mut world = World::load(&ctx.assets, map, TerrainRules::new()).unwrap();
        let [hero, arrow] =
            [HERO, ARROW].map(|color| ctx.assets.add_sprite(Image::new(64, 64, color)).unwrap());
        world.spawn((
            Transform::at(vec2(20.0, feet)),
            hero,
            Look::new().centered(),
            Depth::by_y(0),
        ));
        Wood { world, map, arrow }
    };
    sketch("", set_up, draw).screenshot()
}

fn shows_hero(picture: &Image) -> [bool; 2] {
    [CROWN, TRUNK].map(|(x, y)| picture.get(x, y) == HERO)
}

fn interleaved(canvas: &mut Canvas, wood: &Wood) {
    wood.world.draw_interleaved(canvas, &["ground"], |_| {});
}

#[test]
fn each_row_of_tiles_is_sorted_by_its_bottom_edge() {
    let seen = [15.0, 16.0, 23.0, 24.0].map(|feet| shows_hero(&picture("", feet, interleaved)));
    assert_eq!(seen, [[false, false], [true, false], [true, false], [true, true]]);
}

#[test]
fn a_sort_offset_keeps_a_crown_with_its_trunk() {
    let seen = [23.0, 24.0].map(|feet| shows_hero(&picture(LOWER_CROWN, feet, interleaved)));
    assert_eq!(seen, [[false, false], [true, true]]);
}

#[test]
fn a_loose_sprite_comes_between_an_entity_and_a_tile() {
    let top = |y: f32| {
        let found = picture("", 18.0, move |canvas, wood| {
            wood.world.draw_interleaved(canvas, &["ground"], |canvas| {
                canvas.set_order(0, y);
                canvas.sprite(wood.arrow, Vec2::ZERO);
            });
        });
        [CROWN, TRUNK].map(|(x, y)| [HERO, ARROW].iter().position(|&it| it == found.get(x, y)))
    };
    assert_eq!([17.0, 20.0, 25.0].map(top), [[Some(0), None], [Some(1), None], [Some(1); 2]]);
}

#[test]
fn the_order_is_by_the_worlds_y_wherever_the_camera_is() {
    let found = picture("", 20.0, |canvas, wood| {
        canvas.set_camera(vec2(-30.0, -100.0));
        wood.world.interleave_entities(canvas);
        canvas.map_layer_by_y(wood.map, "ground", 0);
    });
    assert_eq!([CROWN, TRUNK].map(|(x, y)| found.get(x + 30, y + 100) == HERO), [true, false]);
}

#[test]
fn a_layer_alone_looks_the_same_by_rows() {
    let whole = picture("", 0.0, |canvas, wood| canvas.map_layer(wood.map, "ground"));
    for tileset in ["", LOWER_CROWN] {
        let by_y =
            picture(tileset, 0.0, |canvas, wood| canvas.map_layer_by_y(wood.map, "ground", 0));
        assert_close(&by_y, &whole, 0);
    }
}

#[test]
fn what_is_sorted_apart_keeps_its_place_among_the_rest() {
    let found = picture("", 0.0, |canvas, _| {
        let bar = |canvas: &mut Canvas, width: f32, color: Color| {
            canvas.rect(Rect::new(0.0, 0.0, width, 1.0), color);
        };
        bar(canvas, 4.0, Color::WHITE);
        canvas.sorted(|canvas| {
            canvas.set_layer(100);
            bar(canvas, 2.0, HERO);
            canvas.set_layer(-100);
            bar(canvas, 3.0, ARROW);
        });
        bar(canvas, 1.0, Color::BLACK);
    });
    assert_eq!([0, 1, 2, 3].map(|x| found.get(x, 0)), [Color::BLACK, HERO, ARROW, Color::WHITE]);
}
