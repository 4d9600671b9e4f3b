//! Attract mode: a level played by its recorded run, until the player presses something.

use mode13::Result;
use mode13::input::{Device, Replay};

use super::Title;
use super::prelude::*;
use crate::TITLE;
use crate::options::{Difficulty, Options};
use crate::play::{Level, hush};

/// What follows a run that nobody interrupts.
#[derive(Clone, Copy, PartialEq)]
enum Then {
    Title,
    NextRun,
    Quit,
}

/// The game playing itself. It saves nothing.
pub struct Attract {
    /// The level.
    pub level: Level,
    number: u32,
    /// Until it is started, by the first update: a replay would run on through a fade.
    run: Option<Replay>,
    then: Then,
    device: Device,
}

fn level_after(number: u32) -> u32 {
    number % LEVELS.len() as u32 + 1
}

impl Attract {
    /// Plays one level's run, with nothing written over it, and ends the game.
    pub(crate) fn only(ctx: &mut Context, number: u32) -> Result<Self> {
        Self::new(ctx, number, Then::Quit)
    }

    /// Plays every run, round and round.
    pub(crate) fn endless(ctx: &mut Context) -> Result<Self> {
        Self::new(ctx, 1, Then::NextRun)
    }

    /// Leaves the title for the run whose turn it is.
    pub(super) fn from_title(ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        shared.last_demo = level_after(shared.last_demo);
        Self::fade_to(ctx, shared.last_demo, Then::Title)
    }

    /// The level's number, from 1.
    pub fn number(&self) -> u32 {
        self.number
    }

    fn new(ctx: &mut Context, number: u32, then: Then) -> Result<Self> {
        let level = Level::new(ctx, number, Carry::for_level(number))?.quiet();
        let run = Some(Replay::from_bytes(ctx.assets.bytes(info(number).run), TITLE)?);
        Ok(Self { level, number, run, then, device: ctx.input.device() })
    }

    fn fade_to(ctx: &mut Context, number: u32, then: Then) -> Next<Shared> {
        match Self::new(ctx, number, then) {
            Ok(attract) => Next::replace(attract).fade(FADE),
            Err(error) => {
                ctx.fail(error);
                Next::stay()
            }
        }
    }
}

impl Scene<Shared> for Attract {
    fn enter(&mut self, _: &mut Context, shared: &mut Shared) {
        // A run finishes its level only at the difficulty that it was recorded at.
        self.level
            .set_options(Options { difficulty: Difficulty::default(), ..shared.save.options() });
    }

    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
        if let Some(run) = self.run.take() {
            ctx.input.play(&run).unwrap_or_else(|error| ctx.fail(error));
            return Next::stay();
        }
        let is_interrupted = ctx.input.interrupted();
        if !is_interrupted && ctx.input.is_playing() && self.level.update(ctx).is_none() {
            return Next::stay();
        }
        ctx.input.stop_playing();
        hush(ctx);
        match self.then {
            Then::Quit if !is_interrupted => Next::pop(),
            Then::NextRun if !is_interrupted => {
                Self::fade_to(ctx, level_after(self.number), self.then)
            }
            _ => Next::replace(Title::new(ctx)).fade(FADE),
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        self.level.draw(canvas);
        if self.then != Then::Quit && blink(canvas) {
            let has_keys = self.device == Device::Keyboard;
            let key = if has_keys { strings::DEMO_KEY } else { strings::DEMO_BUTTON };
            center(canvas);
            canvas.text_with(
                canvas.assets().phrase(key),
                vec2(MIDDLE, 30.0),
                CENTERED.outline(INK),
            );
        }
    }
}
