//! Layer 7: joins a game, the renderer and a host, and runs them one frame at a time.
//!
//! A [`Session`](crate::game::session::Session) is the game with no window, and an
//! [`Output`](output::Output) is the host with its renderer. The runner and the test harness each
//! drive one of both.

pub(crate) mod app;
mod benchmark;
mod capture;
mod logger;
mod options;
mod output;
mod pad_screen;
mod paintings;
mod profiler;
#[cfg(debug_assertions)]
mod reload;
mod runner;
mod stats;
pub mod testing;
mod timestep;

/// Frames that are left out of benchmarks and counts, because they load and compile.
const WARM_UP_FRAMES: u32 = 30;
