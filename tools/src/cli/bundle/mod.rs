//! `mode13 bundle`: a release build, in the files that players are given.
//!
//! What is made follows from the target's triple, never from the machine that this runs on.

mod archive;
pub mod credits;
mod deb;
pub mod pi;

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::PossibleValue;

use self::pi::{Pi, Toolchain};
use super::cargo::{self, Choice, Project};
use super::settings::Settings;
use super::{output, say, warn, web};
use crate::Error;
use crate::error::{InFile, Result};
use crate::source::Reader;

/// Files whose names start with one of these go wherever the program goes.
const NOTICES: [&str; 5] = ["LICENSE", "LICENCE", "COPYING", "NOTICE", "CREDITS"];
const WINDOWS_SDL: &str = "SDL2.dll";

/// Make the files to give to players, from the game in this folder
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 bundle -o dist                    a .tar.gz (a .zip on Windows), and on Debian a .deb
  mode13 bundle -o dist --target pi-zero   a .tar.gz and a .deb for Raspberry Pi OS
  mode13 bundle -o dist --target web       a .zip with a page, which itch.io takes as it is")]
pub struct Arguments {
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Build for a Raspberry Pi or for browsers, not for this machine
    #[arg(long)]
    target: Option<Target>,
    #[command(flatten)]
    choice: Choice,
}

#[derive(Clone, Copy)]
enum Target {
    Pi(Pi),
    Web,
}

impl ValueEnum for Target {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Pi(Pi::Zero), Self::Pi(Pi::Bits32), Self::Pi(Pi::Bits64), Self::Web]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Pi(pi) => pi.to_possible_value(),
            Self::Web => Some(PossibleValue::new("web").help("WebAssembly and WebGL: any browser")),
        }
    }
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
    pi: Option<Pi>,
    /// Where cargo left the program.
    built: PathBuf,
    title: String,
    icon: Option<Vec<u8>>,
    /// The program, and what goes beside it.
    entries: Vec<Entry>,
}

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let project = Project::find(&arguments.choice)?;
    let files = match arguments.target {
        Some(Target::Web) => for_browsers(arguments, &project)?,
        Some(Target::Pi(pi)) => for_machine(arguments, project, Some(pi))?,
        None => for_machine(arguments, project, None)?,
    };
    output::write_all(&files)?;
    for (path, bytes) in &files {
        say(format_args!("{}: {} kB", path.display(), bytes.len().div_ceil(1000)));
    }
    Ok(())
}

type Files = Vec<(PathBuf, Vec<u8>)>;

fn for_browsers(arguments: &Arguments, project: &Project) -> Result<Files, Error> {
    let (builder, settings) = (web::Builder::find()?, Settings::of(project)?);
    fs::create_dir_all(&arguments.output).in_file(&arguments.output)?;
    let code = builder.release(project, &settings)?;
    let site = web::site(project, &settings, code, None)?;
    let mut entries = legal_entries(project, web::TRIPLE)?;
    entries.retain(|entry| !site.contains_key(&entry.name));
    entries.extend(site.into_iter().map(|(name, bytes)| Entry { name, bytes, is_program: false }));
    let path =
        arguments.output.join(format!("{}-{}-web.zip", project.program, project.package.version));
    Ok(vec![(path.clone(), archive::zip(None, &entries).in_file(&path)?)])
}

fn for_machine(arguments: &Arguments, project: Project, pi: Option<Pi>) -> Result<Files, Error> {
    let toolchain = pi.map(Toolchain::find).transpose()?;
    fs::create_dir_all(&arguments.output).in_file(&arguments.output)?;
    let triple = pi.map_or_else(cargo::host, |pi| Ok(pi.triple().into()))?;
    let bundle = Bundle::build(project, &triple, toolchain.as_ref())?;
    let Project { program, package, .. } = &bundle.project;
    let platform = pi.map_or_else(|| platform(&triple), |pi| pi.name().into());
    let folder = format!("{program}-{}-{platform}", package.version);
    let (ending, archive) = match is_windows(&triple) {
        true => ("zip", archive::zip(Some(&folder), &bundle.entries)),
        false => ("tar.gz", archive::tar_gz(&folder, &bundle.entries)),
    };
    let path = arguments.output.join(format!("{folder}.{ending}"));
    let mut files = vec![(path.clone(), archive.in_file(&path)?)];
    let is_debian = pi.is_some() || deb::is_this_debian();
    if let Some(architecture) = deb::architecture(&triple).filter(|_| is_debian) {
        let (name, bytes) = deb::make(&bundle, architecture)?;
        files.push((arguments.output.join(name), bytes));
    }
    Ok(files)
}

impl Bundle {
    fn build(project: Project, triple: &str, toolchain: Option<&Toolchain>) -> Result<Self> {
        let manifest = &project.package.manifest_path;
        let Settings { title, icon, .. } = Settings::of(&project)?;

        // Asking this of the last step alone keeps what `cargo build --release` has built, and
        // leaves the user's RUSTFLAGS and cargo's settings alone.
        let strip = ["--release", "--", "-C", "strip=symbols"].map(OsString::from);
        let build = match toolchain {
            Some(toolchain) => {
                let arguments = [&strip[..], &toolchain.link_flags].concat();
                project.build_with(toolchain.cargo("rustc"), &arguments)?
            }
            None => project.build("rustc", &strip)?,
        };
        let program = build.program.ok_or("the game does not build").in_file(manifest)?;
        let mut entries = vec![Entry::read(&program, true)?];
        entries.extend(legal_entries(&project, triple)?);
        if is_windows(triple) {
            match Entry::read(&project.folder().join(WINDOWS_SDL), false) {
                Ok(library) => entries.push(library),
                Err(problem) => warn(format_args!("{problem}, so players will need their own")),
            }
        }
        let pi = toolchain.map(|toolchain| toolchain.pi);
        Ok(Self { project, pi, built: program, title, icon, entries })
    }
}

/// The game's own notices, and those of its crates.
fn legal_entries(project: &Project, triple: &str) -> Result<Vec<Entry>> {
    let bytes = credits::gather(project, triple)?.into();
    let credits = Entry { name: credits::FILE_NAME.into(), bytes, is_program: false };
    notices(project).iter().map(|path| Entry::read(path, false)).chain([Ok(credits)]).collect()
}

/// Those in the package's folder, or else those in its workspace's.
fn notices(project: &Project) -> Vec<PathBuf> {
    let own = notices_in(project.folder());
    if own.is_empty() { notices_in(&project.workspace) } else { own }
}

fn notices_in(folder: &Path) -> Vec<PathBuf> {
    let is_notice = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_uppercase();
        path.is_file() && NOTICES.iter().any(|start| name.starts_with(start))
    };
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut found: Vec<_> = entries.map(|entry| entry.path()).filter(is_notice).collect();
    found.sort();
    found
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
