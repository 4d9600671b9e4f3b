//! The manual's first example, compiled.

#[expect(dead_code, reason = "it is only compiled")]
#[rustfmt::skip]
mod level;

#[test]
fn the_manual_shows_the_example_that_is_compiled() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/world.md");
    let page = std::fs::read_to_string(page).unwrap();
    assert!(page.contains(&format!("```rust\n{}```", include_str!("manual/level.rs"))));
}
