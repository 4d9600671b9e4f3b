//! Layer 4: a game, all that its updates can reach, and the parts that games are built from.

pub(crate) mod context;
pub(crate) mod flags;
mod painting;
pub(crate) mod scenes;
pub(crate) mod session;
mod settings;
pub(crate) mod test_card;
mod trial;
pub mod ui;
pub mod world;

use self::context::Context;
use crate::base::error::Result;
use crate::systems::draw::Canvas;

/// A game: state that moves on sixty times a second, and can be drawn.
pub trait Game {
    /// Moves the game on by a sixtieth of a second. If it goes by `ctx` alone, and never by the
    /// clock, its runs can be replayed.
    fn update(&mut self, ctx: &mut Context);

    /// Draws the game as it stands. A slow machine skips some of these, and never an update.
    fn draw(&self, canvas: &mut Canvas);

    /// Called before the next update when assets have been replaced, by `mode13 run` or by a
    /// [pack](Context::load_pack). What is drawn and played is always the newest; this is the place
    /// to read tuning, terrain and objects again.
    ///
    /// An error is as from [`Context::fail`]: `mode13 run` shows it over the game, which goes on.
    fn reload(&mut self, _ctx: &mut Context) -> Result<()> {
        Ok(())
    }
}

impl<G: Game + ?Sized> Game for Box<G> {
    fn update(&mut self, ctx: &mut Context) {
        (**self).update(ctx);
    }

    fn draw(&self, canvas: &mut Canvas) {
        (**self).draw(canvas);
    }

    fn reload(&mut self, ctx: &mut Context) -> Result<()> {
        (**self).reload(ctx)
    }
}
