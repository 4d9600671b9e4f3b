//! Finds cargo-zigbuild, which runs cargo with zig as the linker and C compiler.

use std::env;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::cli::cargo::output_of;
use crate::error::{InFile, Result};

/// From PyPI. `tools/setup pi` reads this line, and installs them in the same [`folder`].
const PACKAGES: &str = "ziglang==0.16.0 cargo-zigbuild==0.23.4";
const PROGRAM: &str = "cargo-zigbuild";
/// Where a Python environment keeps its programs.
const PROGRAMS: &str = if cfg!(windows) { "Scripts" } else { "bin" };

pub struct Zig {
    /// `None` for the one on the PATH.
    programs: Option<PathBuf>,
}

impl Zig {
    pub fn find() -> Result<Self> {
        let programs = folder().join(PROGRAMS);
        let is_there = programs.join(PROGRAM).with_extension(env::consts::EXE_EXTENSION).exists();
        let zig = Self { programs: is_there.then_some(programs) };
        let (name, cause) = match zig.command().arg("--version").output() {
            Err(error) if error.kind() == ErrorKind::NotFound => {
                (PROGRAM, "it is not installed".into())
            }
            _ => match output_of(zig.cc().arg("--version")) {
                Ok(_) => return Ok(zig),
                Err(problem) => ("zig", format!("it is missing, or does not run ({problem})")),
            },
        };
        let (folder, pip) = (quoted(&folder()), quoted(&folder().join(PROGRAMS).join("pip")));
        let python = if cfg!(windows) { "py" } else { "python3" };
        Err(format!(
            "{cause}. Run `{python} -m venv --clear {folder} && {pip} install {PACKAGES}`, or put \
             zig and {PROGRAM} on the PATH. In the engine's checkout, `tools/setup pi` installs all"
        ))
        .in_file(Path::new(name))
    }

    pub fn command(&self) -> Command {
        let Some(programs) = &self.programs else { return Command::new(PROGRAM) };
        let mut command = Command::new(programs.join(PROGRAM));
        command.env("CARGO_ZIGBUILD_PYTHON_PATH", programs.join("python"));
        command
    }

    /// zig's C compiler.
    pub fn cc(&self) -> Command {
        let mut command = self.command();
        command.args(["zig", "cc", "--"]);
        command
    }
}

/// The user's Python environment for cross-building.
fn folder() -> PathBuf {
    crate::cli::data_folder().join("cross")
}

/// As a shell takes it.
fn quoted(path: &Path) -> String {
    let text = path.display().to_string();
    if text.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c)) {
        text
    } else if cfg!(windows) {
        format!("\"{text}\"")
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
