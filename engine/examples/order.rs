//! Sprites sorted by their feet, over a layer of shadows, whatever order they are drawn in.

use mode13::math::direction;
use mode13::prelude::*;

mode13::include_assets!();

struct Ring;

impl Game for Ring {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(0x48607c));
        for place in 0..24u8 {
            let angle =
                f32::from(place) * std::f32::consts::TAU / 24.0 + canvas.tick() as f32 / 200.0;
            let feet = vec2(160.0, 116.0) + direction(angle) * vec2(90.0, 36.0);
            canvas.set_order(0, feet.y);
            canvas.sprite_with(sprites::robot::RUN, feet, Look::new().flip_x(feet.y > 116.0));
            canvas.set_layer(-1);
            canvas.rect(Rect::around(feet, vec2(16.0, 3.0)), Color::BLACK.opacity(0.3));
        }
    }
}

fn main() -> mode13::Result<()> {
    mode13::run("Order", ASSETS, Ring)
}
