//! Testing a game: step it with scripted input, look at its state, and compare screenshots.
//!
//! ```
//! use mode13::prelude::*;
//! use mode13::testing::Harness;
//!
//! #[derive(Default)]
//! struct Dot(Vec2);
//!
//! impl Game for Dot {
//!     fn update(&mut self, ctx: &mut Context) { self.0 += ctx.input.direction(); }
//!     fn draw(&self, canvas: &mut Canvas) { canvas.pixel(self.0, Color::WHITE); }
//! }
//!
//! let app = App::new("Dot", mode13::AssetPack::NONE);
//! let mut test = Harness::new(app, |_| Ok(Dot::default()))?;
//! test.input().hold(Button::Right);
//! test.step(10);
//! assert_eq!(test.game().0.x, 10.0);
//! assert_eq!(test.screenshot().get(10, 0), Color::WHITE);
//! # Ok::<(), mode13::Error>(())
//! ```

use std::path::Path;

use crate::base::error::{Error, Result};
use crate::base::image::Image;
use crate::game::Game;
use crate::game::context::Context;
use crate::game::session::Session;
pub use crate::gpu::FrameCounts;
use crate::run::app::App;
use crate::run::options::Options;
use crate::run::output::{Driver, Output};
use crate::systems::input::Script;

/// Set this, and screenshots replace the pictures that they are compared with.
const BLESS_VARIABLE: &str = "MODE13_BLESS";

/// A test harness, which runs a game as `--headless` does, one frame at a time.
///
/// The flags given to [`App::arguments`] apply, such as `--size`, `--gl`, `--seed`, `--record` and
/// `--replay`. Methods panic where a running game would end with an error.
pub struct Harness<G: Game> {
    output: Option<Output>,
    session: Session<G>,
    counts: Option<FrameCounts>,
}

impl<G: Game> Harness<G> {
    /// Starts a game on a real GL context, with no display. A process has one context at a time:
    /// tests on other threads wait for this one to be dropped.
    pub fn new(app: App, start: impl FnOnce(&mut Context) -> Result<G>) -> Result<Self> {
        let (mut harness, options) = Self::start(&app, start)?;
        let mut output =
            Output::open(&app, &options, harness.session.ctx.display, Driver::Harness)?;
        output.renderer.load(&mut harness.session.ctx.assets)?;
        harness.output = Some(output);
        Ok(harness)
    }

    /// Starts a game with no GL, which is far quicker and waits for no other test. The game is
    /// still asked to draw, but there are no screenshots.
    pub fn without_gpu(app: App, start: impl FnOnce(&mut Context) -> Result<G>) -> Result<Self> {
        Ok(Self::start(&app, start)?.0)
    }

    fn start(app: &App, start: impl FnOnce(&mut Context) -> Result<G>) -> Result<(Self, Options)> {
        let (mut options, flags) = Options::parse(app, app.arguments.clone().unwrap_or_default())?;
        options.headless = true;
        let session = app.start(&options, flags, start)?;
        Ok((Self { output: None, session, counts: None }, options))
    }

    /// Returns the game.
    pub fn game(&self) -> &G {
        &self.session.game
    }

    /// Returns the game for changing, so that a test can set up a situation.
    pub fn game_mut(&mut self) -> &mut G {
        &mut self.session.game
    }

    /// Returns the context that the game's updates are given.
    pub fn ctx(&mut self) -> &mut Context {
        &mut self.session.ctx
    }

    /// Returns a script that presses keys and buttons for the next update.
    pub fn input(&mut self) -> Script<'_> {
        self.session.ctx.input.script()
    }

    /// Returns whether the game has quit, or its replay has run out. It is not stepped after that.
    pub fn is_over(&self) -> bool {
        self.session.is_over()
    }

    /// Runs this many frames, of one update each.
    #[track_caller]
    pub fn step(&mut self, frames: u32) {
        for _ in 0..frames {
            if self.is_over() {
                break;
            }
            self.follow();
            self.session.step();
            if let Some(Err(error)) = &self.session.ctx.end {
                panic!("the game failed: {error}");
            }
            succeed(self.draw());
        }
    }

    /// Runs frames until `is_done` returns true. It panics if that takes more than `limit` frames.
    #[track_caller]
    pub fn step_until(&mut self, limit: u32, mut is_done: impl FnMut(&G) -> bool) {
        for _ in 0..limit {
            if is_done(self.game()) {
                return;
            }
            self.step(1);
        }
        assert!(is_done(self.game()), "it had not happened after {limit} frames");
    }

    fn follow(&mut self) {
        self.output.iter_mut().for_each(|output| output.follow(&mut self.session));
    }

    fn draw(&mut self) -> Result<()> {
        self.follow();
        let session = &mut self.session;
        let Some(output) = &mut self.output else {
            session.ctx.assets.free_dropped();
            session.draw(session.ctx.screen.size, |_| {});
            session.ctx.screen.wants_hold = false;
            return Ok(());
        };
        output.load(session)?;
        session.draw(output.layout.canvas, |_| {});
        self.counts = Some(output.render(session, false)?);
        Ok(())
    }

    /// The output and the session, with one frame drawn at least.
    #[track_caller]
    fn drawn(&mut self) -> (&mut Output, &mut Session<G>) {
        if self.counts.is_none() {
            succeed(self.draw());
        }
        (
            self.output.as_mut().expect("this needs `Harness::new`, not `without_gpu`"),
            &mut self.session,
        )
    }

    /// Returns the GL counts of the last frame. The first frame also loads, so its counts are
    /// higher.
    #[track_caller]
    pub fn counts(&mut self) -> FrameCounts {
        self.drawn();
        self.counts.unwrap_or_default()
    }

    /// Returns the last frame's canvas.
    #[track_caller]
    pub fn screenshot(&mut self) -> Image {
        let (output, session) = self.drawn();
        succeed(output.screenshot(session))
    }

    /// Returns the last frame's whole output, at the `--size` given.
    #[track_caller]
    pub fn screenshot_window(&mut self) -> Image {
        let (output, session) = self.drawn();
        succeed(output.screenshot_window(session))
    }

    /// Panics unless the last frame's canvas is the picture at `path`. See [`assert_picture`].
    #[track_caller]
    pub fn assert_screenshot(&mut self, path: impl AsRef<Path>) {
        assert_picture(&self.screenshot(), path, 0);
    }

    #[doc(hidden)]
    pub fn draw_list(
        &mut self,
    ) -> (&crate::systems::draw::DrawList, &mut crate::data::assets::Assets) {
        (&self.session.list, &mut self.session.ctx.assets)
    }

    /// Ends the game as closing it would: a `--record` is completed, and settings are saved.
    pub fn finish(mut self) -> Result<()> {
        self.session.finish()
    }
}

/// Panics if any channel of `image` is more than `tolerance` from the PNG file at `path`. GPUs
/// agree exactly on opaque pixels, and to within 1 or 2 where colours are blended.
///
/// A picture that differs is saved beside the file, as `NAME.actual.png`. A missing file is
/// written, and the test still fails once, so that it gets looked at. With the environment
/// variable `MODE13_BLESS` set, the file is replaced and nothing fails.
#[track_caller]
pub fn assert_picture(image: &Image, path: impl AsRef<Path>, tolerance: u8) {
    let (path, is_blessing) = (path.as_ref(), std::env::var_os(BLESS_VARIABLE).is_some());
    let actual = path.with_extension("actual.png");
    let difference = match path.exists() {
        true => difference(image, &succeed(Image::open(path)), tolerance),
        false => Some("it was missing, and is now written: look at it".into()),
    };
    // Left by an earlier failure, if it is there at all.
    let _ = std::fs::remove_file(&actual);
    let Some(difference) = difference else { return };
    let saved = if is_blessing || !path.exists() { path } else { &actual };
    succeed(path.parent().map_or(Ok(()), std::fs::create_dir_all).map_err(Error::new));
    succeed(image.save(saved));
    assert!(
        is_blessing,
        "{}: {difference}\nThe test drew {}. If that is right, run with {BLESS_VARIABLE}=1.",
        path.display(),
        saved.display()
    );
}

fn difference(found: &Image, expected: &Image, tolerance: u8) -> Option<String> {
    if found.size() != expected.size() {
        return Some(format!("its size is {}, and the test's {}", expected.size(), found.size()));
    }
    let pairs = found.pixels.iter().zip(&expected.pixels).zip(0..);
    let mut wrong =
        pairs.filter(|((a, b), _)| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > tolerance));
    let (_, index): (_, u32) = wrong.next()?;
    let (x, y, count) = (index % found.size().x, index / found.size().x, wrong.count() + 1);
    Some(format!(
        "{count} pixels differ; at {x},{y} it has {}, and the test {}",
        expected.get(x, y),
        found.get(x, y)
    ))
}

#[track_caller]
fn succeed<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
