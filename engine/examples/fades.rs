//! A cross-fade, a fade through white and a shake, in turn. The old scene is never drawn again.

use mode13::prelude::*;

mode13::include_assets!();

struct Tour {
    is_inside: bool,
}

impl Game for Tour {
    fn update(&mut self, ctx: &mut Context) {
        match ctx.tick() % 300 {
            20 => {
                self.is_inside = true;
                ctx.screen.cross_fade(50);
            }
            120 => ctx.screen.shake(5.0, 40),
            200 => {
                self.is_inside = false;
                ctx.screen.fade_through(Color::WHITE, 30);
            }
            _ => {}
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.set_camera(vec2(if self.is_inside { 314.0 } else { 6.0 }, 4.0));
        canvas.map(maps::PIER);
    }
}

fn main() -> mode13::Result<()> {
    mode13::run("Fades", ASSETS, Tour { is_inside: false })
}
