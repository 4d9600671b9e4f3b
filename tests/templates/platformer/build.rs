fn main() {
    mode13_tools::build("../../../tools/templates/platformer/assets");
}
