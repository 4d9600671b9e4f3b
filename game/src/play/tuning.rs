//! The numbers that decide how the game feels, from `assets/data/tuning.ron`, which explains them.

use mode13::Error;

use super::bosses::{boiler, dredger, pruner, warden};
use super::enemies::{
    angler, crab, drifter, drone, eel, gull, jelly, leaper, mine, porter, snapper, stoker, torpedo,
    turret, urchin,
};
use super::prelude::*;
use super::{player, shots};
use crate::data;
use crate::options::Difficulty;

const VERSION: u32 = 2;

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tuning {
    version: u32,
    difficulties: [Hardship; Difficulty::ALL.len()],
    pub robot: player::Settings,
    pub run: player::land::Settings,
    pub swim: player::swim::Settings,
    pub harpoon: player::harpoon::Settings,
    pub gun: shots::Gun,
    pub cutter: shots::Gun,
    pub scatter: shots::Gun,
    pub seeker: shots::Gun,
    pub upgrades: Upgrades,
    pub rewards: Rewards,
    pub crab: crab::Settings,
    pub drone: drone::Settings,
    pub turret: turret::Settings,
    pub jelly: jelly::Settings,
    pub eel: eel::Settings,
    pub mine: mine::Settings,
    pub gull: gull::Settings,
    pub porter: porter::Settings,
    pub stoker: stoker::Settings,
    pub leaper: leaper::Settings,
    pub snapper: snapper::Settings,
    pub drifter: drifter::Settings,
    pub angler: angler::Settings,
    pub urchin: urchin::Settings,
    pub torpedo: torpedo::Settings,
    pub dredger: dredger::Settings,
    pub boiler: boiler::Settings,
    pub pruner: pruner::Settings,
    pub warden: warden::Settings,
}

/// What a difficulty changes.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hardship {
    pub health: u32,
    pub pits_hurt: bool,
    pub repair_chance: f32,
    pub chase: f32,
    opening: f32,
}

/// Each is a price in salvage, and what that buys.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Upgrades {
    pub magnet: (u32, f32),
    pub fins: (u32, f32),
    pub barb: (u32, u32),
    pub coil: (u32, u32),
    pub armour: (u32, u32),
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rewards {
    pub salvage: u32,
    pub enemy: u32,
    pub find: u32,
    pub secret: u32,
    pub boss: u32,
    pub core: u32,
    pub ito: u32,
    pub repair: u32,
}

impl Hardship {
    /// How long a boss stays open to attack, if it does so for `ticks` at the usual difficulty.
    pub fn opening(self, ticks: u32) -> u32 {
        (ticks as f32 * self.opening) as u32
    }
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

    pub fn hardship(&self, difficulty: Difficulty) -> Hardship {
        self.difficulties[difficulty as usize]
    }
}
