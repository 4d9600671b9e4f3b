//! Aseprite files, written here chunk by chunk.

use mode13_formats::Slice;

use crate::scratch::*;

type Chunk = (u16, Vec<u8>);

fn words(numbers: &[i32]) -> Vec<u8> {
    numbers.iter().flat_map(|&n| (n as u16).to_le_bytes()).collect()
}

fn longs(numbers: &[i32]) -> Vec<u8> {
    numbers.iter().flat_map(|n| n.to_le_bytes()).collect()
}

fn string(text: &str) -> Vec<u8> {
    [words(&[text.len() as i32]), text.into()].concat()
}

fn counted(body: Vec<u8>) -> Vec<u8> {
    [longs(&[body.len() as i32 + 4]), body].concat()
}

/// An RGBA file whose frames last 10, 20, 30... milliseconds.
pub fn file([width, height]: [i32; 2], flags: i32, frames: &[Vec<Chunk>]) -> Vec<u8> {
    let mut body = words(&[0xa5e0, frames.len() as i32, width, height, 32, flags]);
    body.resize(124, 0);
    for (chunks, step) in frames.iter().zip(1..) {
        let mut frame = words(&[0xf1fa, chunks.len() as i32, step * 10, 0, 0, 0]);
        for (kind, content) in chunks {
            frame.extend(counted([&kind.to_le_bytes()[..], content].concat()));
        }
        body.extend(counted(frame));
    }
    counted(body)
}

struct Layer {
    flags: i32,
    kind: i32,
    level: i32,
    blend: i32,
    opacity: i32,
}

const PLAIN: Layer = Layer { flags: 1, kind: 0, level: 0, blend: 0, opacity: 255 };

fn layer(Layer { flags, kind, level, blend, opacity }: Layer) -> Chunk {
    (
        0x2004,
        [words(&[flags, kind, level, 0, 0, blend, opacity, 0]), string("L"), longs(&[0])].concat(),
    )
}

fn any_cel(layer: i32, z_index: i32, kind: i32, content: &[u8]) -> Chunk {
    (
        0x2005,
        [&words(&[layer, 0, 0])[..], &[255], &words(&[kind, z_index]), &[0; 5], content].concat(),
    )
}

/// One row of pixels.
fn cel(layer: i32, z_index: i32, row: &[[u8; 4]]) -> Chunk {
    any_cel(layer, z_index, 2, &[words(&[row.len() as i32, 1]), zlib(&row.concat())].concat())
}

fn tags(tags: &[(&str, i32, i32, u8)]) -> Chunk {
    let mut bytes = words(&[tags.len() as i32, 0, 0, 0, 0]);
    for &(name, from, to, direction) in tags {
        bytes.extend([words(&[from, to]), vec![direction], vec![0; 12], string(name)].concat());
    }
    (0x2018, bytes)
}

fn slice(name: &str, flags: i32, keys: &[&[i32]]) -> Chunk {
    (0x2022, [longs(&[keys.len() as i32, flags, 0]), string(name), longs(&keys.concat())].concat())
}

fn flatten(width: i32, flags: i32, chunks: Vec<Chunk>) -> image::RgbaImage {
    frames(&Scratch::new().file("a.ase", file([width, 1], flags, &[chunks])).bake(), "a").remove(0)
}

/// Four frames of 4x2: red, a link to it, an empty one, and blue; with tags and slices.
pub fn hero() -> Vec<u8> {
    let first = vec![
        layer(PLAIN),
        tags(&[
            ("run", 1, 3, 0),
            ("back", 1, 3, 1),
            ("sway", 0, 3, 2),
            ("yaws", 0, 3, 3),
            ("run", 0, 0, 2),
        ]),
        slice("feet", 2, &[&[0, 1, 0, 2, 2, 1, 2]]),
        slice("hit", 0, &[&[1, 0, 0, 3, 1], &[3, 0, 0, 0, 0]]),
        slice("panel", 1, &[&[0, 1, 0, 3, 2, 1, 0, 1, 1]]),
        cel(0, 0, &[RED, GREEN]),
    ];
    file(
        [4, 2],
        1,
        &[first, vec![any_cel(0, 0, 1, &words(&[0]))], vec![], vec![cel(0, 0, &[BLUE])]],
    )
}

/// A 2x2 tile, plain and then with each flip.
pub fn tilemap() -> Vec<u8> {
    let tiles = zlib(&[[CLEAR; 4], [RED, GREEN, BLUE, WHITE]].concat().concat());
    let header = [longs(&[0, 2, 2]), words(&[2, 2]), vec![0; 16], string("T")].concat();
    let tileset = (0x2023, [header, longs(&[tiles.len() as i32]), tiles].concat());
    let masks = [0x1fff_ffff, 1 << 31, 1 << 30, 1 << 29];
    let cells = zlib(&longs(&[1, 1 | masks[1], 1 | masks[2], 1 | masks[3]]));
    let map = any_cel(0, 0, 3, &[words(&[4, 1, 32]), longs(&masks), vec![0; 10], cells].concat());
    file([8, 2], 1, &[vec![tileset, layer(Layer { kind: 2, ..PLAIN }), map]])
}

#[test]
fn tags_play_in_every_direction_and_ping_pong_does_not_repeat_its_ends() {
    let pack = Scratch::new().file("sprites/hero.aseprite", hero()).bake();
    assert_eq!(times(&pack, "hero"), [10, 20, 30, 40]);
    assert_eq!(times(&pack, "hero/run"), [20, 30, 40]);
    assert_eq!(times(&pack, "hero/back"), [40, 30, 20]);
    assert_eq!(times(&pack, "hero/sway"), [10, 20, 30, 40, 30, 20]);
    assert_eq!(times(&pack, "hero/yaws"), [40, 30, 20, 10, 20, 30]);
    assert_eq!(times(&pack, "hero/run_2"), [10]);
}

#[test]
fn a_linked_cel_shows_and_an_empty_frame_keeps_its_time() {
    let pack = Scratch::new().file("hero.aseprite", hero()).bake();
    assert_eq!(frames(&pack, "hero")[1][(1, 0)].0, GREEN);
    let empty = &sprite(&pack, "hero").frames[2];
    assert_eq!((empty.region.size, empty.size, empty.millis), ([0, 0], [4, 2], 30));
}

#[test]
fn slices_give_pivots_hit_boxes_and_nine_slices() {
    let pack = Scratch::new().file("hero.aseprite", hero()).bake();
    let hero = &sprite(&pack, "hero").frames;
    assert!(hero.iter().all(|frame| frame.pivot == [2, 2] && frame.center == Some([2, 0, 1, 1])));
    let hit = Slice { name: "hit".into(), at: [0, 0], size: [3, 1] };
    assert_eq!([0, 1, 2, 3].map(|i| hero[i].slices.contains(&hit)), [false, true, true, false]);
    let panel = &sprite(&pack, "hero/panel").frames[0];
    assert_eq!((panel.size, panel.center), ([3, 2], Some([1, 0, 1, 1])));
    assert_eq!(frame_image(&pack, panel)[(0, 0)].0, GREEN);
}

#[test]
fn hidden_layers_hidden_groups_and_reference_layers_are_left_out() {
    let mut chunks = vec![
        layer(Layer { flags: 0, ..PLAIN }),
        layer(Layer { flags: 0, kind: 1, ..PLAIN }),
        layer(Layer { level: 1, ..PLAIN }),
        layer(Layer { flags: 1 | 64, ..PLAIN }),
        layer(PLAIN),
    ];
    chunks.extend([0, 2, 3].map(|index| cel(index, 0, &[RED, RED])));
    chunks.push(cel(4, 0, &[BLUE]));
    assert_eq!(flatten(2, 1, chunks), pixels(2, &[BLUE, CLEAR]));
}

#[test]
fn a_z_index_moves_a_cel_among_the_layers() {
    let chunks = vec![layer(PLAIN), layer(PLAIN), cel(0, 1, &[RED]), cel(1, 0, &[BLUE, BLUE])];
    assert_eq!(flatten(2, 1, chunks), pixels(2, &[RED, BLUE]));
}

#[test]
fn a_group_has_its_own_opacity_only_where_the_file_says_so() {
    let group = layer(Layer { kind: 1, opacity: 128, ..PLAIN });
    let inner = layer(Layer { level: 1, ..PLAIN });
    let chunks = vec![group, inner.clone(), inner, cel(1, 0, &[RED]), cel(2, 0, &[BLUE])];
    assert_eq!(flatten(1, 1, chunks.clone()), pixels(1, &[BLUE]));
    assert_eq!(flatten(1, 3, chunks), pixels(1, &[[0, 0, 255, 128]]));
}

#[test]
fn tilemap_cells_flip() {
    let pack = Scratch::new().file("a.ase", tilemap()).bake();
    let (r, g, b, w) = (RED, GREEN, BLUE, WHITE);
    assert_eq!(frames(&pack, "a")[0], pixels(8, &[r, g, g, r, b, w, r, b, b, w, w, b, r, g, g, w]));
}

/// The expected colours come from the W3C's formulas, in floating point.
#[test]
fn every_blend_mode_is_within_rounding_of_its_formula() {
    let (below, above) = ([200, 100, 40, 255], [60, 180, 120, 255]);
    let expected: [[u8; 3]; 19] = [
        [60, 180, 120],
        [47, 71, 19],
        [213, 209, 141],
        [171, 141, 38],
        [60, 100, 40],
        [200, 180, 120],
        [255, 255, 76],
        [21, 35, 0],
        [94, 164, 38],
        [177, 125, 38],
        [140, 80, 80],
        [166, 139, 122],
        [20, 180, 100],
        [181, 106, 61],
        [46, 166, 106],
        [214, 114, 54],
        [255, 255, 160],
        [140, 0, 0],
        [255, 142, 85],
    ];
    for (blend, expected) in (0..).zip(expected) {
        let chunks = vec![
            layer(PLAIN),
            layer(Layer { blend, ..PLAIN }),
            cel(0, 0, &[below]),
            cel(1, 0, &[above]),
        ];
        let found = flatten(1, 1, chunks)[(0, 0)].0;
        assert!((0..3).all(|i| found[i].abs_diff(expected[i]) <= 1), "mode {blend}: {found:?}");
    }
}

#[test]
fn hue_and_saturation_are_right_where_channels_are_equal() {
    for (blend, below, above, expected) in [
        (13, [128, 128, 128], [200, 40, 40], [128, 128, 128]),
        (12, [200, 40, 40], [90, 90, 90], [88, 88, 88]),
    ] {
        let opaque = |[r, g, b]: [u8; 3]| [[r, g, b, 255]];
        let chunks = vec![
            layer(PLAIN),
            layer(Layer { blend, ..PLAIN }),
            cel(0, 0, &opaque(below)),
            cel(1, 0, &opaque(above)),
        ];
        let found = flatten(1, 1, chunks)[(0, 0)].0;
        assert!((0..3).all(|i| found[i].abs_diff(expected[i]) <= 1), "{found:?}");
    }
}

#[test]
fn nothing_goes_behind_the_background() {
    let chunks = vec![
        layer(Layer { flags: 9, ..PLAIN }),
        layer(PLAIN),
        cel(0, 0, &[WHITE, WHITE]),
        cel(1, -1, &[RED]),
    ];
    assert_eq!(flatten(2, 1, chunks), pixels(2, &[RED, WHITE]));
}

#[test]
fn wide_pixels_are_wide_and_so_are_slices() {
    let mut wide = file(
        [2, 1],
        1,
        &[vec![
            layer(PLAIN),
            slice("pivot", 2, &[&[0, 1, 0, 1, 1, 0, 0]]),
            cel(0, 0, &[RED, BLUE]),
        ]],
    );
    wide[34..36].copy_from_slice(&[4, 2]);
    let pack = Scratch::new().file("a.ase", wide).bake();
    assert_eq!(frames(&pack, "a"), [pixels(4, &[RED, RED, BLUE, BLUE])]);
    assert_eq!(sprite(&pack, "a").frames[0].pivot, [2, 0]);
}

#[test]
fn a_repeat_count_is_a_second_sprite_or_a_setting() {
    for (direction, repeats, expected) in [
        (0, 2, &[10, 20, 30, 10, 20, 30][..]),
        (2, 1, &[10, 20, 30]),
        (3, 3, &[30, 20, 10, 20, 30, 20, 10]),
    ] {
        let mut tag = tags(&[("hit", 0, 2, direction)]);
        tag.1[15] = repeats;
        let scratch = Scratch::new();
        let pack = scratch
            .file("a.ase", file([1, 1], 1, &[vec![layer(PLAIN), tag], vec![], vec![]]))
            .bake();
        assert_eq!(times(&pack, "a/hit_counted"), expected);
        assert_eq!(times(&pack, "a/hit").len(), if direction < 2 { 3 } else { 4 });
        assert_eq!(
            times(&scratch.file("a.ron", "(repeat_counts: true)").bake(), "a/hit"),
            expected
        );
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_thousand_linked_cels_are_held_once() {
    let picture = any_cel(0, 0, 2, &[words(&[480, 270]), zlib(&art(1, 480, 270))].concat());
    let mut frames = vec![vec![any_cel(0, 0, 1, &words(&[0]))]; 1000];
    frames[0] = vec![layer(PLAIN), picture];
    let pack = Scratch::new().file("a.ase", file([480, 270], 1, &frames)).bake_within(40);
    assert_eq!(pack.sprites[0].frames.len(), 1000);
}
