//! The screens around the levels, driven as a player drives them: by a gamepad, unless a test says
//! otherwise. Only `runs` and `other_machines` play the recorded runs.

mod driver;
mod flow;
mod languages;
mod other_machines;
mod pause;
mod pictures;
mod races;
mod runs;
mod saves;
mod story;

use std::fs;
use std::path::Path;

use driver::*;
use mode13::input::Control;
use mode13::prelude::*;
use undertow::Undertow;
use undertow::options::{Difficulty, Options};
use undertow::play::{Carry, Checkpoint, Count, Gear, LEVELS, Tally};
use undertow::screens::*;

/// Saves as each version wrote them. These files never change.
const PROGRESS_V1: &str = include_str!("../samples/progress-v1.ron");
const PROGRESS_V2: &str = include_str!("../samples/progress-v2.ron");

const LAST: u32 = LEVELS.len() as u32;

fn tally() -> Tally {
    Tally {
        ticks: 61 * 60,
        salvage: Count { found: 30, total: 40 },
        secrets: Count { found: 2, total: 2 },
        enemies: Count { found: 7, total: 14 },
        wrecks: 1,
        carry: Carry { score: 4200, ..Carry::default() },
    }
}

/// What a robot brings up, with or without Ito, and with this many of her logs.
fn haul(has_ito: bool, logs: u32) -> Carry {
    Carry { score: 61_250, has_ito, logs: (1 << logs) - 1, ..Carry::default() }
}

fn folder_with(name: &str, text: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    folder
}

fn read(folder: impl AsRef<Path>, name: &str) -> String {
    fs::read_to_string(folder.as_ref().join(name)).unwrap()
}
