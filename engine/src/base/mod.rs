//! Layer 1: values and arithmetic that all the rest is made of.

pub(crate) mod ablation;
pub(crate) mod area;
pub(crate) mod choice;
pub(crate) mod color;
pub(crate) mod error;
pub(crate) mod files;
pub(crate) mod geometry;
pub(crate) mod image;
pub mod math;
pub(crate) mod quad;
#[cfg(test)]
pub(crate) mod rerun;
pub(crate) mod spelling;
pub(crate) mod vector;
#[cfg(not(target_family = "wasm"))]
pub(crate) mod waiting;
