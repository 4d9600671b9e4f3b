//! A view from above: entities, a loose sprite and trees made of tiles, all sorted by y.

use mode13::math::direction;
use mode13::prelude::*;
use mode13::world::{Body, Depth, TerrainRules, Transform, World};

mode13::include_assets!();

struct Forest(World);

impl Forest {
    fn new(ctx: &mut Context) -> mode13::Result<Self> {
        let mut world = World::load(&ctx.assets, maps::FOREST, TerrainRules::new())?;
        let body = Body::new(Rect::new(-5.0, -4.0, 10.0, 4.0)).with_slip(3);
        world.spawn((Transform::at(vec2(146.0, 96.0)), body, sprites::robot::RUN, Depth::by_y(0)));
        for feet in [vec2(52.0, 72.0), vec2(252.0, 134.0), vec2(90.0, 168.0)] {
            world.spawn((Transform::at(feet), sprites::crab::IDLE, Depth::by_y(0)));
        }
        Ok(Self(world))
    }
}

impl Game for Forest {
    fn update(&mut self, ctx: &mut Context) {
        for (transform, body) in self.0.entities.query_mut::<(&mut Transform, &mut Body)>() {
            body.velocity = ctx.input.direction() * 1.2;
            transform.face(body.velocity.x);
        }
        self.0.update(&ctx.assets);
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.0.draw_interleaved(canvas, &["trees"], |canvas| {
            let below =
                vec2(224.0, 62.0) + direction(canvas.tick() as f32 / 40.0) * vec2(22.0, 10.0);
            canvas.set_order(0, below.y);
            canvas.sprite(sprites::salvage::SPIN, below - Vec2::Y * 24.0);
        });
    }
}

fn main() -> mode13::Result<()> {
    App::new("Forest", ASSETS).run(Forest::new)
}
