//! A stack of scenes, which is itself a game.
//!
//! Only the top scene is updated, and its update says what happens to the stack. What scenes have
//! in common, such as a save, lives beside the stack and is lent to each call.

use std::any::Any;

use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::game::Game;
use crate::game::context::Context;
use crate::systems::draw::Canvas;

/// One screen of a game, such as its title or a level. `S` is the state that all the game's scenes
/// share.
#[doc(alias("State", "Screen"))]
pub trait Scene<S = ()>: Any {
    /// Advances the scene by one tick while it is on top, and returns the change to make to the
    /// stack.
    fn update(&mut self, ctx: &mut Context, shared: &mut S) -> Next<S>;

    /// Draws the scene. This can come between [`enter`](Self::enter) and the first update.
    fn draw(&self, canvas: &mut Canvas, shared: &S);

    /// The engine calls this whenever the scene comes to the top: when it arrives, and when one
    /// above it is popped.
    fn enter(&mut self, _ctx: &mut Context, _shared: &mut S) {}

    /// Returns whether the scenes beneath it are drawn too, as they are under a pause menu.
    fn is_overlay(&self) -> bool {
        false
    }

    /// Draws the scene while an overlay covers it. Override this to leave out the scene's own menu.
    fn draw_covered(&self, canvas: &mut Canvas, shared: &S) {
        self.draw(canvas, shared);
    }

    /// As [`Game::reload`], for each scene of the stack from the bottom up. It is called even if
    /// a game that wraps its [`Scenes`] passes on only `update` and `draw`.
    fn reload(&mut self, _ctx: &mut Context, _shared: &mut S) -> Result<()> {
        Ok(())
    }
}

/// A scene transition, which a [`Scene`]'s update returns. A new scene is first updated in the next
/// tick, so it does not see the press that opened it.
#[must_use]
pub struct Next<S = ()> {
    /// How many scenes go from the top.
    leaving: usize,
    arriving: Option<Box<dyn Scene<S>>>,
    fade: u32,
    error: Option<Error>,
}

impl<S> Next<S> {
    /// Stays on this scene.
    pub const fn stay() -> Self {
        Self { leaving: 0, arriving: None, fade: 0, error: None }
    }

    /// Pushes `scene` on top of this one, which is paused until that is popped.
    pub fn push(scene: impl Scene<S>) -> Self {
        Self { leaving: 0, arriving: Some(Box::new(scene)), fade: 0, error: None }
    }

    /// Goes back to the scene beneath. If there is none, the game ends.
    pub const fn pop() -> Self {
        Self { leaving: 1, arriving: None, fade: 0, error: None }
    }

    /// Replaces this scene by `scene`.
    pub fn replace(scene: impl Scene<S>) -> Self {
        Self { leaving: 1, ..Self::push(scene) }
    }

    /// Replaces the whole stack by `scene`.
    pub fn replace_all(scene: impl Scene<S>) -> Self {
        Self { leaving: usize::MAX, ..Self::push(scene) }
    }

    /// Stays on this scene, and passes `error` to [`Context::fail`]. A typical use is
    /// `Level::new(ctx).map_or_else(Next::fail, Next::replace)`.
    pub fn fail(error: Error) -> Self {
        Self { error: Some(error), ..Self::stay() }
    }

    /// Fades to black over `ticks` updates, and back over as many. For another transition, call
    /// one of [`Screen`](crate::Screen)'s in the same update.
    pub fn fade(self, ticks: u32) -> Self {
        Self { fade: ticks, ..self }
    }
}

/// An error becomes [`Next::fail`], so a scene's update can end with `self.try_update(ctx).into()`.
impl<S> From<Result<Self>> for Next<S> {
    fn from(result: Result<Self>) -> Self {
        result.unwrap_or_else(Self::fail)
    }
}

/// A [`Game`] that is a stack of [`Scene`]s.
///
/// ```no_run
/// use mode13::prelude::*;
///
/// struct Counter;
///
/// impl Scene<u32> for Counter {
///     fn update(&mut self, ctx: &mut Context, score: &mut u32) -> Next<u32> {
///         *score += u32::from(ctx.input.pressed(Button::A));
///         match ctx.input.pressed(Button::Pause) {
///             true => Next::push(OptionsScreen::new()),
///             false => Next::stay(),
///         }
///     }
///
///     fn draw(&self, canvas: &mut Canvas, score: &u32) {
///         canvas.text(score, vec2(4.0, 4.0));
///     }
/// }
///
/// mode13::run("Counter", mode13::AssetPack::NONE, Scenes::new(0, Counter))?;
/// # Ok::<(), mode13::Error>(())
/// ```
pub struct Scenes<S = ()> {
    /// Never empty.
    stack: Vec<Box<dyn Scene<S>>>,
    shared: S,
    /// The engine's count of reloads that the scenes have had. `None` before the first update.
    reloads: Option<u32>,
}

impl<S: 'static> Scenes<S> {
    /// Makes a stack of one scene, which is entered just before its first update.
    pub fn new(shared: S, first: impl Scene<S>) -> Self {
        Self { stack: vec![Box::new(first)], shared, reloads: None }
    }

    /// Returns the state that the scenes share.
    pub fn shared(&self) -> &S {
        &self.shared
    }

    /// Returns the shared state, for changing.
    pub fn shared_mut(&mut self) -> &mut S {
        &mut self.shared
    }

    /// Returns the top scene, if it is a `T`. This is meant for tests.
    pub fn top<T: Scene<S>>(&self) -> Option<&T> {
        let top: &dyn Any = &**self.stack.last()?;
        top.downcast_ref()
    }

    /// Returns the top scene for changing, if it is a `T`. A test can set up a situation with it.
    pub fn top_mut<T: Scene<S>>(&mut self) -> Option<&mut T> {
        let top: &mut dyn Any = &mut **self.stack.last_mut()?;
        top.downcast_mut()
    }

    fn enter_top(&mut self, ctx: &mut Context) {
        if let Some(top) = self.stack.last_mut() {
            top.enter(ctx, &mut self.shared);
        }
    }
}

impl<S: 'static> Game for Scenes<S> {
    fn update(&mut self, ctx: &mut Context) {
        match self.reloads.replace(ctx.reloads) {
            None => self.enter_top(ctx),
            // A game that wraps its scenes has not passed the call on.
            Some(seen) if seen != ctx.reloads => {
                self.reload(ctx).unwrap_or_else(|error| ctx.fail(error));
            }
            Some(_) => {}
        }
        let Some(top) = self.stack.last_mut() else { return };
        let Next { leaving, arriving, fade, error } = top.update(ctx, &mut self.shared);
        error.into_iter().for_each(|error| ctx.fail(error));
        if fade > 0 {
            ctx.screen.fade_through(Color::BLACK, fade);
        }
        match (self.stack.len().saturating_sub(leaving), arriving) {
            // The last scene stays, to be the last frame.
            (0, None) => ctx.quit(),
            (_, None) if leaving == 0 => {}
            (kept, arriving) => {
                self.stack.truncate(kept);
                self.stack.extend(arriving);
                self.enter_top(ctx);
            }
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        let Some((top, beneath)) = self.stack.split_last() else { return };
        let lowest = self.stack.iter().rposition(|scene| !scene.is_overlay()).unwrap_or(0);
        for scene in &beneath[lowest..] {
            scene.draw_covered(canvas, &self.shared);
            canvas.begin_overlay();
            // A fade lies over the whole frame, and would hide the overlay too.
            canvas.fade(Color::TRANSPARENT);
        }
        top.draw(canvas, &self.shared);
    }

    fn reload(&mut self, ctx: &mut Context) -> Result<()> {
        self.reloads = self.reloads.and(Some(ctx.reloads));
        self.stack.iter_mut().try_for_each(|scene| scene.reload(ctx, &mut self.shared))
    }
}
