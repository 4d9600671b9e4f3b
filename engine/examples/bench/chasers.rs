//! The `chasers` scene: a crowd that follows a flow field through pillars, after a running hero.

use mode13::hecs::Entity;
use mode13::prelude::*;
use mode13::world::{Body, Depth, FlowField, KeepApart, NavGrid, Route, Terrain, Transform, World};

use crate::sprites;

/// The map is this piece, again and again, in tiles of 16 pixels.
const PLOT: [&str; 6] = ["........", "........", "..##....", "..##..#.", "......#.", "........"];
const SHAPE: Rect = Rect::new(-4.0, -6.0, 8.0, 6.0);

pub struct Chasers {
    world: World,
    field: FlowField,
    hero: Entity,
}

impl Chasers {
    pub fn new(count: u32, random: &mut Random) -> mode13::Result<Self> {
        let rows = PLOT.map(|row| row.repeat(6));
        let rows: Vec<_> = rows.iter().map(String::as_str).cycle().take(36).collect();
        let mut world = World::new(Terrain::sketch(16, &rows));
        let lap = [vec2(272.0, 208.0), vec2(528.0, 208.0), vec2(528.0, 400.0), vec2(272.0, 400.0)];
        let hero =
            world.spawn((Transform::at(lap[0]), Route::round(lap, 1.5), sprites::bench::SMALL));
        world.follow(hero);
        let body = Body::new(SHAPE);
        let places =
            std::iter::repeat_with(|| random.point_in(Rect::around(lap[0], vec2(320.0, 200.0))));
        let free = places.filter(|&at| !world.terrain.is_blocked(body.bounds(at)));
        for at in free.take(count as usize).collect::<Vec<_>>() {
            world.spawn((
                Transform::at(at),
                body,
                KeepApart(0.8),
                Depth::by_y(0),
                sprites::bench::SMALL,
            ));
        }
        Ok(Self {
            field: FlowField::new(NavGrid::new(&world.terrain, SHAPE, 8)?, 640.0),
            world,
            hero,
        })
    }
}

impl Game for Chasers {
    fn update(&mut self, ctx: &mut Context) {
        self.field.update(self.world.position(self.hero));
        for (transform, body) in self.world.entities.query_mut::<(&mut Transform, &mut Body)>() {
            body.velocity = self.field.direction(transform.position);
            transform.face(body.velocity.x);
        }
        self.world.update(&ctx.assets);
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.world.draw(canvas);
    }
}
