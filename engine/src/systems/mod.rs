//! Layer 3: drawing, sound, input and the display, as plain data in and out. None of them knows of
//! SDL, GL, a clock, a thread or the file system.

pub mod audio;
pub(crate) mod display;
pub(crate) mod draw;
pub mod input;
