//! The list of levels.

use mode13::math::ticks;
use mode13::{DataFile, Error, MapId, Music, Result, Sound, Sprite};

use crate::sounds::ambience;
use crate::sprites::hud::level as pictures;
use crate::{data, maps, music, strings};

/// What is known of a level before it is played.
#[derive(Clone, Copy, Debug)]
pub struct LevelInfo {
    /// The key of its name in the string tables.
    pub name: &'static str,
    /// The key of the line on its card.
    pub motto: &'static str,
    /// How far down it ends, in metres.
    pub depth: u32,
    /// The time for a medal, in ticks: about half as long again as its recorded run.
    pub par: u32,
    /// Its map.
    pub map: MapId,
    /// Its thumbnail.
    pub picture: Sprite,
    /// Its tune.
    pub music: Music,
    /// The sound of the place.
    pub ambience: Sound,
    /// A replay that finishes it, from its first update, with [`Carry::for_level`](super::Carry::for_level).
    pub run: DataFile,
}

/// The levels, in order: level 1 is the first.
pub const LEVELS: [LevelInfo; 5] = [
    LevelInfo {
        name: strings::DOCKS,
        motto: strings::DOCKS_MOTTO,
        depth: 0,
        par: ticks(420.0),
        map: maps::DOCKS,
        picture: pictures::DOCKS,
        music: music::DOCKS,
        ambience: ambience::DOCKS,
        run: data::runs::LEVEL1,
    },
    LevelInfo {
        name: strings::PUMPS,
        motto: strings::PUMPS_MOTTO,
        depth: 120,
        par: ticks(450.0),
        map: maps::PUMPS,
        picture: pictures::PUMPS,
        music: music::PUMPS,
        ambience: ambience::PUMPS,
        run: data::runs::LEVEL2,
    },
    LevelInfo {
        name: strings::GARDENS,
        motto: strings::GARDENS_MOTTO,
        depth: 460,
        par: ticks(390.0),
        map: maps::GARDENS,
        picture: pictures::GARDENS,
        music: music::GARDENS,
        ambience: ambience::GARDENS,
        run: data::runs::LEVEL3,
    },
    LevelInfo {
        name: strings::ABYSS,
        motto: strings::ABYSS_MOTTO,
        depth: 2100,
        par: ticks(480.0),
        map: maps::ABYSS,
        picture: pictures::ABYSS,
        music: music::ABYSS,
        ambience: ambience::ABYSS,
        run: data::runs::LEVEL4,
    },
    LevelInfo {
        name: strings::SHAFT,
        motto: strings::SHAFT_MOTTO,
        depth: 0,
        par: ticks(465.0),
        map: maps::SHAFT,
        picture: pictures::SHAFT,
        music: music::SHAFT,
        ambience: ambience::SHAFT,
        run: data::runs::LEVEL5,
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
