//! Asks before something is lost.

use super::prelude::*;

type Deed = fn(&mut Context, &mut Shared) -> Next<Shared>;

/// A dialog whose cursor starts on "Cancel", so that a doubled press loses nothing.
pub struct Question {
    menu: Menu<bool>,
    deed: Deed,
}

impl Question {
    pub(super) fn new(title: &str, text: String, yes: &str, deed: Deed) -> Self {
        let menu = Menu::new().theme(THEME).title(title).text(text);
        Self { menu: menu.button(false, "Cancel").button(true, yes).on_back(false), deed }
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
