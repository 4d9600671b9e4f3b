//! Building for a Raspberry Pi on another machine.
//!
//! It takes three things that such a machine lacks: Rust's standard library for the Pi's CPU, zig
//! as the linker, which brings the C library, and a stand-in for SDL. None is an ARM package.

mod linking;
mod zig;

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use self::zig::Zig;
use crate::Error;
use crate::cli::rust::Rust;
use crate::error::InFile;

/// Bookworm's, the oldest Raspberry Pi OS that a bundle is for.
pub const GLIBC: &str = "2.36";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Pi {
    /// ARMv6: the Zero and the Pi 1, and every other Pi with a 32-bit system
    #[value(name = "pi-zero")]
    Zero,
    /// ARMv7: the Zero 2, the Pi 2 and later, with a 32-bit system
    #[value(name = "pi-32")]
    Bits32,
    /// AArch64: the Zero 2, the Pi 3 and later, with a 64-bit system
    #[value(name = "pi-64")]
    Bits64,
}

impl Pi {
    pub fn name(self) -> &'static str {
        match self {
            Self::Zero => "pi-zero",
            Self::Bits32 => "pi-32",
            Self::Bits64 => "pi-64",
        }
    }

    pub fn triple(self) -> &'static str {
        match self {
            Self::Zero => "arm-unknown-linux-gnueabihf",
            Self::Bits32 => "armv7-unknown-linux-gnueabihf",
            Self::Bits64 => "aarch64-unknown-linux-gnu",
        }
    }
}

/// All that a build for one kind of Pi needs, found.
pub struct Toolchain {
    pub pi: Pi,
    rust: Rust,
    zig: Zig,
    pub link_flags: Vec<OsString>,
}

impl Toolchain {
    /// For the workspace in the current folder. The error lists everything that is missing.
    pub fn find(pi: Pi) -> Result<Self, Error> {
        match (Rust::find(pi.triple()), Zig::find()) {
            (Ok(rust), Ok(zig)) => {
                let link_flags = linking::prepare(pi, &zig)?;
                Ok(Self { pi, rust, zig, link_flags })
            }
            (Err(first), Err(second)) => Err(Error::check(vec![first, second]).unwrap_err()),
            (Err(problem), _) | (_, Err(problem)) => Err(problem.into()),
        }
    }

    /// `cargo SUBCOMMAND` for the Pi. The compiler must also be given [`Self::link_flags`].
    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut command = self.zig.command();
        command.args([subcommand, "--target", &format!("{}.{GLIBC}", self.pi.triple())]);
        self.rust.apply_to(&mut command, None);
        command
    }
}

/// Run cargo for a Pi, set up as `bundle --target` sets it up. The engine's own scripts use this
#[derive(clap::Args)]
pub struct Arguments {
    target: Pi,
    #[arg(value_parser = ["rustc", "test", "zigbuild"])]
    subcommand: String,
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let toolchain = Toolchain::find(arguments.target)?;
    let mut command = toolchain.cargo(&arguments.subcommand);
    command.args(&arguments.arguments);
    if arguments.subcommand == "rustc" {
        // This way it shares the dependencies that a bundle has built. It keeps its symbols, which
        // zig would drop along with the debugging information.
        command.args(["--", "-C", "strip=none"]).args(toolchain.link_flags);
    } else {
        let own = env::var("RUSTFLAGS").unwrap_or_default();
        let own = own.split_whitespace().map(OsString::from);
        let flags: Vec<_> = own.chain(toolchain.link_flags).collect();
        command.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f".as_ref()));
    }
    let cargo = Path::new("cargo");
    let status = command.status().in_file(cargo)?;
    Ok(status.success().then_some(()).ok_or("it failed").in_file(cargo)?)
}
