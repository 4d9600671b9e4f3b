//! The workspace's programs, run as a user runs them.

use std::process::Command;

/// A program beside the tests' own folder, with these flags, and no display unless it is given one.
pub fn program(name: &str, flags: &str) -> Command {
    let test = std::env::current_exe().unwrap();
    let path = test.ancestors().nth(2).unwrap().join(name);
    assert!(
        path.exists(),
        "no {}: run `cargo build --workspace --bins --examples`",
        path.display()
    );
    let mut command = Command::new(path);
    command.args(flags.split_whitespace()).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    // Mesa then reports each wrong GL call on standard error.
    command.env_remove("SDL_VIDEODRIVER").env("SDL_AUDIODRIVER", "dummy").env("MESA_DEBUG", "1");
    command
}

pub fn example(name: &str, flags: &str) -> Command {
    program(&format!("examples/{name}"), flags)
}

/// Its standard output. It must have nothing to say on standard error.
#[track_caller]
pub fn success(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && errors.is_empty(),
        "{command:?}: {}\n{errors}",
        output.status
    );
    String::from_utf8_lossy(&output.stdout).into()
}

/// Its standard error.
#[track_caller]
pub fn failure(command: &mut Command, status: i32) -> String {
    let output = command.output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{command:?}\n{errors}");
    errors.into()
}

#[track_caller]
pub fn stats(command: &mut Command) -> serde_json::Value {
    serde_json::from_str(&success(command.arg("--stats"))).unwrap()
}
