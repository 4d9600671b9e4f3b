//! From `mode13 new` to a bundle, and every way of installing. These tests run cargo, so they take
//! turns, and share one target folder.
#![cfg(target_os = "linux")]

mod bundling;
mod installing;
mod reloading;
mod starting;
mod workshop;
