//! `mode13 new`, and the tutorial that goes on from it.

use std::{env, fs};

use crate::workshop::{MODE13, Workshop, assert_has, checkout, succeed, target};

#[test]
fn a_new_game_plays_and_passes_its_own_tests() {
    let shop = Workshop::new();
    // Its title must stay text in Rust and in TOML.
    let folder = "games/2 \"Füchse\" \\ @TOOLS@";
    succeed(shop.command("", MODE13, "new").arg(folder));
    assert_has(
        &shop.run(folder, "cargo", "run -- --version"),
        "2 \"Füchse\" \\ @TOOLS@, on mode13",
    );
    assert_has(&shop.run(folder, "cargo", "test"), "2 passed");
    shop.run(folder, "cargo", "fmt --check");
    if env::var_os("MODE13_BLESS").is_some() {
        let picture = "tests/first-frame.png";
        let template = checkout().join("tools/template");
        fs::copy(shop.path(folder).join(picture), template.join(picture)).unwrap();
    }
}

#[test]
fn every_file_of_the_template_is_written() {
    let shop = Workshop::new();
    shop.run("", MODE13, "new game");
    let count = |folder| {
        let entries = walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap);
        entries.filter(|entry| entry.file_type().is_file()).count()
    };
    // The one more is Cargo.lock.
    assert_eq!(count(shop.path("game")), count(checkout().join("tools/template")) + 1);
}

#[test]
fn the_other_templates_are_whole_short_and_bake_with_no_warning() {
    let shop = Workshop::new();
    for name in ["top-down", "platformer"] {
        shop.run("", MODE13, &format!("new {name} --template {name}"));
        let source = checkout().join("tools/templates").join(name);
        let mut lines = 0;
        for entry in walkdir::WalkDir::new(&source).into_iter().map(Result::unwrap) {
            let path = shop.path(name).join(entry.path().strip_prefix(&source).unwrap());
            assert!(path.exists(), "{path:?}");
            if path.extension().is_some_and(|it| it == "rs") && !path.ends_with("tests.rs") {
                lines += fs::read_to_string(path).unwrap().lines().count();
            }
        }
        assert!((100..500).contains(&lines), "{name} has {lines} lines");
        shop.run(name, MODE13, "bake assets --strict");
        shop.run(name, "cargo", "fmt --check");
        assert_has(&shop.run(name, "cargo", "test"), " 0 failed");
    }
}

#[test]
fn a_folder_that_holds_files_is_left_alone() {
    let shop = Workshop::new();
    shop.write("old/.notes", "mine");
    for folder in ["old", "old/missing/.."] {
        assert_has(&shop.fail("", &format!("new {folder}")), "it holds files already");
    }
    assert_has(&shop.fail("", "new old/.notes"), "old/.notes: ");
    assert_eq!(fs::read_dir(shop.path("old")).unwrap().count(), 1);
    assert_eq!(shop.read("old/.notes"), "mine");

    fs::create_dir(shop.path("test")).unwrap();
    shop.run("test", MODE13, "new .");
    assert_has(&shop.read("test/Cargo.toml"), "name = \"test-game\"");
}

#[test]
fn the_engine_can_be_named() {
    let shop = Workshop::new();
    assert_has(&shop.fail("", "new a --engine nowhere"), "nowhere: it is not a checkout of mode13");
    assert!(!shop.path("a").exists());

    shop.run("", MODE13, "new b --engine file:///srv/mode13.git");
    assert_has(&shop.read("b/Cargo.toml"), "mode13 = { git = \"file:///srv/mode13.git\" }");

    // A relative path is from where the command was given.
    succeed(shop.command(checkout(), MODE13, "new --engine engine").arg(shop.path("c")));
    let tools = checkout().canonicalize().unwrap().join("tools");
    assert_has(&shop.read("c/Cargo.toml"), &format!("path = {tools:?}"));
}

#[test]
fn run_and_bundle_need_a_game() {
    let shop = Workshop::new();
    for command in ["run", "bundle -o dist"] {
        assert_has(&shop.fail("", command), "there is no game here");
    }
}

/// A block with a `main` is a whole program. Any other is added to the program before it.
#[test]
fn each_step_of_the_tutorial_plays() {
    let page = fs::read_to_string(checkout().join("docs/tutorial.md")).unwrap();
    let mut steps: Vec<String> = Vec::new();
    for block in page.split("```rust\n").skip(1).map(|rest| rest.split_once("```").unwrap().0) {
        match block.contains("fn main()") {
            true => steps.push(format!("#![deny(warnings)]\n{block}")),
            false => *steps.last_mut().unwrap() += block,
        }
    }
    assert!(steps.len() >= 3);

    let shop = Workshop::new();
    shop.run("", MODE13, "new tutorial");
    fs::remove_dir_all(shop.path("tutorial/src")).unwrap();
    for (number, code) in steps.iter().enumerate() {
        shop.write(&format!("tutorial/src/bin/step{number}.rs"), code);
    }
    shop.run("tutorial", "cargo", "build");
    for number in 0..steps.len() {
        shop.play(target().join(format!("debug/step{number}")), "");
    }
    let last = format!("test --bin step{}", steps.len() - 1);
    assert_has(&shop.run("tutorial", "cargo", &last), "1 passed");
    assert_has(&shop.fail("tutorial", "run"), "choose one of these programs with --bin");
}
