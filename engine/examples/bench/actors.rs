//! The crowds: bouncing sprites, drawn in each of the ways that games draw them.

use mode13::prelude::*;
use mode13::world::{Animation, Depth, Transform, Velocity, World};

use crate::crowd::{Crowd, rebound};
use crate::sprites::bench::{SMALL, WALKER};

const SIZE: f32 = 16.0;
const HURT: Color = Color::hex(0xff8080);

#[derive(Clone, Copy)]
pub enum Manner {
    Still,
    Animated,
    Flipped,
    Sorted,
    Turned,
}

pub struct Actors {
    crowd: Crowd,
    manner: Manner,
}

impl Actors {
    pub fn new(count: u32, manner: Manner) -> Self {
        Self { crowd: Crowd::new(count, SIZE), manner }
    }
}

impl Game for Actors {
    fn update(&mut self, _: &mut Context) {
        self.crowd.bounce();
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (Crowd { places, speeds, .. }, tick) = (&self.crowd, canvas.tick());
        let all = places.iter().zip(speeds).zip(0..);
        match self.manner {
            Manner::Still => {
                for &at in places {
                    canvas.sprite(SMALL, at);
                }
            }
            Manner::Animated => {
                for ((&at, _), number) in all {
                    canvas.sprite(WALKER.after(tick + number), at);
                }
            }
            Manner::Flipped => {
                for ((&at, speed), number) in all {
                    let look = Look::new().flip_x(speed.x < 0.0);
                    canvas.sprite_with(WALKER.after(tick + number), at, look);
                }
            }
            Manner::Sorted => {
                for ((&at, speed), number) in all {
                    let look = Look::new().flip_x(speed.x < 0.0);
                    let look = if number % 10 == 0 { look.tint(HURT) } else { look };
                    canvas.set_order(0, at.y);
                    canvas.sprite_with(WALKER.after(tick + number), at, look);
                }
            }
            Manner::Turned => {
                for ((&at, _), number) in all {
                    let look = Look::new().centered().rotation(number as f32 + at.x * 0.1);
                    canvas.sprite_with(SMALL, at, look);
                }
            }
        }
    }
}

/// The `world` scene: the same crowd as entities.
pub struct Entities {
    world: World,
    limit: Vec2,
}

impl Entities {
    pub fn new(count: u32, assets: &Assets) -> Self {
        let (Crowd { places, speeds, limit }, mut world) =
            (Crowd::new(count, SIZE), World::default());
        let mut walk = Animation::looping(WALKER);
        for (at, speed) in places.into_iter().zip(speeds) {
            // Each is one tick further into its walk than the one before.
            walk.tick(assets);
            world.spawn((Transform::at(at), Velocity(speed), walk, Depth::by_y(0)));
        }
        Self { world, limit }
    }
}

impl Game for Entities {
    fn update(&mut self, ctx: &mut Context) {
        self.world.update(&ctx.assets);
        for (transform, Velocity(speed)) in
            self.world.entities.query_mut::<(&mut Transform, &mut Velocity)>()
        {
            *speed = rebound(transform.position, *speed, self.limit);
            transform.face(speed.x);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.world.draw_entities(canvas);
    }
}
