//! The choice of a difficulty, which begins a new game.

use super::Opening;
use super::parts::words;
use super::prelude::*;
use crate::options::{Difficulty, Options};

/// Lies over the title. The saved game is replaced only once a difficulty is chosen.
pub struct NewGame {
    /// `None` goes back.
    menu: Menu<Option<Difficulty>>,
}

impl NewGame {
    /// With the cursor on the difficulty that was chosen last.
    pub fn new(ctx: &Context, save: &Save) -> Self {
        let phrase = |key| ctx.assets.phrase(key);
        let mut menu = Menu::new()
            .theme(THEME)
            .title(phrase(strings::SEA_STATE))
            .text(phrase(strings::SEA_STATE_TEXT))
            .on_back(None);
        for difficulty in Difficulty::ALL {
            let (name, hint) = words::difficulty(difficulty);
            menu = menu.button(Some(difficulty), phrase(name)).hint(phrase(hint));
        }
        menu.select(Some(save.options().difficulty));
        Self { menu }
    }
}

impl Scene<Shared> for NewGame {
    fn update(&mut self, ctx: &mut Context, Shared { save, .. }: &mut Shared) -> Next<Shared> {
        match self.menu.update(ctx) {
            Some(Some(difficulty)) => {
                save.set_options(&mut ctx.storage, Options { difficulty, ..save.options() });
                save.begin(&mut ctx.storage);
                Next::replace_all(Opening::new(ctx)).fade(FADE)
            }
            Some(None) => Next::pop(),
            None => Next::stay(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        self.menu.draw(canvas);
    }

    fn is_overlay(&self) -> bool {
        true
    }
}
