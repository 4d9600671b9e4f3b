//! `mode13 bundle`: a release build, in the files that players are given.
//!
//! What is made follows from the target's triple, never from the machine that this runs on.

mod archive;
mod deb;

use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::cargo::{self, Project};
use super::{output, say, warn};
use crate::Error;
use crate::error::{InFile, Result};
use crate::source::Reader;

/// Files whose names start with one of these go wherever the program goes.
const NOTICES: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "NOTICE", "CREDITS"];
const WINDOWS_SDL: &str = "SDL2.dll";

/// Make the files to give to players, from the game in this folder
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 bundle -o dist   a .tar.gz (a .zip on Windows), and on Debian a .deb")]
pub struct Arguments {
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// The program, if the package has several
    #[arg(long, value_name = "NAME")]
    bin: Option<String>,
}

/// `[package.metadata.mode13]`.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Settings {
    title: Option<String>,
    icon: Option<PathBuf>,
}

struct Entry {
    name: String,
    bytes: Vec<u8>,
    is_program: bool,
}

impl Entry {
    fn read(path: &Path, is_program: bool) -> Result<Self> {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into();
        Ok(Self { name, bytes: Reader::default().bytes_or_empty(path)?, is_program })
    }

    fn mode(&self) -> u32 {
        if self.is_program { 0o755 } else { 0o644 }
    }
}

/// All that goes into the files.
struct Bundle {
    project: Project,
    title: String,
    icon: Option<Vec<u8>>,
    /// The program, and what goes beside it.
    entries: Vec<Entry>,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let project = Project::find(arguments.bin.as_deref())?;
    fs::create_dir_all(&arguments.output).in_file(&arguments.output)?;
    let triple = cargo::host()?;
    let bundle = Bundle::build(project, &triple, &[])?;
    let Project { program, package, .. } = &bundle.project;
    let folder = format!("{program}-{}-{}", package.version, platform(&triple));
    let (ending, archive) = match is_windows(&triple) {
        true => ("zip", archive::zip(&folder, &bundle.entries)),
        false => ("tar.gz", archive::tar_gz(&folder, &bundle.entries)),
    };
    let path = arguments.output.join(format!("{folder}.{ending}"));
    let mut files = vec![(path.clone(), archive.in_file(&path)?)];
    if let Some(architecture) = deb::architecture(&triple).filter(|_| deb::can_be_made()) {
        let (name, bytes) = deb::make(&bundle, architecture)?;
        files.push((arguments.output.join(name), bytes));
    }
    output::write_all(&files)?;
    for (path, bytes) in &files {
        say(format_args!("{}: {} kB", path.display(), bytes.len().div_ceil(1000)));
    }
    Ok(())
}

impl Bundle {
    /// `for_target` is what cargo must be told to build for `triple`.
    fn build(project: Project, triple: &str, for_target: &[&str]) -> Result<Self> {
        let manifest = &project.package.manifest_path;
        let settings = Option::<Settings>::deserialize(&project.package.metadata["mode13"]);
        let settings = settings.map_err(|error| format!("[package.metadata.mode13]: {error}"));
        let Settings { title, icon } = settings.in_file(manifest)?.unwrap_or_default();
        let icon = icon.map(|icon| read_icon(&project.folder().join(icon))).transpose()?;

        // Asking this of the last step alone keeps what `cargo build --release` has built.
        let strip = ["--release", "--", "-C", "strip=symbols"];
        let program = project.build("rustc", &[for_target, &strip].concat())?.program;
        let program = program.ok_or("the game does not build").in_file(manifest)?;
        let mut entries = vec![Entry::read(&program, true)?];
        for path in notices(&project) {
            entries.push(Entry::read(&path, false)?);
        }
        if is_windows(triple) {
            match Entry::read(&project.folder().join(WINDOWS_SDL), false) {
                Ok(library) => entries.push(library),
                Err(problem) => warn(format_args!("{problem}, so players will need their own")),
            }
        }
        let title = title.unwrap_or_else(|| project.program.clone());
        Ok(Self { project, title, icon, entries })
    }
}

fn read_icon(path: &Path) -> Result<Vec<u8>> {
    let bytes = Reader::default().bytes(path)?;
    let decoded = image::load_from_memory_with_format(&bytes, image::ImageFormat::Png);
    decoded.map_err(|error| format!("an icon must be a PNG file: {error}")).in_file(path)?;
    Ok(bytes)
}

/// Those in the package's folder, or else those in its workspace's.
fn notices(project: &Project) -> Vec<PathBuf> {
    let is_notice = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
        path.is_file() && NOTICES.iter().any(|start| name.starts_with(start))
    };
    let within = |folder: &Path| {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let mut found: Vec<_> = entries.map(|entry| entry.path()).filter(is_notice).collect();
        found.sort();
        Some(found).filter(|found| !found.is_empty())
    };
    within(project.folder()).or_else(|| within(&project.workspace)).unwrap_or_default()
}

fn is_windows(triple: &str) -> bool {
    triple.contains("-windows")
}

/// As a player would know it: `linux-x86_64`.
fn platform(triple: &str) -> String {
    let systems = [("-linux", "linux"), ("-windows", "windows"), ("-darwin", "macos")];
    match (systems.iter().find(|(mark, _)| triple.contains(mark)), triple.split_once('-')) {
        (Some((_, system)), Some((processor, _))) => format!("{system}-{processor}"),
        _ => triple.into(),
    }
}
