//! Builds a game as a web page, for `bundle --target web` and `run --web`.

mod bindings;
mod decoders;
pub mod server;

use std::collections::BTreeMap;
use std::process::Command;

use base64::prelude::{BASE64_STANDARD, Engine};
use mode13_formats::sound::DECODERS_VARIABLE;

use self::bindings::Names;
use super::cargo::{Build, Project};
use super::rust::Rust;
use super::settings::Settings;
use crate::error::{InFile, Result};
use crate::source::Reader;

pub const TRIPLE: &str = "wasm32-unknown-unknown";
pub const INDEX: &str = "index.html";
/// As much as a program's main thread has on Linux.
const STACK: &str = "link-arg=-zstack-size=8388608";

/// Files by their paths, with `/` between folders.
pub type Site = BTreeMap<String, Vec<u8>>;

#[derive(Clone, Copy)]
pub struct Builder(Rust);

impl Builder {
    /// The error says how to get what is missing.
    pub fn find() -> Result<Self> {
        let rust = Rust::find(TRIPLE)?;
        rust.check_own_linker().map(|()| Self(rust))
    }

    /// A debug build, with the game's WebAssembly and JavaScript if it succeeded.
    pub fn develop(&self, project: &Project) -> Result<(Build, Option<Site>)> {
        let build = compile(project, self.cargo())?;
        let code =
            build.program.as_ref().map(|program| bindings::generate(project, program, Names::Kept));
        Ok((build, code.transpose()?))
    }

    /// The game's WebAssembly and JavaScript, as small as they can be with no cost in speed.
    pub fn release(&self, project: &Project, settings: &Settings) -> Result<Site> {
        let build = |decoders: &Option<String>| {
            let mut cargo = self.cargo();
            // What is hot in the engine is inlined into the game's own crate.
            let game = format!("package.\"{}\".opt-level=3", project.package.name);
            for setting in ["opt-level='s'", "lto=true", "codegen-units=1", "panic='abort'", &game]
            {
                cargo.args(["--config", &format!("profile.release.{setting}")]);
            }
            cargo
                .arg("--release")
                .envs(decoders.iter().map(|letters| (DECODERS_VARIABLE, letters)));
            compile(project, cargo)
        };
        let guess = decoders::guess(project).filter(|_| !settings.all_decoders);
        let mut built = build(&guess)?;
        let needed = decoders::needed(&built).filter(|_| !settings.all_decoders);
        if built.program.is_some() && needed != guess {
            built = build(&needed)?;
        }
        let program = built
            .program
            .ok_or("the game does not build")
            .in_file(&project.package.manifest_path)?;
        bindings::generate(project, &program, Names::Dropped)
    }

    fn cargo(&self) -> Command {
        let mut cargo = self.0.cargo();
        cargo.args(["rustc", "--target", TRIPLE]);
        self.0.apply_to(&mut cargo, Some("std,panic_abort"));
        cargo
    }
}

fn compile(project: &Project, cargo: Command) -> Result<Build> {
    project.build_with(cargo, &["--", "-C", STACK].map(Into::into))
}

/// Adds the page and the game's own files to its code. `build` numbers a page of `mode13 run`.
pub fn site(
    project: &Project,
    settings: &Settings,
    mut site: Site,
    build: Option<u64>,
) -> Result<Site> {
    let length = site.get(bindings::PROGRAM).map_or(0, Vec::len);
    site.insert(INDEX.into(), page(settings, length, build).into());
    for name in &settings.web_files {
        let path = project.folder().join(name);
        if site.insert(name.replace('\\', "/"), Reader::default().bytes_or_empty(&path)?).is_some()
        {
            return Err("the page has a file of this name already").in_file(&path);
        }
    }
    Ok(site)
}

fn page(settings: &Settings, program_length: usize, build: Option<u64>) -> String {
    let reload = |build| {
        format!(r#" data-reload="{}" data-build="{build}""#, mode13_formats::reload::VERSION)
    };
    let icon = settings
        .icon
        .as_ref()
        .map(|png| format!("image/png;base64,{}", BASE64_STANDARD.encode(png)));
    // The title is the user's text, so it goes in last, where nothing more is looked for in it.
    include_str!("page.html")
        .replace("@SCRIPT@", include_str!("loader.js"))
        .replace(
            "@DATA@",
            &format!(r#"data-bytes="{program_length}"{}"#, build.map(reload).unwrap_or_default()),
        )
        .replace("@ICON@", icon.as_deref().unwrap_or(","))
        .replace("@TITLE@", &settings.title.replace('&', "&amp;").replace('<', "&lt;"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_stays_text() {
        let title = "</title><script>@ICON@ & é".into();
        let page = page(&Settings { title, ..Settings::default() }, 7, None);
        assert!(page.contains("<title>&lt;/title>&lt;script>@ICON@ &amp; é</title>"), "{page}");
        assert!(page.contains(r#"data-bytes="7">"#));
    }
}
