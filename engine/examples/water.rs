//! Water by a tint on the left, and by a colour table on the right. Both share one small pass.

use mode13::ColorTable;
use mode13::prelude::*;

mode13::include_assets!();

const SEA: Water = Water::new().surface(Color::hex(0xd0f8ff)).waves(2).ripple(1);

struct Flood {
    greens: ColorTable,
}

impl Game for Flood {
    fn update(&mut self, _: &mut Context) {}

    fn draw(&self, canvas: &mut Canvas) {
        canvas.map_behind(maps::PIER);
        canvas.sprite(sprites::robot::IDLE, vec2(70.0, 144.0));
        canvas.sprite(sprites::robot::SWIM, vec2(220.0, 160.0));
        let blue = SEA.tint(Color::hex(0x80d0ff)).haze(Color::rgba(20, 90, 160, 90));
        canvas.water(Rect::new(0.0, 134.0, 160.0, 66.0), blue);
        canvas.water(Rect::new(160.0, 134.0, 160.0, 66.0), SEA.table(self.greens));
        canvas.map_in_front(maps::PIER);
    }
}

fn main() -> mode13::Result<()> {
    App::new("Water", ASSETS).run(|ctx| {
        let pairs = [
            (0x101010, 0x082018),
            (0x404040, 0x185838),
            (0x808080, 0x48a050),
            (0xe0e0e0, 0xc0f090),
        ];
        let pairs = pairs.map(|(from, to)| (Color::hex(from), Color::hex(to)));
        Ok(Flood { greens: ctx.assets.add_color_table(&pairs)? })
    })
}
