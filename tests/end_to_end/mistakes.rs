//! Misspelt names are warned of once, and errors say what kind they are.

use std::error::Error as _;

use mode13::prelude::*;
use mode13::testing::Harness;
use mode13::world::{Animation, Particles, Terrain, TerrainRules};
use mode13::{AssetPack, Error, ErrorKind, Image};

use crate::support::{Sketch, bake, noise, tile_map, warnings};

fn pack() -> AssetPack {
    let cave =
        tile_map(2, 2, r#"<tile id="0" type="spikes"/>"#, |_, _| 1).replace("ground", "walls");
    let coin =
        r#"<objectgroup id="3" name="things"><object id="1" type="coin"/></objectgroup></map>"#;
    let texts = [
        ("cave.tmx", &*cave.replace("</map>", coin)),
        ("field.tmx", &tile_map(2, 2, "", |_, _| 2)),
        ("fx.ron", r#"(version: 1, effects: {"sparks": (count: 1)})"#),
    ];
    bake(&[("tiles.png", &noise(32, 8, 1))], &texts)
}

fn app() -> App {
    App::new("Test", pack()).flag::<f32>("speed", "N", "").arguments(["--speed", "1.5"])
}

fn idle() -> Harness<Sketch<()>> {
    Harness::without_gpu(app(), |_| Ok(Sketch::new((), |_, _| {}))).unwrap()
}

#[test]
fn a_misspelt_layer_is_warned_of_but_not_one_that_another_map_has() {
    let mut test = Harness::without_gpu(app(), |ctx| {
        Ok(Sketch::new(ctx.assets.find_map("cave").unwrap(), |canvas, &cave| {
            ["walls", "ground", "wals"].into_iter().for_each(|name| canvas.map_layer(cave, name));
            canvas.map_layer_by_y(cave, "Things", 0);
        }))
    })
    .unwrap();
    let expected = "there is no map layer `wals`; did you mean `walls`?\n\
                    there is no map layer `Things`; did you mean `things`?";
    assert_eq!(warnings(|| test.step(1)), expected);
    let cave = test.game().state;
    let set =
        || _ = test.ctx().assets.set_cell(cave, "grund", IVec2::ZERO, mode13::map::Cell::EMPTY);
    assert!(warnings(set).ends_with("did you mean `ground`?"));
}

#[test]
fn so_are_terrain_rules_classes_events_and_effects() {
    let mut test = idle();
    let assets = &test.ctx().assets;
    let [cave, field] = ["cave", "field"].map(|name| assets.find_map(name).unwrap());
    let load = |map, rules: &TerrainRules| Terrain::load(assets, map, rules.clone()).unwrap();
    let good = TerrainRules::new().solid("Walls").one_way("ground").ignore("things");
    assert_eq!(warnings(|| drop([cave, field].map(|map| load(map, &good)))), "");
    let bad = TerrainRules::new().solid("wals").ladder("gruond");
    let said = warnings(|| drop(load(cave, &bad)));
    assert!(
        said.lines().count() == 2 && said.contains("`walls`?") && said.contains("`ground`?"),
        "{said}"
    );

    let (terrain, area) = (load(cave, &good), Rect::new(0.0, 0.0, 4.0, 4.0));
    let touch = || _ = ["Spikes", "lava", "spkies"].map(|class| terrain.touches(area, class));
    assert_eq!(warnings(touch), "there is no terrain class `spkies`; did you mean `spikes`?");
    let find =
        || _ = ["coin", "door", "coins"].map(|class| assets.map(cave).objects_of(class).count());
    assert_eq!(warnings(find), "there is no class of object `coins`; did you mean `coin`?");
    let walk = Animation::looping(Sprite::from_index(0)).with_events(&[(0, "step")]);
    let ask = || _ = ["step", "swing", "setp"].map(|event| walk.fired(event));
    assert_eq!(warnings(ask), "there is no animation event `setp`; did you mean `step`?");
    let mut particles = Particles::load(assets, assets.find_data("fx").unwrap()).unwrap();
    assert!(warnings(|| particles.burst("spark", Vec2::ZERO)).ends_with("did you mean `sparks`?"));
}

#[test]
fn so_is_a_flag_of_the_wrong_name_or_type() {
    let mut test = idle();
    let flags = &test.ctx().flags;
    assert_eq!(warnings(|| assert_eq!(flags.get("speed"), Some(1.5))), "");
    assert_eq!(
        warnings(|| assert!(!flags.is_set("sped"))),
        "there is no flag `sped`; did you mean `speed`?"
    );
    assert!(
        warnings(|| assert_eq!(flags.get::<u32>("speed"), None)).contains("--speed 1.5 as a u32")
    );
}

#[test]
fn an_error_has_a_kind_and_keeps_its_source() {
    let missing = AssetPack::open("no/such.pack").unwrap_err().context("the mod");
    assert!(missing.to_string().starts_with("the mod: no/such.pack: "), "{missing}");
    let source: &std::io::Error = missing.source().unwrap().downcast_ref().unwrap();
    assert_eq!(
        (missing.kind(), source.kind()),
        (ErrorKind::NotFound, std::io::ErrorKind::NotFound)
    );

    let mut test = idle();
    let ctx = test.ctx();
    let file = ctx.assets.find_data("fx").unwrap();
    let in_a_file =
        mode13::storage::Storage::in_folder(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml/a"))
            .names();
    for (error, kind, has_source) in [
        (
            ctx.load_pack(&AssetPack::from_bytes("x", vec![1])).unwrap_err(),
            ErrorKind::InvalidData,
            true,
        ),
        (ctx.assets.data::<u32>(file).unwrap_err(), ErrorKind::InvalidData, true),
        (
            Image::open(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml")).unwrap_err(),
            ErrorKind::InvalidData,
            true,
        ),
        (ctx.assets.add_surface(9999, 1).unwrap_err(), ErrorKind::Limit, false),
        (in_a_file.unwrap_err(), ErrorKind::Io, true),
        (Error::from_source("x".parse::<u8>().unwrap_err()), ErrorKind::Other, true),
        (Error::new("mine"), ErrorKind::Other, false),
    ] {
        assert_eq!((error.kind(), error.source().is_some()), (kind, has_source), "{error}");
    }
}

#[test]
fn an_attempt_gives_its_value_or_ends_the_game_with_its_error() {
    let mut test = idle();
    assert_eq!(test.ctx().attempt(|_| Ok(3)), Some(3));
    assert!(!test.is_over());
    assert!(test.ctx().attempt(|ctx| Ok(ctx.assets.add_surface(0, 0)?.size())).is_none());
    assert_eq!(test.finish().unwrap_err().kind(), ErrorKind::Limit);
}
