//! Folders as people keep them: sources beside exports, dead paths, and files for other programs.

use std::process::Command;

use image::RgbaImage;

use crate::baking::WAV;
use crate::scratch::*;
use crate::{aseprite, fonts, tiled};

const ONE_CELL: &str = r#"width="1" height="1""#;

fn one_tile() -> String {
    tiled::map(ONE_CELL, &tiled::row("1"))
}

#[test]
fn of_two_files_with_one_name_both_can_be_reached() {
    let scratch = tiled::with_tileset();
    scratch
        .image("hero.png", &art(1, 4, 2))
        .file("hero.aseprite", aseprite::hero())
        .file("hero.ron", "(cell: (2, 2))");
    scratch.file("maps/a.tmx", one_tile()).file("maps/a.json", tiled::JSON_MAP);
    scratch.file("jump.wav", WAV).file("jump.ogg", crate::sounds::encoded("a.ogg", 0.1, ""));
    scratch
        .file("data/items.csv", "a")
        .file("data/items.json", "b")
        .file("data/items_json.txt", "c");
    scratch
        .image("my page.png", &art(0, 3, 1))
        .file("f.fnt", fonts::TEXT)
        .file("f.ttf", fonts::truetype());
    let pack = scratch.bake();
    assert_eq!(
        [
            frames(&pack, "hero").len(),
            frames(&pack, "hero_aseprite").len(),
            frames(&pack, "hero/run").len()
        ],
        [2, 4, 3]
    );
    let files = pack.sounds.iter().chain(&pack.data).map(|file| [&*file.name, &file.path]);
    assert!(files.eq([
        ["jump", "jump.ogg"],
        ["jump_wav", "jump.wav"],
        ["items", "data/items.csv"],
        ["items_json", "data/items_json.txt"],
        ["items_json_2", "data/items.json"],
    ]));
    assert!(
        pack.maps
            .iter()
            .map(|it| &it.name)
            .chain(pack.fonts.iter().map(|it| &it.name))
            .eq(["a", "a_json", "f", "f_ttf"])
    );
    assert_has(
        &scratch.warnings(),
        "hero.aseprite: sprites::HERO is hero.png, so this is sprites::HERO_ASEPRITE",
    );
}

#[test]
fn what_cannot_be_used_is_said_and_stops_nothing_unless_strict() {
    let cases = [
        (
            "maps/a.tmx",
            one_tile().replace("t.tsx", "gone.tsx"),
            "a.tmx:3: left out: its tileset maps/gone.tsx: there is no such file; restore",
        ),
        ("maps/b.tmx", one_tile().replace("t.tsx", "t.tsj"), "there is no such file; is it t.tsx?"),
        (
            "maps/c.tmx",
            one_tile().replace("orthogonal", "oblique"),
            "c.tmx:2: left out: the map is oblique",
        ),
        (
            "maps/d.tmx",
            one_tile().replace("t.tsx", ":/automap-tiles.tsx"),
            "d.tmx:2: left out: it holds automapping rules",
        ),
        (
            "maps/e.tmx",
            tiled::map(ONE_CELL, &tiled::row("1,3")),
            "e.tmx:4: some tiles are left out: it uses tile 3",
        ),
        (
            "maps/f.tmx",
            tiled::map(ONE_CELL, r#"<tileset firstgid="9" source="old.tsx"/>"#),
            "f.tmx:4: nothing is lost",
        ),
        (
            "maps/g.tmx",
            tiled::map(ONE_CELL, r#"<imagelayer><image source="sketch.png"/></imagelayer>"#),
            "g.tmx:4: a layer is empty",
        ),
        (
            "blur.frag",
            "uniform float t;\nvoid main() {}".into(),
            "blur.frag:2: left out: it has its own `main`",
        ),
        (
            "love.glsl",
            "vec4 effect(vec4 color, Image image, vec2 a, vec2 b) {}".into(),
            "love.glsl: left out: it is for another engine",
        ),
        ("song.mid", "MThd".into(), "song.mid: left out: MIDI is not read; convert it"),
        ("go.mod", "module game".into(), "go.mod: left out: it is text"),
        ("old.fnt", "MZ".into(), "old.fnt: left out: it is not a BMFont file"),
    ];
    let scratch = tiled::with_tileset();
    cases.iter().for_each(|(name, content, _)| _ = scratch.file(name, content));
    let warnings = scratch.warnings();
    assert_eq!(warnings.lines().count(), cases.len(), "{warnings}");
    cases.iter().for_each(|(.., warning)| assert_has(&warnings, warning));
    assert!(scratch.bake().maps.iter().map(|map| &map.name).eq(["e", "f", "g"]));
    assert_has(&with_slashes(scratch.run("bake .")), "Left out:\n  ./maps/a.tmx:3: its tileset");
    assert_eq!(scratch.fail("bake . --strict -o a.pack").lines().count(), cases.len());
    assert!(!scratch.path("a.pack").exists());
    assert_has(&scratch.fail("render maps/e.tmx -o a.png"), "it uses tile 3");
}

#[test]
fn other_programs_files_are_passed_over_and_listed() {
    let scratch = Scratch::new();
    scratch
        .file("skin.json", "{ button: { up: plain } }")
        .file("empty.json", "")
        .file("latin.json", b"[\"\xe9\"]");
    scratch
        .file("pyxel.json", r#"{"tilewidth": 8, "layers": [{"number": 0}]}"#)
        .file("app.tsx", "export {}")
        .file("art.psd", "8BPS");
    assert_has(
        &scratch.run("bake . --strict"),
        "app.tsx, art.psd, empty.json, latin.json, pyxel.json, skin.json",
    );
}

#[test]
fn using_what_was_left_out_is_a_build_error_that_says_why() {
    let scratch = Scratch::new();
    scratch
        .file("assets/{\"odd\"}/song.mid", "MThd")
        .file("assets/敵.mid", "MThd")
        .file("assets/敵/a.wav", WAV)
        .file("assets.pack", "");
    scratch.file("assets.rs", scratch.run("bake assets --names"));
    let engine = "extern crate self as mode13; include!(\"assets.rs\"); pub struct AssetPack; pub struct Sound;
        impl AssetPack { pub const fn embedded(_: &[u8]) -> Self { Self } }
        impl Sound { pub const fn from_index(_: u32) -> Self { Self } }";
    for body in ["", "let _: Sound = sounds::odd::SONG;"] {
        scratch.file("main.rs", format!("{engine} fn main() {{ {body} }}"));
        let mut rustc = Command::new("rustc");
        rustc
            .args("--edition 2024 --emit metadata -D warnings main.rs".split(' '))
            .env("OUT_DIR", scratch.path(""));
        let errors =
            String::from_utf8(rustc.current_dir(scratch.path("")).output().unwrap().stderr)
                .unwrap();
        assert_eq!(errors.is_empty(), body.is_empty(), "{errors}");
        assert_eq!(
            errors.contains("]: assets/{\"odd\"}/song.mid: MIDI is not read"),
            !body.is_empty()
        );
    }
}

#[test]
fn a_file_is_found_in_another_case_form_or_folder() {
    let plain = tiled::with_tileset().file("maps/m.tmx", one_tile()).bake();
    for (written, on_disk, warning) in [
        ("../Art/Tiles.PNG", "art/tiles.png", "which is spelt ../art/tiles.png on disk"),
        ("for\u{ea}t.png", "maps/fore\u{302}t.png", ""),
        (
            "C:/Users/me/pack/tiles.png",
            "images/pack/tiles.png",
            "is missing, so ../images/pack/tiles.png is used",
        ),
    ] {
        let scratch = Scratch::new();
        scratch
            .file(on_disk, tiled::with_tileset().read("art/tiles.png"))
            .image("other/tiles.png", &art(1, 4, 2));
        scratch
            .file("maps/t.tsx", tiled::TILESET.replace(r"..\art\tiles.png", written))
            .file("maps/m.tmx", one_tile());
        let (pack, warnings) = (scratch.bake(), scratch.warnings());
        assert_eq!(render(&pack, &pack.maps[0]), render(&plain, &plain.maps[0]));
        assert!(!sprite_names(&pack).contains(&"art/tiles"));
        // Windows finds a file in any case, so there is no guess to warn of.
        let warning = if cfg!(windows) && warning.contains("spelt") { "" } else { warning };
        assert!(
            warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
            "{warnings}"
        );
    }
    let pack = Scratch::new()
        .image("fore\u{302}t.png", &art(1, 2, 1))
        .file("for\u{ea}t.ron", "(cell: (1, 1))")
        .bake();
    assert_eq!(frames(&pack, "for\u{ea}t").len(), 2);
}

#[test]
fn another_engines_ron_beside_an_image_is_passed_over_but_a_slip_is_not() {
    let scratch = Scratch::new();
    scratch.image("hero.png", &art(1, 4, 2));
    scratch.image("run0.png", &art(2, 4, 2)).image("run1.png", &art(3, 4, 2));
    for foreign in [
        "Grid(texture_width: 4, columns: 2)",
        "#![enable(implicit_some)]\nList((texture_width: 4, sprites: [(x: 0, y: 0)]))",
        "(texture_width: 4, texture_height: 2, sprites: [])",
    ] {
        let pack = scratch.file("hero.ron", foreign).file("run.ron", foreign).bake();
        assert_eq!([frames(&pack, "hero").len(), frames(&pack, "run").len()], [1, 2]);
        for name in ["hero", "run"] {
            assert_has(&scratch.warnings(), &format!("{name}.ron: passed over: it has an image's"));
        }
    }
    for slip in ["(cells: (2, 2), pivt: (0, 0))", "(grid: 2)", "(grid: 2, millis: 5)", "Grid(a: 1,"]
    {
        assert_has(&scratch.file("hero.ron", slip).bake_error(), "hero.ron:1: ");
    }
}

#[test]
fn a_picture_or_font_of_a_kind_that_is_not_read_stops_nothing_else() {
    let scratch = tiled::with_tileset();
    scratch
        .image("hero.png", &art(1, 4, 2))
        .file("art/tiles.svg", "<svg/>")
        .file("maps/t.tsx", tiled::TILESET.replace("tiles.png", "tiles.svg"))
        .file("maps/m.tmx", one_tile())
        .file("system.fnt", [&b"\0\x02\x90\0\0\0Windows"[..], &[0; 131]].concat());
    let (pack, warnings) = (scratch.bake(), scratch.warnings());
    assert!(pack.maps.is_empty() && pack.fonts.is_empty() && frames(&pack, "hero").len() == 1);
    assert_has(&warnings, "tiles.svg: this kind of picture is not read; export it as PNG");
    assert_has(&warnings, "system.fnt: left out: it is not a BMFont file");
}

#[test]
fn the_ignore_file_reads_as_gits_does() {
    let scratch = Scratch::new();
    for name in ["a", "raw/b", "deep/raw/c", "deep/d_old", "deep/e_old", "deep/a", "deep/f", "raw2"]
    {
        scratch.image(&format!("{name}.png"), &art(1, 1, 1));
    }
    scratch
        .file(".mode13ignore", "\u{feff}# Sources\r\nraw/\r\n*_OLD.png\r\n!e_old.png\r\n/a.png\r\n")
        .file("deep/.mode13ignore", "f.*");
    assert_eq!(sprite_names(&scratch.bake()), ["deep/a", "deep/e_old", "raw2"]);
    assert_has(&scratch.file(".mode13ignore", "\n[a").bake_error(), ".mode13ignore:2: ");
}

#[test]
fn a_folders_settings_reach_all_below_it_and_give_way_to_nearer_ones() {
    let scratch = Scratch::new();
    for name in ["a", "icons/b1", "icons/b2", "run1", "run2", "sheets/c", "sheets/d"] {
        scratch.image(&format!("{name}.png"), &art(1, 8, 4));
    }
    scratch
        .image("sheets/small.png", &art(1, 1, 1))
        .file("sheets/d.ron", "(cell: (2, 4), pivot: (1, 1))");
    scratch
        .file("mode13.ron", "(anchor: (0.5, 1))")
        .file("icons/mode13.ron", "(separate: true)")
        .file("sheets/mode13.ron", "(cell: (4, 4))");
    let pack = scratch.bake();
    let found = pack.sprites.iter().map(|it| (&*it.name, it.frames.len(), it.frames[0].pivot));
    let plain = |name| (name, 1, [4, 4]);
    let expected = [
        plain("a"),
        plain("icons/b1"),
        plain("icons/b2"),
        ("run", 2, [4, 4]),
        plain("run1"),
        plain("run2"),
        ("sheets/c", 2, [2, 4]),
        ("sheets/d", 4, [1, 1]),
        ("sheets/small", 1, [0, 1]),
    ];
    assert_eq!((found.collect::<Vec<_>>(), pack.data.len()), (expected.to_vec(), 0));
}

#[test]
fn numbered_pictures_of_two_sizes_get_a_warning() {
    let scratch = Scratch::new();
    scratch.image("icon_16.png", &art(1, 16, 16)).image("icon_48.png", &art(2, 48, 48));
    assert_has(&scratch.warnings(), "put `(separate: true)` in icon.ron");
    assert_eq!(frames(&scratch.bake(), "icon_48"), [art(2, 48, 48)]);
}

#[test]
fn a_picture_larger_than_a_page_is_cut_into_pieces() {
    let mut wide = RgbaImage::new(2600, 700);
    image::imageops::replace(&mut wide, &art(1, 2560, 680), 30, 10);
    assert!(frames(&Scratch::new().image("a.bmp", &wide).bake(), "a") == [wide]);
}

#[test]
fn a_tga_that_declares_no_alpha_is_opaque() {
    let file = [
        &[0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 1, 0, 32, 0x20][..],
        &[0, 0, 255, 0, 255, 0, 0, 0],
    ]
    .concat();
    assert_eq!(frames(&Scratch::new().file("a.tga", file).bake(), "a"), [pixels(2, &[RED, BLUE])]);
}

#[test]
#[cfg(target_os = "linux")]
fn maps_that_share_backdrops_hold_them_once() {
    let scratch = tiled::with_tileset();
    (0..3).for_each(|n| {
        _ = scratch
            .image(&format!("maps/sky_{}.png", ["a", "b", "c"][n]), &art(n as u32, 1920, 1080))
    });
    let layers = ["a", "b", "c"]
        .map(|it| format!(r#"<imagelayer><image source="sky_{it}.png"/></imagelayer>"#));
    (0..100).for_each(|n| {
        _ = scratch.file(&format!("maps/{n}.tmx"), tiled::map(ONE_CELL, &layers.concat()))
    });
    let pack = scratch.bake_within(100);
    assert_eq!((pack.maps.len(), pack.pages.len()), (100, 3));
}
