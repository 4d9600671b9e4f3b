//! The importers, the baker and the `mode13` command, used as games and people use them.

mod aseprite;
mod atlas;
mod bad_input;
mod baking;
#[cfg(target_os = "linux")]
mod consumers;
mod corpus;
mod exports;
mod folders;
mod fonts;
mod ldtk;
mod mutation;
mod packing;
mod pages;
mod peers;
mod samples;
mod scratch;
mod sheets;
mod sounds;
mod strings;
mod tiled;
mod tiled_grids;
mod tiled_properties;
#[cfg(windows)]
mod windows;
mod workflow;
