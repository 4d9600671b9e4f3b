//! `mode13 pack`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;
use std::sync::mpsc;
use std::time::Duration;

use image::codecs::gif::GifEncoder;
use image::{Delay, RgbaImage, imageops};
use proptest::prelude::*;

use crate::atlas::Atlas;
use crate::scratch::*;

pub fn pack(scratch: &Scratch, flags: &str) -> Atlas {
    scratch.run(&format!("pack art -o out {flags}"));
    Atlas::read(&scratch.path("out"))
}

fn names(files: &[(String, Vec<u8>)]) -> Vec<&str> {
    files.iter().map(|(name, _)| &**name).collect()
}

pub fn bordered(inner: &RgbaImage, border: u32) -> RgbaImage {
    let mut image = RgbaImage::new(inner.width() + 2 * border + 1, inner.height() + border + 1);
    imageops::replace(&mut image, inner, border.into(), border.into());
    image
}

pub fn gif(colors: &[[u8; 4]]) -> Vec<u8> {
    let frame = |(&color, step): (&[u8; 4], u32)| {
        let delay = Delay::from_numer_denom_ms(step * 20, 1);
        image::Frame::from_parts(pixels(1, &[color]), 0, 0, delay)
    };
    let mut file = Vec::new();
    GifEncoder::new(&mut file).encode_frames(colors.iter().zip(1..).map(frame)).unwrap();
    file
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_images_pack_apart_and_read_back(
        shapes in prop::collection::vec((0..6_u32, 0..24_u32, 0..24_u32, 0..3_u32, 0..6_u32), 1..40),
        (max_size, padding, extrude) in (64..130_u32, 0..3_i32, 0..3_i32),
        (no_trim, pot) in any::<(bool, bool)>(),
    ) {
        let scratch = Scratch::new();
        let mut images = Vec::new();
        for (index, &(seed, width, height, border, run)) in shapes.iter().enumerate() {
            let name = if run < 3 { format!("{run}/{index}") } else { format!("{index}x") };
            // Small sizes in steps, so that duplicates happen.
            let image = bordered(&art(seed, width / (seed + 1), height / (seed + 1)), border);
            scratch.image(&format!("art/{name}.png"), &image);
            images.push((name, image));
        }
        let (trim, power) = (if no_trim { "--no-trim" } else { "" }, if pot { "--pot" } else { "" });
        let flags = format!("--max-size {max_size} --padding {padding} --extrude {extrude} {trim} {power}");
        let atlas = pack(&scratch, &flags);
        prop_assert_eq!(atlas.sprites.len(), images.len());
        for (name, image) in &images {
            prop_assert_eq!(&atlas.image(name), image);
            prop_assert!(!no_trim || atlas.sprites[name].size.map(u32::from) == [image.width(), image.height()]);
        }
        let mut sides = atlas.pages.iter().flat_map(|page| page.size);
        prop_assert!(sides.all(|side| side <= max_size && (!pot || side.is_power_of_two())));
        let placed: Vec<_> = atlas.sprites.values().filter(|sprite| sprite.size != [0, 0]).collect();
        for a in &placed {
            let end = |i: usize| i32::from(a.at[i] + a.size[i]) + extrude;
            let page = atlas.pages[usize::from(a.page)].size;
            prop_assert!((0..2).all(|i| i32::from(a.at[i]) >= extrude && end(i) <= page[i] as i32));
            for b in placed.iter().filter(|b| b.page == a.page && (b.at, b.size) != (a.at, a.size)) {
                let gap = |i: usize| {
                    let (a, b) = if a.at[i] < b.at[i] { (a, b) } else { (b, a) };
                    i32::from(b.at[i]) - i32::from(a.at[i] + a.size[i])
                };
                prop_assert!(gap(0).max(gap(1)) >= padding + 2 * extrude, "{a:?} {b:?}");
            }
        }
    }
}

#[test]
fn names_follow_the_contract() {
    let scratch = Scratch::new();
    for (seed, name) in (1..).zip(["run10", "run2", "run1", "a/same", "b/same", "走る"]) {
        scratch.image(&format!("art/{name}.png"), &art(seed, 2, 2));
    }
    scratch.file("art/LOUD.PNG", scratch.read("art/run1.png"));
    scratch.file("apart/blink.gif", gif(&[RED, BLUE]));
    let summary = scratch.run("pack art apart/blink.gif -o out");
    assert_has(&summary, "9 sprites (1 duplicate merged), 2 animations, 1 page");
    let atlas = Atlas::read(&scratch.path("out"));
    let expected =
        ["LOUD", "a/same", "b/same", "blink#0", "blink#1", "run1", "run10", "run2", "走る"];
    assert_eq!(atlas.names(), expected);
    assert_eq!(atlas.frames_of("run"), ["run1", "run2", "run10"]);
    assert_eq!(atlas.animations["blink"], [("blink#0".into(), 20), ("blink#1".into(), 40)]);
    assert_eq!(atlas.image("blink#1"), pixels(1, &[BLUE]));
    assert_eq!(atlas.sprites["LOUD"].at, atlas.sprites["run1"].at);
}

#[test]
fn every_image_format_reads() {
    let (scratch, image) = (Scratch::new(), bordered(&art(9, 5, 4), 1));
    let lossless = ["png", "bmp", "tga", "qoi", "webp", "gif"];
    lossless.iter().for_each(|kind| _ = scratch.image(&format!("art/{kind}.{kind}"), &image));
    image::RgbImage::from_pixel(8, 8, [90; 3].into()).save(scratch.path("art/photo.jpg")).unwrap();
    let atlas = pack(&scratch, "");
    lossless.iter().for_each(|kind| assert_eq!(atlas.image(kind), image, "{kind}"));
    assert!(atlas.image("photo").pixels().all(|pixel| pixel[0].abs_diff(90) <= 2));
}

#[test]
fn extrusion_repeats_the_edge() {
    let scratch = Scratch::new();
    scratch.image("art/a.png", &pixels(2, &[RED, BLUE]));
    assert_eq!(
        pack(&scratch, "--extrude 1").images[0],
        pixels(4, &[RED, RED, BLUE, BLUE].repeat(3))
    );
}

/// Six animations of five frames. Each has the frame `art(0, ..)`, and two fit a page of 64.
fn animations(scratch: &Scratch, order: impl Iterator<Item = u32>) {
    for index in order {
        let image =
            if index < 6 { art(0, 9, 9) } else { art(index, 17 + index % 4, 20 - index % 3) };
        scratch.image(&format!("art/{}/{index}.png", index % 6), &image);
    }
}

#[test]
fn an_animation_stays_on_one_page() {
    let scratch = Scratch::new();
    animations(&scratch, 0..30);
    let atlas = pack(&scratch, "--max-size 64");
    assert_eq!((atlas.pages.len(), atlas.animations.len()), (3, 6));
    for frames in atlas.animations.values() {
        let page = atlas.sprites[&frames[0].0].page;
        assert!(frames.iter().all(|(name, _)| atlas.sprites[name].page == page));
    }
}

#[test]
fn the_same_content_gives_the_same_bytes() {
    let (forwards, backwards) = (Scratch::new(), Scratch::new());
    animations(&forwards, 0..30);
    animations(&backwards, (0..30).rev());
    for flags in ["--max-size 64", "--format json"] {
        let arguments = format!("pack art -o out {flags}");
        succeed(forwards.command(&arguments).env("RAYON_NUM_THREADS", "1"));
        succeed(backwards.command(&arguments).env("RAYON_NUM_THREADS", "7"));
        assert_eq!(forwards.contents("out"), backwards.contents("out"));
    }
    assert_eq!(forwards.bake().to_bytes(), backwards.bake().to_bytes());
}

#[test]
fn a_mixed_set_packs_within_five_percent_of_its_floor() {
    let scratch = Scratch::new();
    for index in 0..300 {
        scratch.image(
            &format!("art/{index}x.png"),
            &art(index, 4 + index * 37 % 41, 4 + index * 53 % 47),
        );
    }
    let ratio = pack(&scratch, "--padding 0").area_over_floor();
    assert!(ratio < 1.05, "{ratio}");
}

#[test]
fn strays_links_and_the_output_are_passed_over() {
    let scratch = Scratch::new();
    scratch.image("art/a.png", &art(1, 2, 2)).image("art/out/notes.png", &art(2, 2, 2));
    for stray in
        [".DS_Store", "._a.png", "Thumbs.db", "a.png~", "a.png.bak", "__MACOSX/a.png", ".git/a.png"]
    {
        scratch.file(&format!("art/{stray}"), "junk");
    }
    #[cfg(unix)]
    for (target, link) in [(".", "art/loop"), ("knot", "art/knot"), ("gone", "art/.#a.png")] {
        std::os::unix::fs::symlink(target, scratch.path(link)).unwrap();
    }
    for _ in 0..2 {
        scratch.run("pack art -o art/out");
        assert_eq!(Atlas::read(&scratch.path("art/out")).names(), ["a"]);
    }
    for _ in 0..2 {
        scratch.run("pack art -o art");
        assert_eq!(Atlas::read(&scratch.path("art")).names(), ["a", "out/notes"]);
    }
}

#[test]
fn only_its_own_stale_files_are_removed() {
    let scratch = Scratch::new();
    animations(&scratch, 0..30);
    scratch.run("pack art -o out --max-size 64 --format json");
    scratch.file("out/atlas-8.png", scratch.read("out/atlas-1.png"));
    scratch.file("out/atlas-9.json", "{}").file("out/notes.txt", "mine");
    scratch.run("pack art -o out");
    let mut expected = vec!["atlas-0.png", "atlas-8.png", "atlas-9.json", "atlas.ron", "notes.txt"];
    assert_eq!(names(&scratch.contents("out")), expected);
    scratch.run("pack art -o out --format json");
    expected.insert(0, "atlas-0.json");
    assert_eq!(names(&scratch.contents("out")), expected);
}

#[test]
fn a_file_of_another_program_is_never_replaced() {
    for (name, format) in [("atlas-0.png", "ron"), ("atlas-0.json", "json"), ("atlas.ron", "ron")] {
        let scratch = Scratch::new();
        scratch.image("art/a.png", &art(1, 2, 2)).file(&format!("out/{name}"), "mine");
        let before = scratch.contents("out");
        let error = scratch.fail(&format!("pack art -o out --format {format}"));
        assert_has(&error, &format!("{name}: mode13 did not write this file"));
        assert_has(&scratch.fail(&format!("bake art -o out/{name}")), "it is not a pack");
        assert_has(&scratch.fail("bake art -o art/a.png"), "it is not a pack");
        assert_eq!(scratch.contents("out"), before);
    }
}

#[test]
fn its_own_output_is_replaced_even_after_an_optimiser_has_stripped_the_mark() {
    for format in ["ron", "json"] {
        let (scratch, pack) = (Scratch::new(), format!("pack art -o out --format {format}"));
        scratch.image("art/a.png", &art(1, 2, 2)).run(&pack);
        let first = scratch.contents("out");
        scratch.image("out/atlas-0.png", &art(1, 2, 2)).run(&pack);
        assert_eq!(scratch.contents("out"), first);
        scratch.run("bake art -o game.pack");
        scratch.run("bake art -o game.pack");
    }
}

#[test]
#[cfg(unix)]
fn two_runs_at_once_leave_the_whole_result_of_one() {
    let scratch = Scratch::new();
    for number in 0..24 {
        let folder = if number < 10 { "a" } else { "b" };
        scratch.image(&format!("{folder}/s{number}x.png"), &art(number, 20, 20));
    }
    let pack = |input, output| format!("pack {input} -o {output} --max-size 32 --format json");
    let wholes = [("a", "only-a"), ("b", "only-b")].map(|(input, output)| {
        scratch.run(&pack(input, output));
        scratch.contents(output)
    });
    for _ in 0..30 {
        let start = |input| scratch.command(&pack(input, "out")).stdout(Stdio::null()).spawn();
        for child in ["a", "b"].map(start) {
            assert!(child.unwrap().wait().unwrap().success());
        }
        assert!(wholes.contains(&scratch.contents("out")));
    }
}

#[test]
fn an_input_is_never_overwritten() {
    let scratch = Scratch::new();
    scratch.image("art/atlas-0.png", &art(1, 2, 2));
    assert_has(&scratch.fail("pack art -o art"), "art/atlas-0.png: the output would replace it");
}

#[test]
#[cfg(unix)]
fn a_failed_or_killed_run_leaves_the_last_output() {
    let scratch = Scratch::new();
    scratch.image("art/first.png", &art(99, 2, 2)).run("pack art -o out");
    let good = scratch.contents("out");
    animations(&scratch, 0..30);
    scratch.file("art/bad.png", "").fail("pack art -o out");
    assert_eq!(scratch.contents("out"), good);

    // The limit on a file's size kills the process part of the way through writing.
    std::fs::remove_file(scratch.path("art/bad.png")).unwrap();
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "ulimit -c 0; ulimit -f 2; exec \"$0\" pack art -o out", MODE13]);
    limited.env("XDG_CACHE_HOME", scratch.path(".cache"));
    assert!(!limited.current_dir(scratch.path("")).output().unwrap().status.success());
    let (drafts, rest): (Vec<_>, Vec<_>) =
        scratch.contents("out").into_iter().partition(|file| file.0.starts_with('.'));
    assert!(!drafts.is_empty());
    assert_eq!(rest, good);
    scratch.run("pack art -o out");
    assert_eq!(names(&scratch.contents("out")), names(&good));
}

#[test]
fn watch_packs_again_and_outlives_a_bad_file() {
    let scratch = Scratch::new();
    scratch.file("art/a.png", "").image("new.png", &art(1, 2, 2));
    let mut command = scratch.command("pack art -o art/out --watch");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let (sender, lines) = mpsc::channel();
    let output = BufReader::new(child.stdout.take().unwrap());
    std::thread::spawn(move || {
        output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
    });
    let next = || lines.recv_timeout(Duration::from_secs(60)).unwrap_or_default();
    let first = next();
    std::fs::rename(scratch.path("new.png"), scratch.path("art/a.png")).unwrap();
    let second = next();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_has(&first, "Watching");
    assert_has(&second, "1 sprite ");
}

#[test]
fn the_command_line_explains_itself() {
    let scratch = Scratch::new();
    for subcommand in ["", "pack", "unpack", "render", "bake", "completions"] {
        assert_has(&scratch.run(&format!("{subcommand} --help")), "Examples:");
    }
    assert_has(&scratch.run("completions bash"), "--max-size");
    for wrong in ["", "pack art", "pack art -o out --max-size 0", "pack art -o out --format xml"] {
        assert_eq!(scratch.command(wrong).output().unwrap().status.code(), Some(2), "{wrong}");
    }
    assert_has(&scratch.fail("pack art -o out"), "art: there is no such file or folder");
    assert_has(&scratch.file("art/notes.txt", "x").fail("pack art -o out"), "no images were found");
}
