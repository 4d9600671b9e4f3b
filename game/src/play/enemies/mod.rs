//! Enemies. Each is a small state machine, and each warns before it strikes.
//!
//! They notice the robot by distance, never by what is on the screen, so that a wider canvas plays
//! the same game.

pub mod crab;
pub mod drone;
pub mod eel;
pub mod jelly;
pub mod mine;
pub mod torpedo;
pub mod turret;
pub mod warden;

use super::prelude::*;
use super::{Life, Player};

pub fn act(stage: &mut Stage) {
    crab::act(stage);
    drone::act(stage);
    turret::act(stage);
    jelly::act(stage);
    eel::act(stage);
    mine::act(stage);
    torpedo::act(stage);
    warden::act(stage);
}

/// Whether the robot is within `range` of `eye` along each axis, with nothing solid between.
fn sees(terrain: &Terrain, eye: Vec2, range: impl Into<Vec2>, player: &Player) -> bool {
    (player.center() - eye).abs().cmplt(range.into()).all()
        && player.life() == Life::Active
        && terrain.can_see(eye, player.center())
}
