//! What Debian's policy asks a package to say of itself.

use std::env;
use std::io::{self, Write};
use std::sync::Once;

use flate2::Compression;
use flate2::write::GzEncoder;

use super::super::archive::DATE_IN_WORDS;
use super::super::game::{Entry, Game, one_line};
use crate::cli::warn;

/// The longest line of a description.
const WIDTH: usize = 79;
/// The licences that every Debian system has, by their names in cargo and there.
const COMMON_LICENCES: [(&str, &str); 8] = [
    ("Apache-2.0", "Apache-2.0"),
    ("CC0-1.0", "CC0-1.0"),
    ("GPL-2.0", "GPL-2"),
    ("GPL-3.0", "GPL-3"),
    ("LGPL-2.0", "LGPL-2"),
    ("LGPL-2.1", "LGPL-2.1"),
    ("LGPL-3.0", "LGPL-3"),
    ("MPL-2.0", "MPL-2.0"),
];

/// `NAME <ADDRESS>`: the first author who has an address, or whoever Debian's own tools would name.
pub fn maintainer(game: &Game) -> String {
    let variable = |name| env::var(name).unwrap_or_default();
    let packager = format!("{} <{}>", variable("DEBFULLNAME"), variable("DEBEMAIL"));
    let mut candidates = game.project.package.authors.iter().chain([&packager]);
    candidates.find_map(|candidate| mailbox(candidate)).unwrap_or_else(|| {
        static WARNED: Once = Once::new();
        WARNED.call_once(|| {
            warn(
                "a .deb names its maintainer, and this one has an address that leads nowhere. Add \
                 `authors = [\"NAME <ADDRESS>\"]` to [package], or set DEBFULLNAME and DEBEMAIL",
            );
        });
        format!("{} <unknown@maintainer.invalid>", plain_name(&game.makers()))
    })
}

fn mailbox(text: &str) -> Option<String> {
    let (name, rest) = text.split_once('<')?;
    let (name, address) = (plain_name(name), rest.split_once('>')?.0);
    let (user, host) = address.split_once('@')?;
    let is_whole = !name.is_empty() && !user.is_empty() && host.contains('.');
    let is_one_word = address.chars().all(|c| c.is_ascii_graphic() && c != ',');
    (is_whole && is_one_word).then(|| format!("{name} <{address}>"))
}

/// Without the marks that mean something in a list of addresses.
fn plain_name(name: &str) -> String {
    one_line(&name.replace(|c| r#"()<>[]:;@\,""#.contains(c), " "))
}

/// A summary on one line, and then a paragraph whose lines start with a space.
pub fn description(game: &Game) -> String {
    let (title, description) = (game.title(), game.description());
    let mut paragraph =
        format!("This is the game {title}. Start it from the desktop's menu, or as");
    paragraph += &format!(" /usr/games/{}.", game.project.program);
    let is_short = description.chars().count() <= WIDTH;
    let (mut text, paragraph) = match is_short {
        true => (description, paragraph),
        false => (title, format!("About it: {description} {paragraph}")),
    };
    let mut column = WIDTH;
    for word in paragraph.split(' ') {
        let length = 1 + word.chars().count();
        // A line that starts with a full stop has a meaning of its own.
        if column + length > WIDTH && !word.starts_with('.') {
            (text, column) = (text + "\n", 0);
        }
        (text, column) = (text + " " + word, column + length);
    }
    text
}

/// Policy has a common licence named and not copied, so the notices stay in files of their own.
pub fn copyright(game: &Game, notices: &[Entry]) -> String {
    let package = &game.project.package;
    let mut text = format!("{}\n\nCopyright (C) {}\n", game.title(), game.makers());
    if let Some(source) = package.repository.as_ref().or(package.homepage.as_ref()) {
        text += &format!("Source: {}\n", one_line(source));
    }
    let licence = one_line(package.license.as_deref().unwrap_or_default());
    if !licence.is_empty() {
        text += &format!("Licence: {licence}\n");
    }
    for (name, file) in COMMON_LICENCES {
        if licence.split([' ', '(', '/']).any(|word| word.starts_with(name)) {
            text += &format!("The text of {name} is in /usr/share/common-licenses/{file}.\n");
        }
    }
    text += "\nThese files, in this folder, hold the terms of the game and of the code in it:\n";
    text + &notices.iter().map(|notice| format!("  {}\n", notice.name)).collect::<String>()
}

pub fn changelog(name: &str, version: &str, maintainer: &str) -> io::Result<Vec<u8>> {
    let mut file = GzEncoder::new(Vec::new(), Compression::best());
    write!(file, "{name} ({version}) unstable; urgency=medium\n\n  * Version {version}.\n\n")?;
    writeln!(file, " -- {maintainer}  {DATE_IN_WORDS}")?;
    file.finish()
}

#[cfg(test)]
mod tests {
    use super::super::super::game::samples;
    use super::*;

    #[test]
    fn a_maintainer_has_a_name_and_one_address() {
        let read = mailbox("Doe, \"Jo\"\n<jo@example.org>");
        assert_eq!(read.as_deref(), Some("Doe Jo <jo@example.org>"));
        for wrong in ["Jo", " <>", "Jo <jo>", "<jo@example.org>", "Jo <jo@a.org\nDepends: x>"] {
            assert_eq!(mailbox(wrong), None, "{wrong}");
        }
    }

    #[test]
    fn a_long_description_is_wrapped_and_starts_no_field() {
        let mut game = samples::game();
        game.project.package.description = Some("Depends: this .\n\n".repeat(20));
        let text = description(&game);
        let (summary, rest) = text.split_once('\n').unwrap();
        assert_eq!(summary, samples::ONE_LINE);
        assert_eq!(rest.matches("this").count(), 20);
        for line in rest.lines() {
            assert!(line.starts_with(' ') && !line.starts_with(" .") && line.len() < 84, "{line}");
        }
    }
}
