//! Layer 4: a game, all that its updates can reach, and the parts that games are built from.

pub(crate) mod context;
pub(crate) mod flags;
#[cfg(debug_assertions)]
mod inspector;
pub mod light;
mod painting;
pub(crate) mod scenes;
pub(crate) mod session;
mod settings;
pub mod story;
pub(crate) mod test_card;
mod trial;
pub mod ui;
pub mod world;

use self::context::Context;
use crate::base::error::Result;
use crate::systems::draw::Canvas;

/// A game, which the engine updates sixty times a second and draws once in each frame.
pub trait Game {
    /// Advances the game by one tick, a sixtieth of a second. If it reads only `ctx`, and never the
    /// system's clock, its runs can be replayed. To use `?` here, see [`Context::attempt`].
    fn update(&mut self, ctx: &mut Context);

    /// Draws the game's current state. A slow machine skips some of these calls, but never an
    /// update.
    fn draw(&self, canvas: &mut Canvas);

    /// The hot-reload hook. It is called before the next update when `mode13 run` or a
    /// [pack](Context::load_pack) has replaced assets. Sprites and sounds are replaced without your
    /// help; read tuning, terrain and objects again here. [`Context::has_changed`] says which have
    /// changed.
    ///
    /// An error is as from [`Context::fail`]: `mode13 run` shows it over the game, which goes on.
    #[doc(alias("hot_reload"))]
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
