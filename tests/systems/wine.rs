//! A Windows of the test's own: Wine on a desktop, with a bundle unpacked in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use mode13::Image;

use crate::boards::{VERSION, made, succeed};
use crate::desktop::{Desktop, wait_for};

/// `tools/check-windows` makes the same user.
pub const USER: &str = "Zoë 山田";

pub struct Wine {
    pub desktop: Desktop,
}

impl Wine {
    /// Unpacks the bundle of the game `name` as `game.exe`, with nothing beside it.
    pub fn with(name: &str) -> Self {
        let wine = Self { desktop: Desktop::start() };
        let stem = format!("{name}-{VERSION}-windows-x86_64");
        let mut unzip = Command::new("unzip");
        unzip.arg(made(format!("windows/dist/{stem}.zip"))).current_dir(wine.home());
        succeed(&mut unzip);
        let program = wine.home().join(stem).join(format!("{name}.exe"));
        fs::rename(program, wine.home().join("game.exe")).unwrap();
        // The system's own folder is large, and no test changes it.
        let (original, drive) = (made("windows/prefix"), wine.prefix().join("drive_c"));
        fs::create_dir_all(&drive).unwrap();
        std::os::unix::fs::symlink(original.join("drive_c/windows"), drive.join("windows"))
            .unwrap();
        let copied = "-a --parents .update-timestamp system.reg user.reg dosdevices drive_c/users";
        succeed(
            Command::new("cp").current_dir(original).args(copied.split(' ')).arg(wine.prefix()),
        );
        // F12's pictures go where the desktop looks for them.
        let pictures = drive.join(format!("users/{USER}/Pictures"));
        fs::remove_file(&pictures).unwrap();
        std::os::unix::fs::symlink(wine.home(), pictures).unwrap();
        wine
    }

    pub fn home(&self) -> &Path {
        self.desktop.home()
    }

    pub fn prefix(&self) -> PathBuf {
        self.home().join("prefix")
    }

    fn tool(&self, name: &str) -> Command {
        let mut command = Command::new(name);
        command.current_dir(self.home()).env("HOME", self.home()).env("USER", USER);
        command.env("WINEPREFIX", self.prefix()).env("WINEDEBUG", "-all").env("LC_ALL", "C.UTF-8");
        command.env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe,winepulse.drv=");
        command.env("DISPLAY", &self.desktop.display).env_remove("MODE13_SAVE_DIR");
        command
    }

    /// A program of Windows's, and its arguments, parted by spaces.
    pub fn command(&self, words: &str) -> Command {
        let mut command = self.tool("wine");
        command.args(words.split(' '));
        command
    }

    /// The game with these flags, started `from` the desktop or a terminal.
    pub fn launch(&self, from: &str, flags: &str) -> Command {
        let mut command = self.tool("wine");
        command.arg(made("windows/launch.exe")).arg(from).arg(format!("game.exe {flags}"));
        command
    }

    pub fn wait_for_window(&self, title: &str) {
        wait_for(title, || {
            (self.desktop.xdotool("getactivewindow getwindowname") == title).then_some(())
        });
    }

    /// The active window as the X server shows it, which is what a player sees.
    pub fn look(&self) -> Image {
        let (window, file) = (self.desktop.xdotool("getactivewindow"), self.home().join("seen"));
        let grab = format!("-v error -y -f x11grab -draw_mouse 0 -window_id {window} -i");
        let mut ffmpeg = Command::new("ffmpeg");
        ffmpeg.args(grab.split(' ')).arg(&self.desktop.display);
        succeed(ffmpeg.args("-frames:v 1 -c:v png -f image2".split(' ')).arg(&file));
        Image::open(file).unwrap()
    }

    /// Ends all its programs. It reads its settings again at the next start.
    pub fn shut_down(&self) {
        for flag in ["-k", "-w"] {
            _ = self.tool("wineserver").arg(flag).status();
        }
    }
}

impl Drop for Wine {
    fn drop(&mut self) {
        self.shut_down();
    }
}
