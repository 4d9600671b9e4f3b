//! The tests of pictures again, in a process whose driver is held to ES 2.0, as a Pi's is.

use std::process::Command;

use crate::support::{ONLY_ES2, example, stats, success};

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
