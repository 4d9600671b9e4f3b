//! Every Rust block of the manual, compiled. A module's name gives the page and the line.

#![allow(
    unused,
    unreachable_code,
    non_snake_case,
    non_local_definitions,
    missing_docs,
    clippy::all
)]

#[macro_use]
mod stage;

include!(concat!(env!("OUT_DIR"), "/manual.rs"));

#[test]
fn the_blocks_were_found() {
    assert!(BLOCKS > 30, "{BLOCKS}");
}
