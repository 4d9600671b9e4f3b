//! `--target windows`, under Wine.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use mode13::Color;

use crate::boards::{VERSION, ask, made, native, succeed};
use crate::desktop::{Running, wait_for};
use crate::wine::{USER, Wine};
use crate::{DEMO_RUN, assert_has, last_picture};

/// Those that every Windows 10 has.
const SYSTEM_LIBRARIES: &str = "advapi32 bcryptprimitives combase gdi32 imm32 kernel32 ntdll ole32 \
    oleaut32 setupapi shell32 user32 userenv version winmm ws2_32";

#[test]
fn the_zip_has_one_program_that_needs_only_windows_and_opens_no_console() {
    let stem = format!("undertow-{VERSION}-windows-x86_64");
    let listing = ask("unzip", "-Z1", made(format!("windows/dist/{stem}.zip")));
    let expected = "undertow.exe\nLICENSE-APACHE\nLICENSE-MIT\nTHIRD-PARTY.txt\n";
    assert_eq!(listing.replace(&format!("{stem}/"), ""), expected);

    let wine = Wine::with("undertow");
    let credits = fs::read_to_string(wine.home().join(stem).join("THIRD-PARTY.txt")).unwrap();
    assert_has(&credits, "Sam Lantinga");
    let facts = ask("llvm-readobj", "--file-headers --coff-imports", wine.home().join("game.exe"));
    assert_has(&facts, "IMAGE_SUBSYSTEM_WINDOWS_GUI");
    let facts = facts.to_lowercase();
    let libraries =
        facts.lines().filter_map(|it| it.trim().strip_prefix("name: ")?.strip_suffix(".dll"));
    let is_system = |name: &&str| {
        name.starts_with("api-ms-win-") || SYSTEM_LIBRARIES.split(' ').any(|it| it == *name)
    };
    let (system, others): (Vec<_>, Vec<_>) = libraries.partition(is_system);
    assert!(system.contains(&"kernel32") && others.is_empty(), "{others:?}");
}

#[test]
fn the_program_has_the_games_icon_and_version() {
    let wine = Wine::with("undertow");
    let said = succeed(&mut wine.launch("properties", ""));
    assert_eq!(said.trim_end(), format!("Undertow {VERSION}, 1 icon"));
    let wine = Wine::with("systems-probe");
    let said = succeed(&mut wine.launch("properties", ""));
    assert_eq!(said.trim_end(), format!("Jo's \"$HOME\" <probe> & é {VERSION}, 0 icon"));
}

#[test]
fn the_demos_run_and_its_replay_end_on_the_same_picture_as_here() {
    let wine = Wine::with("undertow");
    let here = last_picture(native("undertow"), &format!("{DEMO_RUN} --record run"), wine.home());
    for flags in [DEMO_RUN, "--replay run"] {
        assert!(last_picture(wine.command("game.exe"), flags, wine.home()) == here, "{flags}");
    }
}

#[test]
fn real_keys_work() {
    let wine = Wine::with("systems-probe");
    let mut game = Running::start(wine.command("game.exe").stdout(Stdio::piped()));
    wine.wait_for_window("Probe");
    wine.desktop.screenshot();
    wine.desktop.xdotool("key Left");
    wine.desktop.screenshot();
    wine.desktop.xdotool("key Return");
    wine.desktop.screenshot();
    wine.desktop.xdotool("key alt+F4");
    assert!(wait_for("the game to end", || game.0.try_wait().unwrap()).success());
    let said = std::io::read_to_string(game.0.stdout.take().unwrap()).unwrap();
    assert_eq!(said, "loaded 0\npressed Left\npressed Confirm\n");
}

#[test]
fn a_save_is_in_appdata_and_survives_a_kill() {
    let wine = Wine::with("systems-probe");
    let mut saved = 0;
    for saves_before_kill in 1..=5 {
        let mut game = Running::start(wine.command("game.exe --save").stdout(Stdio::piped()));
        let mut numbers = BufReader::new(game.0.stdout.take().unwrap())
            .lines()
            .map(|line| line.unwrap().split_once(' ').unwrap().1.parse::<u32>().unwrap());
        let loaded = numbers.next().unwrap();
        assert!(loaded >= saved, "{loaded} after {saved}");
        saved = numbers.nth(saves_before_kill).unwrap();
        game.signal("KILL");
    }
    let folder = wine.prefix().join(format!("drive_c/users/{USER}/AppData/Roaming/Probe"));
    assert!(folder.read_dir().unwrap().any(|it| it.unwrap().file_name() == "count.ron.bak"));
}

#[test]
fn sound_reaches_the_device() {
    let wine = Wine::with("undertow");
    let heard = wine.home().join("heard");
    let device = format!("pcm.!default {{ type file slave.pcm null file {heard:?} }}");
    fs::write(wine.home().join(".asoundrc"), device).unwrap();
    let _game = Running::start(&mut wine.command("game.exe --level 1 --attract"));
    // Silence, or one stuck value, would have few different samples in any format.
    wait_for("sound", || {
        let bytes = fs::read(&heard).ok()?;
        let samples: std::collections::HashSet<_> = bytes.chunks(4).collect();
        (samples.len() > 2000).then_some(())
    });
}

#[test]
fn from_a_terminal_it_prints_there() {
    let wine = Wine::with("undertow");
    assert_has(&succeed(&mut wine.launch("terminal", "--version")), "Undertow, on mode13");
    let output = wine.launch("terminal", "--replay missing").output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_has(&String::from_utf8_lossy(&output.stdout), "missing: ");
}

#[test]
fn from_the_desktop_a_failure_waits_in_a_message_box() {
    let wine = Wine::with("systems-probe");
    for (flags, status) in [("--replay missing", 1), ("--nonsense", 2), ("--panic --headless", 101)]
    {
        let mut game = Running::start(&mut wine.launch("desktop", flags));
        wine.wait_for_window("Probe");
        assert!(game.0.try_wait().unwrap().is_none());
        let ended = wait_for("the box to close", || {
            wine.desktop.xdotool("key Return");
            game.0.try_wait().unwrap()
        });
        assert_eq!(ended.code(), Some(status), "{flags}");
    }
}

#[test]
fn the_picture_is_sharp_on_a_screen_of_high_density() {
    let wine = Wine::with("systems-probe");
    let mut setting = wine.command("reg add");
    setting.arg(r"HKCU\Control Panel\Desktop");
    succeed(setting.args("/v LogPixels /t REG_DWORD /d 144 /f".split(' ')));
    wine.shut_down();
    let _game = Running::start(&mut wine.command("game.exe --size 640x400"));
    wine.wait_for_window("Probe");
    wine.desktop.screenshot();
    let seen = wine.look();
    assert_eq!(seen.size().to_array(), [960, 600]);
    for x in 0..960 {
        assert_eq!(
            seen.get(x, 300),
            if x / 3 % 2 == 0 { Color::WHITE } else { Color::BLACK },
            "{x}"
        );
    }
}
