//! The engine as its users meet it: on a real GL context, from the command line, in a real window.
//!
//! Some tests run the workspace's programs, which `tools/check` builds first.

mod allocations;
mod batching;
mod capture;
mod command_line;
mod crowds;
mod displays;
mod effects;
mod examples;
mod interleaving;
mod lighting;
mod map_contents;
mod maps;
mod mistakes;
mod odd_maps;
mod odd_packs;
mod painting;
mod picture;
mod pieces;
mod random_lists;
mod shader_check;
mod streaming;
mod strict_es2;
mod strings;
mod support;
mod top_down;
mod video;
mod window;
