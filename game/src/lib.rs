//! Undertow: a salvage robot goes down through a flooded research station, and up again.
//!
//! [`play`] is all that happens inside a level, [`screens`] is all that is around the levels, and
//! [`save`] is what is kept between sittings.

pub mod action;
pub mod options;
pub mod play;
pub mod save;
pub mod screens;
mod style;

use std::str::FromStr;

use mode13::prelude::*;
use mode13::{Error, Result};

use action::Action;
use play::{Carry, Checkpoint, LevelInfo};
use screens::{Attract, Mode, Play, Shared, Title};

mode13::include_assets!();

/// The game's name, which its saves and replays carry.
pub const TITLE: &str = "Undertow";

/// Replays carry it. It changes whenever old ones would no longer play out as they did.
const VERSION: &str = "2";

/// The game's window and flags.
pub fn app() -> App {
    App::new(TITLE, ASSETS)
        .version(VERSION)
        .icon(include_bytes!("../../assets/sprites/icon.png"))
        .flag::<LevelNumber>("level", "N", "start in this level, from 1, and save nothing")
        .switch("attract", "play the recorded runs in turn; with --level, that one, then stop")
}

/// The number of a level that exists.
struct LevelNumber(u32);

impl FromStr for LevelNumber {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = text.parse().map_err(Error::new)?;
        LevelInfo::of(number).map(|_| Self(number))
    }
}

/// The whole game.
pub struct Undertow {
    /// The screens, and what they share.
    pub scenes: Scenes<Shared>,
}

impl Undertow {
    /// Starts at the title, or where the flags say.
    pub fn new(ctx: &mut Context) -> Result<Self> {
        ctx.input.declare::<Action>();
        let level = ctx.flags.get("level").map(|LevelNumber(number)| number);
        let mut shared = Shared::default();
        let scenes = match (level, ctx.flags.is_set("attract")) {
            (None, false) => {
                ctx.screen.fade_in(Color::BLACK, 30);
                Scenes::new(shared, Title::new(ctx))
            }
            (Some(number), false) => {
                let start = Checkpoint::start(number, Carry::for_level(number));
                let play = Play::new(ctx, &mut shared.save, start, Mode::Story)?;
                Scenes::new(shared, play)
            }
            (Some(number), true) => Scenes::new(shared, Attract::only(ctx, number)?),
            (None, true) => Scenes::new(shared, Attract::endless(ctx)?),
        };
        Ok(Self { scenes })
    }
}

impl Game for Undertow {
    fn update(&mut self, ctx: &mut Context) {
        self.scenes.shared_mut().save.update();
        self.scenes.update(ctx);
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.scenes.draw(canvas);
        screens::draw_save_status(canvas, &self.scenes.shared().save);
    }

    fn reload(&mut self, ctx: &mut Context) -> mode13::Result<()> {
        self.scenes.reload(ctx)
    }
}
