//! The demo's port for PortMaster, started by its own script on a stand-in for a device.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use mode13::{Color, Image};

use crate::assert_has;
use crate::boards::{BITS_32, BITS_64, ask, checkout, made, native, succeed};
use crate::desktop::Desktop;

/// Select and Start, by SDL's numbers.
const QUIT: &str = "4+6";

/// The folders of a handheld, with the port installed.
struct Device<'a>(&'a Path);

impl<'a> Device<'a> {
    fn new(root: &'a Path) -> Self {
        let control = root.join(".local/share/PortMaster");
        for folder in [&control, &root.join("roms/ports")] {
            fs::create_dir_all(folder).unwrap();
        }
        let stand_in = checkout().join("tools/rigs/systems/control.txt");
        fs::copy(stand_in, control.join("control.txt")).unwrap();
        fs::write(control.join("mod_Mock.txt"), "echo \"32 bits: ${PORT_32BIT:-no}\"").unwrap();
        let zip = made("linux/dist/undertow.zip");
        succeed(Command::new("unzip").arg(zip).current_dir(root.join("roms/ports")));
        Self(root)
    }

    fn port(&self) -> PathBuf {
        self.0.join("roms/ports/undertow")
    }

    /// Puts a script in the place of a program, which starts the `real` one by these words.
    fn wrap(&self, processor: &str, words: &str) {
        let pad = made(format!("linux/{processor}/pad.so"));
        let program = self.port().join(format!("undertow.{processor}"));
        fs::rename(&program, self.port().join("real")).unwrap();
        let words = words.replace("PAD", &format!("LD_PRELOAD='{}'", pad.display()));
        fs::write(&program, format!("#!/bin/sh\nexec {words} ./real \"$@\"\n")).unwrap();
        // PortMaster's unpacking keeps no modes.
        fs::set_permissions(program, fs::Permissions::from_mode(0o644)).unwrap();
    }

    fn launch(&self, processor: &str, presses: &str) -> Command {
        let mut script = Command::new("bash");
        script.arg(self.0.join("roms/ports/Undertow.sh")).env_remove("XDG_DATA_HOME");
        script.env("HOME", self.0).env("DEVICE", self.0).env("DEVICE_ARCH", processor);
        script.env("PAD_PRESSES", presses).env("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1");
        script.env("SDL_AUDIODRIVER", "dummy");
        script
    }
}

fn frames(output: &str) -> u64 {
    let stats = output.lines().find_map(|line| serde_json::from_str(line).ok());
    let stats: serde_json::Value = stats.unwrap_or_else(|| panic!("{output}"));
    stats["frames"].as_u64().unwrap()
}

#[test]
fn the_zip_is_laid_out_as_portmaster_installs_it() {
    let listing = ask("unzip", "-Z1", made("linux/dist/undertow.zip"));
    let inside = "port.json gameinfo.xml undertow.md screenshot.png undertow.aarch64 undertow.armhf \
                  licenses/LICENSE-APACHE licenses/LICENSE-MIT licenses/THIRD-PARTY.txt";
    let inside = inside.split(' ').map(|name| format!("undertow/{name}\n"));
    assert_eq!(listing, format!("Undertow.sh\n{}", inside.collect::<String>()));

    let root = tempfile::tempdir().unwrap();
    let port = Device::new(root.path()).port();
    let manifest: serde_json::Value =
        serde_json::from_slice(&fs::read(port.join("port.json")).unwrap()).unwrap();
    assert_eq!(manifest["name"], "undertow.zip");
    assert_eq!(manifest["items"], serde_json::json!(["Undertow.sh", "undertow"]));
    assert_eq!(Image::open(port.join("screenshot.png")).unwrap().size().to_array(), [640, 480]);
    for program in ["undertow.aarch64", "undertow.armhf"] {
        crate::needs::assert_needs_only_an_old_c_library_and_sdl(&port.join(program));
    }
}

#[test]
fn the_script_starts_each_processors_program_and_select_with_start_ends_it() {
    for (processor, pi, qemu, is_narrow) in
        [("aarch64", BITS_64, "qemu-aarch64", "no"), ("armhf", BITS_32, "qemu-arm", "Y")]
    {
        let root = tempfile::Builder::new().prefix("a device").tempdir().unwrap();
        let device = Device::new(root.path());
        device.wrap(processor, &format!("{qemu} -L '{}' -E PAD", pi.sysroot().display()));

        let failed = device.launch(processor, ".").arg("--nonsense").output().unwrap();
        assert_eq!(failed.status.code(), Some(2));
        assert_has(&fs::read_to_string(device.port().join("log.txt")).unwrap(), "--nonsense");

        let mut game = device.launch(processor, QUIT);
        game.env("SDL_VIDEODRIVER", "offscreen").args(["--level", "1", "--attract", "--seed", "0"]);
        let said = succeed(game.args(["--benchmark", "1", "--stats", "--screenshot", "last.png"]));
        let played = frames(&said);
        assert!(played < 10, "{said}");
        for part in [&format!("32 bits: {is_narrow}"), "gptokeyb undertow.", "\npm_finish\n"] {
            assert_has(&said, part);
        }
        // The frame that quits has no update.
        let flags = format!("--level 1 --attract --frames {}", played - 1);
        let mut here = native("undertow");
        here.args(flags.split(' ')).args(["--headless", "--screenshot", "last.png"]);
        succeed(here.current_dir(root.path()));
        let [ours, theirs] =
            [root.path(), &device.port()].map(|it| Image::open(it.join("last.png")));
        assert!(ours.unwrap() == theirs.unwrap(), "{processor}");
    }
}

#[test]
fn a_pad_alone_plays_the_game_on_the_whole_width_of_a_small_screen() {
    for (screen, picture) in [([640, 480], [640, 400]), ([480, 320], [480, 300])] {
        let desktop = Desktop::with_screen(screen);
        let device = Device::new(desktop.home());
        let program = crate::linux::unpack("undertow", desktop.home());
        fs::rename(program, device.port().join("undertow.x86_64")).unwrap();
        device.wrap("x86_64", "env PAD");
        let play = |presses: &str| {
            let mut game = device.launch("x86_64", &format!("{}{QUIT}", presses.repeat(10)));
            let flags = "--benchmark 2000 --seed 0 --stats --screenshot-window last.png";
            let said = succeed(game.env("DISPLAY", &desktop.display).args(flags.split(' ')));
            assert!(frames(&said) < 1000, "{said}");
            Image::open(device.port().join("last.png")).unwrap()
        };
        let (untouched, played) = (play(". . . . . "), play("0 . . . . "));
        assert!(played != untouched);
        assert_eq!(played.size().to_array(), screen);
        let is_lit = |x, y| [&played, &untouched].iter().any(|it| it.get(x, y) != Color::BLACK);
        let columns = (0..screen[0]).filter(|&x| (0..screen[1]).any(|y| is_lit(x, y))).count();
        let rows = (0..screen[1]).filter(|&y| (0..screen[0]).any(|x| is_lit(x, y))).count();
        assert!(columns > picture[0] * 9 / 10 && rows <= picture[1], "{columns}x{rows}");
    }
}

#[test]
fn select_with_start_quits_under_emulationstation_and_not_elsewhere() {
    let folder = tempfile::tempdir().unwrap();
    let program = crate::linux::unpack("systems-probe", folder.path());
    for (menu, quits) in [("emulationstation", true), ("other-menu", false)] {
        std::os::unix::fs::symlink("/bin/sh", folder.path().join(menu)).unwrap();
        let mut game = Command::new(folder.path().join(menu));
        // A shell stands between the two, as a port's script does.
        game.args(["-c", r#"sh -c '"$0" --frames 40 --stats; exit' "$0"; exit"#]).arg(&program);
        game.env("LD_PRELOAD", made("linux/x86_64/pad.so")).env("PAD_PRESSES", QUIT);
        game.env("SDL_VIDEODRIVER", "offscreen").env("SDL_AUDIODRIVER", "dummy");
        game.env("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1").env("MODE13_SAVE_DIR", folder.path());
        assert_eq!(frames(&succeed(&mut game)) < 40, quits, "{menu}");
    }
}
