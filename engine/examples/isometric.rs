//! An isometric map. The arrows walk, and the cell underfoot is outlined.

use mode13::prelude::*;

mode13::include_assets!();

struct Isle {
    feet: Vec2,
}

impl Game for Isle {
    fn update(&mut self, ctx: &mut Context) {
        let wanted = self.feet + ctx.input.direction() * vec2(1.5, 0.75);
        let tile_in = |name| {
            let layer = ctx.assets.map(maps::ISLE).layer(name)?;
            layer.tile(layer.place_at(wanted)?)
        };
        let is_land = tile_in("Ground").is_some_and(|tile| tile.class() != "water");
        if is_land && tile_in("Things").is_none() {
            self.feet = wanted;
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.set_camera(self.feet - canvas.size() / 2.0);
        canvas.map_layer(maps::ISLE, "Ground");
        if let Some(ground) = canvas.assets().map(maps::ISLE).layer("Ground")
            && let Some(place) = ground.place_at(self.feet)
        {
            let corners = ground.outline_of(place);
            for (from, to) in corners.clone().zip(corners.cycle().skip(1)) {
                canvas.line(from, to, Color::WHITE);
            }
        }
        canvas.map_layer_by_y(maps::ISLE, "Things", 1);
        canvas.set_order(1, self.feet.y);
        canvas.sprite(sprites::robot::IDLE, self.feet);
    }
}

fn main() -> mode13::Result<()> {
    mode13::run("Isometric", ASSETS, Isle { feet: vec2(448.0, 232.0) })
}
