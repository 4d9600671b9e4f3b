//! Everything inside a level.
//!
//! A [`Stage`] is the simulation, from one beacon until the robot leaves or is wrecked. It takes
//! [`Controls`], a tick at a time, and knows nothing of devices, loudspeakers or the canvas. A
//! [`Level`] joins it to those, and begins a new stage after a wreck. Each enemy, boss and thing
//! has a file with its component, the entity that a map object becomes, and its system;
//! `spawn.rs` lists the classes, and [`Stage::step`] the systems.

mod bosses;
mod camera;
mod combat;
mod controls;
mod cues;
mod enemies;
mod gear;
mod ghost;
mod hook;
mod level;
mod levels;
mod light;
mod overlays;
mod player;
mod progress;
mod shots;
mod sleep;
mod spawn;
mod stage;
mod things;
mod tuning;
mod view;

pub use bosses::Fight;
pub use combat::{Enemy, Health};
pub use controls::Controls;
pub use cues::hush;
pub use gear::{Gear, Kit};
pub use ghost::Ghost;
pub use level::Level;
pub use levels::{LEVELS, LevelInfo};
pub use overlays::Overlay;
pub use player::{Life, Player};
pub use progress::{Carry, Checkpoint, Count, LOGS, Tally};
pub use stage::{Request, Stage};

/// What nearly every file of this module needs.
mod prelude {
    pub use mode13::Result;
    pub use mode13::hecs::{DynamicBundle, Entity};
    pub use mode13::math::{State, approach, wave};
    pub use mode13::prelude::*;
    pub use mode13::world::*;
    pub use serde::Deserialize;

    pub(super) use super::combat::{Armour, Enemy, Harmful, Health, Wreck};
    pub(super) use super::cues::Cue;
    pub(super) use super::gear::Gear;
    pub(super) use super::hook::Hook;
    pub(super) use super::light::Light;
    pub(super) use super::spawn::depth;
    pub(super) use super::stage::Stage;
    pub(super) use super::tuning::Tuning;
    pub(super) use crate::{sounds, sprites, strings};
}
