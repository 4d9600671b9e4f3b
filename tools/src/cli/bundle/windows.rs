//! Turns a program for Windows into a game: no console, and an icon, a version and a manifest.
//!
//! This is done to the finished file, so it is the same whichever linker made that.

use editpe::constants::{
    CODE_PAGE_ID_EN_US, IMAGE_SUBSYSTEM_WINDOWS_GUI, LANGUAGE_ID_EN_US, VS_COMMENTS,
    VS_COMPANY_NAME, VS_FILE_DESCRIPTION, VS_FILE_VERSION, VS_ORIGINAL_FILENAME, VS_PRODUCT_NAME,
    VS_PRODUCT_VERSION,
};
use editpe::types::{FixedFileInfo, VersionU16, VersionU32};
use editpe::{Image, VersionInfo, VersionStringTable};

use super::game::{Entry, Game, Program};
use super::pictures;
use crate::error::{InFile, Result};

/// Goes along if the game's folder has one, for a game that is linked to an SDL of its own.
const OWN_SDL: &str = "SDL2.dll";
const ICON_SIDES: [u32; 6] = [256, 128, 64, 48, 32, 16];
/// All the version's texts together must fit in 64 kB.
const MAX_TEXT_CHARACTERS: usize = 1000;

pub fn entries(game: &Game, program: &Program) -> Result<Vec<Entry>> {
    let bytes = dress(game, &program.file).in_file(&program.built)?;
    let mut entries = vec![Entry { bytes, ..program.file.clone() }];
    entries.extend_from_slice(&program.notices);
    let own_sdl = game.project.folder().join(OWN_SDL);
    if own_sdl.exists() {
        entries.push(Entry::read(&own_sdl)?);
    }
    Ok(entries)
}

fn dress(game: &Game, file: &Entry) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let mut image = Image::parse(&file.bytes)?;
    let mut resources = image.resource_directory().cloned().unwrap_or_default();
    if let Some(icon) = &game.settings.icon {
        resources.set_main_icon(ico(icon))?;
    }
    resources.set_version_info(&version(game, &file.name))?;
    resources.set_manifest(include_str!("windows.manifest"))?;
    image.set_resource_directory(resources)?;
    image.set_subsystem(IMAGE_SUBSYSTEM_WINDOWS_GUI);
    Ok(image.data().into())
}

fn version(game: &Game, file_name: &str) -> VersionInfo {
    let [major, minor, patch] = game.version_numbers().map(u32::from);
    let number = VersionU32 { major: major << 16 | minor, minor: patch << 16 };
    let written = &game.project.package.version;
    let texts = [
        // The task manager shows this one as the program's name.
        (VS_FILE_DESCRIPTION, game.title()),
        (VS_PRODUCT_NAME, game.title()),
        (VS_COMMENTS, game.description()),
        (VS_COMPANY_NAME, game.makers()),
        (VS_FILE_VERSION, written.clone()),
        (VS_PRODUCT_VERSION, written.clone()),
        (VS_ORIGINAL_FILENAME, file_name.into()),
    ];
    let cut = |(key, text): (&str, String)| {
        (key.into(), text.chars().take(MAX_TEXT_CHARACTERS).collect())
    };
    VersionInfo {
        info: FixedFileInfo { file_version: number, product_version: number, ..Default::default() },
        strings: vec![VersionStringTable {
            key: format!("{LANGUAGE_ID_EN_US:04X}{CODE_PAGE_ID_EN_US:04X}"),
            strings: texts.into_iter().map(cut).collect(),
        }],
        vars: vec![VersionU16 { major: LANGUAGE_ID_EN_US, minor: CODE_PAGE_ID_EN_US }],
    }
}

/// An icon file: a list of sizes, and then a PNG file of each.
fn ico(icon: &[u8]) -> Vec<u8> {
    let mut list = vec![0, 0, 1, 0, ICON_SIDES.len() as u8, 0];
    let (start, mut files) = (list.len() + 16 * ICON_SIDES.len(), Vec::new());
    for side in ICON_SIDES {
        let png = pictures::square(icon, side);
        // A side of 256 is written as 0. There is no palette, one plane, and 32 bits to a pixel.
        list.extend([side as u8, side as u8, 0, 0, 1, 0, 32, 0]);
        list.extend([png.len(), start + files.len()].map(|it| (it as u32).to_le_bytes()).concat());
        files.extend(png);
    }
    [list, files].concat()
}

#[cfg(test)]
mod tests {
    use super::super::game::samples;
    use super::*;

    #[test]
    fn the_version_reads_back_with_the_title_as_text() {
        let read = VersionInfo::parse(&version(&samples::game(), "a.exe").build()).unwrap();
        assert_eq!(read.strings[0].strings[VS_PRODUCT_NAME], samples::ONE_LINE);
        assert_eq!(read.strings[0].strings[VS_PRODUCT_VERSION], "1.2.3-rc.1");
        assert_eq!({ read.info.file_version }, VersionU32 { major: 0x1_0002, minor: 0x3_0000 });
    }
}
