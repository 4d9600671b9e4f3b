//! The route files.

use std::path::Path;

use mode13::{Error, Result};
use serde::Deserialize;

/// One leg of a route. Places are tiles, counted as Tiled's status bar shows them.
#[derive(Clone, Copy, Debug, Deserialize)]
pub enum Step {
    /// Stand, climb or swim in this tile.
    Go(u16, u16),
    /// Pass through this tile, in any way.
    Pass(u16, u16),
    /// Be on the line of the ring or drifter near this tile.
    Hang(u16, u16),
    /// Be on a lift near this tile.
    Ride(u16, u16),
    /// Harpoon the plug, crate or person near this tile.
    Pull(u16, u16),
    /// Press up, at a valve or a hatch.
    Use,
    /// Keep to this place for so many ticks.
    Stay(u32),
    /// Beat the boss whose arena the robot is in.
    Fight,
}

pub fn load(path: &Path) -> Result<Vec<Step>> {
    let about = |cause: String| Error::new(format_args!("{}: {cause}", path.display()));
    let text = std::fs::read_to_string(path).map_err(|cause| about(cause.to_string()))?;
    ron::from_str(text.trim_start_matches('\u{feff}')).map_err(|cause| about(cause.to_string()))
}
