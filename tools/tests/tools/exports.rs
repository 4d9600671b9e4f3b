//! The formats of `mode13 pack`, and `mode13 unpack`.

use std::collections::BTreeMap;

use image::RgbaImage;
use serde_json::{Value as Json, json};

use crate::packing::{bordered, gif};
use crate::scratch::*;

pub const HOSTILE: &str = "a \"b\" <i>&amp;'c' 走る ]]--*\\";

/// Sprites of awkward shapes and names in `art`, and the picture of each.
pub fn cast(scratch: &Scratch) -> BTreeMap<String, RgbaImage> {
    let mut cast = BTreeMap::new();
    for (index, (width, height)) in
        (0..).zip([(40, 5), (5, 40), (6, 38), (37, 4), (9, 13), (13, 8)])
    {
        cast.insert(format!("bars/{index}x"), bordered(&art(index, width, height), index % 3));
    }
    for frame in 0..3 {
        cast.insert(format!("run{frame}"), bordered(&art(20 + frame, 5 + frame, 11), 1));
    }
    cast.insert("panel".into(), bordered(&art(30, 9, 7), 2));
    cast.insert("empty".into(), RgbaImage::new(3, 2));
    cast.insert(if cfg!(unix) { HOSTILE } else { "走る" }.into(), art(31, 4, 6));
    cast.iter().for_each(|(name, image)| _ = scratch.image(&format!("art/{name}.png"), image));
    scratch
        .file("art/panel.ron", "(center: (5, 3, 4, 2))")
        .file("art/bars/4x.ron", "(pivot: (3, 12))");
    scratch.file("art/blink.gif", gif(&[RED, BLUE]));
    cast.extend([("blink#0".into(), pixels(1, &[RED])), ("blink#1".into(), pixels(1, &[BLUE]))]);
    cast
}

fn packed(flags: &str) -> (Scratch, String) {
    let scratch = Scratch::new();
    cast(&scratch);
    let warnings = scratch.warnings_of(&format!("pack art -o out {flags}"));
    (scratch, warnings)
}

fn json(scratch: &Scratch, name: &str) -> Json {
    serde_json::from_slice(&scratch.read(name)).unwrap()
}

#[test]
fn every_sheet_unpacks_to_the_pictures_that_went_in() {
    for (format, index, turned) in [
        ("ron", "atlas.ron", ""),
        ("json", "atlas-0.json", "\"rotated\":true"),
        ("json-array", "atlas-0.json", "\"rotated\":true"),
        ("phaser", "atlas.json", ""),
        ("libgdx", "atlas.atlas", "rotate: true"),
        ("starling", "atlas-0.xml out/atlas-1.xml", "rotated=\"true\""),
    ] {
        let scratch = Scratch::new();
        let cast = cast(&scratch);
        // The tall bars fit only if they are turned.
        let size = if turned.is_empty() { "41x41" } else { "60x24" };
        let summary =
            scratch.run(&format!("pack art -o out --format {format} --rotate --max-size {size}"));
        assert_has(&summary, "2 pages");
        assert!(
            scratch
                .contents("out")
                .iter()
                .any(|(_, it)| String::from_utf8_lossy(it).contains(turned))
        );
        assert_eq!(
            scratch.run(&format!("unpack out/{index} -o back")),
            format!("{} pictures\n", cast.len()),
            "{format}"
        );
        for (name, image) in cast {
            let name = name.replace(['"', '<', '>', '*', '\\'], "_");
            assert!(open(scratch.path(&format!("back/{name}.png"))) == image, "{format}: {name}");
        }
    }
}

#[test]
fn unpack_stays_in_its_folder_and_loses_nothing() {
    let scratch = Scratch::new();
    let frame =
        |name, x| format!(r#"<SubTexture name="{name}" x="{x}" y="0" width="1" height="1"/>"#);
    let frames = [frame("../up", 0), frame("/top", 0), frame("twin.png", 0), frame("twin.gif", 1)];
    scratch.file(
        "s.xml",
        format!(r#"<TextureAtlas imagePath="s.png">{}</TextureAtlas>"#, frames.concat()),
    );
    scratch.image("s.png", &pixels(2, &[RED, BLUE]));
    assert_has(&scratch.warnings_of("unpack s.xml -o out"), r#""../up" is written as _.._/up.png"#);
    for (name, color) in [("_.._/up", RED), ("_/top", RED), ("twin", RED), ("twin (2)", BLUE)] {
        assert_eq!(open(scratch.path(&format!("out/{name}.png"))), pixels(1, &[color]));
    }
    scratch.run("unpack s.xml -o out");
    scratch.image("out/twin.png", &pixels(1, &[GREEN]));
    assert_has(&scratch.fail("unpack s.xml -o out"), "out/twin.png: another picture is there");
    assert_eq!(open(scratch.path("out/twin.png")), pixels(1, &[GREEN]));

    scratch.file("s.ron", "(cell: (1, 1))").run("unpack s.png -o cells");
    assert_eq!(open(scratch.path("cells/s#1.png")), pixels(1, &[BLUE]));
    assert_has(
        &scratch.file("n.json", "{}").fail("unpack n.json -o out"),
        "n.json: it is not an atlas",
    );
    assert_has(&scratch.fail("unpack gone.json -o out"), "gone.json: there is no such file");
}

#[test]
fn a_panel_is_neither_trimmed_nor_turned() {
    let (scratch, warnings) = packed("--format json --rotate");
    let panel = &json(&scratch, "out/atlas-0.json")["frames"]["panel"];
    assert_eq!(
        (&panel["trimmed"], &panel["rotated"], &*warnings),
        (&json!(false), &json!(false), "")
    );
    assert_eq!(panel["borders"], json!({ "left": 5, "top": 3, "right": 5, "bottom": 5 }));
}

#[test]
fn libgdx_gets_runs_splits_and_origins() {
    let (scratch, _) = packed("--format libgdx --premultiply");
    for part in [
        "pma: true",
        "  split: 5, 5, 3, 5\n",
        "  offsets: 1, 1, 12, 15\n  origin: 3, 3\n",
        "  index: 1\n  millis: 40\n",
    ] {
        assert_has(&scratch.text("out/atlas.atlas"), part);
    }
    let baked = mode13_tools::internals::bake_pack(scratch.path("out")).unwrap();
    assert!(baked.sprites.iter().any(|it| it.name.ends_with("blink") && it.frames[1].millis == 40));
}

#[test]
#[cfg(unix)]
fn a_name_that_a_format_cannot_hold_is_changed_with_a_warning_unless_it_then_collides() {
    for (format, name) in [("libgdx", "a:b"), ("godot", "a?b"), ("starling", "a\u{1}b")] {
        let (scratch, pack) = (Scratch::new(), format!("pack art -o out --format {format}"));
        scratch.image(&format!("art/{name}.png"), &art(1, 2, 2));
        assert_has(
            &scratch.warnings_of(&pack),
            &format!("`_` stands in for a part of these: {name:?}"),
        );
        assert_has(
            &scratch.image("art/a_b.png", &art(2, 2, 2)).fail(&pack),
            "would be alike; rename one",
        );
    }
}

#[test]
fn godot_gets_textures_frames_and_panels() {
    let (scratch, warnings) = packed("--format godot");
    assert_has(&warnings, r#"only in the metadata of these: "bars/4x""#);
    let texture = scratch.text("out/atlas.sprites/bars/4x.tres");
    for part in [r#"path="../../atlas-0.png""#, ", 9, 13)\nmargin = Rect2(1, 1, 3, 2)\n"] {
        assert_has(&texture, part);
    }
    assert_has(
        &scratch.text("out/atlas.sprites/empty.tres"),
        ", 1, 1)\nmargin = Rect2(0, 0, 2, 1)",
    );
    assert_has(&scratch.text("out/atlas.sprites/panel.panel.tres"), "texture_margin_top = 3.0");
    let frames = scratch.text("out/atlas.tres");
    assert_has(&frames, "\"duration\": 0.4,");
    assert_has(&frames, "\"name\": &\"run\",\n\"speed\": 10.0");

    scratch
        .file("out/atlas.sprites/mine.tres", "mine")
        .run("pack art -o out --format godot --exclude bars");
    assert!(!scratch.path("out/atlas.sprites/bars/4x.tres").exists());
    assert_eq!(scratch.text("out/atlas.sprites/mine.tres"), "mine");
}

#[test]
fn defold_gets_equal_pages_and_a_path_from_its_project() {
    let scratch = Scratch::new();
    cast(&scratch);
    let warnings = scratch
        .file("game.project", "")
        .warnings_of("pack art -o out --format defold --max-size 41");
    assert_has(&warnings, r#"at their mean rate: "blink""#);
    assert_has(&warnings, r#"set the borders of these there: "panel""#);
    assert_eq!(
        open(scratch.path("out/atlas-0.png")).dimensions(),
        open(scratch.path("out/atlas-1.png")).dimensions()
    );
    for part in [
        "file: \"/out/atlas.tpinfo\"",
        "  images: \"run2\"\n  playback: PLAYBACK_LOOP_FORWARD\n  fps: 10\n",
    ] {
        assert_has(&scratch.text("out/atlas.tpatlas"), part);
    }
    for part in ["source_rect { x: 1 y: 1 width: 9 height: 13 }", "pivot { x: 3 y: 12 }"] {
        assert_has(&scratch.text("out/atlas.tpinfo"), part);
    }
}

#[test]
fn unity_measures_from_below_and_keeps_what_scenes_refer_to() {
    let (scratch, pack) = (Scratch::new(), "pack art -o out --format unity");
    scratch.image("art/a.png", &bordered(&art(1, 4, 4), 1)).file("art/a.ron", "(pivot: (2, 5))");
    scratch.run(&format!("{pack} --fixed --max-size 16"));
    let meta = scratch.text("out/atlas-0.png.meta");
    assert_has(&meta, "x: 0\n        y: 12\n        width: 4\n");
    assert_has(&meta, "pivot: {x: 0.25, y: 0}");
    let line = |key| meta.lines().find(|line| line.contains(key)).unwrap();
    let edited = meta.replace(line("guid:"), "guid: 13").replace("Units: 100", "Units: 16");
    scratch
        .file("out/atlas-0.png.meta", &edited)
        .run(&format!("{pack} --fixed --max-size 16 --check"));
    scratch.image("art/b.png", &art(2, 9, 9)).run(pack);
    for part in ["guid: 13\n", "Units: 16\n", line("internalID:"), "name: \"b\""] {
        assert_has(&scratch.text("out/atlas-0.png.meta"), part);
    }
}

#[test]
fn what_a_format_cannot_carry_is_said() {
    for (format, parts) in [
        ("starling", [r#"their names: "blink", "run""#, r#"lost their borders: "panel""#]),
        ("css", ["--format css has no turned sprites", r#"lost their borders: "panel""#]),
        ("unity", ["--format unity has no turned sprites", r#"each of these: "blink", "run""#]),
    ] {
        let (_, warnings) = packed(&format!("--format {format} --rotate"));
        parts.iter().for_each(|part| assert_has(&warnings, part));
    }
    assert_has(
        &packed("").0.fail("pack art -o out --format love --image webp"),
        "cannot load WebP",
    );
}

#[test]
fn a_template_sees_everything_and_escapes_by_its_ending() {
    let scratch = Scratch::new();
    let names: Vec<_> = cast(&scratch).into_keys().collect();
    scratch.file("t.xml.j2", r#"<a>{% for s in sprites %}<s n="{{ s.name }}"/>{% endfor %}</a>"#);
    scratch.file("t.json", "\u{feff}[{{ sprites|map(attribute='name')|list }},\r\n{{ animations[0].frames[1].millis }}]");
    scratch.run("pack art -o out --template t.xml.j2");
    let xml = scratch.text("out/atlas.xml");
    let xml = roxmltree::Document::parse(&xml).unwrap();
    assert_eq!(xml.descendants().filter_map(|it| it.attribute("n")).collect::<Vec<_>>(), names);
    scratch.run("pack art -o out --template t.json --padding 3");
    assert_eq!(json(&scratch, "out/atlas.json"), json!([names, 40]));
    assert!(!scratch.path("out/atlas.xml").exists());

    let fail = |text| scratch.file("bad.txt", text).fail("pack art -o out --template bad.txt");
    assert_has(&fail("\n{{ sprites[0].nmae }}"), "bad.txt:2: undefined value");
    assert_has(&fail("{% for %}"), "bad.txt:1: syntax error");
    assert_has(
        &fail("{% for a in range(9999) %}{% for b in range(9999) %}{% endfor %}{% endfor %}"),
        "steps a sprite",
    );
    scratch.file("out/atlas.txt", "mine");
    assert_has(&fail("fine"), "atlas.txt: mode13 did not write this file");
}

#[test]
fn every_format_replaces_its_own_files_and_clears_away_another_formats() {
    let (scratch, _) = packed("");
    for format in [
        "json",
        "json-array",
        "phaser",
        "libgdx",
        "godot",
        "starling",
        "love",
        "defold",
        "unity",
        "css",
        "ron",
    ] {
        for padding in [2, 3] {
            scratch.run(&format!("pack art -o out --format {format} --padding {padding}"));
        }
    }
    let files =
        walkdir::WalkDir::new(scratch.path("out")).sort_by_file_name().into_iter().flatten();
    let files: Vec<_> =
        files.filter(|it| it.path().is_file()).map(|it| it.file_name().to_owned()).collect();
    assert_eq!(files, ["atlas-0.png", "atlas.ron"]);
}
