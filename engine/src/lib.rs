//! A 2D sprite engine.

pub mod audio;
mod error;
mod geometry;
pub mod input;
pub mod math;
mod platform;
pub mod storage;
pub mod world;

pub use error::{Error, Result};
pub use geometry::{Rect, pixel};
pub use {glam, hecs};
