fn main() {
    mode13_tools::build("../../../tools/templates/top-down/assets");
}
