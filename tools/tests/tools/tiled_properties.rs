//! Where the properties of Tiled's things come from.

use mode13_formats::{Pack, Properties, Shape};
use serde_json::{Value as Json, json};

use crate::scratch::*;
use crate::tiled::{TILESET, map, row, with_tileset};

const ONE_CELL: &str = r#"width="1" height="1""#;

fn with_project() -> Scratch {
    let member =
        |name: &str, kind: &str, value: Json| json!({ "name": name, "type": kind, "value": value });
    let class =
        |name: &str, members: &[Json]| json!({ "name": name, "type": "class", "members": members });
    let mut stats = member("stats", "class", json!({ "hp": 99 }));
    stats["propertyType"] = json!("Stats");
    let types = [
        class(
            "Stats",
            &[
                member("hp", "int", json!(10)),
                member("speed", "float", json!(1.5)),
                member("map", "file", json!("maps/end.tmx")),
            ],
        ),
        class("Boss", &[stats, member("harm", "int", json!(50))]),
        class("Spike", &[member("loot", "string", json!("coin"))]),
        json!({ "name": "Keys", "type": "enum", "storageType": "int", "valuesAsFlags": true, "values": ["Red", "Green", "Blue"] }),
    ];
    let scratch = with_tileset();
    scratch.file(
        "g.tiled-project",
        json!({ "propertyTypes": types, "objectTypesFile": "types.xml" }).to_string(),
    );
    scratch.file("types.xml", r#"<objecttypes><objecttype name="Crab"><property name="speed" type="float" default="2.5"/></objecttype></objecttypes>"#);
    scratch
}

fn bake(scratch: &Scratch, object: &str) -> Pack {
    scratch
        .file("maps/m.tmx", map(ONE_CELL, &format!("<objectgroup>{object}</objectgroup>")))
        .bake()
}

fn first(pack: &Pack) -> &Properties {
    &pack.maps[0].objects().next().unwrap().properties
}

fn all(pack: &Pack) -> Json {
    first(pack).read_as("").unwrap()
}

#[test]
fn a_property_of_a_class_has_that_classs_defaults_in_xml_and_json() {
    let scratch = with_project();
    let expected = json!({ "stats": { "hp": 7, "speed": 1.5, "map": "end.tmx" } });
    let object = r#"<object><properties><property name="stats" type="class" propertytype="Stats">
        <properties><property name="hp" type="int" value="7"/></properties></property></properties></object>"#;
    assert_eq!(all(&bake(&scratch, object)), expected);
    let property =
        json!({ "name": "stats", "type": "class", "propertytype": "Stats", "value": { "hp": 7 } });
    let layer = json!({ "type": "objectgroup", "objects": [{ "properties": [property] }] });
    scratch.file(
        "maps/a.tmj",
        json!({ "type": "map", "tilewidth": 2, "tileheight": 2, "layers": [layer] }).to_string(),
    );
    assert_eq!(all(&scratch.bake()), expected);
}

#[test]
fn an_objects_class_comes_after_what_its_tile_sets_and_in_place_of_the_tiles_class() {
    let pack = bake(&with_project(), r#"<object type="Boss" gid="2"/>"#);
    assert_eq!(
        all(&pack),
        json!({ "harm": 3, "note": "tile", "stats": { "hp": 99, "speed": 1.5, "map": "end.tmx" } })
    );
    assert_eq!(all(&bake(&with_project(), r#"<object gid="2"/>"#))["loot"], "coin");
    assert_eq!(all(&bake(&with_project(), r#"<object type="Crab"/>"#)), json!({ "speed": 2.5 }));
}

#[test]
fn flags_in_a_number_read_as_names_and_as_that_number() {
    let pack = bake(
        &with_project(),
        r#"<object><properties><property name="keys" type="int" propertytype="Keys" value="5"/></properties></object>"#,
    );
    assert_eq!(first(&pack).read_one("keys"), Ok(vec!["Red".to_owned(), "Blue".into()]));
    assert_eq!(first(&pack).read_one("keys"), Ok(5));
}

#[test]
fn a_templates_file_is_named_from_the_map() {
    let scratch = with_tileset();
    let template = r#"<template><object><properties><property name="to" type="file" value="../maps/b.tmx"/></properties></object></template>"#;
    assert_eq!(
        all(&bake(
            scratch.file("doors/door.tx", template),
            r#"<object template="../doors/door.tx"/>"#
        )),
        json!({ "to": "b.tmx" })
    );
}

#[test]
fn a_tilesets_own_properties_a_texts_format_and_a_capsule_are_kept() {
    let scratch = with_tileset();
    let own = r#"name="t" class="metal" tilewidth="2" tileheight="2"><properties><property name="step" value="clang"/></properties>"#;
    scratch.file("maps/t.tsx", TILESET.replace(r#"name="t" tilewidth="2" tileheight="2">"#, own));
    let objects = r##"<objectgroup><object><text color="#ff0000" pixelsize="8" halign="center">Hi</text></object><object><capsule/></object></objectgroup>"##;
    let pack = scratch.file("maps/m.tmx", map(ONE_CELL, &(row("1") + objects))).bake();
    let (map, objects) = (&pack.maps[0], pack.maps[0].objects().collect::<Vec<_>>());
    let tileset = &map.tilesets[map.tiles[0].tileset.unwrap() as usize];
    assert_eq!(
        (&*tileset.class, tileset.properties.read_one("step")),
        ("metal", Ok("clang".to_owned()))
    );
    let format = objects[0].text_format.as_ref().unwrap();
    assert_eq!(
        (format.color, format.size, format.align, &objects[1].shape),
        (RED, 8, [1, 0], &Shape::Capsule(()))
    );
}
