//! One tick of a world.

use glam::Vec2;
use hecs::{Entity, Or};

use super::entities::{Shapes, placed, shape};
use super::found::Found;
use super::{
    Animation, Body, Emitter, Flash, Hitbox, Lifetime, Platform, Route, Transform, Velocity, World,
};
use crate::base::math::Tween;
use crate::data::assets::Assets;

impl World {
    /// Advances the world by one tick. It runs, in order: [`commands`](Self::commands); tweens,
    /// routes and velocities; platforms; bodies; animations; lifetimes; particles; the index of
    /// overlaps; and the camera.
    ///
    /// A game steers its entities before this, and answers contacts and overlaps after it.
    ///
    /// ```
    /// # use mode13::{hecs::Entity, prelude::*, world::*};
    /// # fn example(ctx: &mut Context, world: &mut World, hero: Entity) {
    /// world.update(&ctx.assets);
    /// let has_landed = world.get::<Body>(hero).is_some_and(|body| body.contacts.landed);
    /// # }
    /// ```
    pub fn update(&mut self, assets: &Assets) {
        self.commands.run_on(&mut self.entities);
        self.glide();
        self.leash_party();
        self.keep_apart();
        self.move_bodies();
        self.push_crates();
        self.animate(assets);
        self.age();
        self.follow_slices(assets);
        self.emit();
        self.index();
        let target = self.camera_target.and_then(|entity| self.get_mut::<Transform>(entity));
        if let Some(&mut Transform { position: target, .. }) = target {
            self.camera.follow(target);
        } else {
            let party =
                self.party.0.iter().filter_map(|&it| self.entities.get::<&Transform>(it).ok());
            self.camera.follow_all(party.map(|transform| transform.position));
        }
    }

    fn glide(&mut self) {
        let tweens = self.entities.query_mut::<(Entity, &mut Transform, &mut Tween<Vec2>)>();
        let done = tweens.into_iter().filter_map(|(entity, transform, tween)| {
            transform.position = tween.tick();
            tween.has_let_go().then_some(entity)
        });
        for entity in Found::entities(done).firsts() {
            _ = self.entities.remove_one::<Tween<Vec2>>(entity);
        }
        for (transform, route) in self.entities.query_mut::<(&mut Transform, &mut Route)>() {
            transform.position = route.tick();
        }
        for (transform, velocity) in self.entities.query_mut::<(&mut Transform, &Velocity)>() {
            transform.position += velocity.0;
        }
    }

    fn move_bodies(&mut self) {
        self.platforms.clear();
        let platforms = self.entities.query_mut::<(Entity, &Transform, &mut Platform)>();
        self.terrain.set_platforms(platforms.into_iter().map(|(entity, transform, platform)| {
            self.platforms.push(entity);
            (transform.position, platform)
        }));
        let bodies = self.entities.query_mut::<(&mut Transform, &mut Body)>();
        let mut bodies = bodies.without::<&Platform>().into_iter().peekable();
        while let Some((transform, body)) = bodies.next() {
            if let Some((next, _)) = bodies.peek() {
                self.terrain.expect(next.position);
            }
            self.terrain.move_body(&mut transform.position, body);
        }
        // A body that is also a platform, such as a crate, must not collide with itself.
        let crates = self.entities.query_mut::<(Entity, &mut Transform, &mut Body)>();
        for (entity, transform, body) in crates.with::<&Platform>() {
            self.terrain.ignored_platform = self.platforms.iter().position(|&it| it == entity);
            self.terrain.move_body(&mut transform.position, body);
        }
        self.terrain.ignored_platform = None;
    }

    /// As a function of its own, it reads the places of the sprites' tables only once.
    #[inline(never)]
    fn animate(&mut self, assets: &Assets) {
        self.entities.query_mut::<&mut Animation>().into_iter().for_each(|it| it.tick(assets));
    }

    fn age(&mut self) {
        for Flash(ticks) in self.entities.query_mut::<&mut Flash>() {
            *ticks = ticks.saturating_sub(1);
        }
        let mortals = self.entities.query_mut::<(Entity, &mut Lifetime, Option<&Animation>)>();
        let dead = mortals.into_iter().filter_map(|(entity, lifetime, animation)| {
            let is_over = match lifetime {
                Lifetime::Ticks(ticks) => {
                    *ticks = ticks.saturating_sub(1);
                    *ticks == 0
                }
                Lifetime::Animation => animation.is_none_or(Animation::is_finished),
            };
            is_over.then_some(entity)
        });
        for entity in Found::entities(dead).firsts() {
            self.despawn(entity);
        }
    }

    fn emit(&mut self) {
        self.particles.tick();
        for (transform, emitter) in self.entities.query_mut::<(&Transform, &mut Emitter)>() {
            self.particles.stream(emitter, transform.position);
        }
    }

    fn index(&mut self) {
        self.grid.clear();
        let shaped = self.entities.query_mut::<(Entity, &Transform, Shapes)>();
        for (entity, transform, shapes) in shaped.with::<Or<&Hitbox, Or<&Body, &Platform>>>() {
            if let Some(shape) = shape(shapes) {
                self.grid.insert(placed(shape, transform), entity);
            }
        }
    }
}
