//! Other programs as judges: Tiled's own renderer, and the web engines that load the JSON format.
//! They need `tiled` and `node` installed; the npm packages are fetched into the target folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use image::RgbaImage;
use mode13_formats::Region;
use serde::Deserialize;
use serde_json::Value as Json;

use crate::atlas::Atlas;
use crate::corpus::{corpus, files};
use crate::scratch::*;
use crate::{aseprite, tiled};

/// Tiled also draws the outlines of shapes, which `render` leaves out.
fn keep_only_tile_objects(group: &mut Json) {
    if let Some(Json::Array(objects)) = group.get_mut("objects") {
        objects.retain(|object| object.get("gid").is_some());
    }
    if let Some(Json::Array(layers)) = group.get_mut("layers") {
        layers.iter_mut().for_each(keep_only_tile_objects);
    }
}

/// `render`'s picture of a map, and Tiled's.
pub fn both_pictures(map: &Path) -> [RgbaImage; 2] {
    let scratch = Scratch::new();
    let qt = |program: &str, arguments: &str| {
        let mut command = Command::new(program);
        command.args(arguments.split(' ')).current_dir(scratch.path(""));
        command.env("QT_QPA_PLATFORM", "offscreen").env("XDG_CONFIG_HOME", scratch.path(""));
        command
    };
    succeed(scratch.command("render -o ours.png").arg(map));
    succeed(
        qt("tiled", "--detach-templates --export-map json").arg(map).arg(scratch.path("map.json")),
    );
    let mut json = serde_json::from_slice(&scratch.read("map.json")).unwrap();
    keep_only_tile_objects(&mut json);
    scratch.file("map.json", json.to_string());
    succeed(&mut qt("tmxrasterizer", "--no-smoothing map.json theirs.png"));
    ["ours.png", "theirs.png"].map(|name| open(scratch.path(name)))
}

/// Qt blends in premultiplied bytes, so its colours may be off by a step or two.
pub fn count_differences([ours, theirs]: &[RgbaImage; 2]) -> usize {
    assert_eq!(ours.dimensions(), theirs.dimensions());
    let seen = |[r, g, b, a]: [u8; 4]| [r, g, b, 255].map(|n| u32::from(n) * u32::from(a) / 255);
    let differs = |(a, b): &(&image::Rgba<u8>, &image::Rgba<u8>)| {
        a != b && seen(a.0).iter().zip(seen(b.0)).any(|(a, b)| a.abs_diff(b) > 2)
    };
    ours.pixels().zip(theirs.pixels()).filter(differs).count()
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn render_matches_tmxrasterizer_on_every_orthogonal_map() {
    let mut maps = [
        files("tiled-tmx", ".tmx"),
        files("tiled-json", ".tmx"),
        files("tiled-json", ".tmj"),
        files("tiled-json", ".json"),
    ]
    .concat();
    maps.retain(|(name, path)| {
        name != "tiled_oblique" && fs::read_to_string(path).unwrap().contains("renderorder")
    });
    assert_eq!(maps.len(), 40);
    for (name, path) in maps {
        let mut pictures = both_pictures(&path);
        if name == "tiled_repeat" {
            // The editor repeats image layers and tmxrasterizer 1.8 does not: compare the first copy.
            pictures =
                pictures.map(|image| image::imageops::crop_imm(&image, 0, 0, 320, 192).to_image());
        }
        // Qt samples turned and stretched objects in fixed point, which moves a few texels.
        let allowed = if name.ends_with("test_objects") { 300 } else { 0 };
        let differences = count_differences(&pictures);
        assert!(differences <= allowed, "{name}: {differences} pixels differ");
    }
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn render_matches_tmxrasterizer_on_what_the_corpus_lacks() {
    let scratch = Scratch::new();
    scratch.image("s.png", &art(200, 12, 5));
    let tileset = r#"<tileset name="t" tilewidth="3" tileheight="5" objectalignment="center"><tileoffset x="1" y="-2"/><image source="s.png" width="12" height="5"/></tileset>"#;
    let gids: Vec<String> =
        (0..16_u32).map(|n| ((n % 8) << 29 | (n % 3 + 1)).to_string()).collect();
    let cells = format!(
        r#"<layer width="4" height="4"><data encoding="csv">{}</data></layer>"#,
        gids.join(",")
    );
    let layers = format!(
        r##"{cells}<group offsetx="12" offsety="-3" opacity="0.5" tintcolor="#80ff40">{cells}</group>
        <imagelayer offsetx="-4" offsety="14"><image source="s.png"/></imagelayer>
        <objectgroup><object id="1" gid="2147483650" x="9" y="11" width="6" height="10"/>
        <object id="2" gid="1" x="4" y="4" width="6" height="10" rotation="90"/></objectgroup>"##
    );
    for order in ["right-down", "right-up", "left-down", "left-up"] {
        let map = tiled::map(&format!(r#"width="4" height="4" renderorder="{order}""#), &layers);
        let pictures =
            both_pictures(&scratch.file("t.tsx", tileset).file("m.tmx", map).path("m.tmx"));
        assert_eq!(count_differences(&pictures), 0, "{order}");
    }
}

#[derive(Deserialize)]
struct Loaded {
    pixi: BTreeMap<String, LoadedFrame>,
    phaser: BTreeMap<String, LoadedFrame>,
    animations: BTreeMap<String, Vec<String>>,
}

#[derive(Deserialize)]
struct LoadedFrame {
    image: String,
    at: [u16; 2],
    size: [u16; 2],
    offset: [u16; 2],
    source: [u16; 2],
    anchor: [f32; 2],
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn pixi_and_phaser_load_the_json_as_it_is() {
    let modules = Path::new(env!("CARGO_TARGET_TMPDIR")).join("web-engines");
    if !modules.join("node_modules/.package-lock.json").exists() {
        let install =
            "install --no-audit --no-fund --ignore-scripts pixi.js@8.23.0 phaser@3.90.0 --prefix";
        succeed(Command::new("npm").args(install.split(' ')).arg(&modules));
    }
    let scratch = Scratch::new();
    scratch.file("hero.ase", aseprite::hero());
    for format in ["ron", "json"] {
        let arguments = format!("pack hero.ase -o out --max-size 1024 --format {format}");
        succeed(scratch.command(&arguments).arg(corpus("sprites-platformer")));
    }
    let atlas = Atlas::read(&scratch.path("out"));
    assert!(atlas.pages.len() > 1);
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/tools/load_atlas.mjs");
    let sheets = (0..atlas.pages.len()).map(|page| scratch.path(&format!("out/atlas-{page}.json")));
    let printed = succeed(Command::new("node").arg(script).arg(modules).args(sheets));
    let loaded: Loaded = serde_json::from_str(&printed).unwrap();
    for frames in [loaded.pixi, loaded.phaser] {
        assert_eq!(frames.keys().collect::<Vec<_>>(), atlas.names());
        assert_eq!(frames["hero#0"].anchor, [0.5, 1.0]);
        for (name, LoadedFrame { image, at, size, offset, source, .. }) in frames {
            let page =
                &atlas.images[image["atlas-".len()..image.len() - 4].parse::<usize>().unwrap()];
            assert!(
                untrim(page, Region { page: 0, at, size }, offset, source) == atlas.image(&name),
                "{name}"
            );
        }
    }
    assert_eq!(loaded.animations.len(), atlas.animations.len());
    loaded.animations.iter().for_each(|(name, frames)| assert_eq!(*frames, atlas.frames_of(name)));
}
