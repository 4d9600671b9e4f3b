//! Real files from elsewhere, held to what each set's `SOURCE.md` says of them.

use std::fs;
use std::path::{Path, PathBuf};

use mode13_formats::{Cell, LayerContent, Map, Pack, TileLayer};

use crate::atlas::Atlas;
use crate::fonts::glyph;
use crate::scratch::*;

pub fn corpus(path: &str) -> PathBuf {
    Path::new(&std::env::var_os("MODE13_CORPUS").expect("MODE13_CORPUS is set")).join(path)
}

/// The files of a set that end in `ending`, with their names.
pub fn files(set: &str, ending: &str) -> Vec<(String, PathBuf)> {
    let paths = walkdir::WalkDir::new(corpus(set)).sort_by_file_name().into_iter();
    let named = |path: PathBuf| {
        Some((path.strip_prefix(corpus(set)).ok()?.to_str()?.strip_suffix(ending)?.into(), path))
    };
    paths.filter_map(|entry| named(entry.unwrap().into_path())).collect()
}

fn pack(inputs: impl IntoIterator<Item = PathBuf>) -> Atlas {
    let scratch = Scratch::new();
    succeed(scratch.command("pack -o out --padding 0").args(inputs));
    Atlas::read(&scratch.path("out"))
}

/// Bakes a copy of the files of a set whose paths are wanted.
fn bake(set: &str, is_wanted: impl Fn(&str) -> bool) -> Pack {
    let scratch = Scratch::new();
    for (name, path) in
        files(set, "").iter().filter(|(name, path)| path.is_file() && is_wanted(name))
    {
        scratch.file(name, fs::read(path).unwrap());
    }
    scratch.bake()
}

fn map<'p>(pack: &'p Pack, name: &str) -> &'p Map {
    pack.maps.iter().find(|map| map.name == name).unwrap()
}

fn tile_layers(map: &Map) -> impl Iterator<Item = &TileLayer> {
    map.layers.iter().filter_map(|layer| match &layer.content {
        LayerContent::Tiles(tiles) => Some(tiles),
        _ => None,
    })
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn loose_sprites_read_back_and_pack_close_to_their_floor() {
    for (set, count, most) in [("sprites-platformer", 285, 1.02), ("sprites-dungeon", 1076, 1.05)] {
        let atlas = pack([corpus(set)]);
        assert_eq!(atlas.sprites.len(), count);
        for (name, path) in files(set, ".png") {
            assert!(atlas.image(&name) == open(path), "{name}");
        }
        assert!(atlas.area_over_floor() <= most, "{set}: {}", atlas.area_over_floor());
    }
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn every_valid_png_has_its_published_checksum() {
    let atlas = pack([corpus("pngsuite")]);
    let checksums = fs::read_to_string(corpus("pngsuite/expected-crc32.txt")).unwrap();
    assert_eq!(atlas.sprites.len(), 161);
    for (name, path) in files("pngsuite", ".png") {
        let source = image::open(path).unwrap();
        let channels = [&[0][..], &[0, 3], &[0, 1, 2], &[0, 1, 2, 3]]
            [usize::from(source.color().channel_count() - 1)];
        // The atlas does not keep the colour of an invisible pixel, and the checksum counts it.
        let (found, hidden) = (atlas.image(&name), source.into_rgba16());
        let mut crc = flate2::Crc::new();
        for (found, hidden) in found.pixels().zip(hidden.pixels()) {
            let [red, green, blue, _] = hidden.0.map(|sample| (sample >> 8) as u8);
            let pixel = if found[3] == 0 { [red, green, blue, 0] } else { found.0 };
            channels.iter().for_each(|&channel| crc.update(&[pixel[channel]]));
        }
        assert_has(&checksums, &format!("{name}.png: {}", crc.sum()));
    }
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn aseprite_frames_equal_their_references() {
    let sources = files("aseprite", ".aseprite");
    let atlas = pack(sources.iter().map(|(_, path)| path.clone()));
    let mut compared = 0;
    for sprite in atlas.names() {
        let (name, frame) = sprite.split_once('#').unwrap_or((sprite, "0"));
        let numbered =
            corpus(&format!("aseprite/{name}_{:02}.png", frame.parse::<u32>().unwrap() + 1));
        // The last is a picture of a fault that Aseprite has since mended.
        let is_flattened =
            frame == "0" && !["tileset", "util_extrude", "blend_saturation_bug"].contains(&name);
        let plain = is_flattened.then(|| corpus(&format!("aseprite/{name}.png")));
        if let Some(reference) = [numbered].into_iter().chain(plain).find(|path| path.exists()) {
            assert!(atlas.image(sprite) == open(&reference), "{}", reference.display());
            compared += 1;
        }
    }
    assert_eq!((sources.len(), compared), (26, 21));
    assert_eq!(
        atlas.animations.keys().filter(|name| name.starts_with("layers_and_tags/")).count(),
        3
    );
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn tiled_maps_hold_their_published_values() {
    let pack = bake("tiled-tmx", |_| true);
    let id = |name, layer, [x, y]: [i32; 2]| {
        let (map, tiles) = (map(&pack, name), tile_layers(map(&pack, name)).nth(layer).unwrap());
        let index =
            (y - tiles.grid.first[1]) * tiles.grid.count[0] as i32 + x - tiles.grid.first[0];
        let sprite = map.tiles[tiles.planes[0][index as usize].tile()?].sprite;
        pack.sprites[sprite as usize].name.rsplit('#').next()?.parse::<u32>().ok()
    };
    for name in [
        "tiled_csv",
        "tiled_base64",
        "tiled_base64_gzip",
        "tiled_base64_zlib",
        "tiled_base64_zstandard",
        "tiled_base64_external",
    ] {
        let ids = [[0, 0], [0, 1], [0, 2], [1, 2]].map(|at| id(name, 0, at));
        assert_eq!(ids, [Some(34), Some(16), None, Some(16)], "{name}");
    }
    let places = [(0, [-16, 47]), (0, [-17, 0]), (1, [2, 10]), (1, [5, 36])];
    let ids = places.map(|(layer, at)| id("tiled_base64_zlib_infinite", layer, at));
    assert_eq!(ids, [Some(17), None, Some(5), Some(73)]);
    let flipped = &tile_layers(map(&pack, "tiled_flipped")).next().unwrap().planes[0];
    let flips: Vec<u8> = flipped.iter().map(|cell| cell.flips()).collect();
    assert_eq!(flips, [7, Cell::FLIP_Y, Cell::FLIP_X, Cell::FLIP_DIAGONAL]);
    let parallax = map(&pack, "tiled_parallax");
    assert_eq!(parallax.parallax_origin, [120.0, -40.5]);
    assert_eq!(parallax.layer("Background").unwrap().parallax, [0.5, 0.75]);
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn ldtk_projects_have_their_published_counts() {
    let pack = bake("ldtk", |_| true);
    let expected = [
        ("Typical_2D_platformer_example", [4, 3646, 15]),
        ("Typical_TopDown_example", [3, 2798, 21]),
        ("grassAndDirt", [1, 304, 0]),
        ("multiWorldsTest", [13, 0, 10]),
    ];
    let levels = |project| pack.maps.iter().filter(move |map| map.name.contains(project));
    for (project, counts) in expected {
        let cells = levels(project).flat_map(tile_layers).flat_map(|tiles| tiles.planes.concat());
        let entities = levels(project).flat_map(Map::objects).count();
        assert_eq!(
            [levels(project).count(), cells.filter_map(Cell::tile).count(), entities],
            counts
        );
    }
    let has_values =
        |map| tile_layers(map).any(|tiles| tiles.values.iter().any(|&value| value != 0));
    assert_eq!(levels("SeparateLevelFiles").filter(|map| has_values(map)).count(), 3);

    let values =
        &tile_layers(map(&pack, "exported/world-simplified/Level_0")).next().unwrap().values;
    let csv = fs::read_to_string(corpus(
        "ldtk/exported/world-simplified/simplified/Level_0/Collisions.csv",
    ))
    .unwrap();
    assert_eq!(
        *values,
        csv.split(',').filter_map(|value| value.trim().parse::<u16>().ok()).collect::<Vec<u16>>()
    );
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn render_equals_ldtks_own_export() {
    let (scratch, project) = (Scratch::new(), corpus("ldtk/exported/world-simplified"));
    for (flags, reference) in [("", "Tiles.png"), ("--background", "_composite.png")] {
        let mut command = scratch.command(&format!("render -o a.png --layer Tiles {flags}"));
        succeed(command.arg(project.with_extension("ldtk")));
        assert!(
            open(scratch.path("a.png")) == open(project.join("simplified/Level_0").join(reference))
        );
    }
}

#[test]
#[ignore = "needs MODE13_CORPUS"]
fn fonts_have_their_published_metrics() {
    let anton = bake("fonts/anton", |_| true);
    let font = &anton.fonts[0];
    assert_eq!((font.glyphs.len(), font.kerning.len(), font.line_height), (97, 3, 65));
    assert!(region_image(&anton, glyph(&anton, 'O').region).pixels().any(|pixel| pixel[3] == 0));
    let noto = bake("fonts/noto-cjk", |_| true);
    assert_eq!((noto.fonts[0].glyphs.len(), noto.fonts[0].line_height), (576, 23));

    let forms = ["txt", "xml", "bin"].map(|form| {
        let scratch = Scratch::new();
        scratch
            .file("f.fnt", fs::read(corpus(&format!("fonts/descriptors/medium.{form}"))).unwrap());
        scratch
            .image("sheet_0.png", &art(0, 512, 512))
            .image("sheet_1.png", &art(1, 512, 512))
            .bake()
    });
    assert_eq!((forms[0].fonts[0].glyphs.len(), forms[0].fonts[0].kerning.len()), (191, 91));
    assert!(forms[1] == forms[0] && forms[2] == forms[0]);

    // At 8 pixels to the em these fonts lie on whole pixels, so smoothing changes nothing.
    for (_, path) in files("fonts/kenney", ".ttf") {
        let scratch = Scratch::new();
        let native = scratch.file("f.ttf", fs::read(path).unwrap()).bake();
        let smooth = scratch.file("f.ron", "(size: 8, smooth: true)").bake();
        let a = |pack| region_image(pack, glyph(pack, 'A').region);
        assert!(a(&native).height() >= 5 && a(&native) == a(&smooth));
    }
}
