//! What goes into a bundle of any kind: the game's words and icon, its programs, and their notices.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::credits;
use super::cross::{Machine, Toolchain};
use crate::cli::cargo::{self, Project};
use crate::cli::settings::Settings;
use crate::error::{InFile, Result};
use crate::source::Reader;

/// A file in an archive.
#[derive(Clone)]
pub struct Entry {
    pub name: String,
    pub bytes: Vec<u8>,
    pub is_program: bool,
}

impl Entry {
    pub fn plain(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into(), is_program: false }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        Ok(Self::plain(name, Reader::default().bytes_or_empty(path)?))
    }

    pub fn runnable(self) -> Self {
        Self { is_program: true, ..self }
    }

    pub fn named(&self, name: String) -> Self {
        Self { name, ..self.clone() }
    }

    pub fn mode(&self) -> u32 {
        if self.is_program { 0o755 } else { 0o644 }
    }
}

/// The game, built for one kind of machine.
#[derive(Clone)]
pub struct Program {
    /// `None` for this one.
    pub machine: Option<Machine>,
    pub triple: String,
    /// Where cargo left it.
    pub built: PathBuf,
    pub file: Entry,
    pub notices: Vec<Entry>,
}

pub struct Game {
    pub project: Project,
    pub settings: Settings,
    /// Two targets may share one.
    programs: Vec<Program>,
}

impl Game {
    pub fn new(project: Project) -> Result<Self> {
        Ok(Self { settings: Settings::of(&project)?, project, programs: Vec::new() })
    }

    /// With no `toolchain`, it is for this machine.
    pub fn build(&mut self, toolchain: Option<&Toolchain>) -> Result<Program> {
        let machine = toolchain.map(|toolchain| toolchain.machine);
        if let Some(program) = self.programs.iter().find(|program| program.machine == machine) {
            return Ok(program.clone());
        }
        // Asking this of the last step alone keeps what `cargo build --release` has built, and
        // leaves the user's RUSTFLAGS and cargo's settings alone.
        let strip = ["--release", "--", "-C", "strip=symbols"].map(OsString::from);
        let build = match toolchain {
            Some(toolchain) => {
                let arguments = [&strip[..], &toolchain.link_flags()?].concat();
                self.project.build_with(toolchain.cargo("rustc"), &arguments)?
            }
            None => self.project.build("rustc", &strip)?,
        };
        let manifest = &self.project.package.manifest_path;
        let built = build.program.ok_or("the game does not build").in_file(manifest)?;
        let triple = machine.map_or_else(cargo::host, |machine| Ok(machine.triple().into()))?;
        let (file, notices) = (Entry::read(&built)?.runnable(), self.legal_entries(&triple)?);
        let program = Program { machine, triple, built, file, notices };
        self.programs.push(program.clone());
        Ok(program)
    }

    /// The game's own notices, and those of its crates.
    pub fn legal_entries(&self, triple: &str) -> Result<Vec<Entry>> {
        let credits = Entry::plain(credits::FILE_NAME, credits::gather(&self.project, triple)?);
        let own = credits::notices_in(self.project.folder());
        let own = if own.is_empty() { credits::notices_in(&self.project.workspace) } else { own };
        own.iter().map(|path| Entry::read(path)).chain([Ok(credits)]).collect()
    }

    pub fn file_stem(&self, platform: &str) -> String {
        format!("{}-{}-{platform}", self.project.program, self.project.package.version)
    }

    /// On one line, and never empty.
    pub fn title(&self) -> String {
        let title = one_line(&self.settings.title);
        if title.is_empty() { self.project.program.clone() } else { title }
    }

    /// On one line. The title stands in for a description that is missing.
    pub fn description(&self) -> String {
        let description = one_line(self.project.package.description.as_deref().unwrap_or_default());
        if description.is_empty() { self.title() } else { description }
    }

    /// The authors' names, without their addresses.
    pub fn authors(&self) -> Vec<String> {
        let name = |author: &String| one_line(author.split('<').next().unwrap_or_default());
        self.project.package.authors.iter().map(name).filter(|name| !name.is_empty()).collect()
    }

    pub fn makers(&self) -> String {
        let authors = self.authors().join(", ");
        if authors.is_empty() { format!("The makers of {}", self.title()) } else { authors }
    }

    /// The version's three numbers, without what may follow them.
    pub fn version_numbers(&self) -> [u16; 3] {
        let mut parts = self.project.package.version.split(['.', '-', '+']);
        [(); 3].map(|()| parts.next().map_or(0, |part| part.parse().unwrap_or(u16::MAX)))
    }
}

/// A line break would start another field.
pub fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// A line of text as the content of an XML element.
pub fn as_xml(line: &str) -> String {
    let line = line.replace(['\u{fffe}', '\u{ffff}'], "");
    line.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
pub mod samples {
    use super::*;

    pub const TITLE: &str = "Jo's \"$HOME\" <&> `id`/é\nDepends: x";
    pub const ONE_LINE: &str = "Jo's \"$HOME\" <&> `id`/é Depends: x";

    /// A game whose words would do harm if they were taken for code.
    pub fn game() -> Game {
        let mut project = Project::sample("Berry_Hunt-2", "1.2.3-rc.1");
        project.package.description = Some(TITLE.into());
        project.package.authors = vec!["Jo & Co <jo@example.org>".into()];
        let icon = image::RgbaImage::from_pixel(16, 16, [9, 8, 7, 255].into());
        let icon = Some(super::super::pictures::png(&icon));
        let settings = Settings { title: TITLE.into(), icon, ..Settings::default() };
        Game { project, settings, programs: Vec::new() }
    }

    pub fn program(machine: Machine) -> Program {
        Program {
            machine: Some(machine),
            triple: machine.triple().into(),
            built: PathBuf::new(),
            file: Entry::plain("Berry_Hunt-2", machine.triple()).runnable(),
            notices: vec![Entry::plain("LICENSE", "Share it.")],
        }
    }

    pub fn text<'a>(entries: &'a [Entry], name: &str) -> &'a str {
        let entry = entries.iter().find(|entry| entry.name == name);
        str::from_utf8(&entry.unwrap_or_else(|| panic!("no {name}")).bytes).unwrap()
    }
}
