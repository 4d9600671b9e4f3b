//! What several screens are drawn with.

pub mod caption;
pub mod prompt;
pub mod save_status;
pub mod scenery;
pub mod style;
