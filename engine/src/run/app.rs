//! How a game is started.

use std::fmt::Display;
use std::str::FromStr;

use glam::UVec2;

use super::logger;
use super::options::Options;
use super::runner::{Runner, Start};
use crate::base::error::Result;
use crate::data::assets::AssetPack;
use crate::game::Game;
use crate::game::context::Context;
use crate::game::flags::{Flag, Flags};
use crate::game::session::{Session, Setup};
use crate::host::{Current, Host};

/// Runs a game at 320x200 until it is closed. [`App`] has more choices.
pub fn run(title: &str, assets: AssetPack, game: impl Game) -> Result<()> {
    App::new(title, assets).run(|_| Ok(game))
}

/// A builder for a game's window, canvas and command line.
///
/// ```no_run
/// # use mode13::prelude::*;
/// # const ASSETS: mode13::AssetPack = mode13::AssetPack::NONE;
/// # struct Caves { level: u32 }
/// # impl Game for Caves { fn update(&mut self, _: &mut Context) {} fn draw(&self, _: &mut Canvas) {} }
/// fn main() -> mode13::Result<()> {
///     App::new("Caves", ASSETS)
///         .canvas_size(256, 144)
///         .flag::<u32>("level", "N", "start in this level")
///         .run(|ctx| Ok(Caves { level: ctx.flags.get("level").unwrap_or(1) }))
/// }
/// ```
#[derive(Clone)]
#[must_use]
pub struct App {
    pub(super) title: String,
    id: Option<String>,
    version: Option<String>,
    pub(super) pack: AssetPack,
    pub(super) canvas: UVec2,
    pub(super) icon: Option<&'static [u8]>,
    pub(super) flags: Vec<Flag>,
    pub(super) arguments: Option<Vec<std::ffi::OsString>>,
    pub(super) is_unthrottled: bool,
    pub(super) has_engine_keys: bool,
    has_inspector: bool,
}

impl App {
    /// Describes a game with this window title, which is also its [id](Self::id) by default.
    pub fn new(title: &str, assets: AssetPack) -> Self {
        Self {
            title: title.into(),
            id: None,
            version: None,
            pack: assets,
            canvas: UVec2::new(320, 200),
            icon: None,
            flags: Vec::new(),
            arguments: None,
            is_unthrottled: false,
            has_engine_keys: true,
            has_inspector: false,
        }
    }

    /// Sets the name of the game's save folder, which is also the name that its replays carry.
    /// When you rename a game, pass its old title here, so that players keep their saves.
    ///
    /// ```
    /// # use mode13::{App, AssetPack};
    /// let app = App::new("Caves of Gold", AssetPack::NONE).id("Caves");
    /// ```
    #[doc(alias("save_folder", "identity"))]
    pub fn id(self, id: &str) -> Self {
        Self { id: Some(id.into()), ..self }
    }

    /// Sets the game's version, which its replays carry. Change it when old replays would no longer
    /// play out as they did: `--replay` then warns that one was made with another version, and
    /// plays it all the same. By default a game has no version.
    ///
    /// ```
    /// # use mode13::{App, AssetPack};
    /// let app = App::new("Caves", AssetPack::NONE).version("1.2");
    /// ```
    pub fn version(self, version: &str) -> Self {
        Self { version: Some(version.into()), ..self }
    }

    /// Sets the canvas's resolution, up to 2048 pixels a side. The default is 320x200.
    #[doc(alias("resolution"))]
    pub fn canvas_size(self, width: u32, height: u32) -> Self {
        Self { canvas: UVec2::new(width, height), ..self }
    }

    /// Sets the window's icon, from the bytes of a PNG file.
    pub fn icon(self, png: &'static [u8]) -> Self {
        Self { icon: Some(png), ..self }
    }

    /// Adds a flag `--name VALUE` to the command line, for [`Flags::get`]. A value that does not
    /// parse as a `T` ends the program with a message. A game's flag hides a standard one of the
    /// same name.
    pub fn flag<T: FromStr<Err: Display>>(
        mut self,
        name: &'static str,
        value: &'static str,
        help: &'static str,
    ) -> Self {
        self.flags.push(Flag::with_value::<T>(name, value, help));
        self
    }

    /// Adds a flag `--name` with no value, for [`Flags::is_set`].
    pub fn switch(mut self, name: &'static str, help: &'static str) -> Self {
        self.flags.push(Flag::switch(name, help));
        self
    }

    /// Reads flags from `arguments` instead of the command line.
    pub fn arguments(self, arguments: impl IntoIterator<Item: Into<std::ffi::OsString>>) -> Self {
        Self { arguments: Some(arguments.into_iter().map(Into::into).collect()), ..self }
    }

    /// Chooses whether F3, F9 and F12 are the engine's, which they are by default. With `false` the
    /// game gets them like any other key. `--profiler`, `--capture` and `--screenshot` still work.
    #[doc(alias("hotkeys", "function_keys", "shortcuts"))]
    pub fn engine_keys(self, has_engine_keys: bool) -> Self {
        Self { has_engine_keys, ..self }
    }

    /// Gives a debug build the inspector. A release build has none of it.
    ///
    /// | Key | Does |
    /// |---|---|
    /// | F1 | shows the overlay: [`World::draw_debug`](crate::world::World::draw_debug), and the values of [`Context::tune`] |
    /// | F2 | slow motion, at a quarter of the speed |
    /// | F6, F7 | pause, and run one update |
    /// | Page Up, Page Down, Home, End | choose and change a value, while the overlay is on |
    #[doc(alias("debug", "debug_overlay"))]
    pub fn inspector(self) -> Self {
        Self { has_inspector: true, ..self }
    }

    /// Turns off vsync and pacing, for a benchmark. The game runs as fast as it can, with one
    /// update in each frame.
    pub fn unthrottled(self) -> Self {
        Self { is_unthrottled: true, ..self }
    }

    /// Makes the game with `start`, and runs it until it is closed.
    ///
    /// `--help` prints the flags and returns. A wrong command line ends the process with status 2.
    /// In a browser the flags come from the page's address, and this never returns: the page shows
    /// how the game ended.
    pub fn run<G: Game>(self, start: impl FnOnce(&mut Context) -> Result<G>) -> Result<()> {
        self.run_any(Box::new(|ctx| Ok(Box::new(start(ctx)?))))
    }

    fn run_any(self, start: Start) -> Result<()> {
        Current::prepare(&self.title);
        logger::install();
        let arguments = self.arguments.clone().unwrap_or_else(|| Options::from_host(&self));
        let (options, flags) =
            Options::parse(&self, arguments).unwrap_or_else(|error| Current::refuse(error));
        if let Some(text) = &options.answer {
            return Current::print(text);
        }
        let packs = options.packs.iter().map(|(path, _)| path);
        let files: Vec<_> = packs.chain(&options.replay).cloned().collect();
        Current::run(&files, || {
            let mut runner = Runner::new(&self, &options, flags, start)?;
            Ok(move |now| runner.frame(now))
        })
    }

    pub(super) fn start<G: Game>(
        &self,
        options: &Options,
        flags: Flags,
        start: impl FnOnce(&mut Context) -> Result<G>,
    ) -> Result<Session<G>> {
        let setup = Setup {
            id: self.id.as_ref().unwrap_or(&self.title),
            version: self.version.as_deref(),
            canvas: self.canvas,
            pack: &self.pack,
            packs: &options.packs,
            known_flags: &self.flags,
            flags,
            replay: options.replay.as_deref(),
            record: options.record.as_deref(),
            seed: options.seed,
            entropy: (!options.is_scripted()).then(Current::entropy),
            display: &|saved| options.display(saved),
        };
        let mut session = Session::new(setup, |ctx| {
            if self.has_inspector {
                ctx.inspect();
            }
            start(ctx)
        })?;
        if options.test_card {
            session.show_test_card();
        }
        Ok(session)
    }
}
