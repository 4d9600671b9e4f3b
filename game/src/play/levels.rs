//! The list of levels.

use mode13::math::ticks;
use mode13::{DataFile, Error, MapId, Music, Result};

use crate::{data, maps, music};

/// What is known of a level before it is played.
#[derive(Clone, Copy, Debug)]
pub struct LevelInfo {
    /// As the player reads it.
    pub name: &'static str,
    /// A good time for a player who knows the way, in ticks.
    pub par: u32,
    /// Its map.
    pub map: MapId,
    /// Its tune.
    pub music: Music,
    /// A replay that finishes it, from its first update, with [`Carry::for_level`](super::Carry::for_level).
    pub run: DataFile,
}

/// The levels, in order: level 1 is the first.
pub const LEVELS: [LevelInfo; 4] = [
    LevelInfo {
        name: "The Docks",
        par: ticks(120.0),
        map: maps::DOCKS,
        music: music::DOCKS,
        run: data::runs::LEVEL1,
    },
    LevelInfo {
        name: "The Pumps",
        par: ticks(150.0),
        map: maps::PUMPS,
        music: music::PUMPS,
        run: data::runs::LEVEL2,
    },
    LevelInfo {
        name: "The Gardens",
        par: ticks(165.0),
        map: maps::GARDENS,
        music: music::GARDENS,
        run: data::runs::LEVEL3,
    },
    LevelInfo {
        name: "The Abyss",
        par: ticks(195.0),
        map: maps::ABYSS,
        music: music::ABYSS,
        run: data::runs::LEVEL4,
    },
];

impl LevelInfo {
    /// The level of this number, counted from 1.
    pub fn of(number: u32) -> Result<&'static Self> {
        LEVELS.get((number as usize).wrapping_sub(1)).ok_or_else(|| {
            Error::new(format_args!("there is no level {number}: they are 1 to {}", LEVELS.len()))
        })
    }
}
