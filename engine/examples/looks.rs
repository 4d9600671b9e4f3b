//! One sprite, flipped, turned, scaled and coloured. It is all one batch.

use mode13::prelude::*;

mode13::include_assets!();

struct Looks;

impl Game for Looks {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        let turn = canvas.tick() as f32 / 60.0;
        let looks = [
            ("as it is", Look::new()),
            ("flip_x", Look::new().flip_x(true)),
            ("rotation", Look::new().rotation(turn)),
            ("scale", Look::new().scale(2.0)),
            ("tint", Look::new().tint(Color::hex(0x60ff90))),
            ("opacity", Look::new().opacity(0.4)),
            ("flash", Look::new().flash(0.8)),
            ("additive", Look::new().additive()),
        ];
        canvas.clear(Color::hex(0x28304c));
        for ((name, look), place) in looks.into_iter().zip(0..) {
            let at = ivec2(40 + place % 4 * 80, 66 + place / 4 * 88).as_vec2();
            canvas.sprite_with(sprites::robot::RUN, at, look);
            canvas.text_with(name, at + vec2(0.0, 14.0), TextStyle::new().align(Align::Center));
        }
    }
}

fn main() -> mode13::Result<()> {
    mode13::run("Looks", ASSETS, Looks)
}
