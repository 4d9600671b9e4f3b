//! Undertow: a salvage robot goes down through a flooded research station.

pub mod action;
pub mod play;

use mode13::prelude::*;
use mode13::{App, Context, Game, Result};

use action::Action;
use play::{Carry, Level};

mode13::include_assets!();

/// The game's name, which its saves and replays carry.
pub const TITLE: &str = "Undertow";

/// The game's window and flags.
pub fn app() -> App {
    App::new(TITLE, ASSETS).flag::<u32>("level", "N", "start in this level, from 1")
}

/// The whole game.
pub struct Undertow {
    level: Level,
}

impl Undertow {
    /// Starts in the level that the flags ask for.
    pub fn new(ctx: &mut Context) -> Result<Self> {
        ctx.input.declare::<Action>();
        let number = ctx.flags.get("level").unwrap_or(1);
        Ok(Self { level: Level::new(ctx, number, Carry::for_level(number))? })
    }
}

impl Game for Undertow {
    fn update(&mut self, ctx: &mut Context) {
        if self.level.update(ctx).is_some() {
            ctx.quit();
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.level.draw(canvas);
    }
}
