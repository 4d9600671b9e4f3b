//! All that a level holds besides the robot, its enemies and the bosses.

pub mod beacon;
pub mod block;
pub mod call;
pub mod current;
pub mod door;
pub mod gate;
pub mod glimpse;
pub mod hatch;
pub mod ito;
pub mod jet;
pub mod lantern;
pub mod lift;
pub mod pickup;
pub mod plug;
pub mod ring;
pub mod secret;
pub mod terminal;
pub mod valve;
pub mod water;
pub mod workbench;
