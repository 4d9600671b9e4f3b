//! The legs that earlier searches found, so that after a change only what it spoilt is searched.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use mode13::{Error, Result};
use undertow::play::Controls;

/// The keys of each tick, a letter for each, by where the leg starts and what it asks.
pub struct Memory {
    path: PathBuf,
    legs: BTreeMap<String, String>,
}

impl Memory {
    /// With no file, or a damaged one, it knows nothing.
    pub fn open(path: &Path) -> Self {
        let text = std::fs::read_to_string(path).unwrap_or_default();
        Self { path: path.into(), legs: ron::from_str(&text).unwrap_or_default() }
    }

    pub fn recall(&self, leg: &str) -> Option<Vec<Controls>> {
        Some(self.legs.get(leg)?.chars().map(controls_of).collect())
    }

    pub fn keep(&mut self, leg: String, run: &[Controls]) -> Result<()> {
        self.legs.insert(leg, run.iter().map(letter_of).collect());
        let text = ron::to_string(&self.legs).map_err(Error::new)?;
        Ok(std::fs::write(&self.path, text)?)
    }
}

fn letter_of(controls: &Controls) -> char {
    let buttons =
        u8::from(controls.jump) | u8::from(controls.fire) << 1 | u8::from(controls.harpoon) << 2;
    char::from(b'0' + buttons + 8 * (controls.x + 1.0 + 3.0 * (controls.y + 1.0)) as u8)
}

fn controls_of(letter: char) -> Controls {
    let code = (letter as u8).wrapping_sub(b'0');
    let (x, y) = (f32::from(code / 8 % 3) - 1.0, f32::from(code / 24 % 3) - 1.0);
    let [jump, fire, harpoon] = [1, 2, 4].map(|bit| code & bit != 0);
    Controls { x, y, jump, fire, harpoon, ..Controls::default() }
}
