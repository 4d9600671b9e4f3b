//! Where a new game gets the engine from.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{env, fs};

use super::quoted;
use crate::error::{InFile, Result};
use crate::source::identity;

#[derive(Debug, PartialEq)]
pub enum Origin {
    Checkout(PathBuf),
    Git { url: String, revision: Option<String> },
    Registry,
}

impl Origin {
    /// From `--engine`: a git URL, a checkout, or a checkout's `engine` folder.
    pub fn named(name: &OsStr) -> Result<Self> {
        let path = Path::new(name);
        let text = plain_text(path)?;
        if text.contains("://") {
            return Ok(Self::Git { url: text.into(), revision: None });
        }
        let with_user = text.split_once(':').filter(|(host, _)| host.contains('@'));
        if let Some((host, rest)) = with_user.filter(|_| !path.exists()) {
            // Cargo does not take git's short form.
            return Ok(Self::Git { url: format!("ssh://{host}/{rest}"), revision: None });
        }
        let whole = identity(path);
        let root = whole.ancestors().take(2).find(|root| is_checkout(root));
        Self::checkout(root.ok_or("it is not a checkout of mode13, or a git URL").in_file(path)?)
    }

    pub fn of_this_program() -> Result<Self> {
        if let Some(git) = installed_list().and_then(|list| Self::installed_from_git(&list)) {
            return Ok(git);
        }
        // Cargo puts this file in a package, and a checkout has none.
        let source = Path::new(env!("CARGO_MANIFEST_DIR"));
        let is_package = source.join("Cargo.toml.orig").exists() || !source.ends_with("tools");
        match source.parent() {
            _ if is_package => Ok(Self::Registry),
            Some(root) if is_checkout(root) => Self::checkout(root),
            _ => Err("this command was built here, but the engine is gone; name it with --engine")
                .in_file(source),
        }
    }

    fn checkout(root: &Path) -> Result<Self> {
        // Cargo cannot use the long form of a Windows path.
        Ok(Self::Checkout(plain_text(root)?.trim_start_matches(r"\\?\").into()))
    }

    /// Reads a line such as `"mode13-tools 0.1.0 (git+URL?branch=main#REVISION)" = ["mode13"]`.
    fn installed_from_git(list: &str) -> Option<Self> {
        let line = list.lines().find(|line| line.starts_with("\"mode13-tools "))?;
        let source = line.split_once(" (git+")?.1.rsplit_once(")\"")?.0;
        let (url, revision) = source.rsplit_once('#')?;
        let url = url.split_once('?').map_or(url, |(url, _)| url);
        Some(Self::Git { url: url.into(), revision: Some(revision.into()) })
    }

    /// The inside of a dependency's table, for the crate in this folder of a checkout.
    pub fn dependency(&self, folder: &str) -> String {
        match self {
            Self::Checkout(root) => {
                format!("path = {}", quoted(&root.join(folder).to_string_lossy()))
            }
            Self::Git { url, revision: None } => format!("git = {}", quoted(url)),
            Self::Git { url, revision: Some(revision) } => {
                format!("git = {}, rev = {}", quoted(url), quoted(revision))
            }
            Self::Registry => format!("version = {}", quoted(env!("CARGO_PKG_VERSION"))),
        }
    }

    /// The versions that the engine was tested with, where they are at hand.
    pub fn lock_file(&self) -> Option<Vec<u8>> {
        let Self::Checkout(root) = self else { return None };
        fs::read(root.join("Cargo.lock")).ok()
    }
}

/// What `cargo install` keeps beside its `bin` folder.
fn installed_list() -> Option<String> {
    let program = identity(&env::current_exe().ok()?);
    let bin = program.parent().filter(|folder| folder.ends_with("bin"))?;
    fs::read_to_string(bin.with_file_name(".crates.toml")).ok()
}

fn is_checkout(root: &Path) -> bool {
    ["engine/formats", "tools"].iter().all(|folder| root.join(folder).join("Cargo.toml").is_file())
}

fn plain_text(path: &Path) -> Result<&str> {
    let text = path.to_str().filter(|text| !text.contains(char::is_control));
    text.ok_or("this name cannot be written in a Cargo.toml").in_file(path)
}
