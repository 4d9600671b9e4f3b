//! The three kinds of Pi, and how their programs are found and run.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use mode13::Image;
use tempfile::TempDir;

pub const VERSION: &str = env!("CARGO_PKG_VERSION");

pub struct Pi {
    pub name: &'static str,
    pub debian: &'static str,
    qemu: [&'static str; 3],
}

// Debian's libraries need ARMv7, so no older CPU can be asked for. `armv6` makes up for that.
pub const ZERO: Pi = Pi { name: "pi-zero", ..BITS_32 };
pub const BITS_32: Pi =
    Pi { name: "pi-32", debian: "armhf", qemu: ["qemu-arm", "-cpu", "cortex-a7"] };
pub const BITS_64: Pi =
    Pi { name: "pi-64", debian: "arm64", qemu: ["qemu-aarch64", "-cpu", "cortex-a53"] };

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Something that `tools/check-pi` has made.
pub fn made(name: impl AsRef<Path>) -> PathBuf {
    let path = std::env::current_exe().unwrap().ancestors().nth(3).unwrap().join(name);
    assert!(path.exists(), "no {}: run these tests by tools/check-pi", path.display());
    path
}

/// One of this machine's own programs.
pub fn native(name: &str) -> Command {
    Command::new(made(format!("debug/{name}")))
}

impl Pi {
    pub fn folder(&self) -> String {
        format!("undertow-{VERSION}-{}", self.name)
    }

    pub fn archive(&self) -> PathBuf {
        made(format!("pi/dist/{}.tar.gz", self.folder()))
    }

    /// The game, out of its archive, for as long as the folder is kept.
    pub fn unpack(&self) -> (TempDir, PathBuf) {
        let folder = tempfile::tempdir().unwrap();
        succeed(Command::new("tar").current_dir(&folder).arg("-xzf").arg(self.archive()));
        let program = folder.path().join(self.folder()).join("undertow");
        (folder, program)
    }

    pub fn sysroot(&self) -> PathBuf {
        succeed(Command::new(checkout().join("tools/rigs/pi/sysroot")).arg(self.debian))
            .trim()
            .into()
    }

    pub fn emulate(&self, program: &Path) -> Command {
        let mut command = Command::new(self.qemu[0]);
        command.args(&self.qemu[1..]).arg("-L").arg(self.sysroot()).arg(program);
        command
    }
}

/// Its standard output.
#[track_caller]
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

pub fn ask(program: &str, flags: &str, file: impl AsRef<OsStr>) -> String {
    succeed(Command::new(program).args(flags.split(' ')).arg(file).env("LC_ALL", "C"))
}

/// Plays the same here and on the Pi, to the same frame, counts and last picture. The Pi's driver is
/// given only the last frames to draw, since it is slow. `files` follow the flags, here and there.
#[track_caller]
pub fn assert_plays_alike(pi: &Pi, flags: &str, files: [&[&Path]; 2]) {
    let (folder, program) = pi.unpack();
    let play = |game: &mut Command, files: &[&Path]| {
        let picture = folder.path().join("last.png");
        game.args(["--headless", "--gl", "es2", "--size", "320x200", "--stats", "--screenshot"]);
        let stats = succeed(game.arg(&picture).args(flags.split(' ')).args(files));
        let stats: serde_json::Value = serde_json::from_str(&stats).unwrap();
        let count = |key| stats[key].as_u64().unwrap();
        (["frames", "draw_calls_max", "quads_max"].map(count), Image::open(&picture).unwrap())
    };
    let ours = play(&mut native("undertow"), files[0]);
    let mut there = pi.emulate(&program);
    let library = made(format!("pi/{}/skip-drawing.so", pi.debian));
    there.env("QEMU_SET_ENV", format!("LD_PRELOAD={}", library.display()));
    let theirs = play(there.env("FIRST_DRAWN_FRAME", (ours.0[0] - 2).to_string()), files[1]);
    assert_eq!(ours.0, theirs.0, "{flags}");
    let pixels = ours.1.bytes().as_chunks::<4>().0;
    assert!(pixels.iter().any(|pixel| *pixel != pixels[0]), "{flags}: it drew nothing");
    if ours.1 != theirs.1 {
        let folder = folder.keep();
        ours.1.save(folder.join("here.png")).unwrap();
        panic!("{flags}: the pictures in {} differ", folder.display());
    }
}
