fn main() {
    mode13_tools::build("assets");
}
