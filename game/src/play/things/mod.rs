//! All that a level holds besides the robot and its enemies.

pub mod beacon;
pub mod block;
pub mod current;
pub mod door;
pub mod hatch;
pub mod jet;
pub mod lantern;
pub mod lift;
pub mod pickup;
pub mod secret;
pub mod terminal;
pub mod valve;
pub mod water;
