//! `--target linux`: what it needs, how it runs on an old and a new SDL, and its Debian package.

use std::path::{Path, PathBuf};
use std::process::Command;

use mode13::Image;

use crate::boards::{VERSION, ask, checkout, made, native, succeed};
use crate::desktop::Desktop;
use crate::{DEMO_RUN, assert_has, last_picture};

/// Unpacks the bundle of the game `name` in `folder`, and returns its program.
pub fn unpack(name: &str, folder: &Path) -> PathBuf {
    let stem = format!("{name}-{VERSION}-linux-x86_64");
    let archive = made(format!("linux/dist/{stem}.tar.gz"));
    succeed(Command::new("tar").current_dir(folder).arg("-xzf").arg(archive));
    folder.join(stem).join(name)
}

/// `program` with the libraries of another Debian, and none of this one's.
fn on_debian(release: &str, program: &Path, desktop: &Desktop) -> Command {
    let root = succeed(Command::new(checkout().join("tools/rigs/systems/root")).arg(release));
    let libraries = format!("{}/usr/lib/x86_64-linux-gnu", root.trim());
    let folders = ["/sdl2-compat", "", "/pulseaudio"].map(|it| format!("{libraries}{it}"));
    let mut game = Command::new(format!("{libraries}/ld-linux-x86-64.so.2"));
    game.args(["--inhibit-cache", "--library-path", &folders.join(":")]).arg(program);
    game.env("LIBGL_DRIVERS_PATH", format!("{libraries}/dri")).env("SDL_AUDIODRIVER", "dummy");
    game.env("DISPLAY", &desktop.display).env("MODE13_SAVE_DIR", desktop.home().join("saves"));
    game.current_dir(desktop.home());
    game
}

#[test]
fn the_program_needs_only_an_old_c_library_and_sdl() {
    let folder = tempfile::tempdir().unwrap();
    crate::needs::assert_needs_only_an_old_c_library_and_sdl(&unpack("undertow", folder.path()));
}

#[test]
fn the_demo_ends_as_it_does_here_on_the_oldest_sdl_and_on_sdl2_compat() {
    let desktop = Desktop::start();
    let program = unpack("undertow", desktop.home());
    let ours = last_picture(native("undertow"), DEMO_RUN, desktop.home());
    for (release, version) in [("bullseye", "SDL: 2.0.14,"), ("trixie", "SDL: 2.32.5")] {
        let game = || on_debian(release, &program, &desktop);
        assert_has(&succeed(game().args(["--benchmark", "1"])), version);
        assert!(last_picture(game(), DEMO_RUN, desktop.home()) == ours, "{release}");
    }
}

#[test]
fn real_keys_work_on_the_oldest_sdl_and_on_sdl2_compat() {
    for release in ["bullseye", "trixie"] {
        let desktop = Desktop::start();
        let program = unpack("systems-probe", desktop.home());
        let game = desktop.play(&mut on_debian(release, &program, &desktop), "Probe");
        desktop.xdotool("key Left");
        desktop.screenshot();
        assert_has(&game.stop("TERM"), "pressed Left");
    }
}

#[test]
fn an_unknown_pad_is_set_up_on_screen_and_kept_on_the_oldest_sdl_and_on_sdl2_compat() {
    for release in ["bullseye", "trixie"] {
        let desktop = Desktop::start();
        let program = unpack("systems-probe", desktop.home());
        let play = |presses: &str| {
            let frames = (4 * presses.split(' ').count() + 8).to_string();
            let mut game = on_debian(release, &program, &desktop);
            game.env("LD_PRELOAD", made("linux/x86_64/pad.so")).env("PAD_IS_UNKNOWN", "1");
            game.env("PAD_PRESSES", presses).env("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1");
            let said = succeed(game.args(["--frames", &frames, "--screenshot", "last.png"]));
            (said, Image::open(desktop.home().join("last.png")).unwrap())
        };
        let [(_, offer), (_, step)] = [".", "0 1"].map(play);
        let (said, mapped) = play(&format!("0 1 2 3 4{}", " 9".repeat(15)));
        assert!(offer != step && step != mapped && offer != mapped, "{release}");
        assert!(offer.get(0, 0) == mapped.get(0, 0) && !said.contains("pressed"), "{said}");
        let (said, again) = play("3 . 9 .");
        assert!(said.ends_with("pressed Left\npressed Confirm\n") && again == mapped, "{said}");
    }
}

#[test]
fn every_package_passes_lintian() {
    let files = made("linux/dist").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let packages: Vec<_> =
        files.filter(|it| it.extension().is_some_and(|it| it == "deb")).collect();
    assert_eq!(packages.len(), 4, "{packages:?}");
    let output = Command::new("lintian").args(["--fail-on", "error"]).args(packages).output();
    let output = output.unwrap();
    println!("{}", String::from_utf8_lossy(&output.stdout));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn a_title_and_a_description_stay_text_in_a_package() {
    let deb = made(format!("linux/dist/systems-probe_{VERSION}_amd64.deb"));
    let fields = ask("dpkg-deb", "--field", &deb);
    assert_eq!(fields.matches("\nDepends: ").count(), 1, "{fields}");
    assert_has(&fields, "\nDepends: libc6 (>= 2.28), libsdl2-2.0-0 (>= 2.0.9), ");
    assert_has(&fields, "\nDescription: Jo's \"$HOME\" <probe> & é\n ");
    assert_has(&fields.replace("\n ", " "), "It costs $(nothing) & `less`. Depends: <nothing>");

    let root = tempfile::tempdir().unwrap();
    succeed(Command::new("dpkg-deb").arg("--extract").arg(&deb).arg(root.path()));
    let entry = root.path().join("usr/share/applications/systems-probe.desktop");
    succeed(Command::new("desktop-file-validate").arg(&entry));
    assert_has(&std::fs::read_to_string(entry).unwrap(), "\nName=Jo's \"$HOME\" <probe> & é\n");
}
