//! The inspector of a debug build: F1 shows collision and tuning, F2 slows, F6 pauses and F7 steps.

use mode13::prelude::*;
use mode13::world::{Body, TerrainRules, Transform, World};

mode13::include_assets!();

struct Hop(World);

fn start(ctx: &mut Context) -> mode13::Result<Hop> {
    let mut world = World::load(&ctx.assets, maps::PIER, TerrainRules::new())?;
    let body = Body::walker(Rect::new(-5.0, -20.0, 10.0, 20.0), 0.25);
    for start in ctx.assets.map(maps::PIER).objects_of(classes::PLAYER) {
        let robot = world.spawn((Transform::at(start.feet()), body, sprites::robot::RUN));
        world.follow(robot);
    }
    Ok(Hop(world))
}

impl Game for Hop {
    fn update(&mut self, ctx: &mut Context) {
        let (speed, jump) = (ctx.tune("speed", 1.5), ctx.tune("jump", 4.0));
        for body in self.0.entities.query_mut::<&mut Body>() {
            body.velocity.x = ctx.input.direction().x * speed;
            if body.contacts.ground {
                body.jump(jump);
            }
        }
        self.0.update(&ctx.assets);
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.0.draw(canvas);
        self.0.draw_debug(canvas);
    }
}

fn main() -> mode13::Result<()> {
    App::new("Inspector", ASSETS).inspector().run(start)
}
