//! Builds a game as a web page, for `bundle --target web` and `run --web`.

mod bindings;
pub mod server;

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};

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

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Release,
    Development,
}

#[derive(Clone, Copy)]
pub struct Builder(Rust);

impl Builder {
    /// The error says how to get what is missing.
    pub fn find() -> Result<Self> {
        let rust = Rust::find(TRIPLE)?;
        rust.check_own_linker().map(|()| Self(rust))
    }

    /// Returns the game's WebAssembly and JavaScript too, if it built.
    pub fn build(&self, project: &Project, purpose: Purpose) -> Result<(Build, Option<Site>)> {
        let mut cargo = self.0.cargo();
        cargo.args(["rustc", "--target", TRIPLE]);
        self.0.apply_to(&mut cargo, Some("std,panic_abort"));
        if purpose == Purpose::Release {
            // Players wait for every byte, so only the game and the engine are built for speed.
            let quick = ["mode13", &project.package.name].map(|name| format!("package.\"{name}\".opt-level=3"));
            let small = ["opt-level='s'", "lto=true", "codegen-units=1", "panic='abort'"].map(String::from);
            for setting in small.iter().chain(&quick) {
                cargo.args(["--config", &format!("profile.release.{setting}")]);
            }
            cargo.arg("--release");
        }
        let build = project.build_with(cargo, &["--", "-C", STACK].map(Into::into))?;
        let code = build.program.as_ref().map(|program| bindings::generate(project, program, purpose));
        Ok((build, code.transpose()?))
    }
}

/// Adds the page and the game's own files to its code. `build` numbers a page of `mode13 run`.
pub fn site(project: &Project, settings: &Settings, mut site: Site, build: Option<u64>) -> Result<Site> {
    let length = site.get(bindings::PROGRAM).map_or(0, Vec::len);
    site.insert(INDEX.into(), page(settings, length, build).into());
    for name in &settings.web_files {
        let path = project.folder().join(name);
        if site.insert(name.replace('\\', "/"), Reader::default().bytes_or_empty(&path)?).is_some() {
            return Err("the page has a file of this name already").in_file(&path);
        }
    }
    Ok(site)
}

fn page(settings: &Settings, program_length: usize, build: Option<u64>) -> String {
    let reload = |build| format!(r#" data-reload="{}" data-build="{build}""#, mode13_formats::reload::VERSION);
    let icon = settings.icon.as_ref().map(|png| format!("image/png;base64,{}", BASE64_STANDARD.encode(png)));
    // The title is the user's text, so it goes in last, where nothing more is looked for in it.
    include_str!("page.html")
        .replace("@SCRIPT@", include_str!("loader.js"))
        .replace("@DATA@", &format!(r#"data-bytes="{program_length}"{}"#, build.map(reload).unwrap_or_default()))
        .replace("@ICON@", icon.as_deref().unwrap_or(","))
        .replace("@TITLE@", &settings.title.replace('&', "&amp;").replace('<', "&lt;"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_stays_text() {
        let title = "</title><script>@ICON@ & é".into();
        let page = page(&Settings { title, icon: None, web_files: Vec::new() }, 7, None);
        assert!(page.contains("<title>&lt;/title>&lt;script>@ICON@ &amp; é</title>"), "{page}");
        assert!(page.contains(r#"data-bytes="7">"#));
    }
}
