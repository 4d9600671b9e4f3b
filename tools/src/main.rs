//! The `mode13` command.

fn main() -> std::process::ExitCode {
    mode13_tools::cli::main()
}
