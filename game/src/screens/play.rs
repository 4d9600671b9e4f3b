//! A level in play: it pauses, saves, and leads on when the level is over.

use mode13::Result;

use super::prelude::*;
use super::{Cleared, LevelSelect, Pause, Title};
use crate::play::{Level, hush};

/// Why a level is played.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// As part of the story, which is saved at each beacon.
    Story,
    /// Against the level's ghost, with no radio. It leaves the saved game alone.
    Race,
}

impl Mode {
    /// Gives up the level of this number, and goes back to where it was chosen.
    pub(super) fn leave(self, ctx: &mut Context, save: &Save, number: u32) -> Next<Shared> {
        hush(ctx);
        match self {
            Self::Story => Next::replace_all(Title::new(ctx)),
            Self::Race => Next::replace_all(LevelSelect::new(ctx, save, number)),
        }
        .fade(FADE)
    }
}

/// The screen that a level is played on.
pub struct Play {
    /// The level.
    pub level: Level,
    mode: Mode,
    had_gamepad: bool,
}

impl Play {
    /// Starts or resumes a level.
    pub fn new(ctx: &mut Context, save: &mut Save, from: Checkpoint, mode: Mode) -> Result<Self> {
        let number = from.level;
        let mut level = Level::resume(ctx, from)?;
        if mode == Mode::Race {
            level = level.quiet().against(save.ghost(&mut ctx.storage, number));
        }
        Ok(Self { level, mode, had_gamepad: false })
    }

    /// Goes to a level, or tells the player why it cannot be played.
    pub(super) fn start(
        ctx: &mut Context,
        save: &mut Save,
        from: Checkpoint,
        mode: Mode,
    ) -> Next<Shared> {
        let number = from.level;
        match Self::new(ctx, save, from, mode) {
            Ok(play) => Next::replace_all(play).fade(FADE),
            Err(error) => {
                save.report(&error);
                mode.leave(ctx, save, number)
            }
        }
    }

    /// The level's number, from 1.
    pub fn number(&self) -> u32 {
        self.level.checkpoint().level
    }

    fn wants_pause(&mut self, ctx: &Context) -> bool {
        let has_gamepad = ctx.input.real().has_gamepad();
        let was_unplugged = std::mem::replace(&mut self.had_gamepad, has_gamepad) && !has_gamepad;
        // Under an overlay the level waits already, and Escape is the overlay's.
        self.level.overlay().is_none() && (ctx.input.pressed(Button::Pause) || was_unplugged)
    }

    fn save_checkpoint(&self, ctx: &mut Context, save: &mut Save) {
        if self.mode == Mode::Story {
            save.go_on_from(&mut ctx.storage, self.level.checkpoint().clone());
        }
    }
}

impl Scene<Shared> for Play {
    fn enter(&mut self, ctx: &mut Context, shared: &mut Shared) {
        self.level.set_options(shared.save.options());
        if std::mem::take(&mut shared.wants_beacon) {
            self.level.return_to_beacon(ctx);
            self.save_checkpoint(ctx, &mut shared.save);
        }
    }

    fn update(&mut self, ctx: &mut Context, Shared { save, .. }: &mut Shared) -> Next<Shared> {
        if self.wants_pause(ctx) {
            return Next::push(Pause::new(ctx, self.level.checkpoint().clone(), self.mode));
        }
        let Some(tally) = self.level.update(ctx) else {
            if self.level.is_at_checkpoint() {
                self.save_checkpoint(ctx, save);
            }
            return Next::stay();
        };
        hush(ctx);
        if let Some(run) = self.level.take_trail() {
            save.offer_ghost(&mut ctx.storage, self.number(), &run);
        }
        Next::replace(Cleared::new(ctx, self.number(), tally, self.mode)).fade(FADE)
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        self.level.draw(canvas);
    }

    fn reload(&mut self, ctx: &mut Context, _: &mut Shared) -> Result<()> {
        self.level.reload(ctx)
    }
}
