//! The atlas packer, importers and asset baker of the mode13 sprite engine.
//!
//! A game lists this crate under `[build-dependencies]`, with `default-features = false`, and its
//! `build.rs` is one call:
//!
//! ```no_run
//! mode13_tools::build("assets");
//! ```
//!
//! Data travels one way: `source` finds and reads files, `import` turns each into plain pictures
//! and maps, `atlas` lays the pictures on pages, and `bake` ties them into one pack with names.

// A few parts serve only the command. With it built, nothing may be unused.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

mod atlas;
mod bake;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod encode;
mod error;
mod import;
mod picture;
mod render;
mod source;

pub use bake::{bake, build};
pub use error::Error;

/// Packs as plain data, for the project's own tests. It may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::bake::{bake_maps, bake_pack};
    pub use crate::render::{Image, render};
}
