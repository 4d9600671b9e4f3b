//! Shaders of the game's own: one for a sprite, and one for the whole picture.

use mode13::math::sin;
use mode13::prelude::*;

mode13::include_assets!();

struct Film;

impl Game for Film {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        let swing = sin(canvas.tick() as f32 / 200.0).abs();
        canvas.map(maps::PIER);
        canvas.with_shader(shaders::DISSOLVE, [swing, 0.0, 0.0, 0.0], |canvas| {
            canvas.sprite_with(sprites::robot::IDLE, vec2(50.0, 144.0), Look::new().scale(3.0));
        });
        canvas.filter(shaders::OLD_FILM, [160.0, 0.0, 0.0, 0.0]);
    }
}

fn main() -> mode13::Result<()> {
    mode13::run("Shader", ASSETS, Film)
}
