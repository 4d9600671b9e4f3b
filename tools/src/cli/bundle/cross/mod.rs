//! Building for another machine, or for an older system than this one.
//!
//! It takes three things that this machine lacks: Rust's standard library for the target, zig as
//! the linker and C compiler, which brings the C library, and for Linux a stand-in for SDL. None is
//! a package of the target's.

mod linking;
mod zig;

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use self::zig::Zig;
use crate::Error;
use crate::cli::rust::Rust;
use crate::error::{InFile, Result};

/// Those of Debian 10, the oldest Linux that a bundle is for.
pub const GLIBC: &str = "2.28";
pub const SDL: &str = "2.0.9";
/// zig cannot compile this part of the baker's compressor. It is also given a build script's C,
/// when the target is this kind of machine.
const WITHOUT_AVX_512: &str = "-DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_VPCLMULQDQ \
    -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_AVX512VNNI";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Machine {
    PiZero,
    #[value(name = "pi-32")]
    Pi32,
    #[value(name = "pi-64")]
    Pi64,
    Linux,
    Windows,
    /// Its code can only be checked, since building SDL for it takes Apple's SDK.
    Macos,
}

impl Machine {
    pub fn pi_name(self) -> Option<&'static str> {
        match self {
            Self::PiZero => Some("pi-zero"),
            Self::Pi32 => Some("pi-32"),
            Self::Pi64 => Some("pi-64"),
            Self::Linux | Self::Windows | Self::Macos => None,
        }
    }

    pub fn triple(self) -> &'static str {
        match self {
            Self::PiZero => "arm-unknown-linux-gnueabihf",
            Self::Pi32 => "armv7-unknown-linux-gnueabihf",
            Self::Pi64 => "aarch64-unknown-linux-gnu",
            Self::Linux => "x86_64-unknown-linux-gnu",
            // Unlike the `gnu` one, it needs no part of MinGW's tools.
            Self::Windows => "x86_64-pc-windows-gnullvm",
            Self::Macos => "aarch64-apple-darwin",
        }
    }

    fn is_linux(self) -> bool {
        !matches!(self, Self::Windows | Self::Macos)
    }
}

/// All that a build for one kind of machine needs, found.
pub struct Toolchain {
    pub machine: Machine,
    rust: Rust,
    zig: Zig,
}

impl Toolchain {
    /// The error lists everything that is missing.
    pub fn find(machine: Machine) -> Result<Self, Error> {
        match (Rust::find(machine.triple()), Zig::find()) {
            (Ok(rust), Ok(zig)) => Ok(Self { machine, rust, zig }),
            (Err(first), Err(second)) => Err(Error::check(vec![first, second]).unwrap_err()),
            (Err(problem), _) | (_, Err(problem)) => Err(problem.into()),
        }
    }

    /// `cargo SUBCOMMAND` for the machine. The compiler must also be given [`Self::link_flags`].
    pub fn cargo(&self, subcommand: &str) -> Command {
        let glibc = if self.machine.is_linux() { format!(".{GLIBC}") } else { String::new() };
        let mut command = self.zig.command();
        command.args([subcommand, "--target", &format!("{}{glibc}", self.machine.triple())]);
        self.rust.apply_to(&mut command, None);
        if self.machine.triple().starts_with("x86_64") {
            let variable = format!("CFLAGS_{}", self.machine.triple().replace('-', "_"));
            let own = env::var(&variable).unwrap_or_default();
            command.env(variable, format!("{own} {WITHOUT_AVX_512}"));
        }
        command
    }

    /// Makes what a program of the workspace in the current folder is linked with.
    pub fn link_flags(&self) -> Result<Vec<OsString>> {
        if self.machine.is_linux() { linking::prepare(self.machine, &self.zig) } else { Ok(vec![]) }
    }
}

/// Run cargo for another machine, set up as `bundle --target` sets it up. The engine's own scripts use this
#[derive(clap::Args)]
pub struct Arguments {
    target: Machine,
    #[arg(value_parser = ["check", "rustc", "test", "zigbuild"])]
    subcommand: String,
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let toolchain = Toolchain::find(arguments.target)?;
    let link_flags = toolchain.link_flags()?;
    let mut command = toolchain.cargo(&arguments.subcommand);
    command.args(&arguments.arguments);
    if arguments.subcommand == "rustc" {
        // This way it shares the dependencies that a bundle has built. It keeps its symbols, which
        // zig would drop along with the debugging information.
        command.args(["--", "-C", "strip=none"]).args(link_flags);
    } else if !link_flags.is_empty() {
        let own = env::var("RUSTFLAGS").unwrap_or_default();
        let own = own.split_whitespace().map(OsString::from);
        let flags: Vec<_> = own.chain(link_flags).collect();
        command.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f".as_ref()));
    }
    let cargo = Path::new("cargo");
    let status = command.status().in_file(cargo)?;
    Ok(status.success().then_some(()).ok_or("it failed").in_file(cargo)?)
}
