//! Bakes the examples' assets.

fn main() {
    mode13_tools::build("../../../engine/examples/assets");
}
