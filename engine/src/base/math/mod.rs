//! Deterministic maths, which gives the same results on every CPU: random numbers, angles, timers
//! and tweens.
//!
//! Time is counted in ticks, one for each update, sixty to a second. Angles are in radians and
//! turn clockwise from the right, since y points down.
//!
//! `f32::sin`, `powf` and their kin, and glam's `from_angle` and `to_angle`, differ between
//! platforms in their last bits, which is enough to spoil a replay. Use the functions here.

pub(crate) mod angle;
mod ease;
mod random;
mod state;
mod timer;
mod tween;

pub use angle::{angle_of, cos, direction, rotate, sin, turn_towards, wave};
pub use ease::Ease;
pub use random::{Random, RandomRange};
pub use state::State;
pub use timer::Timer;
pub use tween::{Lerp, Tween, approach};

/// Converts seconds to the nearest number of ticks.
pub const fn ticks(seconds: f32) -> u32 {
    (seconds * TICKS_PER_SECOND as f32 + 0.5) as u32
}

/// Converts ticks to seconds.
pub(crate) const fn seconds(ticks: u32) -> f32 {
    ticks as f32 / TICKS_PER_SECOND as f32
}

/// The number of updates, or ticks, in one second.
pub const TICKS_PER_SECOND: u32 = 60;
