//! What only Windows has: backslashes, drive letters, and files that cannot be replaced while open.

use std::fs::File;
use std::os::windows::fs::OpenOptionsExt;

use crate::scratch::*;

const SHARE_READING: u32 = 1;

#[test]
fn backslashes_drive_letters_and_long_paths_give_the_same_files() {
    let scratch = Scratch::new();
    scratch.image("art/hero/Zoë.png", &art(1, 8, 8));
    scratch.run("pack art -o plain");
    scratch.run("bake art -o plain.pack");
    let lettered = scratch.path("art").display().to_string();
    assert_eq!(&lettered[1..3], r":\");
    let spellings =
        [r".\art\", &lettered, &lettered.to_uppercase()[..2], &format!(r"\\?\{lettered}")];
    for (number, spelling) in spellings.into_iter().enumerate() {
        // A drive's letter alone stands for the current folder on it.
        let spelling = if spelling.len() == 2 { format!("{spelling}art") } else { spelling.into() };
        let (folder, pack) = (format!(r"out\{number}"), format!(r"out\{number}.pack"));
        succeed(scratch.command("pack").arg(&spelling).arg("-o").arg(scratch.path(&folder)));
        assert!(scratch.contents(&folder) == scratch.contents("plain"), "{spelling}");
        succeed(scratch.command("bake").arg(&spelling).args(["-o", &pack]));
        assert!(scratch.read(&pack) == scratch.read("plain.pack"), "{spelling}");
    }
    assert_has(&scratch.text("plain/atlas.ron"), "\"hero/Zoë\"");
    let pack = mode13_formats::Pack::read(scratch.read("plain.pack")).unwrap();
    assert_eq!(sprite_names(&pack), ["hero/Zoë"]);
}

#[test]
fn an_output_that_is_held_open_is_named_and_nothing_is_replaced() {
    let scratch = Scratch::new();
    scratch.image("art/a.png", &art(1, 8, 8));
    for (seed, command, output) in
        [(2, "pack art -o out", "atlas-0.png"), (3, "bake art -o out/a.pack", "a.pack")]
    {
        scratch.run(command);
        let before = scratch.contents("out");
        scratch.image(&format!("art/{seed}.png"), &art(seed, 8, 8));
        let path = scratch.path("out").join(output);
        let held = File::options().read(true).share_mode(SHARE_READING).open(path).unwrap();
        assert_has(&scratch.fail(command), &format!("{output}: another program has it open"));
        assert!(scratch.contents("out") == before);
        drop(held);
        scratch.run(command);
        assert!(scratch.contents("out") != before);
    }
}

#[test]
fn an_input_that_an_editor_holds_is_read_if_it_is_shared_and_named_if_not() {
    let scratch = Scratch::new();
    scratch.image("art/a.png", &art(1, 8, 8));
    let hold = |sharing| {
        File::options().write(true).share_mode(sharing).open(scratch.path("art/a.png")).unwrap()
    };
    for command in ["pack art -o out", "bake art -o a.pack"] {
        let held = hold(0);
        assert_has(&scratch.fail(command), "a.png: ");
        drop(held);
        let _held = hold(SHARE_READING);
        scratch.run(command);
    }
}

#[test]
fn unpack_keeps_names_apart_that_windows_takes_for_one() {
    let scratch = Scratch::new();
    let frame =
        |(name, x)| format!(r#"<SubTexture name="{name}" x="{x}" y="0" width="1" height="1"/>"#);
    let frames = [("A", 0), ("a", 1), ("etc./b", 0), ("etc/b", 1)].map(frame).concat();
    scratch.file("s.xml", format!(r#"<TextureAtlas imagePath="s.png">{frames}</TextureAtlas>"#));
    scratch.image("s.png", &pixels(2, &[RED, BLUE]));
    assert_has(&scratch.warnings_of("unpack s.xml -o out"), r#""a" is written as a (2).png"#);
    for (name, color) in [("A", RED), ("a (2)", BLUE), ("etc._/b", RED), ("etc/b", BLUE)] {
        assert_eq!(open(scratch.path(&format!("out/{name}.png"))), pixels(1, &[color]));
    }
}
