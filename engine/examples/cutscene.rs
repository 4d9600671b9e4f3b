//! A cut-scene that walks, speaks, asks and branches. Escape skips it.

use mode13::prelude::*;
use mode13::story::Cutscene;
use mode13::ui::Speech;
use mode13::world::{Transform, World};

mode13::include_assets!();

struct Meeting {
    world: World,
    scene: Cutscene<f32>,
}

fn start(_: &mut Context) -> mode13::Result<Meeting> {
    let mut world = World::default();
    let robot = world.spawn((Transform::at(vec2(110.0, 110.0)), sprites::robot::RUN));
    let crab = world.spawn((Transform::at(vec2(170.0, 110.0)), sprites::CRAB));
    let says = |text| Speech::new(text).speaker("Crab").portrait(sprites::CRAB);
    let pays = Cutscene::new().say(says("Mind the step.")).walk(crab, vec2(360.0, 110.0), 2.0);
    let scene = Cutscene::new().walk(robot, vec2(140.0, 110.0), 1.5).wait(5).ask(
        says("There is a toll."),
        [("Pay", pays), ("Stamp", Cutscene::new().event(4.0).say(says("Rude.")))],
    );
    Ok(Meeting { world, scene })
}

impl Game for Meeting {
    fn update(&mut self, ctx: &mut Context) {
        if ctx.input.pressed(Button::Back) {
            self.scene.skip();
        }
        if let Some(strength) = self.scene.update(ctx, &mut self.world) {
            ctx.screen.shake(strength, 20);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        canvas.clear(Color::hex(0x3c5078));
        self.world.draw(canvas);
        self.scene.draw(canvas);
    }
}

fn main() -> mode13::Result<()> {
    App::new("Cutscene", ASSETS).run(start)
}
