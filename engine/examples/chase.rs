//! A crowd follows a flow field round walls and keeps apart, and the robot pushes a crate.

use mode13::hecs::Entity;
use mode13::prelude::*;
use mode13::world::*;

mod room;

mode13::include_assets!();

const FEET: Rect = Rect::new(-5.0, -6.0, 10.0, 6.0);

struct Chase {
    world: World,
    field: FlowField,
    robot: Entity,
}

fn start(ctx: &mut Context) -> mode13::Result<Chase> {
    let mut world = World::new(room::terrain());
    let (body, depth) = (Body::new(FEET), Depth::by_y(0));
    let robot =
        world.spawn((Transform::at(vec2(250.0, 70.0)), body, Pusher, sprites::robot::RUN, depth));
    let shape = Rect::at(Vec2::ZERO, ctx.assets.size(sprites::PANEL));
    world.spawn((
        Transform::at(vec2(250.0, 24.0)),
        Body::new(shape),
        Platform::solid(shape),
        Pushable(0.7),
        sprites::PANEL,
    ));
    for _ in 0..24 {
        let at = Transform::at(ctx.random.point_in(Rect::new(24.0, 90.0, 110.0, 30.0)));
        world.spawn((at, body, KeepApart(0.8), sprites::CRAB, depth));
    }
    Ok(Chase { field: FlowField::new(NavGrid::new(&world.terrain, FEET, 8)?, 600.0), world, robot })
}

impl Game for Chase {
    fn update(&mut self, ctx: &mut Context) {
        self.field.update(self.world.position(self.robot));
        for (at, body, _) in self.world.entities.query_mut::<(&Transform, &mut Body, &KeepApart)>()
        {
            body.velocity = self.field.direction(at.position) * 0.9;
        }
        if let Some(body) = self.world.get_mut::<Body>(self.robot) {
            body.velocity = ctx.input.direction() * 1.5;
        }
        self.world.update(&ctx.assets);
    }

    fn draw(&self, canvas: &mut Canvas) {
        room::draw(canvas);
        self.world.draw_entities(canvas);
    }
}

fn main() -> mode13::Result<()> {
    App::new("Chase", ASSETS).run(start)
}
