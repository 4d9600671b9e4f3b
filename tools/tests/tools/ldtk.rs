//! LDtk projects.

use mode13_formats::{LayerContent, Value};
use serde_json::{Value as Json, json};

use crate::scratch::*;

/// A level of two 2x2-pixel cells. Tile 0 is red, tile 1 is blue in its left half.
pub fn level(name: &str, tiles: Json) -> Json {
    let layer = |kind: &str| json!({ "__identifier": kind, "__type": kind, "__cWid": 2, "__cHei": 1, "__gridSize": 2, "layerDefUid": 1, "__tilesetDefUid": 2 });
    let (mut entities, mut grid) = (layer("Entities"), layer("IntGrid"));
    (grid["intGridCsv"], grid["autoLayerTiles"]) = (json!([0, 1]), tiles);
    entities["entityInstances"] = json!([{
        "__identifier": "Crab", "iid": name, "px": [2, 2], "__pivot": [0.5, 1], "width": 2, "height": 2,
        "fieldInstances": [
            { "__identifier": "path", "__type": "Array<Point>", "__value": [{ "cx": 1, "cy": 0 }] },
            { "__identifier": "friend", "__type": "EntityRef", "__value": { "entityIid": "B" } },
            { "__identifier": "loot", "__type": "LocalEnum.Loot", "__value": null },
        ],
    }]);
    json!({ "identifier": name, "pxWid": 4, "pxHei": 2, "worldX": 8, "__bgColor": "#00FF00", "layerInstances": [entities, grid] })
}

pub fn project(levels: Json) -> Json {
    json!({
        "jsonVersion": "1.5.3",
        "levels": levels,
        "defs": {
            "layers": [{ "uid": 1, "parallaxFactorX": 0.25, "intGridValues": [{ "value": 1, "identifier": "wall" }] }],
            "tilesets": [{ "uid": 2, "identifier": "T", "relPath": "tiles.png", "tileGridSize": 2, "enumTags": [{ "enumValueId": "Ice", "tileIds": [1] }] }],
        },
    })
}

pub fn with_project(project: &Json) -> Scratch {
    let scratch = Scratch::new();
    scratch.image("tiles.png", &pixels(4, &[RED, RED, BLUE, CLEAR].repeat(2)));
    scratch.file("world.ldtk", project.to_string());
    scratch
}

pub fn tile(x: i32, tile: i32, flips: u8) -> Json {
    json!({ "px": [x, 0], "src": [tile * 2, 0], "f": flips })
}

#[test]
fn stacked_and_shifted_tiles_are_all_drawn_in_file_order() {
    let cases = [
        (json!([tile(0, 0, 0), tile(0, 1, 1)]), [RED, BLUE, CLEAR, CLEAR]),
        (json!([tile(0, 1, 1), tile(0, 0, 0)]), [RED, RED, CLEAR, CLEAR]),
        (json!([tile(2, 0, 0), tile(1, 1, 1)]), [CLEAR, CLEAR, BLUE, RED]),
        (
            json!([tile(-1, 0, 0), { "px": [2, 0], "src": [2, 0], "a": 0.4 }]),
            [RED, CLEAR, [0, 0, 255, 102], CLEAR],
        ),
    ];
    for (tiles, row) in cases {
        let pack = with_project(&project(json!([level("A", tiles)]))).bake();
        assert_eq!(render(&pack, &pack.maps[0]), pixels(4, &row.repeat(2)));
    }
}

#[test]
fn values_entities_and_tags_arrive() {
    let pack =
        with_project(&project(json!([level("A", json!([tile(0, 1, 0)])), level("B", json!([]))])))
            .bake();
    let map = &pack.maps[0];
    assert_eq!(
        (&*map.name, map.world_position, &*map.tiles[0].class),
        ("world/A", Some([8, 0]), "Ice")
    );
    let LayerContent::Tiles(grid) = &map.layers[0].content else {
        panic!("the grid is at the back")
    };
    assert_eq!((&grid.values, &grid.value_names), (&vec![0, 1], &vec![(1, "wall".into())]));
    assert_eq!(map.layers[0].parallax, [0.75, 1.0]);
    let (crab, friend) = (map.objects().next().unwrap(), pack.maps[1].objects().next().unwrap());
    assert_eq!((&*crab.class, crab.position), ("Crab", [1.0, 0.0]));
    assert_eq!(crab.properties.get("friend"), Some(&Value::Int(friend.id.into())));
    #[derive(serde::Deserialize)]
    struct Crab {
        path: Vec<[f32; 2]>,
        loot: Option<String>,
    }
    let Crab { path, loot } = crab.properties.read_as("").unwrap();
    assert_eq!((path, loot), (vec![[3.0, 1.0]], None));
}

#[test]
fn a_level_in_its_own_file_finds_its_background_from_the_project() {
    let mut apart = level("A", json!([tile(0, 0, 0)]));
    apart["bgRelPath"] = "sky.png".into();
    apart["__bgPos"] = json!({ "topLeftPx": [1, 0], "scale": [2, 2], "cropRect": [1, 0, 1, 1] });
    let entry =
        json!({ "identifier": "A", "layerInstances": null, "externalRelPath": "world/A.ldtkl" });
    let scratch = with_project(&project(json!([entry])));
    scratch.file("world/A.ldtkl", apart.to_string()).image("sky.png", &pixels(2, &[BLUE, WHITE]));
    let pack = scratch.file("world/backups/old.ldtk", "not this").bake();
    assert_eq!(render(&pack, &pack.maps[0]), pixels(4, &[RED, RED, WHITE, CLEAR].repeat(2)));
}

#[test]
fn render_picks_a_level_among_worlds() {
    let mut worlds = project(json!([]));
    let world =
        |name, x| json!({ "identifier": name, "levels": [level("A", json!([tile(x, 0, 0)]))] });
    worlds["worlds"] = json!([world("Up", 0), world("Down", 2)]);
    let scratch = with_project(&worlds);
    scratch.run("render world.ldtk -o a.png --level Down/A --background");
    assert_eq!(open(scratch.path("a.png")), pixels(4, &[GREEN, GREEN, RED, RED].repeat(2)));
    assert_has(&scratch.fail("render world.ldtk -o a.png --level A"), "name one of: Up/A, Down/A");
    assert_has(&scratch.fail("render world.ldtk -o a.png --level Z"), "no level \"Z\", only: Up/A");
}

#[test]
fn an_entity_keeps_its_tags_and_its_icon_and_the_icon_is_still_a_sprite() {
    let mut world = project(json!([level("A", json!([tile(0, 0, 0)]))]));
    let hero = json!({ "uid": 3, "identifier": "Hero", "relPath": "hero.png", "tileGridSize": 2 });
    world["defs"]["tilesets"].as_array_mut().unwrap().push(hero);
    (world["defs"]["layers"][0]["tilesetDefUid"], world["levels"][0]["iid"]) =
        (json!(2), json!("a-1"));
    let entities = &mut world["levels"][0]["layerInstances"][0];
    entities["__pxTotalOffsetX"] = json!(6);
    entities["entityInstances"][0]["__tags"] = json!(["enemy"]);
    entities["entityInstances"][0]["__tile"] =
        json!({ "tilesetUid": 3, "x": 1, "y": 0, "w": 1, "h": 1 });
    let pack = with_project(&world).image("hero.png", &pixels(2, &[RED, GREEN])).bake();
    let crab = pack.maps[0].objects().next().unwrap();
    assert_eq!((&*pack.maps[0].iid, &crab.tags[..]), ("a-1", &["enemy".to_owned()][..]));
    assert_eq!(
        frame_image(&pack, &pack.sprites[crab.icon.unwrap() as usize].frames[0]),
        pixels(1, &[GREEN])
    );
    assert_eq!(crab.properties.read_one::<Vec<[f32; 2]>>("path"), Ok(vec![[9.0, 1.0]]));
    assert_eq!(frames(&pack, "hero"), [pixels(2, &[RED, GREEN])]);
    assert!(!sprite_names(&pack).contains(&"tiles"));
}

#[test]
fn a_lost_level_and_the_editors_icons_do_not_stop_the_rest() {
    let lost = json!({ "identifier": "Lost", "externalRelPath": "world/Lost.ldtkl" });
    let mut world = project(json!([level("A", json!([tile(0, 0, 0)])), lost]));
    world["defs"]["tilesets"][0]["relPath"] = json!(null);
    let scratch = with_project(&world);
    let warnings = scratch.warnings();
    assert_has(&warnings, "some tiles of world/A are left out: layer \"IntGrid\"");
    assert_has(
        &warnings,
        "left out: world/Lost: its level world/Lost.ldtkl: there is no such file",
    );
    assert_eq!(scratch.bake().maps.len(), 1);
    assert_has(&scratch.run("bake . --names"), "pub struct LOST where");
}
