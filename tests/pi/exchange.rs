//! The slow checks: files that are made on one CPU and used on the other, and more pictures.

use std::fs;
use std::process::Command;

use crate::boards::{Pi, assert_plays_alike, checkout, made, native, succeed};

for_each_pi!(
    the_whole_game_ends_as_it_does_here,
    the_title_and_each_level_look_as_they_do_here,
    a_pack_that_either_bakes_opens_on_the_other,
);

fn the_whole_game_ends_as_it_does_here(pi: &Pi) {
    let replay = made(format!("pi/exchange/{}/whole-game.replay", std::env::consts::ARCH));
    assert_plays_alike(pi, "--replay", [&[&replay]; 2]);
}

fn the_title_and_each_level_look_as_they_do_here(pi: &Pi) {
    let levels = (1..=5).map(|number| format!("--level {number} --attract --frames 600"));
    for flags in levels.chain(["--frames 120".into()]) {
        assert_plays_alike(pi, &flags, [&[]; 2]);
    }
}

fn a_pack_that_either_bakes_opens_on_the_other(pi: &Pi) {
    let folder = tempfile::tempdir().unwrap();
    let bake = |mut tool: Command, name: &str| {
        let pack = folder.path().join(name);
        succeed(tool.arg("bake").arg(checkout().join("assets")).arg("-o").arg(&pack));
        pack
    };
    let ours = bake(native("mode13"), "here.pack");
    let theirs = bake(pi.emulate(&made(format!("pi/{}/mode13", pi.debian))), "there.pack");
    assert!(fs::read(&ours).unwrap() == fs::read(&theirs).unwrap(), "the packs differ");
    assert_plays_alike(pi, "--level 3 --attract --frames 60 --pack", [&[&theirs], &[&ours]]);
}
