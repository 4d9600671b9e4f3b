//! Names, project files, and what `mode13 pack` does with the output of an earlier run.

use std::fs;
use std::time::SystemTime;

use crate::atlas::Atlas;
use crate::packing::{gif, pack};
use crate::scratch::*;

fn with_art(names: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    for (name, seed) in names.iter().zip(1..) {
        scratch.image(name, &art(seed, 4, 4));
    }
    scratch
}

fn files(scratch: &Scratch) -> Vec<String> {
    scratch.contents("out").into_iter().map(|(name, _)| name).collect()
}

#[test]
fn atlases_of_different_names_share_a_folder_and_are_no_inputs() {
    let scratch = with_art(&["out/a.png"]);
    for _ in 0..2 {
        for name in ["ui", "ui-1", "絵"] {
            assert_has(
                &scratch.run(&format!("pack out -o out --format json --name {name}")),
                "1 sprite ",
            );
        }
    }
    let expected =
        ["a.png", "ui-0.json", "ui-0.png", "ui-1-0.json", "ui-1-0.png", "絵-0.json", "絵-0.png"];
    assert_eq!(files(&scratch), expected);
    for wrong in [
        "--name ../a",
        "--name a:b",
        "--exclude a[",
        "--scale 0",
        "--max-size 4x",
        "--bleed --premultiply",
    ] {
        let output = scratch.command(&format!("pack out -o out {wrong}")).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{wrong}");
    }
}

#[test]
fn names_can_be_left_out_prefixed_and_keep_their_extensions() {
    let scratch = with_art(&[
        "art/a.png",
        "art/a.bmp",
        "art/old/b.png",
        "art/x/old/c.png",
        "art/r1.png",
        "art/r2.png",
        "ui/a.png",
    ]);
    scratch.file("art/g.gif", gif(&[RED, BLUE]));
    let atlas =
        pack(&scratch, "ui --keep-extensions --exclude old/ --prefix ./ui=menu/ --prefix _");
    assert_eq!(
        atlas.names(),
        ["_a.bmp", "_a.png", "_g.gif#0", "_g.gif#1", "_r1.png", "_r2.png", "menu/a.png"]
    );
    assert_eq!(atlas.frames_of("_r"), ["_r1.png", "_r2.png"]);
    assert_eq!(
        pack(&scratch, "--exclude *.BMP --exclude art/x/** --exclude [gr]*").names(),
        ["a", "old/b"]
    );
    assert_has(
        &scratch.fail("pack art -o out --prefix ui=a"),
        "ui: --prefix names it, but it is no input",
    );
}

#[test]
fn what_is_passed_over_is_said_and_names_are_composed() {
    let scratch = with_art(&["art/Hero.png", "art/b.png", "art/fore\u{302}t.png"]);
    for name in ["hero.ron", "b.png.ron", "for\u{ea}t.ron", "c.PSD", "notes.txt"] {
        scratch.file(&format!("art/{name}"), "(cell: (4, 2))");
    }
    let warnings = scratch.warnings_of("pack art -o out");
    for part in [
        "must be called `Hero.ron`",
        "must be called `b.ron`",
        "c.PSD: passed over: .psd cannot be read",
    ] {
        assert_has(&warnings, part);
    }
    assert_eq!(warnings.lines().count(), 3);
    assert_eq!(
        Atlas::read(&scratch.path("out")).names(),
        ["Hero", "b", "for\u{ea}t#0", "for\u{ea}t#1"]
    );
}

#[test]
fn nothing_is_done_or_touched_until_something_changes() {
    let (scratch, pack) = (with_art(&["art/a.png"]), "pack art -o out --format css --rotate");
    let is_skipped = || scratch.run(pack).contains("up to date");
    let file = |name| fs::File::options().append(true).open(scratch.path(name)).unwrap();
    let is_old =
        |name| file(name).metadata().unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH;
    assert!(!is_skipped());
    for name in ["out/atlas-0.png", "out/atlas.css", "art/a.png"] {
        file(name).set_modified(SystemTime::UNIX_EPOCH).unwrap();
    }
    assert!(is_skipped());
    assert_has(&scratch.warnings_of(pack), "no turned sprites");
    fs::remove_dir_all(scratch.path(".cache")).unwrap();
    assert!(!is_skipped() && is_old("out/atlas-0.png") && is_old("out/atlas.css"));

    scratch.image("art/a.png", &art(2, 4, 4));
    file("art/a.png").set_modified(SystemTime::UNIX_EPOCH).unwrap();
    assert!(!is_skipped() && !is_old("out/atlas-0.png") && is_old("out/atlas.css"));
    fs::remove_file(scratch.path("out/atlas.css")).unwrap();
    assert!(!is_skipped() && is_skipped());
    scratch.file("art/a.ron", "(pivot: (1, 1))");
    assert!(!is_skipped());
}

#[test]
fn check_names_each_wrong_file_and_writes_nothing() {
    let (scratch, pack) = (with_art(&["art/a.png", "art/b.png"]), "pack art -o out --max-size 5");
    let check = format!("{pack} --check");
    assert_has(&scratch.fail(&check), "out/atlas.ron: it is missing");
    assert!(!scratch.path("out").exists());
    scratch.run(pack);
    scratch.run(&check);
    let before = scratch.contents("out");
    let faults = scratch.fail(&format!("{check} --exclude b.png"));
    assert_has(&faults, "out/atlas.ron: it is out of date");
    assert_has(&faults, "out/atlas-1.png: it is stale");
    assert_eq!(scratch.contents("out"), before);
}

#[test]
fn a_version_1_project_packs_from_its_own_folder() {
    let scratch = with_art(&["game/art/a.png", "game/art/ui/b.png"]);
    let sample = fs::read(crate::samples::sample("project-v1/atlases.ron")).unwrap();
    scratch.file("game/atlases.ron", sample).run("pack --project game/atlases.ron");
    let names: Vec<_> = scratch.contents("game/out").into_iter().map(|(name, _)| name).collect();
    assert_eq!(
        names,
        [
            "atlas-0.json",
            "atlas-0.png",
            "atlas@0.5x-0.json",
            "atlas@0.5x-0.png",
            "ui-0.png",
            "ui.atlas"
        ]
    );
    assert_has(&scratch.text("game/out/ui.atlas"), "\nmenu/b\n");
    assert!(!scratch.text("game/out/atlas-0.json").contains("ui/b"));
    scratch.run("pack --project game/atlases.ron --check");
}

#[test]
fn a_projects_faults_name_the_atlas() {
    let scratch = with_art(&["art/a.png"]);
    let usual = r#"inputs: ["art"], output: "out""#;
    for (version, atlases, cause) in [
        (2, format!("({usual})"), "p.ron: it is of version 2"),
        (1, format!("({usual}), ({usual})"), "p.ron: atlas 2: an earlier one has the same"),
        (1, format!("({usual}, paddng: 1)"), "found; a similar argument exists: '--padding'"),
        (1, format!("({usual}, padding: -1)"), "atlas 1: invalid value '-1'"),
        (1, format!("({usual}, format: Json)"), "`format` takes text in quotes"),
        (1, "(inputs: [\"art\"])".into(), "--output"),
    ] {
        scratch.file("p.ron", format!("(version: {version}, atlases: [{atlases}])"));
        assert_has(&scratch.fail("pack --project p.ron"), cause);
    }
}

#[test]
fn the_report_shows_shares_and_keeps_names_as_text() {
    let scratch = with_art(&["art/a&b.png"]);
    scratch.image("art/big/c.png", &art(9, 12, 4)).run("pack art -o out --padding 0 --report");
    let report = scratch.text("out/atlas-report.html");
    for part in [
        r#"big<td class="number">48<td class="number">75.0%"#,
        "a&amp;b (4x4)",
        "data:image/png;base64,",
    ] {
        assert_has(&report, part);
    }
    scratch.run("pack art -o out --report");
    assert_has(
        &scratch.fail("pack art -o out --report art/big/c.png"),
        "mode13 did not write this file",
    );
}

#[test]
fn an_unmarked_page_is_replaced_only_if_an_index_has_its_whole_name() {
    for format in ["ron", "libgdx", "godot"] {
        let scratch = with_art(&["art/old-atlas-1.png"]);
        let pack = format!("pack art -o out --keep-extensions --max-size 5 --format {format}");
        scratch.run(&pack);
        scratch.image("out/atlas-0.png", &art(7, 2, 2)).run(&pack);
        scratch.file("out/atlas-1.png", "mine").image("art/b.png", &art(9, 4, 4));
        assert_has(&scratch.fail(&pack), "atlas-1.png: mode13 did not write this file");
    }
}
