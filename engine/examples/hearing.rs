//! A sound that is placed in the world, and muffled under water. The arrows move the listener.

use mode13::prelude::*;

mode13::include_assets!();

const BELL: Vec2 = vec2(250.0, 60.0);
const POOL: Rect = Rect::new(0.0, 130.0, 320.0, 70.0);

struct Ear(Vec2);

impl Game for Ear {
    fn update(&mut self, ctx: &mut Context) {
        self.0 += ctx.input.direction() * 1.5;
        ctx.audio.set_listener(self.0);
        ctx.audio.set_low_pass(POOL.contains(self.0).then_some(500.0));
        if ctx.tick().is_multiple_of(40) {
            ctx.audio.play(sounds::SALVAGE).at(BELL);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(0x3c5078));
        canvas.circle_outline(BELL, (canvas.tick() % 40) as f32 * 2.0, Color::WHITE.opacity(0.5));
        canvas.sprite(sprites::salvage::SPIN, BELL);
        canvas.sprite(sprites::robot::RUN, self.0);
        canvas.water(POOL, Water::new().tint(Color::hex(0x60b0e0)).surface(Color::WHITE).waves(2));
    }
}

fn main() -> mode13::Result<()> {
    App::new("Hearing", ASSETS).run(|_| Ok(Ear(vec2(110.0, 110.0))))
}
