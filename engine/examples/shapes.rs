//! Lines, rectangles, circles, a nine-slice panel and a clip.

use mode13::math::direction;
use mode13::prelude::*;

mode13::include_assets!();

const GREEN: Color = Color::hex(0x58e0a0);

struct Sonar;

impl Game for Sonar {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(0x28304c));
        let center = vec2(90.0, 100.0);
        canvas.circle(center, 70.0, Color::hex(0x0c2420));
        for radius in [24.0, 47.0, 70.0] {
            canvas.circle_outline(center, radius, GREEN.opacity(0.4));
        }
        let sweep = direction(canvas.tick() as f32 / -40.0);
        canvas.line(center, center + sweep * 70.0, GREEN);
        canvas.rect_outline(Rect::around(center + vec2(-30.0, 18.0), vec2(9.0, 9.0)), GREEN);
        canvas.pixel(center + vec2(-30.0, 18.0), Color::WHITE);

        let panel = Rect::new(180.0, 30.0, 120.0, 140.0);
        canvas.panel(sprites::PANEL, panel);
        canvas.with_clip(panel.grown(-8.0), |canvas| {
            for row in 0..12 {
                let y = 38.0 + (row * 14) as f32 - (canvas.tick() / 4 % 14) as f32;
                canvas.text("Contact", vec2(190.0, y));
                canvas.rect(Rect::new(232.0, y, 70.0, 7.0), GREEN.opacity(0.7));
            }
        });
    }
}

fn main() -> mode13::Result<()> {
    mode13::run("Shapes", ASSETS, Sonar)
}
