//! What is in a bundle, what it asks of a Pi, and one level played by it.

use std::fs;
use std::process::Command;

use crate::boards::{Pi, VERSION, ask, assert_plays_alike, made, native, succeed};

for_each_pi!(
    the_archive_holds_the_game_and_its_licences,
    the_package_installs_the_same_game_and_asks_for_all_that_it_needs,
    the_program_is_for_its_cpu,
    the_program_needs_only_an_old_c_library_and_sdl,
    a_level_ends_as_it_does_here,
);

/// The mode and name of each file in a listing by tar.
fn files(listing: &str) -> Vec<String> {
    let files = listing.lines().filter(|line| line.starts_with('-'));
    files.map(|line| format!("{} {}", &line[..10], line.rsplit(' ').next().unwrap())).collect()
}

fn the_archive_holds_the_game_and_its_licences(pi: &Pi) {
    let folder = pi.folder();
    let expected = [
        format!("-rwxr-xr-x {folder}/undertow"),
        format!("-rw-r--r-- {folder}/LICENSE-APACHE"),
        format!("-rw-r--r-- {folder}/LICENSE-MIT"),
        format!("-rw-r--r-- {folder}/THIRD-PARTY.txt"),
    ];
    assert_eq!(files(&ask("tar", "-tvzf", pi.archive())), expected);
}

fn the_package_installs_the_same_game_and_asks_for_all_that_it_needs(pi: &Pi) {
    let deb = made(format!("pi/dist/undertow_{VERSION}_{}_{}.deb", pi.name, pi.debian));
    let field = |name| succeed(Command::new("dpkg-deb").arg("--field").arg(&deb).arg(name));
    assert_eq!(field("Architecture").trim(), pi.debian);
    // The other tests run the game with these packages alone.
    let depends = field("Depends");
    let names: Vec<_> = depends.split(", ").flat_map(|it| it.split_whitespace().next()).collect();
    assert_eq!(names.join(" "), fs::read_to_string(pi.sysroot().join("packages")).unwrap().trim());
    assert!(depends.starts_with("libc6 (>= 2.28), libsdl2-2.0-0 (>= 2.0.9), "), "{depends}");

    let (folder, program) = pi.unpack();
    let root = folder.path().join("root");
    succeed(Command::new("dpkg-deb").arg("--raw-extract").arg(&deb).arg(&root));
    assert!(fs::read(root.join("usr/games/undertow")).unwrap() == fs::read(program).unwrap());
    assert_eq!(root.join("DEBIAN/preinst").exists(), pi.name == "pi-32");
    let expected = [
        "-rwxr-xr-x usr/games/undertow",
        "-rw-r--r-- usr/share/doc/undertow/LICENSE-APACHE",
        "-rw-r--r-- usr/share/doc/undertow/LICENSE-MIT",
        "-rw-r--r-- usr/share/doc/undertow/THIRD-PARTY.txt",
        "-rw-r--r-- usr/share/doc/undertow/copyright",
        "-rw-r--r-- usr/share/doc/undertow/changelog.gz",
        "-rw-r--r-- usr/share/pixmaps/undertow.png",
        "-rw-r--r-- usr/share/applications/undertow.desktop",
    ];
    assert_eq!(files(&ask("dpkg-deb", "--contents", &deb).replace(" ./", " ")), expected);
}

fn the_program_is_for_its_cpu(pi: &Pi) {
    let (_folder, program) = pi.unpack();
    let facts = ask("readelf", "-A -h -l", &program);
    let expected: &[&str] = match pi.name {
        "pi-zero" => &["Tag_CPU_arch: v6\n", "Tag_FP_arch: VFPv2\n", "hard-float ABI"],
        "pi-32" => &["Tag_CPU_arch: v7\n", "hard-float ABI"],
        _ => &["AArch64", "/lib/ld-linux-aarch64.so.1"],
    };
    for fact in expected {
        assert!(facts.contains(fact), "no {fact:?} in:\n{facts}");
    }
    if pi.debian == "armhf" {
        // The second program shows that the search can find something.
        let newer = crate::armv6::newer_instructions(&program);
        assert_eq!(newer.is_empty(), pi.name == "pi-zero", "{:?}", &newer[..newer.len().min(20)]);
    }
}

fn the_program_needs_only_an_old_c_library_and_sdl(pi: &Pi) {
    let (_folder, program) = pi.unpack();
    crate::needs::assert_needs_only_an_old_c_library_and_sdl(&program);
}

fn a_level_ends_as_it_does_here(pi: &Pi) {
    let flags = "--level 1 --attract";
    let mut game = native("undertow");
    let stats =
        succeed(game.args(flags.split(' ')).args(["--headless", "--size", "320x200", "--stats"]));
    let stats: serde_json::Value = serde_json::from_str(&stats).unwrap();
    // Before the picture fades.
    let frames = stats["frames"].as_u64().unwrap() - 60;
    assert_plays_alike(pi, &format!("{flags} --frames {frames}"), [&[]; 2]);
}
