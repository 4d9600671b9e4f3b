//! A small canvas of the game's own, drawn on and then used as a sprite: a magnifier.

use mode13::Surface;
use mode13::prelude::*;

mode13::include_assets!();

/// What the magnifier shows, in the world.
const SPOT: Rect = Rect::new(20.0, 112.0, 48.0, 36.0);

struct Magnifier {
    lens: Surface,
}

fn scene(canvas: &mut Canvas) {
    canvas.map(maps::PIER);
    canvas.sprite(sprites::robot::CHEER, vec2(44.0, 144.0));
}

impl Game for Magnifier {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        canvas.draw_to(&self.lens, |lens| {
            lens.clear(Color::hex(0x28304c));
            lens.set_camera(SPOT.min());
            scene(lens);
        });
        scene(canvas);
        canvas.rect_outline(SPOT, Color::WHITE);
        let large = Rect::at(vec2(160.0, 16.0), SPOT.size() * 3.0);
        canvas.panel(sprites::PANEL, large.grown(6.0));
        canvas.sprite_in(self.lens.sprite(), large);
    }
}

fn main() -> mode13::Result<()> {
    App::new("Surface", ASSETS).run(|ctx| Ok(Magnifier { lens: ctx.assets.add_surface(48, 36)? }))
}
