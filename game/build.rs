//! Bakes the assets into the game.

fn main() {
    mode13_tools::build("../assets");
}
