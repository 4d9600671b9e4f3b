//! The numbers that decide how the game feels, from `assets/data/tuning.ron`, which explains them.

use mode13::Error;

use super::enemies::{crab, drone, eel, jelly, mine, torpedo, turret, warden};
use super::prelude::*;
use super::{player, shots};
use crate::data;

const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tuning {
    version: u32,
    pub robot: player::Settings,
    pub run: player::land::Settings,
    pub swim: player::swim::Settings,
    pub gun: shots::Gun,
    pub cutter: shots::Gun,
    pub rewards: Rewards,
    pub crab: crab::Settings,
    pub drone: drone::Settings,
    pub turret: turret::Settings,
    pub jelly: jelly::Settings,
    pub eel: eel::Settings,
    pub mine: mine::Settings,
    pub torpedo: torpedo::Settings,
    pub warden: warden::Settings,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rewards {
    pub salvage: u32,
    pub enemy: u32,
    pub find: u32,
    pub secret: u32,
    pub core: u32,
    pub salvage_for_a_life: u32,
    pub repair: u32,
    pub repair_chance: f32,
}

impl Tuning {
    pub fn load(assets: &Assets) -> Result<Self> {
        match assets.data::<Self>(data::TUNING)? {
            tuning if tuning.version == VERSION => Ok(tuning),
            Self { version, .. } => Err(Error::new(format_args!(
                "data/tuning.ron is of version {version}, and this game reads {VERSION}"
            ))),
        }
    }
}
