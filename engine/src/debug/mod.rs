//! Looking at a running game: captures, the profiler, benchmarks and counts.

mod benchmark;
mod capture;
mod gif_writer;
mod movie;
mod profiler;
#[cfg(debug_assertions)]
mod reload;
mod stats;
mod y4m_writer;

pub(crate) use benchmark::Benchmark;
pub(crate) use capture::Capture;
pub(crate) use movie::MoviePath;
pub(crate) use profiler::{Profiler, Stage};
#[cfg(debug_assertions)]
pub(crate) use reload::Reload;
pub(crate) use stats::Stats;

/// Frames that are left out of benchmarks and counts, because they load and compile.
pub(crate) const WARM_UP_FRAMES: u32 = 30;
