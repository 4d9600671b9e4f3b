//! The smallest game: the arrows, WASD or a gamepad move a robot.
use mode13::prelude::*;
mode13::include_assets!();

struct Hello(Vec2);

#[rustfmt::skip]
impl Game for Hello {
    fn update(&mut self, ctx: &mut Context) { self.0 += ctx.input.direction(); }
    fn draw(&self, canvas: &mut Canvas) { canvas.sprite(sprites::robot::RUN, self.0); }
}

fn main() -> mode13::Result<()> {
    mode13::run("Hello", ASSETS, Hello(vec2(160.0, 116.0)))
}
