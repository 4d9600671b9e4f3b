//! Every example is a screenshot test, and its picture is the one in the manual's gallery.

use std::path::Path;

use mode13::Image;
use mode13::testing::assert_picture;

use crate::support::{apis, example, success};

#[test]
fn each_example_draws_its_picture_on_each_kind_of_gl() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let gallery = std::fs::read_to_string(root.join("docs/examples.md")).unwrap();
    let manifest = std::fs::read_to_string(root.join("engine/examples/Cargo.toml")).unwrap();
    let names = manifest.split("[[example]]").skip(1).map(|entry| entry.split('"').nth(1).unwrap());
    let folder = tempfile::tempdir().unwrap();
    for name in names {
        let shot =
            if name == "hi_res" { "--size 320x200 --screenshot-window" } else { "--screenshot" };
        let draw = |api: &&str| {
            success(
                example(name, &format!("--headless --frames 50 --gl {api} {shot} shot.png"))
                    .current_dir(&folder),
            );
            Image::open(folder.path().join("shot.png")).unwrap()
        };
        let pictures: Vec<_> = apis().iter().map(draw).collect();
        assert_picture(&pictures[0], root.join(format!("docs/pictures/{name}.png")), 2);
        assert!(
            pictures.iter().all(|picture| *picture == pictures[0]),
            "{name} differs between kinds of GL"
        );
        assert!(gallery.contains(&format!("pictures/{name}.png")), "docs/examples.md lacks {name}");
    }
}

#[test]
fn the_readmes_game_is_the_smallest_example() {
    let example = include_str!("../../engine/examples/hello.rs");
    let is_code = |line: &&str| !line.starts_with("//!") && !line.starts_with("#[rustfmt");
    let code = example.lines().filter(is_code).collect::<Vec<_>>().join("\n");
    assert!(include_str!("../../README.md").contains(&code));
    assert!(example.lines().count() <= 15);
}
