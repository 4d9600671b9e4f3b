//! Text: two fonts, colours, wrapping and alignment.

use mode13::prelude::*;

mode13::include_assets!();

const STORY: &str = "The pumps stopped eleven days ago. Nobody has come up since, so they are \
                     sending down the one hand who does not need to breathe.";
const GOLD: TextStyle = TextStyle::new().color(Color::hex(0xffc860));

struct Page;

impl Game for Page {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(0x28304c));
        let centered = TextStyle::new().align(Align::Center);
        canvas.text_with("DAY TWELVE", vec2(160.0, 10.0), centered.font(fonts::DISPLAY));
        canvas.text_with(STORY, vec2(160.0, 32.0), centered.wrap(240.0).shadow(Color::BLACK));

        let next = canvas.text("Depth: ", vec2(12.0, 78.0));
        canvas.text_with(format_args!("{} m", canvas.tick()), next, GOLD);
        canvas.text_with("Twice", vec2(308.0, 72.0), GOLD.scale(2).align(Align::Right));

        canvas.text("ABCDEFGHIJKLMNOPQRSTUVWXYZ 0123456789", vec2(12.0, 104.0));
        canvas.text("abcdefghijklmnopqrstuvwxyz ← ↑ → ↓ ★ ♥ ✓ €", vec2(12.0, 118.0));
        canvas.text("!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", vec2(12.0, 132.0));
        canvas.text("Übergrößen, déjà vu, ¿mañana?, smørrebrød,", vec2(12.0, 150.0));
        canvas.text("zażółć gęślą, příliš žluťoučký, İstanbul’da", vec2(12.0, 164.0));
    }
}

fn main() -> mode13::Result<()> {
    mode13::run("Text", ASSETS, Page)
}
