//! Layer 6: the machine that a game runs on. [`Host`] is all that the engine asks of one.
//!
//! A host gives a GL context and presents it, gives events, plays the mixer, and keeps files. It
//! calls the engine once a frame with the time, and never imports the renderer.

#![allow(unsafe_code)]

#[cfg(not(target_family = "wasm"))]
mod sdl;
#[cfg(target_family = "wasm")]
mod web;

use std::ffi::OsString;
use std::fmt::Display as Text;
use std::path::PathBuf;
use std::time::Duration;

use glam::UVec2;

#[cfg(not(target_family = "wasm"))]
pub(crate) use self::sdl::Sdl as Current;
#[cfg(target_family = "wasm")]
pub(crate) use self::web::Web as Current;
use crate::base::choice::choices;
use crate::base::error::{Error, Result};
use crate::base::image::Image;
use crate::game::flags::Flag;
use crate::systems::audio::Audio;
use crate::systems::display::{Api, Display, Enlarge, GlContext, Layout, Panel};
use crate::systems::input::{Input, Pad};

pub(crate) trait Host: Sized {
    /// Whether it is a page. A page is paced by its display, writes no files, and can lose its GL.
    const IS_PAGE: bool;

    /// Readies the ways in which the game of this title prints and fails.
    fn prepare(_title: &str) {}
    /// The command line, or what stands for it. `known` are the flags that could be on it.
    fn arguments(known: &[&Flag]) -> Vec<OsString>;
    fn entropy() -> u64;
    /// The time since some moment of this run.
    fn now() -> Duration;
    fn print(text: &dyn Text) -> Result<()>;
    fn log(level: log::Level, text: &dyn Text);
    /// Ends the program over a wrong command line.
    fn refuse(error: Error) -> !;
    /// Calls `start` once `files` can be read, and what that returns once a frame, until it is done.
    fn run<F: FnMut(Duration) -> Flow>(
        files: &[PathBuf],
        start: impl FnOnce() -> Result<F>,
    ) -> Result<()>;
    /// What `mode13 run` sends, if it started the game: its version, and its bytes as they come.
    #[cfg(debug_assertions)]
    fn messages() -> Option<(OsString, std::sync::mpsc::Receiver<Vec<u8>>)>;

    /// Opens the display, with the first GL context that `accept` takes.
    fn open<R>(request: Request, accept: impl FnMut(&GlContext) -> Result<R>) -> Result<(Self, R)>;
    /// Whether the context has been lost. Nothing can be drawn until [`Host::regain`] succeeds.
    fn is_lost(&self) -> bool;
    fn regain<R>(&mut self, accept: impl FnOnce(&GlContext) -> Result<R>) -> Option<Result<R>>;
    /// Waits for the last moment at which a frame can start and still be shown in time, if it knows it.
    fn linger(&mut self);
    /// Gives `input` all that has happened, and carries out its requests for rumble and text.
    fn poll(&mut self, input: &mut Input) -> Report;
    /// What to show of a gamepad whose buttons the host does not know.
    fn pad_prompt(&self) -> Option<PadPrompt> {
        None
    }
    /// Keeps `audio` playing. It is called after each frame's updates.
    fn play(&mut self, audio: &mut Audio);
    /// Does what `display` says, or corrects it.
    fn follow(&mut self, display: &mut Display, shows_pointer: Option<bool>) -> Panel;
    /// Takes on as much of a new layout as it can, and returns what is left for GL to do.
    /// `blank` draws a black frame, for it to show while it changes over.
    fn arrange(&mut self, layout: Layout, enlarge: Enlarge, blank: impl FnMut()) -> Layout;
    /// Returns false if it can no longer do what it took on, so that the layout must be arranged anew.
    fn present(&mut self) -> bool;
    fn set_title(&mut self, title: &str);
    fn describe(&self) -> Description;
}

/// What the engine says after a frame.
pub(crate) enum Flow {
    /// Call again after this rest, unless the display sets the pace.
    Again(#[cfg_attr(target_family = "wasm", allow(dead_code))] Duration),
    Done(Result<()>),
}

choices! {
    /// When a frame starts, where the host can choose.
    pub(crate) enum Pace {
        /// As shortly before it is shown as is safe.
        Late = "late",
        /// As soon as the last one has been handed over.
        Early = "early",
    }
}

/// The display that a game asks for.
#[cfg_attr(target_family = "wasm", allow(dead_code, reason = "a page does not choose its window"))]
pub(crate) struct Request<'a> {
    pub title: &'a str,
    pub icon: Option<Image>,
    pub canvas: UVec2,
    /// With none, a size that suits the desktop.
    pub size: Option<UVec2>,
    pub fullscreen: bool,
    pub headless: bool,
    /// Whether it will be polled. Under the test harness it is not.
    pub listens: bool,
    /// Whether only a player can end the run.
    pub needs_controls: bool,
    /// Whether F3, F9 and F12 are the engine's. If not, they reach the game.
    pub has_engine_keys: bool,
    pub vsync: bool,
    pub pace: Pace,
    pub api: Option<Api>,
}

/// What the engine must act on, since the last poll. None of these keys reaches the game.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Report {
    /// The window was closed, a signal came, or a player with no desktop asked to leave.
    pub quit: bool,
    /// Nobody can see the window. Unlike the rest, this stays set for as long as it is true.
    pub minimized: bool,
    /// Alt+Enter.
    pub toggle_fullscreen: bool,
    pub f3: bool,
    pub f9: bool,
    pub f12: bool,
}

/// What the player is told about a gamepad that has no mapping.
#[cfg_attr(target_family = "wasm", allow(dead_code, reason = "a browser maps its own gamepads"))]
pub(crate) enum PadPrompt {
    /// It could be set up. The game goes on.
    Offer { name: String },
    /// It is being set up, and `part` is asked for. The game waits.
    Step { name: String, part: Pad, request: &'static str, hint: &'static str },
}

/// What a benchmark was run on.
pub(crate) struct Description {
    pub lines: Vec<String>,
    /// What enlarges the picture, and what else could.
    pub enlarging: String,
    /// The display's rate, if it is known.
    pub hertz: Option<u32>,
    /// Whether presenting a frame waits for nothing, because nothing shows it.
    pub is_offscreen: bool,
}
