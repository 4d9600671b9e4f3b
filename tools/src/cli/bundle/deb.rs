//! A Debian package: its files are laid out in a folder, and Debian's own tools do the rest.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use walkdir::WalkDir;

use super::Bundle;
use crate::cli::cargo::output_of;
use crate::cli::warn;
use crate::error::{InFile, Result};

/// What the program is linked to, where `dpkg-shlibdeps` cannot give the versions.
const LINKED: &str = "libc6, libgcc-s1, libsdl2-2.0-0";
/// SDL opens these as it runs, so the program itself does not name them.
const OPENED: &str = "libgl1 | libgles2, libegl1";

pub fn can_be_made() -> bool {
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
pub fn make(bundle: &Bundle, architecture: &str) -> Result<(String, Vec<u8>)> {
    let project = &bundle.project;
    let work = project.target_folder.join(format!("mode13-deb-{}", std::process::id()));
    let made = make_in(&work, bundle, architecture);
    _ = fs::remove_dir_all(work);
    made
}

fn make_in(work: &Path, bundle: &Bundle, architecture: &str) -> Result<(String, Vec<u8>)> {
    let (package, program) = (&bundle.project.package, &bundle.project.program);
    let name = program.to_lowercase().replace('_', "-");
    // `~` sorts before the release, as `-` does for cargo.
    let version = package.version.replace('-', "~");
    let summary = one_line(package.description.as_deref().unwrap_or(&bundle.title));

    let installed = format!("usr/games/{program}");
    let mut files = Vec::new();
    for entry in &bundle.entries {
        let document = || format!("usr/share/doc/{name}/{}", entry.name);
        files.push((if entry.is_program { installed.clone() } else { document() }, &*entry.bytes));
    }
    files
        .extend(bundle.icon.as_deref().map(|icon| (format!("usr/share/pixmaps/{name}.png"), icon)));
    let menu_entry = format!(
        "[Desktop Entry]\nType=Application\nName={}\nComment={}\nExec=/{installed}\nIcon={}\n\
         Terminal=false\nCategories=Game;\n",
        one_line(&bundle.title).replace('\\', "\\\\"),
        summary.replace('\\', "\\\\"),
        if bundle.icon.is_some() { &name } else { "applications-games" },
    );
    files.push((format!("usr/share/applications/{name}.desktop"), menu_entry.as_bytes()));
    let root = work.join("root");
    files.iter().try_for_each(|(path, bytes)| write(&root.join(path), bytes))?;

    let size: usize = files.iter().map(|(_, bytes)| bytes.len().div_ceil(1024)).sum();
    let makers = format!("The makers of {}", bundle.title);
    let fields = [
        ("Package", name.clone()),
        ("Version", version.clone()),
        ("Architecture", architecture.into()),
        ("Maintainer", one_line(package.authors.first().unwrap_or(&makers))),
        ("Installed-Size", size.to_string()),
        ("Depends", format!("{}, {OPENED}", linked_packages(work, &root.join(&installed))?)),
        ("Section", "games".into()),
        ("Priority", "optional".into()),
        ("Homepage", one_line(package.homepage.as_deref().unwrap_or_default())),
        ("Description", summary),
    ];
    let given = fields.iter().filter(|(_, value)| !value.is_empty());
    let control: String = given.map(|(field, value)| format!("{field}: {value}\n")).collect();
    write(&root.join("DEBIAN/control"), control.as_bytes())?;
    set_modes(&root, &root.join(&installed))?;

    let built = work.join("game.deb");
    // Ubuntu's own choice, zstd, is unknown to older systems.
    let options = ["--root-owner-group", "-Zxz", "--build"];
    output_of(Command::new("dpkg-deb").args(options).args([&root, &built]))?;
    Ok((format!("{name}_{version}_{architecture}.deb"), fs::read(&built).in_file(&built)?))
}

fn linked_packages(work: &Path, program: &Path) -> Result<String> {
    // It will not run without this file, though it needs nothing from it.
    write(&work.join("debian/control"), b"")?;
    match output_of(Command::new("dpkg-shlibdeps").current_dir(work).arg("-O").arg(program)) {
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

/// A line break would start another field.
fn one_line(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder).and_then(|()| fs::write(path, bytes)).in_file(path)
}

/// Whatever the umask is.
fn set_modes(root: &Path, program: &Path) -> Result<()> {
    let paths = WalkDir::new(root).into_iter().flatten().map(walkdir::DirEntry::into_path);
    let (open, plain): (Vec<PathBuf>, _) = paths.partition(|path| path.is_dir() || path == program);
    output_of(Command::new("chmod").arg("00755").args(open))?;
    output_of(Command::new("chmod").arg("00644").args(plain)).map(drop)
}
