//! Coloured lights with shadows, in one small pass, and a polygon. The arrows move the white light.

use mode13::light::{Light, LightMap};
use mode13::prelude::*;
use mode13::world::Terrain;

mod room;

mode13::include_assets!();

struct Lamps {
    terrain: Terrain,
    light_map: LightMap,
    lantern: Vec2,
}

impl Game for Lamps {
    fn update(&mut self, ctx: &mut Context) {
        self.lantern += ctx.input.direction() * 1.5;
    }

    fn draw(&self, canvas: &mut Canvas) {
        room::draw(canvas);
        let dart = [vec2(0.0, -9.0), vec2(7.0, 7.0), vec2(0.0, 3.0), vec2(-7.0, 7.0)];
        canvas.polygon(&dart.map(|corner| self.lantern + corner), Color::hex(0xffd866));
        let lights = [
            Light::new(self.lantern, 120.0),
            Light::new(vec2(44.0, 44.0), 110.0).with_color(Color::hex(0xff6030)),
            Light::new(vec2(270.0, 136.0), 100.0).with_color(Color::hex(0x3080ff)),
        ];
        self.light_map.draw(
            canvas,
            Color::hex(0x202038),
            &self.terrain,
            lights.map(Light::with_shadows),
        );
    }
}

fn main() -> mode13::Result<()> {
    App::new("Light", ASSETS).run(|ctx| {
        Ok(Lamps {
            terrain: room::terrain(),
            light_map: LightMap::new(ctx, 1)?,
            lantern: vec2(150.0, 96.0),
        })
    })
}
