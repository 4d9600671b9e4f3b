//! The pages of `mode13 pack`: their shapes, their pixels and their files.

use image::RgbaImage;
use proptest::prelude::*;

use crate::atlas::Atlas;
use crate::packing::{bordered, pack};
use crate::scratch::*;

/// A PNG file's bit depth and colour type.
fn kind(file: &[u8]) -> [u8; 2] {
    [file[24], file[25]]
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_page_reads_back_from_its_narrowest_form(
        colors in prop::sample::select(vec![1, 2, 3, 4, 5, 16, 17, 256, 257, 900_u32]),
        (width, style) in (31..40_u32, 0..3_u32),
        flags in prop::sample::select(vec!["", "", "--optimize", "--image webp", "--image webp --optimize"]),
    ) {
        let image = RgbaImage::from_fn(width, 33, |x, y| {
            let n = (y * width + x) % colors;
            let (low, high) = (n as u8, (n >> 8) as u8);
            [[low, high, 7, 255], [low, low, low, 200 + high], [high, 9, low, 255 - low % 3]][style as usize].into()
        });
        let scratch = Scratch::new();
        let atlas = pack(scratch.image("art/a.png", &image), flags);
        prop_assert!(atlas.image("a") == image);
        if flags.is_empty() {
            let depth = [1, 2, 4, 8].into_iter().find(|bits| colors <= 1 << bits);
            let expected = depth.map_or([8, [2, 4, 6][style as usize]], |depth| [depth, 3]);
            prop_assert_eq!(kind(&scratch.read("out/atlas-0.png")), expected);
        }
        // The mark survives, so that a later run knows the page.
        scratch.run("pack art -o out --image webp --format css");
        scratch.run("pack art -o out");
        prop_assert_eq!(scratch.contents("out").len(), 2);
    }
}

#[test]
fn a_baked_page_has_a_palette_too() {
    assert_eq!(kind(&Scratch::new().image("a.png", &art(1, 9, 9)).bake().pages[0].png), [8, 3]);
}

#[test]
fn bleeding_colours_what_is_transparent_and_premultiplying_scales_the_rest() {
    let scratch = Scratch::new();
    scratch.image("art/a.png", &pixels(5, &[[200, 100, 1, 128], CLEAR, CLEAR, CLEAR, BLUE]));
    let near = [200, 100, 1, 0];
    let bled = pixels(5, &[[200, 100, 1, 128], near, near, [0, 0, 255, 0], BLUE]);
    for flags in ["--bleed", "--bleed --optimize", "--bleed --image webp"] {
        assert_eq!(pack(&scratch, flags).images[0], bled, "{flags}");
    }
    assert_eq!(
        pack(&scratch, "--premultiply").images[0],
        pixels(5, &[[100, 50, 1, 128], CLEAR, CLEAR, CLEAR, BLUE])
    );
}

#[test]
fn whole_scales_keep_pixels_sharp_and_others_leave_no_dark_edge() {
    let scratch = Scratch::new();
    scratch.image("art/a.png", &pixels(2, &[RED, CLEAR, CLEAR, CLEAR]));
    scratch.file("art/a.ron", "(pivot: (2, 1), center: (1, 0, 1, 2))");
    scratch.run("pack art -o out --scale 2,0.5,1 --format json");
    let doubled = [[RED, RED, CLEAR, CLEAR].repeat(2), vec![CLEAR; 8]].concat();
    assert_eq!(open(scratch.path("out/atlas@2x-0.png")), pixels(4, &doubled));
    assert_eq!(open(scratch.path("out/atlas@0.5x-0.png")), pixels(1, &[[255, 0, 0, 64]]));
    for part in [
        r#""scale":"2""#,
        r#""pivot":{"x":1.0,"y":0.5}"#,
        r#""scale9Borders":{"h":4,"w":2,"x":2,"y":0}"#,
    ] {
        assert_has(&scratch.text("out/atlas@2x-0.json"), part);
    }
    assert_has(
        &scratch.fail("pack art -o out --scale 64 --max-size 100 --no-trim"),
        "128x128 is larger than a page",
    );
}

fn sizes(atlas: &Atlas) -> Vec<[u32; 2]> {
    atlas.pages.iter().map(|page| page.size).collect()
}

#[test]
fn pages_take_the_shape_that_is_asked_for() {
    let scratch = Scratch::new();
    for index in 0..12 {
        scratch.image(&format!("art/{index}x.png"), &bordered(&art(index, 10, 10), 1));
    }
    for (flags, expected) in [
        ("--max-size 200x10", vec![[120, 10]]),
        ("--square", vec![[40, 40]]),
        ("--square --pot", vec![[64, 64]]),
        ("--square --max-size 30x90", vec![[30, 30], [20, 20]]),
        ("--fixed --max-size 50x25", vec![[50, 25], [50, 25]]),
    ] {
        assert_eq!(sizes(&pack(&scratch, &format!("--padding 0 {flags}"))), expected, "{flags}");
    }
}

#[test]
fn a_sliver_gives_way_to_a_squarer_page_only_if_that_is_nearly_as_small() {
    // With a gap between each two, one row is always a little smaller than several.
    for (count, is_sliver) in [(36, false), (7, true)] {
        let scratch = Scratch::new();
        (0..count).for_each(|it| _ = scratch.image(&format!("art/{it}x.png"), &art(it, 70, 70)));
        let [width, height] = pack(&scratch, "--max-size 4096").pages[0].size;
        assert_eq!(width.max(height) > 3 * width.min(height), is_sliver, "{width}x{height}");
    }
}

#[test]
fn turning_saves_space() {
    let scratch = Scratch::new();
    scratch.image("art/a.png", &art(1, 30, 4)).image("art/b.png", &art(2, 4, 30));
    assert_has(&scratch.run("pack art -o out --format json --padding 0 --rotate"), "100.0% filled");
}

#[test]
fn folders_stay_together_on_request() {
    let scratch = Scratch::new();
    for index in 0..9 {
        scratch.image(&format!("art/{}/{index}x.png", index % 3), &art(index, 10, 10));
    }
    let spread = |flags: &str| {
        let atlas = pack(&scratch, &format!("--max-size 20 --padding 0 {flags}"));
        let places = atlas.sprites.iter().map(|(name, it)| (name[..1].to_owned(), it.page));
        places.collect::<std::collections::BTreeSet<_>>().len()
    };
    assert!(spread("") > 3);
    assert_eq!(spread("--keep-folders"), 3);
    assert_has(
        &scratch.warnings_of("pack art -o out --max-size 12 --keep-folders"),
        "art/2: it does not fit on one page",
    );
}
