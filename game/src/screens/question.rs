//! Asks before something is lost.

use mode13::text::Phrase;

use super::prelude::*;

type Deed = dyn Fn(&mut Context, &mut Shared) -> Next<Shared>;

/// A dialog whose cursor starts on "Cancel", so that a doubled press loses nothing.
pub struct Question {
    menu: Menu<bool>,
    deed: Box<Deed>,
}

impl Question {
    /// `title` and `yes` are keys in the string tables.
    pub(super) fn new(
        assets: &Assets,
        title: &str,
        text: Phrase,
        yes: &str,
        deed: impl Fn(&mut Context, &mut Shared) -> Next<Shared> + 'static,
    ) -> Self {
        let menu = Menu::new()
            .theme(THEME)
            .title(assets.phrase(title))
            .text(text)
            .button(false, assets.phrase(strings::CANCEL))
            .button(true, assets.phrase(yes))
            .on_back(false);
        Self { menu, deed: Box::new(deed) }
    }
}

impl Scene<Shared> for Question {
    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        match self.menu.update(ctx) {
            Some(true) => (self.deed)(ctx, shared),
            Some(false) => Next::pop(),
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
