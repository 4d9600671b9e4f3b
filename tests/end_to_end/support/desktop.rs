//! A desktop of the test's own: Xvfb, a window manager, and xdotool for a player's hands.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use mode13::Image;
use tempfile::TempDir;

/// A process that does not outlive its test.
pub struct Running(pub Child);

impl Running {
    pub fn start(command: &mut Command) -> Self {
        let child = command.spawn();
        Self(child.unwrap_or_else(|error| panic!("{command:?}: {error}; run `tools/setup check`")))
    }

    pub fn signal(&self, name: &str) {
        assert!(
            Command::new("kill")
                .args(["-s", name, &self.0.id().to_string()])
                .status()
                .unwrap()
                .success()
        );
    }

    /// Asks it to end, and gives its standard output.
    pub fn stop(mut self, signal: &str) -> String {
        self.signal(signal);
        let status = wait_for("the game to end", || self.0.try_wait().unwrap());
        assert!(status.success(), "{status}");
        std::io::read_to_string(self.0.stdout.take().unwrap()).unwrap()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// The limit is only there to end a test that has failed.
#[track_caller]
pub fn wait_for<T>(what: &str, mut result: impl FnMut() -> Option<T>) -> T {
    for _ in 0..1200 {
        if let Some(result) = result() {
            return result;
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    panic!("gave up waiting for {what}");
}

pub struct Desktop {
    pub display: String,
    home: TempDir,
    servers: [Running; 2],
}

impl Desktop {
    /// Its screen is 1280x800.
    pub fn start() -> Self {
        Self::with_screen([1280, 800])
    }

    pub fn with_screen([width, height]: [u32; 2]) -> Self {
        let flags = format!("-displayfd 1 -screen 0 {width}x{height}x24 -nolisten tcp -noreset");
        let flags = flags.split(' ');
        let mut server = Running::start(Command::new("Xvfb").args(flags).stdout(Stdio::piped()));
        let number =
            BufReader::new(server.0.stdout.as_mut().unwrap()).lines().next().unwrap().unwrap();
        let (display, home) = (format!(":{number}"), tempfile::tempdir().unwrap());
        let mut manager = Command::new("openbox");
        manager.args(["--startup", "touch ready"]).current_dir(&home).stderr(Stdio::null());
        let manager = Running::start(manager.env("DISPLAY", &display).env("HOME", home.path()));
        wait_for("the window manager", || home.path().join("ready").exists().then_some(()));
        Self { display, home, servers: [manager, server] }
    }

    /// Kills the X server, as a crash of the desktop would.
    pub fn crash(&self) {
        self.servers[1].signal("KILL");
    }

    /// Where games run, save, and put their screenshots.
    pub fn home(&self) -> &Path {
        self.home.path()
    }

    /// Returns once its window has the keyboard.
    pub fn play(&self, command: &mut Command, title: &str) -> Running {
        command
            .env("DISPLAY", &self.display)
            .env("HOME", self.home())
            .env_remove("XDG_CONFIG_HOME");
        command.env("MODE13_SAVE_DIR", self.home().join("saves")).current_dir(self.home());
        let game = Running::start(command.stdout(Stdio::piped()));
        let pid = game.0.id().to_string();
        wait_for("the game's window", || {
            let is_focused = self.xdotool("getactivewindow getwindowpid") == pid;
            (is_focused && self.xdotool("getactivewindow getwindowname") == title).then_some(())
        });
        // The window of a kind of context that then failed would not answer.
        self.screenshot();
        game
    }

    pub fn xdotool(&self, words: &str) -> String {
        let output =
            Command::new("xdotool").args(words.split(' ')).env("DISPLAY", &self.display).output();
        String::from_utf8_lossy(&output.unwrap().stdout).trim().into()
    }

    pub fn wait_for_size(&self, size: &str) {
        let ending = format!("Geometry: {size}");
        wait_for(&ending, || {
            self.xdotool("getactivewindow getwindowgeometry").ends_with(&ending).then_some(())
        });
    }

    pub fn files(&self, extension: &str) -> impl Iterator<Item = PathBuf> {
        let paths = self.home().read_dir().unwrap().map(|entry| entry.unwrap().path());
        paths.filter(move |path| path.extension().is_some_and(|found| found == extension))
    }

    /// By F12. All keys sent before it have then been seen by the game.
    pub fn screenshot(&self) -> Image {
        self.xdotool("key F12");
        let (image, path) = wait_for("F12's file", || {
            self.files("png").find_map(|path| Some((Image::open(&path).ok()?, path)))
        });
        std::fs::remove_file(path).unwrap();
        image
    }
}
