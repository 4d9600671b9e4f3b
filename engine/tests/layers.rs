//! Each folder of `src` imports only from those below it, and each native library has one home.

use std::fs;
use std::path::Path;

const LAYERS: [&str; 7] = ["base", "data", "systems", "game", "gpu", "host", "run"];

/// What may be named only under some paths.
const FENCES: [(&str, &[&str]); 7] = [
    ("glow::", &["gpu/"]),
    ("sdl2", &["host/sdl/"]),
    ("wasm_bindgen", &["host/web/", "gpu/loading.rs", "systems/display/context.rs"]),
    (
        "allow(unsafe_code)",
        &["gpu/mod.rs", "host/mod.rs", "base/vector/mod.rs", "run/output/tests.rs"],
    ),
    ("Instant", &["host/sdl/"]),
    ("std::thread", &["host/sdl/", "base/waiting.rs", "data/video/reader.rs", "run/capture/"]),
    ("std::fs", &["base/files.rs", "base/image.rs", "data/storage/", "host/sdl/", "run/"]),
];

/// Each Rust file under `folder`, by its path in `src`, without its comments.
fn sources(folder: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder));
    let read = |entry: fs::DirEntry| {
        let path = format!("{folder}/{}", entry.file_name().display());
        if entry.path().is_dir() {
            return sources(&path);
        }
        if !path.ends_with(".rs") {
            return Vec::new();
        }
        let text = fs::read_to_string(entry.path()).unwrap();
        let code: Vec<_> =
            text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        vec![(path, code.join("\n"))]
    };
    entries.unwrap().map(Result::unwrap).flat_map(read).collect()
}

/// What the file at `path` may not import.
fn wrong_imports(path: &str, code: &str) -> Vec<String> {
    let own = LAYERS.iter().position(|layer| path.split('/').next() == Some(layer)).unwrap();
    let is_allowed =
        |name: &str| LAYERS[..=own].contains(&name) && (LAYERS[own], name) != ("host", "gpu");
    // An exported macro has to use public paths, and is itself only at the root.
    let code = code.replace("$crate::input", "").replace("crate::actions!", "");
    let first_word =
        |rest: &str| rest.split([':', ';', ',', '(', ' ', '\n']).next().unwrap().to_owned();
    let mut wrong: Vec<_> = code.split("crate::").skip(1).map(first_word).collect();
    wrong.retain(|name| !is_allowed(name));
    let depth = path.trim_end_matches("/mod.rs").split('/').count();
    let climb = "super::".repeat(depth);
    wrong.extend(without_tests(&code).contains(&climb).then_some(climb));
    wrong
}

fn without_tests(code: &str) -> &str {
    code.split("#[cfg(test)]\nmod tests {").next().unwrap()
}

#[test]
fn the_source_is_the_layers_and_no_more() {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap();
    for name in entries.map(|entry| entry.unwrap().file_name()) {
        assert!(name == "lib.rs" || LAYERS.iter().any(|layer| name == *layer), "{name:?}");
    }
}

#[test]
fn no_import_runs_upward() {
    for (path, code) in LAYERS.into_iter().flat_map(sources) {
        assert_eq!(wrong_imports(&path, &code), [""; 0], "in {path}");
    }
}

#[test]
fn each_way_of_importing_upward_is_found() {
    for (path, code) in [
        ("data/a.rs", "use crate::systems::draw::Canvas;"),
        ("data/a.rs", "fn f() { crate::run::go() }"),
        ("run/a.rs", "use crate::{Assets, Canvas};"),
        ("run/a.rs", "use crate::Assets;"),
        ("host/sdl/a.rs", "use crate::gpu::Renderer;"),
        ("base/mod.rs", "use super::game::Game;"),
        ("base/math/a.rs", "use super::super::super::game::Game;"),
    ] {
        assert_eq!(wrong_imports(path, code).len(), 1, "{code}");
    }
}

#[test]
fn native_libraries_clocks_threads_and_files_stay_behind_their_fences() {
    for (path, code) in
        LAYERS.into_iter().flat_map(sources).filter(|(path, _)| !path.contains("/tests"))
    {
        for (word, homes) in FENCES {
            let is_home = homes.iter().any(|home| path.starts_with(home));
            assert!(is_home || !without_tests(&code).contains(word), "{path} names {word}");
        }
    }
}
