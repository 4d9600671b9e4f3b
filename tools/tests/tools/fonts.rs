//! BMFont, grid and TrueType fonts.

use mode13_formats::{Glyph, Kerning, Pack};

use crate::scratch::*;

pub const TEXT: &str = r#"info face="Two Words" size=2
common lineHeight=3 base=2 pages=1
page id=0 file="my page.png"
chars count=2
char id=26085 letter=" " x=1 y=0 width=2 height=1 xoffset=1 yoffset=-1 xadvance=4 page=0
char id=34 letter=""" x=0 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=2 page=0
kerning first=34 second=26085 amount=-1
"#;

pub const XML: &str = r#"<font><info face="Two Words"/><common lineHeight="3"/>
<pages><page id="0" file="my page.png"/></pages><chars count="2">
<char id="26085" x="1" y="0" width="2" height="1" xoffset="1" yoffset="-1" xadvance="4" page="0"/>
<char id="34" x="0" y="0" width="1" height="1" xoffset="0" yoffset="0" xadvance="2" page="0"/>
</chars><kernings><kerning first="34" second="26085" amount="-1"/></kernings></font>"#;

pub fn binary() -> Vec<u8> {
    let words = |numbers: &[i16]| numbers.iter().flat_map(|n| n.to_le_bytes()).collect::<Vec<_>>();
    let block =
        |kind: u8, body: &[u8]| [&[kind][..], &(body.len() as u32).to_le_bytes(), body].concat();
    let characters = words(&[26085, 0, 1, 0, 2, 1, 1, -1, 4, 0, 34, 0, 0, 0, 1, 1, 0, 0, 2, 0]);
    let blocks = [
        block(2, &words(&[3, 2, 0, 0, 1, 0, 0, 0])),
        block(3, b"my page.png\0"),
        block(4, &characters),
        block(5, &words(&[34, 0, 26085, 0, -1])),
    ];
    [b"BMF\x03".to_vec(), blocks.concat()].concat()
}

pub fn with_page() -> Scratch {
    let scratch = Scratch::new();
    scratch.image("fonts/my page.png", &pixels(3, &[WHITE, [0, 0, 0, 255], [9, 9, 9, 255]]));
    scratch
}

/// A pixel font, sharp at 8 pixels to the em, where `A` is a box of 2x3 and GPOS kerns `AA` by -1.
pub fn truetype() -> Vec<u8> {
    font_of(16, UNICODE_MAP, &[1, 2, 0, 6, 6, 3, 0, 0x0101, 0x0101, 2, 0, 4, 0, 0, 6, 0, -6])
}

const UNICODE_MAP: &[i16] = &[0, 1, 0, 3, 0, 12, 6, 12, 0, 65, 1, 1];

fn font_of(em: i16, map: &[i16], glyph: &[i16]) -> Vec<u8> {
    let tables: [(&[u8; 4], &[i16]); 8] = [
        (
            b"GPOS",
            &[
                1, 0, 10, 12, 26, 0, 1, 0x6b65, 0x726e, 8, 0, 1, 0, 1, 4, 2, 0, 1, 8, 1, 12, 4, 0,
                1, 18, 1, 1, 1, 1, 1, -2,
            ],
        ),
        (b"cmap", map),
        (b"glyf", glyph),
        (
            b"head",
            &[1, 0, 0, 0, 0, 0, 0, 0, 0, em, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 3, 0, 0, 0, 0, 0],
        ),
        (b"hhea", &[1, 0, 12, -4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2]),
        (b"hmtx", &[0, 0, 8, 2]),
        (b"loca", &[0, 0, glyph.len() as i16]),
        (b"maxp", &[0, 0x5000, 2]),
    ];
    let words = |numbers: &[i16]| numbers.iter().flat_map(|n| n.to_be_bytes()).collect::<Vec<_>>();
    let (mut directory, mut bodies) = (words(&[1, 0, 8, 0, 0, 0]), Vec::new());
    for (tag, table) in tables {
        directory.extend(tag);
        directory.extend(words(&[0, 0, 0, 140 + bodies.len() as i16, 0, 2 * table.len() as i16]));
        bodies.extend(words(table));
    }
    [directory, bodies].concat()
}

pub fn glyph(pack: &Pack, character: char) -> Glyph {
    *pack.fonts[0].glyphs.iter().find(|glyph| glyph.character == character).unwrap()
}

#[test]
fn bmfont_reads_alike_in_its_three_forms_and_respects_quotes() {
    let pack = with_page().file("fonts/f.fnt", TEXT).bake();
    let sun = glyph(&pack, '日');
    assert_eq!((sun.offset, sun.advance, glyph(&pack, '"').advance), ([2, -1], 4, 2));
    assert_eq!(region_image(&pack, sun.region), pixels(1, &[[255, 255, 255, 9]]));
    assert_eq!(pack.fonts[0].kerning, [Kerning { pair: ['"', '日'], amount: -1 }]);
    assert_eq!((&*pack.fonts[0].name, pack.fonts[0].line_height, pack.sprites.len()), ("f", 3, 0));
    assert_eq!(with_page().file("fonts/f.xml", XML).bake(), pack);
    assert_eq!(with_page().file("fonts/f.fnt", binary()).bake(), pack);
}

#[test]
fn a_grid_image_is_a_font() {
    let scratch = Scratch::new();
    scratch.image("fonts/g.png", &pixels(6, &[CLEAR, RED, CLEAR, BLUE, BLUE, BLUE]));
    let settings =
        "(cell: (3, 1), font: (characters: \"iЖ\", gap: 1, space: 2, kerning: {('i', 'Ж'): -1}))";
    let pack = scratch.file("fonts/g.ron", settings).bake();
    let metrics = [' ', 'i', 'Ж'].map(|c| (glyph(&pack, c).offset, glyph(&pack, c).advance));
    assert_eq!(metrics, [([0, 0], 2), ([0, 0], 2), ([0, 0], 4)]);
    assert_eq!(region_image(&pack, glyph(&pack, 'i').region), pixels(1, &[RED]));
    assert_eq!((pack.fonts[0].kerning.len(), pack.sprites.len(), pack.data.len()), (1, 0, 0));
    let fixed = scratch.file("fonts/g.ron", "(cell: (3, 1), font: ())").bake();
    assert_eq!((glyph(&fixed, '!').advance, glyph(&fixed, ' ').offset), (3, [1, 0]));
}

#[test]
fn truetype_bakes_at_its_own_size_or_a_chosen_one() {
    let scratch = Scratch::new();
    scratch.file("fonts/t.ttf", truetype());
    for scale in [1, 2] {
        let pack = scratch.bake();
        let a = glyph(&pack, 'A');
        assert_eq!((a.offset, a.advance), ([scale, 3 * scale], 4 * scale));
        assert_eq!(
            region_image(&pack, a.region),
            pixels(2 * scale as u32, &vec![WHITE; (6 * scale * scale) as usize])
        );
        assert_eq!(pack.fonts[0].kerning, [Kerning { pair: ['A', 'A'], amount: -scale }]);
        assert_eq!(pack.fonts[0].line_height, 8 * scale as u16);
        scratch.file("fonts/t.ron", "(size: 16)");
    }
    scratch
        .file("words.txt", "Aい\n")
        .file("fonts/t.ron", r#"(characters: "あ", characters_in: ["../words.txt"])"#);
    assert_has(
        &scratch.warnings(),
        "fonts/t.ron: the font lacks 2 of the characters asked for, such as \"あい\"",
    );
}

/// The rows of `A`, in a font whose `A` is made of these rectangles: left, bottom, right and top.
fn letter(em: i16, rectangles: &[[i16; 4]], settings: &str) -> Vec<String> {
    let corners: Vec<_> =
        rectangles.iter().flat_map(|&[l, b, r, t]| [[l, b], [l, t], [r, t], [r, b]]).collect();
    let edge =
        |i: usize, pick: fn(i16, i16) -> i16| corners.iter().map(|it| it[i]).reduce(pick).unwrap();
    let mut glyph = vec![
        rectangles.len() as i16,
        edge(0, i16::min),
        edge(1, i16::min),
        edge(0, i16::max),
        edge(1, i16::max),
    ];
    glyph.extend((0..rectangles.len() as i16).map(|n| 4 * n + 3).chain([0]));
    glyph.extend(vec![0x0101; corners.len() / 2]);
    for i in 0..2 {
        glyph.extend(
            (0..corners.len())
                .map(|n| corners[n][i] - n.checked_sub(1).map_or(0, |it| corners[it][i])),
        );
    }
    let scratch = Scratch::new();
    let pack =
        scratch.file("t.ttf", font_of(em, UNICODE_MAP, &glyph)).file("t.ron", settings).bake();
    let image = region_image(&pack, self::glyph(&pack, 'A').region);
    image
        .rows()
        .map(|row| row.map(|pixel| if pixel[3] == 0 { '.' } else { '#' }).collect())
        .collect()
}

#[test]
fn a_pixel_font_is_measured_by_all_its_corners() {
    let ring = [[0, 0, 4, 1], [0, 3, 4, 4], [0, 1, 1, 3], [3, 1, 4, 3]];
    // A pixel may divide the em or not, and the grid may miss the origin.
    for (em, pixel, shift) in [(1024, 128, 0), (1024, 100, 0), (1000, 125, 40)] {
        let rectangles = ring.map(|it| it.map(|n| n * pixel + shift));
        assert_eq!(letter(em, &rectangles, "()"), ["####", "#..#", "#..#", "####"], "{em} {pixel}");
    }
}

#[test]
fn thin_strokes_survive_hard_edges_and_thick_ones_gain_nothing() {
    let thin = [[10, 0, 13, 50], [48, 0, 52, 50], [13, 23, 48, 26]];
    assert_eq!(letter(100, &thin, "(size: 10)"), ["#...#", "#...#", "#####", "#...#", "#...#"]);
    assert_eq!(letter(100, &[[7, 0, 33, 33]], "(size: 10)"), ["##", "##", "##"]);
}

#[test]
fn old_character_maps_are_read() {
    let glyph = [1, 2, 0, 6, 6, 3, 0, 0x0101, 0x0101, 2, 0, 4, 0, 0, 6, 0, -6];
    for (platform, code, character) in [(3, 0xf041_u16, 'A'), (1, 0x8a, 'ä')] {
        let map = [0, 1, platform, 0, 0, 12, 6, 12, 0, code as i16, 1, 1];
        let pack = Scratch::new().file("t.ttf", font_of(16, &map, &glyph)).bake();
        assert_eq!(pack.fonts[0].glyphs[0].character, character);
    }
}

#[test]
fn bmfont_rounds_decimals_and_reads_code_pages() {
    for (set, code, character) in [
        ("ANSI", 128, '€'),
        ("RUSSIAN", 198, 'Ж'),
        ("OEM", 130, 'é'),
        ("SHIFTJIS", 0x93fa, '日'),
        ("", 198, 'Æ'),
    ] {
        let text = TEXT
            .replace("size=2", &format!("unicode=0 charset=\"{set}\""))
            .replace("26085", &code.to_string());
        let text = text.replace("xadvance=4", "xadvance=6.9").replace("amount=-1", "amount=-0.9");
        let latin_1: Vec<u8> = text.replace("Two", "Tw\u{f6}").chars().map(|c| c as u8).collect();
        let pack = with_page().file("fonts/f.fnt", latin_1).bake();
        assert_eq!((glyph(&pack, character).advance, pack.fonts[0].kerning[0].amount), (7, -1));
    }
}

#[test]
fn a_page_may_be_a_region_of_an_atlas() {
    let scratch = Scratch::new();
    scratch.image("ui.png", &pixels(4, &[RED, GREEN, BLUE, WHITE])).file("f.fnt", TEXT);
    assert_has(
        &scratch.warnings(),
        "f.fnt:3: left out: its page my page.png: there is no such file",
    );
    let pack = scratch.file("ui.atlas", "ui.png\nmy page\n  bounds: 1, 0, 3, 1\n").bake();
    assert_eq!(region_image(&pack, glyph(&pack, '"').region), pixels(1, &[GREEN]));
    assert_eq!(sprite_names(&pack), ["ui", "ui/my page"]);
}
