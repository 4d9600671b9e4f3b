//! A game that runs as a program, and is sent its messages on standard input.

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};
use std::{fs, thread};

use mode13_formats::reload::{Message, VARIABLE, VERSION};

use crate::error::{InFile, Result};

/// How long a game gets to save its settings and close, before it is killed.
const PATIENCE: Duration = Duration::from_secs(1);

/// Dropping it ends the game.
pub struct Process {
    process: Child,
    /// To a thread, since a write waits for as long as the game does not read.
    messages: Option<Sender<Vec<u8>>>,
}

impl Process {
    pub fn start(built: &Path, flags: &[OsString]) -> Result<Self> {
        let mut program = built.to_owned();
        // Windows would not let the next build replace a program that is running.
        if cfg!(windows) {
            program.set_extension("running.exe");
            fs::copy(built, &program).in_file(&program)?;
        }
        let mut command = Command::new(&program);
        command.args(flags).env(VARIABLE, VERSION).stdin(Stdio::piped());
        let mut process = command.spawn().in_file(&program)?;
        let (sender, messages) = mpsc::channel::<Vec<u8>>();
        if let Some(mut input) = process.stdin.take() {
            thread::spawn(move || messages.iter().try_for_each(|bytes| input.write_all(&bytes)));
        }
        Ok(Self { process, messages: Some(sender) })
    }

    /// How it ended, if it has.
    pub fn status(&mut self) -> Option<ExitStatus> {
        self.process.try_wait().ok().flatten()
    }

    pub fn send(&self, message: &Message) {
        // It fails only if the game has ended, which `status` tells.
        self.messages.iter().for_each(|messages| _ = messages.send(message.to_bytes()));
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.messages = None;
        let asked = Instant::now();
        while self.status().is_none() && asked.elapsed() < PATIENCE {
            thread::sleep(Duration::from_millis(5));
        }
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
