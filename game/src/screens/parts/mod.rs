//! What several screens are made with.

pub mod film;
pub mod medals;
pub mod morning;
pub mod prompt;
pub mod save_status;
pub mod scenery;
pub mod words;
