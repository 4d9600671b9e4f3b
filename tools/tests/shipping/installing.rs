//! The ways to get mode13 without working in its checkout.

use std::fs;
use std::path::PathBuf;

use crate::workshop::{Workshop, assert_has, checkout, succeed, target};

const PACKAGES: [&str; 4] = ["mode13", "mode13-formats", "mode13-shaders", "mode13-tools"];
const VERSION: &str = env!("CARGO_PKG_VERSION");

#[test]
fn the_packages_alone_make_the_tool_and_a_game() {
    let shop = Workshop::new();
    // The builds below verify each package.
    let package = format!("package --allow-dirty --no-verify -p {}", PACKAGES.join(" -p "));
    succeed(&mut shop.command(checkout(), "cargo", &package));
    let mut patches = String::from("[patch.crates-io]\n");
    for name in PACKAGES {
        let folder = format!("{name}-{VERSION}");
        succeed(
            shop.command("", "tar", "-xzf").arg(target().join(format!("package/{folder}.crate"))),
        );
        for licence in ["LICENSE-MIT", "LICENSE-APACHE"] {
            let original = fs::read_to_string(checkout().join(licence)).unwrap();
            assert_eq!(shop.read(&format!("{folder}/{licence}")), original, "in {name}");
        }
        patches += &format!("{name} = {{ path = \"{folder}\" }}\n");
    }
    shop.write(".cargo/config.toml", patches);

    // A machine with no SDL can build this, since nothing in it asks for SDL.
    let tools = format!("mode13-tools-{VERSION}");
    assert!(!shop.run(&tools, "cargo", "tree --edges no-dev").contains("sdl2"));
    shop.run(&tools, "cargo", "build");
    let tool = target().join("debug/mode13");
    shop.run("", &tool, "new packaged");
    assert_has(&shop.fail("", "view packaged/assets"), "--features view");
    shop.run("", &tool, "pack packaged/assets/sprites -o atlas");

    assert_has(
        &shop.read("packaged/Cargo.toml"),
        &format!("mode13 = {{ version = \"{VERSION}\" }}"),
    );
    fs::copy(checkout().join("Cargo.lock"), shop.path("packaged/Cargo.lock")).unwrap();
    shop.run("packaged", "cargo", "build");
    shop.play(target().join("debug/packaged"), "");
}

/// A repository of the checkout as it is now. The same files give the same commit at the same
/// place, so that cargo's copies of it do not pile up.
fn snapshot(shop: &Workshop) -> PathBuf {
    let copy = target().join("mode13-snapshot");
    _ = fs::remove_dir_all(&copy);
    let list = "ls-files -z --cached --others --exclude-standard";
    let names = succeed(&mut shop.command(checkout(), "git", list));
    for name in names.split('\0').filter(|name| checkout().join(name).is_file()) {
        fs::create_dir_all(copy.join(name).parent().unwrap()).unwrap();
        fs::copy(checkout().join(name), copy.join(name)).unwrap();
    }
    let commit = "-c user.name=test -c user.email=test@example.invalid commit -m Snapshot";
    for step in ["init", "add --all", commit] {
        let date = "2000-01-01T00:00:00Z";
        let mut git = shop.command(&copy, "git", step);
        git.env_remove("GIT_DIR")
            .env_remove("GIT_INDEX_FILE")
            .env("GIT_CONFIG_GLOBAL", "/dev/null");
        succeed(git.env("GIT_AUTHOR_DATE", date).env("GIT_COMMITTER_DATE", date));
    }
    copy
}

#[test]
fn installing_from_git_gives_the_tool_with_its_viewer_and_the_demo() {
    let shop = Workshop::new();
    let repository = snapshot(&shop);
    let url = format!("file://{}", repository.display());
    // Cargo would reuse what it built from an earlier commit. A setting that follows the commit,
    // on the crates that the others depend on, makes it build ours again and no more.
    let commit = succeed(&mut shop.command(&repository, "git", "rev-parse HEAD"));
    let units = 256 + u32::from_str_radix(&commit[..5], 16).unwrap();
    let setting =
        |name| format!("--config profile.release.package.mode13-{name}.codegen-units={units}");
    let settings = ["formats", "shaders"].map(setting).join(" ");
    for package in ["mode13-tools --features view", "undertow"] {
        let install = format!("install {settings} --locked --root . {package} --git");
        succeed(shop.command("", "cargo", &install).arg(&url));
    }
    shop.play(shop.path("bin/undertow"), "");

    let tool = shop.path("bin/mode13");
    shop.run("", &tool, "new game");
    assert_has(&shop.read("game/Cargo.toml"), "mode13-snapshot\", rev = \"");
    fs::copy(checkout().join("Cargo.lock"), shop.path("game/Cargo.lock")).unwrap();
    assert_has(&shop.run("game", "cargo", "tree --depth 1"), "mode13-snapshot?rev=");

    try_the_viewer(&shop);
}

/// Here, because no other test builds it.
fn try_the_viewer(shop: &Workshop) {
    let tool = shop.path("bin/mode13");
    let view = |what: &str| shop.play(&tool, &format!("view ../{what} --"));
    let has = |image: &image::RgbaImage, color| image.pixels().any(|pixel| pixel.0 == color);
    let (fur, water, outline) =
        ([0xe8, 0x80, 0x3a, 255], [0x4a, 0x8f, 0xd4, 255], [0x50, 0xd8, 0x90, 255]);

    shop.run("", &tool, "pack game/assets/sprites -o ron");
    shop.run("", &tool, "pack game/assets/sprites -o json --format json");
    shop.run("", &tool, "bake game/assets -o game.pack");
    for atlas in ["ron/atlas.ron", "json/atlas-0.json", "game.pack"] {
        let image = view(atlas);
        assert!(has(&image, fur) && has(&image, outline), "{atlas}");
    }
    assert_eq!(view("game/assets"), view("game.pack"));
    assert!(has(&view("game/assets/maps/meadow.tmx"), water));

    // The sheet starts with the standing fox, and ten frames in has moved on.
    let fox = |name| {
        let image = view(&format!("game/assets/sprites/fox.png --show {name}"));
        assert!(has(&image, fur));
        image::imageops::crop_imm(&image, 0, 20, 640, 320).to_image()
    };
    assert!(fox("fox") != fox("fox/idle"));

    let refusal = |what: &str| {
        let output =
            shop.command("", &tool, &format!("view {what} -- --headless --frames 1")).output();
        let output = output.unwrap();
        assert_eq!(output.status.code(), Some(1));
        String::from_utf8(output.stderr).unwrap()
    };
    assert_has(&refusal("game/README.md"), "it is not an atlas");
    assert_has(&refusal("game.pack --show wolf"), "it has no \"wolf\"");
}
