//! What the tests share.

mod desktop;
mod packs;
mod programs;
mod rasteriser;
mod sketch;
mod warnings;

pub use desktop::{Desktop, Running, wait_for};
pub use packs::{bake, noise, tile_map};
pub use programs::{example, failure, program, stats, success};
pub use rasteriser::rasterise;
pub use sketch::{ONLY_ES2, Sketch, apis, assert_close, assert_pixels, picture, sketch};
pub use warnings::{keep_log, warnings};
