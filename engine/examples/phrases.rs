//! String tables with plurals, colours and sprites, and text that is outlined and typed out.

use mode13::prelude::*;

mode13::include_assets!();

struct Page;

impl Game for Page {
    fn update(&mut self, ctx: &mut Context) {
        if ctx.input.pressed(Button::A) {
            let other = if ctx.assets.language() == Some("en") { "pl" } else { "en" };
            ctx.attempt(|ctx| ctx.assets.set_language(other));
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(0x3c5078));
        let style = TextStyle::new().wrap(140.0).outline(Color::BLACK).line_spacing(2);
        for (count, y) in [(1, 14.0), (3, 76.0), (25, 138.0)] {
            let line =
                canvas.assets().phrase(strings::FOUND).number("count", count).text("key", &"Z");
            canvas.phrase(line, vec2(12.0, y), style);
            canvas.phrase(line, vec2(168.0, y), style.reveal(canvas.tick() % 120));
        }
    }
}

fn main() -> mode13::Result<()> {
    App::new("Phrases", ASSETS).run(|_| Ok(Page))
}
