//! A macOS application: a folder with the program, its icon and a list of its properties.

use super::game::{Entry, Game, Program, as_xml};
use super::pictures;
use crate::cli::output::portable;

/// Each size of icon, by the code that an `.icns` file has for it.
const ICONS: [(&[u8; 4], u32); 5] =
    [(b"ic11", 32), (b"ic12", 64), (b"ic07", 128), (b"ic08", 256), (b"ic09", 512)];
const ICON_FILE: &str = "icon.icns";
/// Leaves room for the ending in a file name of 255 bytes.
const MAX_NAME_CHARACTERS: usize = 60;

pub fn entries(game: &Game, program: &Program) -> Vec<Entry> {
    let name: String = game.title().replace('/', "_").chars().take(MAX_NAME_CHARACTERS).collect();
    let inside = |path: &str| format!("{}.app/Contents/{path}", portable(name.trim_matches('.')));
    let resource = |name: &str| inside(&format!("Resources/{name}"));
    let mut entries = vec![
        program.file.named(inside(&format!("MacOS/{}", program.file.name))),
        Entry::plain(inside("Info.plist"), properties(game, &program.file.name)),
    ];
    entries.extend(game.settings.icon.iter().map(|it| Entry::plain(resource(ICON_FILE), icns(it))));
    entries.extend(program.notices.iter().map(|notice| notice.named(resource(&notice.name))));
    entries
}

fn properties(game: &Game, program: &str) -> String {
    let version = game.version_numbers().map(|number| number.to_string()).join(".");
    let id = program.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
    let mut texts = vec![
        ("CFBundleName", game.title()),
        ("CFBundleDisplayName", game.title()),
        ("CFBundleExecutable", program.into()),
        ("CFBundleIdentifier", format!("mode13.game.{id}")),
        ("CFBundleInfoDictionaryVersion", "6.0".into()),
        ("CFBundlePackageType", "APPL".into()),
        ("CFBundleShortVersionString", version.clone()),
        ("CFBundleVersion", version),
        ("LSApplicationCategoryType", "public.app-category.games".into()),
    ];
    texts.extend(game.settings.icon.iter().map(|_| ("CFBundleIconFile", ICON_FILE.into())));
    let line = |(key, text): &(&str, String)| {
        format!("  <key>{key}</key><string>{}</string>\n", as_xml(text))
    };
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\">\n<dict>\n{}  \
         <key>NSHighResolutionCapable</key><true/>\n</dict>\n</plist>\n",
        texts.iter().map(line).collect::<String>()
    )
}

fn icns(icon: &[u8]) -> Vec<u8> {
    // The length counts the code and itself.
    let block = |code: &[u8; 4], content: &[u8]| {
        [code, &(content.len() as u32 + 8).to_be_bytes(), content].concat()
    };
    block(b"icns", &ICONS.map(|(code, side)| block(code, &pictures::square(icon, side))).concat())
}

#[cfg(test)]
mod tests {
    use super::super::cross::Machine;
    use super::super::game::samples;
    use super::*;

    #[test]
    fn an_application_has_its_program_properties_and_icon_where_the_finder_looks() {
        let entries = entries(&samples::game(), &samples::program(Machine::Macos));
        let root = "Jo's _$HOME_ _&_ `id`_é Depends_ x.app/Contents/";
        let names: Vec<_> = entries.iter().map(|it| it.name.strip_prefix(root).unwrap()).collect();
        let icon = "Resources/icon.icns";
        assert_eq!(names, ["MacOS/Berry_Hunt-2", "Info.plist", icon, "Resources/LICENSE"]);
        assert!(entries[0].is_program);

        let list = roxmltree::Document::parse(samples::text(&entries, &entries[1].name)).unwrap();
        let value = |key| {
            let key =
                list.descendants().find(|it| it.has_tag_name("key") && it.text() == Some(key));
            key.unwrap().next_sibling_element().unwrap().text().unwrap()
        };
        assert_eq!(value("CFBundleName"), samples::ONE_LINE);
        assert_eq!(value("CFBundleExecutable"), "Berry_Hunt-2");
        assert_eq!(value("CFBundleVersion"), "1.2.3");

        let icns = &entries[2].bytes;
        assert_eq!(icns[..12], [*b"icns", (icns.len() as u32).to_be_bytes(), *b"ic11"].concat());
        assert_eq!(image::load_from_memory(&icns[16..]).unwrap().width(), 32);
    }
}
