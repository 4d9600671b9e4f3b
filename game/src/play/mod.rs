//! Everything inside a level.
//!
//! A [`Stage`] is the simulation of one life: it takes [`Controls`], a tick at a time, and knows
//! nothing of devices, loudspeakers or the canvas. A [`Level`] joins it to those, and begins a new
//! stage when a life is lost. Each enemy and each thing has a file with its component, the entity
//! that a map object becomes, and its system; `spawn.rs` lists the classes, and [`Stage::step`]
//! the systems.

mod camera;
mod combat;
mod controls;
mod cues;
mod enemies;
mod level;
mod levels;
mod light;
mod player;
mod progress;
mod shots;
mod spawn;
mod stage;
mod things;
mod tuning;
mod view;

pub use combat::{Enemy, Health};
pub use controls::Controls;
pub use enemies::warden::Warden;
pub use level::Level;
pub use levels::{LEVELS, LevelInfo};
pub use player::{Life, Player};
pub use progress::{Carry, Checkpoint, Count, Outcome, Tally};
pub use stage::Stage;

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
    pub(super) use super::light::Light;
    pub(super) use super::spawn::depth;
    pub(super) use super::stage::Stage;
    pub(super) use super::tuning::Tuning;
    pub(super) use crate::{sounds, sprites};
}
