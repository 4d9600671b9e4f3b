//! For the tests that need a process of their own.

use std::env;
use std::process::Command;

/// The program that holds the tests, under the emulator that `MODE13_TEST_RUNNER` names, if any.
pub(crate) fn these_tests() -> Command {
    let program = env::current_exe().unwrap();
    let Some(runner) = env::var_os("MODE13_TEST_RUNNER") else { return Command::new(program) };
    let mut command = Command::new(runner);
    command.arg(program);
    command
}
