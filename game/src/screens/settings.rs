//! The game's own options, and the way to the engine's.

use super::parts::words;
use super::prelude::*;
use crate::options::{Difficulty, Options};

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Difficulty,
    Shake,
    Flashes,
    More,
    Back,
}

/// Lies over the title or the pause menu. Each change is saved at once.
#[derive(Default)]
pub struct Settings {
    /// Made on entering, when the options and the language are known.
    menu: Menu<Item>,
}

fn menu(assets: &Assets, options: Options) -> Menu<Item> {
    let phrase = |key| assets.phrase(key);
    let names = Difficulty::ALL.map(|it| phrase(words::difficulty(it).0));
    Menu::new()
        .theme(THEME)
        .title(phrase(strings::OPTIONS))
        .choice(Item::Difficulty, phrase(strings::DIFFICULTY), names, options.difficulty as usize)
        .hint(phrase(strings::DIFFICULTY_HINT))
        .toggle(Item::Shake, phrase(strings::SHAKE), options.shake)
        .hint(phrase(strings::SHAKE_HINT))
        .toggle(Item::Flashes, phrase(strings::FLASHES), options.flashes)
        .hint(phrase(strings::FLASHES_HINT))
        .button(Item::More, phrase(strings::MORE_OPTIONS))
        .hint(phrase(strings::MORE_OPTIONS_HINT))
        .button(Item::Back, phrase(strings::BACK))
        .on_back(Item::Back)
}

impl Settings {
    fn options(&self) -> Options {
        Options {
            difficulty: Difficulty::ALL[self.menu.chosen(Item::Difficulty)],
            shake: self.menu.is_on(Item::Shake),
            flashes: self.menu.is_on(Item::Flashes),
        }
    }
}

impl Scene<Shared> for Settings {
    fn enter(&mut self, ctx: &mut Context, shared: &mut Shared) {
        let cursor = self.menu.selected().unwrap_or(Item::Difficulty);
        self.menu = menu(&ctx.assets, shared.save.options());
        self.menu.select(cursor);
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        match self.menu.update(ctx) {
            Some(Item::More) => return Next::push(OptionsScreen::new().theme(THEME)),
            Some(Item::Back) => return Next::pop(),
            Some(_) => shared.save.set_options(&mut ctx.storage, self.options()),
            None => {}
        }
        Next::stay()
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        self.menu.draw(canvas);
    }

    fn draw_covered(&self, _: &mut Canvas, _: &Shared) {}

    fn is_overlay(&self) -> bool {
        true
    }
}
