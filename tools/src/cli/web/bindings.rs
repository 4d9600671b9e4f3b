//! Runs wasm-bindgen, which writes the JavaScript that joins a program to its page.
//!
//! It must be of exactly the version that the game was built with. So it is not part of this
//! command: a small program around that version's library is built once, and kept for all games.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::{Site, TRIPLE};
use crate::cli::cargo::{self, Project, output_of};
use crate::cli::{data_folder, say};
use crate::error::{InFile, Result};
use crate::source::walk;

pub const PROGRAM: &str = "game_bg.wasm";

const MANIFEST: &str = r#"[package]
name = "bind"
edition = "2021"

[[bin]]
name = "bind"
path = "main.rs"

[dependencies]
wasm-bindgen-cli-support = "=@VERSION@"

[workspace]
# There is no lock file, so this keeps to crates that the compiler is new enough for.
resolver = "3"
"#;
const MAIN: &str = r#"fn main() -> Result<(), Box<dyn std::error::Error>> {
    let words: Vec<_> = std::env::args_os().collect();
    let mut bind = wasm_bindgen_cli_support::Bindgen::new();
    let is_small = words[3] == "small";
    bind.input_path(&words[1]).out_name("game").typescript(false).web(true)?;
    bind.remove_name_section(is_small).remove_producers_section(is_small);
    Ok(bind.generate(&words[2]).map_err(|error| format!("{error:#}"))?)
}
"#;

/// The names of functions make a trace readable, and the download larger.
#[derive(PartialEq)]
pub enum Names {
    Kept,
    Dropped,
}

pub fn generate(project: &Project, program: &Path, names: Names) -> Result<Site> {
    let packages = project.linked_packages(TRIPLE)?;
    let library = packages.iter().find(|package| package.name == "wasm-bindgen");
    let cause = "this game's engine is too old for the web: run `cargo update mode13`";
    let version = &library.ok_or(cause).in_file(&project.package.manifest_path)?.version;
    let folder = program.with_extension("page");
    _ = fs::remove_dir_all(&folder);
    let size = if names == Names::Dropped { "small" } else { "named" };
    output_of(Command::new(binder(version)?).arg(program).arg(&folder).arg(size))?;
    let read = |name: String, path: &Path| Ok((name, fs::read(path).in_file(path)?));
    walk(&folder, None).0.into_iter().map(|file| read(file.relative, &file.path)).collect()
}

fn binder(version: &str) -> Result<PathBuf> {
    let folder = data_folder().join(format!("wasm-bindgen-{version}"));
    let name = Path::new("bind").with_extension(env::consts::EXE_EXTENSION);
    let (program, target) = (folder.join(&name), folder.join("target"));
    if program.exists() {
        return Ok(program);
    }
    say(format_args!("Building wasm-bindgen {version}, once, in {}", folder.display()));
    fs::create_dir_all(&folder).in_file(&folder)?;
    for (name, text) in
        [("Cargo.toml", &*MANIFEST.replace("@VERSION@", version)), ("main.rs", MAIN)]
    {
        fs::write(folder.join(name), text).in_file(&folder.join(name))?;
    }
    // It runs in the game's folder, whose settings may name a registry. Its own are all given here.
    let (mut cargo, host) = (cargo::cargo(), cargo::host()?);
    cargo
        .args(["build", "--quiet", "--target", &host, "--manifest-path"])
        .arg(folder.join("Cargo.toml"));
    for setting in ["opt-level=1", "debug=false", "debug-assertions=false", "incremental=false"] {
        cargo.args(["--config", &format!("profile.dev.{setting}")]);
    }
    output_of(cargo.arg("--target-dir").arg(&target).env_remove("RUSTFLAGS"))?;
    fs::rename(target.join(host).join("debug").join(name), &program).in_file(&program)?;
    _ = fs::remove_dir_all(target);
    Ok(program)
}
