//! Enemies. Each is a small state machine, and each warns before it strikes.
//!
//! They notice the robot by distance, never by what is on the screen, so that a wider canvas plays
//! the same game.

pub mod angler;
pub mod crab;
pub mod drifter;
pub mod drone;
pub mod eel;
pub mod gull;
pub mod jelly;
pub mod leaper;
pub mod mine;
pub mod porter;
pub mod snapper;
pub mod stoker;
pub mod torpedo;
pub mod turret;
pub mod urchin;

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
    gull::act(stage);
    porter::act(stage);
    stoker::act(stage);
    leaper::act(stage);
    snapper::act(stage);
    drifter::act(stage);
    angler::act(stage);
    urchin::act(stage);
}

/// Whether the robot is within `range` of `eye` along each axis, with nothing solid between.
fn sees(terrain: &Terrain, eye: Vec2, range: impl Into<Vec2>, player: &Player) -> bool {
    (player.center() - eye).abs().cmplt(range.into()).all()
        && player.life() == Life::Active
        && terrain.can_see(eye, player.center())
}

/// Whether a walker has a wall, a drop or spikes ahead of it.
fn must_stop(terrain: &Terrain, transform: &Transform, body: &Body) -> bool {
    let (at, forward) = (transform.position, transform.forward());
    let is_blocked = if forward < 0.0 { body.contacts.left } else { body.contacts.right };
    is_blocked
        || terrain.is_drop_ahead(at, body, forward)
        || terrain.touches(body.bounds(at + Vec2::X * forward * 2.0), "spikes")
}
