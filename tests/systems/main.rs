//! Bundles for Windows, old Linux and handhelds, read and then run on stand-ins for those systems.
//!
//! `tools/check-windows` builds what `windows` needs, and `tools/check-linux` what the rest do.

#[allow(dead_code)]
#[path = "../pi/boards.rs"]
mod boards;
#[allow(dead_code)]
#[path = "../end_to_end/support/desktop.rs"]
mod desktop;
mod handheld;
mod linux;
#[path = "../pi/needs.rs"]
mod needs;
mod windows;
mod wine;

use std::path::Path;
use std::process::Command;

use mode13::Image;

/// Flags that end the demo in the middle of a recorded run.
const DEMO_RUN: &str = "--level 1 --attract --frames 300";

/// The last picture of a headless `game`, which is started in `folder`.
#[track_caller]
fn last_picture(mut game: Command, flags: &str, folder: &Path) -> Image {
    game.args(flags.split(' ')).args(["--headless", "--screenshot", "last.png"]);
    _ = std::fs::remove_file(folder.join("last.png"));
    boards::succeed(game.current_dir(folder));
    let picture = Image::open(folder.join("last.png")).unwrap();
    assert!(picture.bytes().chunks(4).any(|pixel| *pixel != picture.bytes()[..4]), "it is blank");
    picture
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
