//! The question that follows a change which may have left the player with no picture.

use crate::game::context::Context;
use crate::game::ui::{Menu, Theme};
use crate::systems::draw::Canvas;

pub(super) struct Keep {
    /// The answer is whether to keep the change.
    menu: Menu<bool>,
    seconds_shown: u32,
}

impl Keep {
    pub fn new(ctx: &Context, theme: Theme) -> Self {
        // Going back comes first, so that a player who sees nothing cannot keep it by one press.
        let menu = Menu::new()
            .theme(theme)
            .title(ctx.assets.own_text("keep-question"))
            .text(ctx.assets.own_text("keep-text"))
            .button(false, ctx.assets.own_text("go-back"))
            .button(true, ctx.assets.own_text("keep"))
            .on_back(false);
        let mut keep = Self { menu, seconds_shown: 0 };
        keep.show_time(ctx);
        keep
    }

    /// Returns whether the question is still open.
    pub fn update(&mut self, ctx: &mut Context) -> bool {
        self.show_time(ctx);
        if let Some(is_kept) = self.menu.update(ctx) {
            ctx.end_trial(is_kept);
        }
        ctx.trial.is_some()
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        self.menu.draw(canvas);
    }

    fn show_time(&mut self, ctx: &Context) {
        let seconds = ctx.trial.map_or(0, |trial| trial.seconds_left());
        if std::mem::replace(&mut self.seconds_shown, seconds) != seconds {
            self.menu.set_detail(
                false,
                ctx.assets.phrase("mode13-in-seconds").number("seconds", seconds),
            );
        }
    }
}
