//! A port for PortMaster, which installs games on Linux handhelds: a launch script, and beside it a
//! folder with the programs and what its menus show. This is the zip that its catalogue hands out.

use serde_json::json;

use super::game::{Entry, Game, Program, as_xml};
use super::{archive, pictures};
use crate::cli::warn;
use crate::error::Result;

/// PortMaster's names for the programs' processors, in their order.
const PROCESSORS: [&str; 2] = ["aarch64", "armhf"];
const SCREENSHOT_SIZE: [u32; 2] = [640, 480];
/// Leaves room for the ending in a file name of 255 bytes.
const MAX_SCRIPT_CHARACTERS: usize = 60;

pub fn make(game: &Game, programs: &[Program; 2]) -> Result<(String, Vec<u8>)> {
    if game.settings.screenshot.is_none() {
        warn(
            "PortMaster's menus show a screenshot, and the port has only the game's icon. Take one \
             with F12, and name it as `screenshot` in [package.metadata.mode13]",
        );
    }
    archive::zip_file(port_name(game) + ".zip", None, &entries(game, programs))
}

fn entries(game: &Game, programs: &[Program; 2]) -> Vec<Entry> {
    let (port, script) = (port_name(game), script_name(game));
    let inside = |name: &str| format!("{port}/{name}");
    let picture = game.settings.screenshot.as_ref().or(game.settings.icon.as_ref());
    let picture = pictures::fitted(picture.map_or(&[], |it| it), SCREENSHOT_SIZE, [0, 0, 0, 255]);
    let mut entries = vec![
        Entry::plain(&script, include_str!("portmaster.sh").replace("@PORT@", &port)).runnable(),
        Entry::plain(inside("port.json"), manifest(game, &port, &script)),
        Entry::plain(inside("gameinfo.xml"), menu_entry(game, &port, &script)),
        Entry::plain(inside(&format!("{port}.md")), notes(game, &port)),
        Entry::plain(inside("screenshot.png"), picture),
    ];
    for (program, processor) in programs.iter().zip(PROCESSORS) {
        entries.push(program.file.named(inside(&format!("{port}.{processor}"))));
    }
    // The two programs are made of the same crates.
    let notices = programs[0].notices.iter();
    entries
        .extend(notices.map(|notice| notice.named(inside(&format!("licenses/{}", notice.name)))));
    entries
}

/// Small letters, digits and `_`, and not that first. So it is safe in the script as it stands.
fn port_name(game: &Game) -> String {
    let name = game.project.program.to_lowercase();
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("_");
    if name.is_empty() { "game".into() } else { name }
}

/// The title's plain words, since a device's menu hands this name to a shell.
fn script_name(game: &Game) -> String {
    let title: String =
        game.title().replace('\'', "").chars().take(MAX_SCRIPT_CHARACTERS).collect();
    let words = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join(" ");
    format!("{}.sh", if name.is_empty() { port_name(game) } else { name })
}

fn manifest(game: &Game, port: &str, script: &str) -> String {
    let genres = &game.settings.genres;
    let manifest = json!({
        "version": 2,
        "name": format!("{port}.zip"),
        "items": [script, port],
        "items_opt": null,
        "attr": {
            "title": game.title(),
            "desc": game.description(),
            "inst": "Ready to run.",
            "genres": if genres.is_empty() { json!(["other"]) } else { json!(genres) },
            "porter": game.authors(),
            "image": {},
            "rtr": true,
            "runtime": null,
            "reqs": [],
            "arch": PROCESSORS,
        },
    });
    format!("{manifest:#}\n")
}

/// For EmulationStation.
fn menu_entry(game: &Game, port: &str, script: &str) -> String {
    let fields = [
        ("path", format!("./{script}")),
        ("name", game.title()),
        ("desc", game.description()),
        ("developer", game.makers()),
        ("publisher", game.makers()),
        ("genre", super::game::one_line(&game.settings.genres.join(", "))),
        ("image", format!("./{port}/screenshot.png")),
    ];
    let line = |(tag, text): (&str, String)| format!("    <{tag}>{}</{tag}>\n", as_xml(&text));
    format!(
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<gameList>\n  <game>\n{}  </game>\n</gameList>\n",
        fields.map(line).concat()
    )
}

/// The catalogue shows this as a page.
fn notes(game: &Game, port: &str) -> String {
    let escaped = |c: char| if c.is_ascii_punctuation() { format!("\\{c}") } else { c.into() };
    let [title, description, makers] = [game.title(), game.description(), game.makers()]
        .map(|text| text.chars().map(escaped).collect::<String>());
    format!(
        "## Notes\n\n{title}: {description}\n\nThanks to: {makers}\n\nSaves and settings are in \
         `{port}/conf`.\n\n## Controls\n\n| Button | Action |\n|--|--|\n| D-pad, left stick | Move \
         in menus |\n| Bottom button | Confirm |\n| Right button | Back |\n| Select + Start | Quit |\n"
    )
}

#[cfg(test)]
mod tests {
    use super::super::cross::Machine;
    use super::super::game::samples::{self, ONE_LINE, text};
    use super::*;

    #[test]
    fn a_title_stays_text_in_every_file_of_a_port() {
        let programs = [Machine::Pi64, Machine::Pi32].map(samples::program);
        let entries = entries(&samples::game(), &programs);
        let script = "Jos HOME id é Depends x.sh";
        assert!(text(&entries, script).contains("\nport=berry_hunt_2\n"));
        assert!(!text(&entries, script).contains("Depends"));

        let manifest: serde_json::Value =
            serde_json::from_str(text(&entries, "berry_hunt_2/port.json")).unwrap();
        assert_eq!(manifest["items"], json!([script, "berry_hunt_2"]));
        assert_eq!([&manifest["attr"]["title"], &manifest["attr"]["desc"]], [ONE_LINE; 2]);

        let menu = roxmltree::Document::parse(text(&entries, "berry_hunt_2/gameinfo.xml")).unwrap();
        let field = |tag| menu.descendants().find(|it| it.has_tag_name(tag)).unwrap().text();
        assert_eq!(["name", "developer"].map(field), [ONE_LINE, "Jo & Co"].map(Some));
        assert!(text(&entries, "berry_hunt_2/berry_hunt_2.md").contains(r"\<\&\> \`id\`"));
        assert!(text(&entries, "berry_hunt_2/berry_hunt_2.armhf").starts_with("armv7"));
    }
}
