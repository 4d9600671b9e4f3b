//! The `mode13` command, with one module for each subcommand. This is not part of the library's API.
//!
//! Success is exit 0, a failure is exit 1 with a line for each bad file, and a wrong command line
//! is exit 2.

mod bake;
mod bundle;
mod cargo;
mod completions;
mod new;
mod output;
mod pack;
mod render;
mod run;
mod rust;
mod settings;
mod unpack;
mod view;
mod watch;
mod web;

use std::env;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use crate::Error;

#[derive(Parser)]
#[command(name = "mode13", version, about = "Tools of the mode13 sprite engine")]
#[command(after_help = "Examples:
  mode13 new my-game                       start a game
  mode13 run                               play it, and see files as they are saved
  mode13 bundle -o dist                    make the files to give to players
  mode13 pack art -o atlas                 pack a folder of images
  mode13 render level1.tmx -o level1.png   draw a map
  mode13 bake assets -o game.pack          check and bake a game's assets")]
enum Command {
    New(new::Arguments),
    Run(run::Arguments),
    Bundle(bundle::Arguments),
    View(view::Arguments),
    Pack(pack::Arguments),
    Unpack(unpack::Arguments),
    Render(render::Arguments),
    Bake(bake::Arguments),
    Completions(completions::Arguments),
    #[command(hide = true)]
    Cross(bundle::cross::Arguments),
    #[command(hide = true)]
    Credits(bundle::credits::Arguments),
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::New(arguments) => new::run(&arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Bundle(arguments) => bundle::run(&arguments),
        Command::View(arguments) => view::run(&arguments),
        Command::Pack(arguments) => pack::run(&arguments),
        Command::Unpack(arguments) => unpack::run(&arguments),
        Command::Render(arguments) => render::run(&arguments),
        Command::Bake(arguments) => bake::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments),
        Command::Credits(arguments) => bundle::credits::run(&arguments),
        Command::Cross(arguments) => bundle::cross::run(&arguments),
    };
    result.inspect_err(report).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// Where the tools that this command needs are kept for the user.
fn data_folder() -> PathBuf {
    let chosen = env::var_os("XDG_DATA_HOME").filter(|path| !path.is_empty()).map(PathBuf::from);
    let usual = || env::home_dir().unwrap_or_default().join(".local").join("share");
    chosen.unwrap_or_else(usual).join("mode13")
}

// These three ignore a closed pipe, where `println!` would panic.

fn say(message: impl Display) {
    _ = writeln!(io::stdout(), "{message}");
}

fn warn(message: impl Display) {
    _ = writeln!(io::stderr(), "warning: {message}");
}

fn report(error: &Error) {
    error.to_string().lines().for_each(|line| _ = writeln!(io::stderr(), "error: {line}"));
}

/// "1 page", "2 pages".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
