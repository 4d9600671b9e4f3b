//! A Debian package: an `ar` archive of its fields and its files. Any machine can write one.

mod documents;

use std::fs;
use std::path::Path;
use std::process::Command;

use super::archive;
use super::cross::{GLIBC, Machine, SDL};
use super::game::{Entry, Game, Program, one_line};
use crate::cli::cargo::output_of;
use crate::cli::warn;
use crate::error::{InFile, Result};

/// What the program is linked to, where `dpkg-shlibdeps` cannot give the versions.
const LINKED: &str = "libc6, libgcc-s1, libsdl2-2.0-0";
/// SDL opens these as it runs, so the program itself does not name them.
const OPENED: &str = "libgl1 | libgles2, libegl1";
/// All that SDL opens to take keys and draw on a console with no desktop installed.
const ON_A_PI: &str = "libudev1, libgbm1, libegl1, libegl-mesa0, libgles2, libgl1-mesa-dri";
/// ARMv6 and ARMv7 are both `armhf`, so apt would install a program that crashes as it starts.
const REFUSE_ARMV6: &str = r#"#!/bin/sh
set -e
if [ "$(uname -m)" = armv6l ]; then
  echo "This package needs ARMv7. On a Pi Zero or Pi 1, install the pi-zero package." >&2
  exit 1
fi
"#;

pub fn is_this_debian() -> bool {
    Path::new("/etc/debian_version").exists()
}

/// Debian's name for a target, if it has one.
pub fn architecture(triple: &str) -> Option<&'static str> {
    match triple.split_once("-unknown-linux-")? {
        ("x86_64", "gnu") => Some("amd64"),
        ("i686", "gnu") => Some("i386"),
        ("aarch64", "gnu") => Some("arm64"),
        ("arm" | "armv7", "gnueabihf") => Some("armhf"),
        ("riscv64gc", "gnu") => Some("riscv64"),
        _ => None,
    }
}

/// The package's file name and content.
pub fn make(game: &Game, program: &Program, architecture: &str) -> Result<(String, Vec<u8>)> {
    let package = &game.project.package;
    let name = game.project.program.to_lowercase().replace('_', "-");
    // `~` sorts before the release, as `-` does for cargo.
    let version = package.version.replace('-', "~");
    let pi = program.machine.and_then(Machine::pi_name);
    let board = pi.map(|pi| format!("{pi}_")).unwrap_or_default();
    let file_name = format!("{name}_{version}_{board}{architecture}.deb");

    let maintainer = documents::maintainer(game);
    let changelog = documents::changelog(&name, &version, &maintainer);
    let files = files(game, program, &name, changelog.in_file(Path::new(&file_name))?);
    let size: usize = files.iter().map(|file| file.bytes.len().div_ceil(1024)).sum();
    let linked = match program.machine {
        Some(_) => format!("libc6 (>= {GLIBC}), libsdl2-2.0-0 (>= {SDL})"),
        None => linked_packages(game, program)?,
    };
    let fields = [
        ("Package", name),
        ("Version", version),
        ("Architecture", architecture.into()),
        ("Maintainer", maintainer),
        ("Installed-Size", size.to_string()),
        ("Depends", format!("{linked}, {}", if pi.is_some() { ON_A_PI } else { OPENED })),
        ("Section", "games".into()),
        ("Priority", "optional".into()),
        ("Homepage", one_line(package.homepage.as_deref().unwrap_or_default())),
        ("Description", documents::description(game)),
    ];
    let given = fields.iter().filter(|(_, value)| !value.is_empty());
    let text: String = given.map(|(field, value)| format!("{field}: {value}\n")).collect();
    let mut control = vec![Entry::plain("control", text)];
    if program.machine == Some(Machine::Pi32) {
        control.push(Entry::plain("preinst", REFUSE_ARMV6).runnable());
    }

    let packed = |entries| archive::tar_gz(".", entries).in_file(Path::new(&file_name));
    let bytes = archive::ar(&[
        ("debian-binary", b"2.0\n"),
        ("control.tar.gz", &packed(&control)?),
        ("data.tar.gz", &packed(&files)?),
    ]);
    Ok((file_name, bytes))
}

/// All that the package installs.
fn files(game: &Game, program: &Program, name: &str, changelog: Vec<u8>) -> Vec<Entry> {
    let installed = format!("usr/games/{}", game.project.program);
    let mut files = vec![program.file.named(installed.clone())];
    let required = [
        Entry::plain("copyright", documents::copyright(game, &program.notices)),
        Entry::plain("changelog.gz", changelog),
    ];
    let documents = program.notices.iter().chain(&required);
    files.extend(documents.map(|it| it.named(format!("usr/share/doc/{name}/{}", it.name))));
    let icon = game.settings.icon.as_deref();
    files.extend(icon.map(|icon| Entry::plain(format!("usr/share/pixmaps/{name}.png"), icon)));
    let menu_entry = format!(
        "[Desktop Entry]\nType=Application\nName={}\nComment={}\nExec=/{installed}\nIcon={}\n\
         Terminal=false\nCategories=Game;\n",
        game.title().replace('\\', "\\\\"),
        game.description().replace('\\', "\\\\"),
        if icon.is_some() { name } else { "applications-games" },
    );
    files.push(Entry::plain(format!("usr/share/applications/{name}.desktop"), menu_entry));
    files
}

/// For a program that was built for this machine.
fn linked_packages(game: &Game, program: &Program) -> Result<String> {
    // It will not run without this file, though it needs nothing from it.
    let work = game.project.target_folder.join("mode13-deb");
    let debian = work.join("debian");
    fs::create_dir_all(&debian)
        .and_then(|()| fs::write(debian.join("control"), ""))
        .in_file(&work)?;
    match output_of(Command::new("dpkg-shlibdeps").current_dir(work).arg("-O").arg(&program.built))
    {
        Ok(line) => {
            let packages = line.trim().strip_prefix("shlibs:Depends=");
            Ok(packages.unwrap_or(LINKED).into())
        }
        Err(problem) => {
            warn(format_args!("{problem}; the .deb asks for any version of {LINKED}"));
            Ok(LINKED.into())
        }
    }
}
