//! Art of four times the size replaces the jellyfish, beside the original robot. A switches.

use mode13::AssetPack;
use mode13::prelude::*;

mode13::include_assets!();

const HI_RES: AssetPack =
    AssetPack::embedded(include_bytes!(concat!(env!("OUT_DIR"), "/hi-res.pack")));

struct Aquarium;

impl Game for Aquarium {
    fn update(&mut self, ctx: &mut Context) {
        ctx.display.hi_res ^= ctx.input.pressed(Button::A);
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(0x184868));
        canvas.sprite(sprites::robot::SWIM, vec2(22.0, 40.0));
        canvas.sprite(sprites::JELLY, vec2(42.0, 9.0));
    }
}

fn main() -> mode13::Result<()> {
    App::new("Hi-res", ASSETS).canvas_size(80, 50).run(|ctx| {
        ctx.load_hi_res_pack(&HI_RES, 4)?;
        ctx.display.hi_res = true;
        Ok(Aquarium)
    })
}
