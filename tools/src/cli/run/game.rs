//! A running game, and the messages that it is sent. The engine's `debug/reload.rs` reads them.

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Sender};
use std::time::{Duration, Instant};
use std::{fs, thread};

use crate::error::{InFile, Result};

const VARIABLE: &str = "MODE13_RELOAD";
const VERSION: &str = "1";
const PACK: u8 = b'P';
const PROBLEMS: u8 = b'!';
/// How long a game gets to save its settings and close, before it is killed.
const PATIENCE: Duration = Duration::from_secs(1);

/// Dropping it ends the game.
pub struct Game {
    process: Child,
    /// To a thread, since a write waits for as long as the game does not read.
    messages: Option<Sender<Vec<u8>>>,
}

impl Game {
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

    pub fn send_pack(&self, pack: &[u8]) {
        self.send(PACK, pack);
    }

    /// Shows `text` over the game, in place of the last.
    pub fn send_problems(&self, text: &str) {
        self.send(PROBLEMS, text.as_bytes());
    }

    fn send(&self, kind: u8, body: &[u8]) {
        if let (Some(messages), Ok(length)) = (&self.messages, u32::try_from(body.len())) {
            // It fails only if the game has ended, which `status` tells.
            _ = messages.send([&[kind][..], &length.to_le_bytes(), body].concat());
        }
    }
}

impl Drop for Game {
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
