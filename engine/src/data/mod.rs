//! Layer 2: what a game loads and keeps. That is its assets, maps, saves and video.

pub(crate) mod assets;
pub mod map;
pub mod storage;
pub(crate) mod video;
