//! `mode13 bundle`: a release build, in the files that players are given.
//!
//! What is made follows from the target's triple, never from the machine that this runs on.

mod archive;
pub mod credits;
pub mod cross;
mod deb;
mod game;
mod macos;
mod pictures;
mod portmaster;
mod windows;

use std::fs;
use std::path::PathBuf;

use clap::ValueEnum;
use sha2::{Digest, Sha256};

use self::cross::{Machine, Toolchain};
use self::game::{Entry, Game, Program};
use super::cargo::{self, Choice, Project};
use super::{output, say, warn, web};
use crate::Error;
use crate::error::{InFile, Result};

const CHECKSUMS: &str = "SHA256SUMS";

/// Make the files to give to players, from the game in this folder
#[derive(clap::Args)]
#[command(after_help = "Examples:
  mode13 bundle -o dist                    for this machine: an archive, and on Debian a .deb
  mode13 bundle -o dist --target windows   a .zip with one .exe
  mode13 bundle -o dist --target pi-zero   a .tar.gz and a .deb for Raspberry Pi OS
  mode13 bundle -o dist --target web       a .zip with a page, which itch.io takes as it is
  mode13 bundle -o dist --all              every target that can be built here")]
pub struct Arguments {
    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Build for this, not for this machine
    #[arg(long)]
    target: Option<Target>,
    /// Build every target whose toolchain is installed, and list the files in SHA256SUMS
    #[arg(long, conflicts_with = "target")]
    all: bool,
    #[command(flatten)]
    choice: Choice,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// ARMv6: the Zero and the Pi 1, and every other Pi with a 32-bit system
    PiZero,
    /// ARMv7: the Zero 2, the Pi 2 and later, with a 32-bit system
    #[value(name = "pi-32")]
    Pi32,
    /// AArch64: the Zero 2, the Pi 3 and later, with a 64-bit system
    #[value(name = "pi-64")]
    Pi64,
    /// x86-64 Linux, as old as Debian 10
    Linux,
    /// x86-64 Windows 10 and later
    Windows,
    /// WebAssembly and WebGL: any browser
    Web,
    /// Linux handhelds, 64-bit and 32-bit
    Portmaster,
}

/// One kind of bundle, with the toolchains that it takes.
enum Job {
    /// With none, it is for this machine.
    Machine(Option<Toolchain>),
    Web(web::Builder),
    Portmaster([Toolchain; 2]),
}

/// Names in the output folder, and contents.
type Files = Vec<(String, Vec<u8>)>;

pub fn run(arguments: &Arguments) -> Result<(), Error> {
    let project = Project::find(&arguments.choice)?;
    let jobs = match arguments.target {
        _ if arguments.all => all_jobs()?,
        Some(target) => vec![target.job()?],
        None => vec![Job::Machine(None)],
    };
    let mut game = Game::new(project)?;
    fs::create_dir_all(&arguments.output).in_file(&arguments.output)?;
    let mut files = Files::new();
    for job in &jobs {
        files.extend(job.make(&mut game)?);
    }
    if arguments.all {
        files.push((CHECKSUMS.into(), checksums(&files).into()));
    }
    let files: Vec<_> =
        files.into_iter().map(|(name, bytes)| (arguments.output.join(name), bytes)).collect();
    output::write_all(&files)?;
    for (path, bytes) in &files {
        say(format_args!("{}: {} kB", path.display(), bytes.len().div_ceil(1000)));
    }
    Ok(())
}

impl Target {
    /// The error says how to get what is missing.
    fn job(self) -> Result<Job, Error> {
        let machine = match self {
            Self::PiZero => Machine::PiZero,
            Self::Pi32 => Machine::Pi32,
            Self::Pi64 => Machine::Pi64,
            Self::Linux => Machine::Linux,
            Self::Windows => Machine::Windows,
            Self::Web => return Ok(Job::Web(web::Builder::find()?)),
            Self::Portmaster => {
                let [wide, narrow] = [Machine::Pi64, Machine::Pi32].map(Toolchain::find);
                return Ok(Job::Portmaster([wide?, narrow?]));
            }
        };
        Ok(Job::Machine(Some(Toolchain::find(machine)?)))
    }
}

/// Each target that can be built, and this machine if none of them is for it.
fn all_jobs() -> Result<Vec<Job>> {
    let mut jobs = Vec::new();
    for target in Target::value_variants() {
        let name = target.to_possible_value().unwrap_or_default();
        match target.job() {
            Ok(job) => jobs.push(job),
            Err(error) => (error.to_string().lines())
                .for_each(|cause| warn(format_args!("left out {}: {cause}", name.get_name()))),
        }
    }
    let here = platform(&cargo::host()?);
    let is_for_here = |job: &Job| match job {
        Job::Machine(Some(toolchain)) => platform(toolchain.machine.triple()) == here,
        _ => false,
    };
    if !jobs.iter().any(is_for_here) {
        jobs.push(Job::Machine(None));
    }
    Ok(jobs)
}

impl Job {
    fn make(&self, game: &mut Game) -> Result<Files> {
        match self {
            Self::Machine(toolchain) => {
                let program = game.build(toolchain.as_ref())?;
                for_machine(game, &program)
            }
            Self::Web(builder) => for_browsers(game, builder),
            Self::Portmaster([wide, narrow]) => {
                let programs = [game.build(Some(wide))?, game.build(Some(narrow))?];
                Ok(vec![portmaster::make(game, &programs)?])
            }
        }
    }
}

fn for_browsers(game: &Game, builder: &web::Builder) -> Result<Files> {
    let Game { project, settings, .. } = game;
    let site = web::site(project, settings, builder.release(project, settings)?, None)?;
    let mut entries = game.legal_entries(web::TRIPLE)?;
    entries.retain(|entry| !site.contains_key(&entry.name));
    entries.extend(site.into_iter().map(|(name, bytes)| Entry::plain(name, bytes)));
    Ok(vec![archive::zip_file(game.file_stem("web") + ".zip", None, &entries)?])
}

fn for_machine(game: &Game, program: &Program) -> Result<Files> {
    let pi = program.machine.and_then(Machine::pi_name);
    let folder = game.file_stem(&pi.map_or_else(|| platform(&program.triple), String::from));
    let zip =
        |entries: &[Entry]| archive::zip_file(format!("{folder}.zip"), Some(&folder), entries);
    if program.triple.contains("-windows") {
        return Ok(vec![zip(&windows::entries(game, program)?)?]);
    }
    if program.triple.contains("-darwin") {
        return Ok(vec![zip(&macos::entries(game, program))?]);
    }
    let name = format!("{folder}.tar.gz");
    let entries = [std::slice::from_ref(&program.file), &program.notices].concat();
    let bytes = archive::tar_gz(&folder, &entries).in_file(name.as_ref())?;
    let mut files = vec![(name, bytes)];
    let is_debian = program.machine.is_some() || deb::is_this_debian();
    if let Some(architecture) = deb::architecture(&program.triple).filter(|_| is_debian) {
        files.push(deb::make(game, program, architecture)?);
    }
    Ok(files)
}

/// As `sha256sum --check` reads them.
fn checksums(files: &Files) -> String {
    let line = |(name, bytes): &(String, Vec<u8>)| {
        let digits: String = Sha256::digest(bytes).iter().map(|it| format!("{it:02x}")).collect();
        format!("{digits}  {name}\n")
    };
    files.iter().map(line).collect()
}

/// As a player would know it: `linux-x86_64`.
fn platform(triple: &str) -> String {
    let systems = [("-linux", "linux"), ("-windows", "windows"), ("-darwin", "macos")];
    match (systems.iter().find(|(mark, _)| triple.contains(mark)), triple.split_once('-')) {
        (Some((_, system)), Some((processor, _))) => format!("{system}-{processor}"),
        _ => triple.into(),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_checksum_is_as_sha256sum_prints_it() {
        assert_eq!(
            super::checksums(&vec![("a.zip".into(), "abc".into())]),
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  a.zip\n"
        );
    }
}
