//! `mode13 bundle`, on a new game and on the demo.

use std::fs;
use std::path::{Path, PathBuf};

use crate::workshop::{MODE13, Workshop, assert_has, checkout, succeed};

fn only(folder: &Path, ending: &str) -> PathBuf {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found: Vec<_> = paths.filter(|path| path.to_str().unwrap().ends_with(ending)).collect();
    assert_eq!(found.len(), 1, "{found:?}");
    found[0].clone()
}

/// Unpacks and plays what is in `dist`. On Debian, returns the package's fields and menu entry.
fn try_out(shop: &Workshop, name: &str) -> Option<String> {
    fs::create_dir(shop.path("unpacked")).unwrap();
    succeed(shop.command("unpacked", "tar", "-xzf").arg(only(&shop.path("dist"), ".tar.gz")));
    let program = only(&shop.path("unpacked"), "").join(name);
    let picture = shop.play(&program, "");
    let bytes = fs::read(&program).unwrap();
    let has = |text: &str| bytes.windows(text.len()).any(|part| part == text.as_bytes());
    assert!(has(".dynsym") && !has(".symtab"), "it is not stripped");
    assert!(!has("MODE13_RELOAD"), "it can reload");
    let credits = fs::read_to_string(program.with_file_name("THIRD-PARTY.txt")).unwrap();
    for part in ["\nmode13 ", "\nsymphonia ", ", MPL-2.0, https://", "Permission is hereby granted"]
    {
        assert_has(&credits, part);
    }
    assert!(!credits.contains("rayon"), "it credits what only the build script uses");

    if !Path::new("/etc/debian_version").exists() {
        return None;
    }
    let deb = only(&shop.path("dist"), ".deb");
    succeed(shop.command("", "dpkg-deb", "--extract").arg(&deb).arg("root"));
    assert_eq!(shop.play(shop.path(format!("root/usr/games/{name}")), ""), picture);
    let fields = succeed(shop.command("", "dpkg-deb", "--field").arg(&deb));
    // This machine runs the game, so it must have all that the package asks for.
    let depends = fields.lines().find_map(|line| line.strip_prefix("Depends: ")).unwrap();
    for package in depends.split(", ").map(|choices| choices.split(' ').next().unwrap()) {
        assert_has(&shop.run("", "dpkg-query", &format!("--status {package}")), "ok installed");
    }
    assert_has(depends, "libsdl2");
    assert_has(&shop.read(&format!("root/usr/share/doc/{name}/copyright")), "THIRD-PARTY.txt");
    assert!(shop.path(format!("root/usr/share/doc/{name}/changelog.gz")).exists());
    assert!(fields.lines().any(|it| it.starts_with("Maintainer: ") && it.ends_with('>')));
    let entry = shop.read(&format!("root/usr/share/applications/{name}.desktop"));
    assert_has(&entry, &format!("\nExec=/usr/games/{name}\n"));
    Some(fields + &entry)
}

#[test]
fn a_new_game_runs_from_its_bundle_once_its_source_is_gone() {
    let shop = Workshop::new();
    shop.run("", MODE13, "new berry-hunt");
    let manifest = shop.read("berry-hunt/Cargo.toml").replace("with mode13", "\\nDepends: more");
    let with = |line: &str| {
        let table = "[package.metadata.mode13]";
        shop.write("berry-hunt/Cargo.toml", manifest.replace(table, &format!("{table}\n{line}")));
    };
    with("ikon = 'icon.png'");
    assert_has(&shop.fail("berry-hunt", "bundle -o ../dist"), "unknown field `ikon`");
    with("icon = 'icon.png'");
    assert_has(&shop.fail("berry-hunt", "bundle -o ../dist"), "icon.png: there is no such file");

    with("icon = 'assets/sprites/berry.png'");
    shop.run("berry-hunt", MODE13, "bundle -o ../dist");
    fs::remove_dir_all(shop.path("berry-hunt")).unwrap();
    if let Some(text) = try_out(&shop, "berry-hunt") {
        assert_has(
            &text,
            "\nDescription: A game made Depends: more\n This is the game Berry Hunt.",
        );
        assert_has(&text, "\nName=Berry Hunt\n");
        assert!(shop.path("root/usr/share/pixmaps/berry-hunt.png").exists());
    }
}

/// `tools/check-pi` tests the bundles themselves.
#[test]
fn a_bundle_for_a_pi_says_what_is_missing_and_how_to_get_it() {
    let shop = Workshop::new();
    shop.run("", MODE13, "new berry-hunt");
    let rustc = Path::new(shop.run("", "rustc", "--print sysroot").trim()).join("bin/rustc");
    let mut bundle = shop.command("berry-hunt", MODE13, "bundle -o ../dist --target pi-zero");
    bundle.env("PATH", shop.path("nothing")).env("XDG_DATA_HOME", shop.path("Jo's data"));
    let output = bundle.env("RUSTC", rustc).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{message}");
    assert_has(&message, "error: cargo-zigbuild: it is not installed. Run `python3 -m venv ");
    assert_has(&message, r"Jo'\''s data/mode13/cross/bin/pip' install ziglang==");
    assert!(!shop.path("dist").exists());
}

#[test]
fn the_demo_runs_from_its_bundle() {
    let shop = Workshop::new();
    succeed(shop.command(checkout().join("game"), MODE13, "bundle -o").arg(shop.path("dist")));
    if let Some(text) = try_out(&shop, "undertow") {
        assert_has(&text, "\nName=Undertow\n");
    }
    assert!(only(&shop.path("unpacked"), "").join("LICENSE-MIT").exists());
}
