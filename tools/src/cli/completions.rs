//! `mode13 completions`.

use clap::CommandFactory;

use crate::Error;

/// Print a script that completes this command in a shell
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 completions bash > ~/.local/share/bash-completion/completions/mode13
  mode13 completions fish > ~/.config/fish/completions/mode13.fish")]
pub struct Arguments {
    /// The shell to write it for
    shell: clap_complete::Shell,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut super::Command::command(), "mode13", &mut script);
    super::say(String::from_utf8_lossy(&script));
    Ok(())
}
