//! A temporary folder outside the checkout, and commands set up to build quickly in it.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub const MODE13: &str = env!("CARGO_BIN_EXE_mode13");

/// The quickest to build. A build script gets the same, so that it shares the game's dependencies.
const SETTINGS: [(&str, &str); 5] = [
    ("OPT_LEVEL", "0"),
    ("DEBUG", "false"),
    ("CODEGEN_UNITS", "16"),
    ("INCREMENTAL", "false"),
    ("STRIP", "debuginfo"),
];

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("shipping")
}

pub struct Workshop {
    folder: tempfile::TempDir,
    _turn: MutexGuard<'static, ()>,
}

impl Workshop {
    /// Waits for the test that has one.
    pub fn new() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
        Self { folder: tempfile::tempdir().unwrap(), _turn }
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `program` in `folder`, with arguments that are parted by spaces.
    pub fn command(
        &self,
        folder: impl AsRef<Path>,
        program: impl AsRef<OsStr>,
        arguments: &str,
    ) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.path(folder)).args(arguments.split_whitespace());
        for profile in ["DEV", "RELEASE", "DEV_BUILD_OVERRIDE", "RELEASE_BUILD_OVERRIDE"] {
            for (key, value) in SETTINGS {
                command.env(format!("CARGO_PROFILE_{profile}_{key}"), value);
            }
        }
        command.env("CARGO_PROFILE_RELEASE_LTO", "false").env("CARGO_TARGET_DIR", target());
        command.env("CARGO_TERM_COLOR", "never").env("MODE13_SAVE_DIR", self.path("saves"));
        command
    }

    /// Standard output of a command that must succeed.
    #[track_caller]
    pub fn run(&self, folder: &str, program: impl AsRef<OsStr>, arguments: &str) -> String {
        succeed(&mut self.command(folder, program, arguments))
    }

    /// Standard error of a `mode13` that must exit with 1.
    #[track_caller]
    pub fn fail(&self, folder: &str, arguments: &str) -> String {
        let output = self.command(folder, MODE13, arguments).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(1), "{message}");
        message
    }

    /// The last of ten frames of a program that is started in an empty folder.
    #[track_caller]
    pub fn play(&self, program: impl AsRef<OsStr>, arguments: &str) -> image::RgbaImage {
        _ = fs::remove_dir_all(self.path("elsewhere"));
        fs::create_dir(self.path("elsewhere")).unwrap();
        let arguments = format!("{arguments} --headless --frames 10 --screenshot last.png");
        self.run("elsewhere", program, &arguments);
        let image = image::open(self.path("elsewhere/last.png")).unwrap().into_rgba8();
        assert!(image.pixels().any(|pixel| pixel != image.get_pixel(0, 0)), "it drew nothing");
        image
    }
}

#[track_caller]
pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let [out, errors] = [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    let arguments: Vec<_> = command.get_args().collect();
    assert!(output.status.success(), "{:?} {arguments:?}:\n{out}{errors}", command.get_program());
    out.into()
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}
