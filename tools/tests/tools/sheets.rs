//! Sheets that come with a description of their frames.

use image::imageops::{rotate90, rotate270};
use image::{RgbaImage, imageops};

use crate::scratch::*;

/// Each describes `walk` as two frames of 4x5, whose 2x3 pixels are one in from the left and none
/// from the top. The second lies on its side.
pub const DESCRIPTIONS: [(&str, &str); 6] = [
    (
        "hash.json",
        r#"{"frames": {
        "walk_10.png": {"frame": {"x": 2, "y": 0, "w": 2, "h": 3}, "rotated": true, "spriteSourceSize": {"x": 1, "y": 0}, "sourceSize": {"w": 4, "h": 5}},
        "walk_9.png": {"frame": {"x": 0, "y": 0, "w": 2, "h": 3}, "spriteSourceSize": {"x": 1, "y": 0}, "sourceSize": {"w": 4, "h": 5}}},
        "meta": {"image": "page.png"}}"#,
    ),
    (
        "phaser.json",
        r#"{"textures": [{"image": "page.png", "frames": [
        {"filename": "a", "frame": {"x": 0, "y": 0, "w": 2, "h": 3}, "spriteSourceSize": {"x": 1, "y": 0}, "sourceSize": {"w": 4, "h": 5}},
        {"filename": "b", "frame": {"x": 2, "y": 0, "w": 2, "h": 3}, "rotated": true, "spriteSourceSize": {"x": 1, "y": 0}, "sourceSize": {"w": 4, "h": 5}}]}],
        "animations": {"walk": ["a", "b"]}}"#,
    ),
    (
        "old.atlas",
        "\npage.png\nsize: 8,3\nfilter: Nearest,Nearest\nwalk\n  rotate: false\n  xy: 0, 0\n  size: 2, 3\n  orig: 4, 5\n  offset: 1, 2\n  index: 0\n\
        walk\n  rotate: true\n  xy: 5, 0\n  size: 2, 3\n  orig: 4, 5\n  offset: 1, 2\n  index: 1\n",
    ),
    (
        "new.atlas",
        "page.png\nsize:8,3\nwalk\nindex:2\nbounds:5,0,2,3\noffsets:1,2,4,5\nrotate:90\n\npage.png\nwalk\nindex:1\nbounds:0,0,2,3\noffsets:1,2,4,5\n",
    ),
    (
        "starling.xml",
        r#"<TextureAtlas imagePath="page.png">
        <SubTexture name="walk0000" x="0" y="0" width="2" height="3" frameX="-1" frameY="0" frameWidth="4" frameHeight="5"/>
        <SubTexture name="walk0001" x="2" y="0" width="3" height="2" frameX="-1" frameY="0" frameWidth="4" frameHeight="5" rotated="true"/>
        </TextureAtlas>"#,
    ),
    (
        "generic.xml",
        r#"<TextureAtlas imagePath="page.png"><sprite n="walk1.png" x="0" y="0" w="2" h="3" oX="1" oY="0" oW="4" oH="5"/>
        <sprite n="walk2.png" x="2" y="0" w="3" h="2" oX="1" oY="0" oW="4" oH="5" r="y"/></TextureAtlas>"#,
    ),
];

fn placed(size: [u32; 2], parts: &[(RgbaImage, i64)]) -> RgbaImage {
    let mut image = RgbaImage::new(size[0], size[1]);
    parts.iter().for_each(|(part, x)| imageops::replace(&mut image, part, *x, 0));
    image
}

/// The first frame, then the second turned clockwise, and anticlockwise.
pub fn with_page() -> Scratch {
    let (scratch, second) = (Scratch::new(), art(2, 2, 3));
    scratch.image(
        "page.png",
        &placed([8, 3], &[(art(1, 2, 3), 0), (rotate90(&second), 2), (rotate270(&second), 5)]),
    );
    scratch
}

#[test]
fn each_kind_gives_its_frames_trims_and_rotations_beside_the_whole_picture() {
    for (name, description) in DESCRIPTIONS {
        let scratch = with_page();
        let pack = scratch.file(name, description).bake();
        let walk = frames(&pack, &format!("{}/walk", name.split('.').next().unwrap()));
        assert_eq!(walk, [1, 2].map(|seed| placed([4, 5], &[(art(seed, 2, 3), 1)])), "{name}");
        assert_eq!(
            (frames(&pack, "page")[0].width(), pack.sprites.len(), &*scratch.warnings()),
            (8, 4, ""),
            "{name}"
        );
    }
}

#[test]
fn aseprites_frames_keep_their_order_times_tags_and_slices() {
    let frame = |n: u32| {
        format!(
            r#""hero {n}.aseprite": {{"frame": {{"x": {n}, "y": 0, "w": 1, "h": 2}}, "duration": {}}}"#,
            n + 1
        )
    };
    let json = format!(
        r#"{{"frames": {{{}}}, "meta": {{"image": "C:\\art\\export.png",
        "frameTags": [{{"name": "run", "from": 8, "to": 10, "direction": "pingpong", "repeat": "2"}}],
        "slices": [{{"name": "feet", "keys": [{{"frame": 1, "bounds": {{"x": 0, "y": 1, "w": 1, "h": 1}}, "pivot": {{"x": 0, "y": 1}}}}]}}]}}}}"#,
        (0..11).map(frame).collect::<Vec<_>>().join(",")
    );
    let scratch = Scratch::new();
    let pack = scratch.image("hero.png", &art(1, 11, 2)).file("hero.json", json).bake();
    assert_eq!(sprite_names(&pack), ["hero", "hero/frames", "hero/run", "hero/run_counted"]);
    assert_eq!(
        (times(&pack, "hero/frames"), times(&pack, "hero/run")),
        ((1..=11).collect(), vec![9, 10, 11, 10])
    );
    assert_eq!([0, 1].map(|n| sprite(&pack, "hero/frames").frames[n].pivot), [[0, 0], [0, 2]]);
    let pack = scratch.file("hero.ron", "(frames_only: true)").bake();
    assert_eq!((frames(&pack, "hero").len(), pack.sprites.len()), (11, 3));
}

#[test]
fn a_stale_description_is_a_warning_and_its_image_is_still_a_sprite() {
    let scratch = with_page();
    scratch.file("a.atlas", "page.png\nbig\n  bounds: 4, 0, 9, 1\n");
    assert_has(
        &scratch.warnings(),
        "a.atlas: left out: the frame \"big\" reaches outside its image",
    );
    assert_eq!(sprite_names(&scratch.bake()), ["page"]);
}

#[test]
fn a_frame_of_a_plain_sheet_has_slices_of_its_own() {
    let settings = r#"(cell: (4, 3), slices: {"hit": (0, 0, 1, 1)}, frame_slices: {1: {"hit": (1, 1, 2, 2), "sword": (3, 0, 1, 1)}})"#;
    let pack = with_page().file("page.ron", settings).bake();
    let slices = |n: usize| {
        sprite(&pack, "page").frames[n]
            .slices
            .iter()
            .map(|it| (&*it.name, it.at))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        (slices(0), slices(1)),
        (vec![("hit", [0, 0])], vec![("hit", [1, 1]), ("sword", [3, 0])])
    );
}
