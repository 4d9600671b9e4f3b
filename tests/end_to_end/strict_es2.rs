//! The tests of pictures again, in a process whose driver is held to ES 2.0, as a Pi's is.

use std::process::Command;

use mode13::Image;

use crate::support::{ONLY_ES2, assert_close, example, stats, success};

#[test]
fn pictures_are_the_same_on_a_strict_driver() {
    let mut tests = Command::new(std::env::current_exe().unwrap());
    tests.args([
        "picture::",
        "effects::",
        "displays::",
        "random_lists::",
        "video::",
        "streaming::every",
        "streaming::a_texture",
    ]);
    tests.env(ONLY_ES2, "2.0");
    let report = success(tests.env("MESA_DEBUG", "1"));
    assert!(
        report.contains("test picture::a_sprite_is_copied_exactly_and_cut_at_each_edge ... ok"),
        "{report}"
    );
}

#[test]
fn a_driver_with_only_es2_is_found_by_itself() {
    let mut hello = example("hello", "--headless --frames 2");
    let stats = stats(hello.env(ONLY_ES2, "2.0").env("MESA_GL_VERSION_OVERRIDE", "2.1"));
    assert_eq!((stats["gl"].as_str(), stats["stream"].as_str()), (Some("es2"), Some("orphan")));
}

#[test]
fn a_driver_with_no_vertex_arrays_or_mapping_draws_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |hidden: &str| {
        let mut bench = example(
            "bench",
            "--headless --gl es2 --scene water --frames 40 --screenshot a.png --stats",
        );
        bench.env(ONLY_ES2, "2.0").env("MESA_EXTENSION_OVERRIDE", hidden).current_dir(&folder);
        // Mesa adds a warning of its own.
        let output = String::from_utf8(bench.output().unwrap().stdout).unwrap();
        let line = output.lines().find(|line| line.starts_with('{')).unwrap();
        let stats: serde_json::Value = serde_json::from_str(line).unwrap();
        (Image::open(folder.path().join("a.png")).unwrap(), stats["gl_calls_max"].as_u64())
    };
    let with = draw("");
    assert_close(&draw("-GL_EXT_map_buffer_range").0, &with.0, 0);
    let without = draw("-GL_OES_vertex_array_object");
    assert!(without.1 > with.1, "the extension was not hidden");
    assert_close(&without.0, &with.0, 0);
}
