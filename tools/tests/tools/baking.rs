//! Kinds, names and generated code.

use std::process::Command;

use mode13_formats::File;

use crate::scratch::*;
use crate::tiled;

pub const WAV: &[u8] = b"RIFF\x28\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x80\x3e\0\0\x02\0\x10\0data\x04\0\0\0\0\xf0\0\x10";
pub const SHEET: &str = r#"(
    cell: (1, 1), margin: 1, spacing: 2, color_key: (0, 255, 0),
    pivot: (1, 2), pivots: {2: (3, 4)}, millis: 30, frame_millis: {1: 60},
    slices: {"hit": (0, 0, 1, 1)},
    animations: {"back": (frames: [2, 1]), "fast": (frames: [0], millis: 5)},
)"#;

pub fn with_sheet() -> Scratch {
    let (scratch, w) = (Scratch::new(), WHITE);
    scratch.image("s.png", &pixels(8, &[[w; 8], [w, RED, w, w, GREEN, w, w, BLUE]].concat()));
    scratch
}

#[test]
fn a_files_kind_and_name_come_from_its_path() {
    let scratch = Scratch::new();
    for name in [
        "sprites/player/run0",
        "sprites/player/run1",
        "sprites/coin/1",
        "sprites/coin/2",
        "level1",
        "rock",
        "rock1",
        "rock2",
    ] {
        scratch.image(&format!("{name}.png"), &art(1, 1, 1));
    }
    scratch
        .file("sounds/jump.WAV", WAV)
        .file("music/theme.wav", WAV)
        .file("tune.mod", crate::sounds::module());
    scratch
        .file("shaders/glow.frag", "\u{feff}vec4 effect(vec2 at)\r\n{ return texel(at); }")
        .file("tuning.ron", "Tuning(a: Fast(1))");
    let pack = scratch.file("data/raw.png", "").file("README.md", "notes").bake();
    assert_eq!(
        sprite_names(&pack),
        [
            "coin",
            "coin/1",
            "coin/2",
            "level1",
            "player/run",
            "player/run0",
            "player/run1",
            "rock",
            "rock1",
            "rock2"
        ]
    );
    let names =
        |files: &[File]| files.iter().map(|file| file.name.clone()).collect::<Vec<_>>().join(" ");
    let lists = [&pack.sounds, &pack.music, &pack.shaders, &pack.data].map(|files| names(files));
    assert_eq!(lists, ["jump", "theme tune", "glow", "raw tuning"]);
    assert_eq!(
        (&*pack.shaders[0].bytes, &*pack.sounds[0].bytes),
        (&b"vec4 effect(vec2 at)\n{ return texel(at); }"[..], WAV)
    );
}

#[test]
fn numbered_files_play_by_value_and_take_settings() {
    let scratch = Scratch::new();
    for number in [10, 2, 1] {
        scratch.image(&format!("walk ({number}).png"), &art(number, 1, 1));
    }
    let pack = scratch.file("walk.ron", "(millis: 40)").bake();
    assert_eq!(frames(&pack, "walk"), [1, 2, 10].map(|number| art(number, 1, 1)));
    assert_eq!((times(&pack, "walk"), pack.data.len()), (vec![40; 3], 0));
    assert_eq!(scratch.file("walk.ron", "(separate: true)").bake().sprites.len(), 3);
}

#[test]
fn a_sheet_is_cut_by_its_ron_file() {
    let pack = with_sheet().file("s.ron", SHEET).bake();
    assert_eq!(frames(&pack, "s"), [RED, CLEAR, BLUE].map(|color| pixels(1, &[color])));
    assert_eq!(
        [times(&pack, "s"), times(&pack, "s/back"), times(&pack, "s/fast")],
        [&[30, 60, 30][..], &[30, 60], &[5]]
    );
    let back = &sprite(&pack, "s/back").frames;
    assert_eq!((back[0].pivot, back[1].pivot, &*back[0].slices[0].name), ([3, 4], [1, 2], "hit"));
}

#[test]
fn text_reads_alike_however_it_was_saved() {
    let files = [
        ("s.ron", SHEET.to_owned()),
        ("maps/t.tsx", tiled::TILESET.into()),
        ("maps/a.tmx", tiled::map(r#"width="1" height="1""#, tiled::OBJECTS)),
        ("maps/b.tmj", tiled::JSON_MAP.into()),
        ("data/words.ron", "[\n\"走る\",\n]".into()),
    ];
    let savers: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    let packs = savers.map(|save| {
        let scratch = tiled::with_tileset();
        files.iter().for_each(|(name, text)| _ = scratch.file(name, save(text)));
        scratch.file("s.png", with_sheet().read("s.png")).bake()
    });
    assert!(packs.iter().all(|pack| *pack == packs[0]));
}

#[test]
fn two_files_with_one_name_are_both_named() {
    let scratch = Scratch::new();
    scratch.image("big-rock.png", &art(1, 1, 1)).image("BigRock.png", &art(2, 1, 1));
    let error = scratch.warnings();
    ["big-rock.png", "BigRock.png", "sprites::BIG_ROCK_PNG"]
        .iter()
        .for_each(|part| assert_has(&error, part));
    let error = scratch.image("BigRock.bmp", &art(3, 1, 1)).fail("pack . -o out");
    assert_has(&error, "BigRock.png: it and ./BigRock.bmp both give a sprite");
}

#[test]
fn a_maps_tiles_stay_on_one_page() {
    let scratch = Scratch::new();
    let tileset = r#"<tileset tilewidth="700" tileheight="700"><image source="t.bmp"/></tileset>"#;
    scratch.image("t.bmp", &art(0, 4200, 700)).file("t.tsx", tileset);
    for (name, gids) in [("a", "1,3,5,6"), ("b", "2,4,6")] {
        scratch
            .file(&format!("{name}.tmx"), tiled::map(r#"width="1" height="1""#, &tiled::row(gids)));
    }
    let pack = scratch.bake();
    assert!(pack.pages.len() == 2 && pack.pages.iter().all(|page| page.size[1] <= 2016));
    for map in &pack.maps {
        let page =
            |tile: &mode13_formats::Tile| pack.sprites[tile.sprite as usize].frames[0].region.page;
        assert!(map.tiles.iter().all(|tile| page(tile) == page(&map.tiles[0])));
    }
}

/// `build` prints and reads the environment, so this test runs itself again as the build script.
#[test]
fn a_build_script_writes_both_files_or_tells_cargo_what_is_wrong() {
    if std::env::var_os("AS_BUILD_SCRIPT").is_some() {
        return mode13_tools::build("maps");
    }
    let scratch = tiled::with_tileset();
    let build = || {
        let mut script = Command::new(std::env::current_exe().unwrap());
        script.args(["a_build_script_writes", "--nocapture"]).current_dir(scratch.path(""));
        with_slashes(succeed(script.env("AS_BUILD_SCRIPT", "1").env("OUT_DIR", scratch.path(""))))
    };
    scratch.file("maps/m.tmj", tiled::JSON_MAP).file("maps/song.mid", "MThd");
    scratch.image("maps/fox.png", &pixels(1, &[RED])).file("maps/Fox.ron", "()");
    let printed = build();
    assert_has(&printed, "cargo::rerun-if-changed=maps\ncargo::rerun-if-changed=art/tiles.png\n");
    assert_has(&printed, "cargo::warning=maps/song.mid: left out");
    assert_has(&printed, "maps/Fox.ron: taken as data: as settings, it must be called `fox.ron`");
    assert_eq!(mode13_formats::Pack::read(scratch.read("assets.pack")).unwrap().maps.len(), 1);
    assert_has(
        &String::from_utf8(scratch.read("assets.rs")).unwrap(),
        "pub const M: ::mode13::MapId",
    );
    scratch.file("maps/bad.png", "");
    assert_has(&build(), "cargo::error=maps/bad.png: the file is empty\n");
}

/// Stands in for the engine, and checks the constants as it compiles.
const GAME: &str = r#"//! A game.
extern crate self as mode13;
/// A pack.
pub struct AssetPack;
impl AssetPack {
    const fn embedded(_: &[u8]) -> Self { Self }
}
/// A sprite.
pub struct Sprite(pub u32);
impl Sprite {
    const fn from_index(index: u32) -> Self { Self(index) }
}
include!("assets.rs");
mod unused {
    include!("assets.rs");
}
"#;

#[test]
fn any_name_becomes_a_constant_that_compiles_without_warnings() {
    let names = [
        ("2x/9 lives", "_2x::_9_LIVES"),
        ("self/crate", "self_::CRATE"),
        ("type/match", "r#type::MATCH"),
        ("a/a/playerRun", "a::a::PLAYER_RUN"),
        ("敵/走る", "敵::走る"),
        ("größe", "GRÖSSE"),
        ("⭐", "U2B50"),
        ("-", "U2D"),
        ("x```[y] <b> {z}'", "X_Y_B_Z"),
    ];
    let scratch = Scratch::new();
    names
        .iter()
        .for_each(|(name, _)| _ = scratch.image(&format!("assets/{name}.png"), &art(1, 1, 1)));
    let code = scratch.run("bake assets --names -o assets.pack");
    let pack = mode13_formats::Pack::read(scratch.read("assets.pack")).unwrap();
    let checks = names.map(|(name, constant)| {
        let index = sprite_names(&pack).iter().position(|found| *found == name).unwrap();
        format!("const _: () = assert!(sprites::{constant}.0 == {index});\n")
    });
    scratch.file("assets.rs", code).file("game.rs", GAME.to_owned() + &checks.concat());
    let mut clippy = Command::new("clippy-driver");
    clippy.args(
        "--edition=2024 --crate-type=lib --emit=metadata -Dwarnings -Dmissing_docs".split(' '),
    );
    succeed(
        clippy
            .arg(scratch.path("game.rs"))
            .arg("--out-dir")
            .arg(scratch.path(""))
            .env("OUT_DIR", scratch.path("")),
    );
}

#[test]
fn layers_classes_and_effects_get_constants() {
    let scratch = Scratch::new();
    let map = r#"<map orientation="orthogonal" width="1" height="1" tilewidth="8" tileheight="8">
        <objectgroup name="Far walls"><object id="1" type="say &quot;hi&quot;"/></objectgroup>
        <objectgroup name="far-walls"/></map>"#;
    scratch
        .file("assets/cave.tmx", map)
        .file("assets/fx.ron", r#"(version: 1, effects: {"sparks": (count: 2)})"#);
    let code = scratch.run("bake assets --names");
    for constant in [
        r#"FAR_WALLS: &str = "Far walls";"#,
        r#"FAR_WALLS_2: &str = "far-walls";"#,
        r#"SAY_HI: &str = "say \"hi\"";"#,
        r#"SPARKS: &str = "sparks";"#,
    ] {
        assert_has(&code, constant);
    }
}
