//! Chooses a Rust compiler that has, or can build, the standard library for another machine.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::cli::cargo::output_of;
use crate::error::{InFile, Result};

const OLDEST: &str = env!("CARGO_PKG_RUST_VERSION");
/// Where a distribution's compiler is, behind rustup's on the PATH.
const SYSTEM: &str = "/usr/bin";

#[derive(Clone, Copy)]
pub enum Rust {
    /// The usual compiler has the library, as after `rustup target add`.
    Complete,
    /// The usual compiler has the library's source.
    WithSource,
    /// The system's compiler has the source.
    System,
}

impl Rust {
    pub fn find(triple: &str) -> Result<Self> {
        let usual = PathBuf::from(env::var_os("RUSTC").unwrap_or("rustc".into()));
        let system = Path::new(SYSTEM);
        if has_library(&usual, triple)? {
            Ok(Self::Complete)
        } else if can_build_library(&usual) {
            Ok(Self::WithSource)
        } else if can_build_library(&system.join("rustc")) && system.join("cargo").exists() {
            Ok(Self::System)
        } else {
            Err(format!(
                "it has no standard library for {triple}. Run `rustup target add {triple}`; or \
                 install a system Rust of {OLDEST} or later with its source, on Debian 12 by \
                 `sudo apt install rustc-web cargo-web rust-web-src`"
            ))
            .in_file(Path::new("rustc"))
        }
    }

    /// A distribution keeps the linker that WebAssembly needs apart from its compiler.
    pub fn check_own_linker(&self) -> Result<()> {
        let linker = Path::new(SYSTEM).join("rust-lld");
        if matches!(self, Self::System) && !linker.exists() {
            let target =
                linker.read_link().map_or("rust-web-llvm".into(), |it| it.display().to_string());
            return Err(format!("it is missing. On Debian 12, run `sudo apt install {target}`"))
                .in_file(&linker);
        }
        Ok(())
    }

    pub fn cargo(&self) -> Command {
        match self {
            Self::System => Command::new(Path::new(SYSTEM).join("cargo")),
            _ => super::cargo::cargo(),
        }
    }

    /// `crates` are those of the library to build, if not the usual ones.
    pub fn apply_to(&self, cargo: &mut Command, crates: Option<&str>) {
        if let Self::System = self {
            let system = Path::new(SYSTEM);
            cargo.env("CARGO", system.join("cargo")).env("RUSTC", system.join("rustc"));
        }
        if let Self::System | Self::WithSource = self {
            // The variable lets a stable cargo take the flag.
            cargo
                .arg(crates.map_or("-Zbuild-std".into(), |crates| format!("-Zbuild-std={crates}")));
            cargo.env("RUSTC_BOOTSTRAP", "1");
        }
    }
}

fn has_library(rustc: &Path, triple: &str) -> Result<bool> {
    let folder = ask(rustc, &["--print", "target-libdir", "--target", triple])?;
    let mut files = Path::new(&folder).read_dir().into_iter().flatten().flatten();
    Ok(files.any(|file| file.file_name().to_string_lossy().starts_with("libstd-")))
}

fn can_build_library(rustc: &Path) -> bool {
    let has_source = |root: String| Path::new(&root).join("lib/rustlib/src/rust/library").is_dir();
    ask(rustc, &["--print", "sysroot"]).is_ok_and(has_source)
        && ask(rustc, &["--version"]).is_ok_and(|version| minor(&version) >= minor(OLDEST))
}

fn ask(rustc: &Path, question: &[&str]) -> Result<String> {
    Ok(output_of(Command::new(rustc).args(question))?.trim_end().into())
}

/// 88, from `1.88` or `rustc 1.88.0 (...)`.
fn minor(version: &str) -> Option<u32> {
    version.split('.').nth(1)?.parse().ok()
}
