//! Drawing a world.

use hecs::{Component, Entity, Or, Query};

use super::entities::{Shapes, placed};
use super::{Animation, Depth, Flash, Hidden, Route, Transform, World};
use crate::base::color::Color;
use crate::data::assets::Sprite;
use crate::data::assets::sprites::Sprites;
use crate::systems::draw::crowd::{Crowd, Member};
use crate::systems::draw::order::Order;
use crate::systems::draw::{Canvas, Look};

type Source<'a> = Or<&'a Animation, &'a Sprite>;
type Placed<'a> = (Entity, &'a Depth, &'a Transform, Option<&'a Flash>);
type Picture<'a> = (&'a Transform, Source<'a>, Option<&'a Look>, Option<&'a Flash>);

impl World {
    /// Draws the world through its camera: the map's back layers, the entities, the particles and
    /// the map's front layers. The canvas keeps that camera afterwards.
    ///
    /// ```
    /// # use mode13::{hecs::Entity, prelude::*, world::*};
    /// # fn example(canvas: &mut Canvas, world: &World, score: u32) {
    /// world.draw(canvas);
    /// canvas.clear_camera();
    /// canvas.text(score, vec2(4.0, 4.0));
    /// # }
    /// ```
    pub fn draw(&self, canvas: &mut Canvas) {
        self.aim(canvas);
        self.map.into_iter().for_each(|map| canvas.map_behind(map));
        self.draw_entities(canvas);
        self.particles.draw(canvas);
        self.map.into_iter().for_each(|map| canvas.map_in_front(map));
    }

    /// Draws the world as [`draw`](Self::draw) does, but y-sorts tiles with entities. In a top-down
    /// game, a hero can then walk behind a tree made of tiles.
    ///
    /// The entities, the map's layers named in `by_y`, and whatever `extra` draws are sorted
    /// together. Those layers go on layer 0 by [`Canvas::map_layer_by_y`], among the entities
    /// with `Depth::by_y(0)` and what `extra` draws after `set_order(0, y)`.
    ///
    /// ```
    /// # use mode13::{prelude::*, world::World};
    /// # fn draw(world: &World, canvas: &mut Canvas, arrow: Sprite, at: Vec2) {
    /// world.draw_interleaved(canvas, &["trees", "walls"], |canvas| {
    ///     canvas.set_order(0, at.y);
    ///     canvas.sprite(arrow, at);
    /// });
    /// # }
    /// ```
    pub fn draw_interleaved(
        &self,
        canvas: &mut Canvas,
        by_y: &[&str],
        extra: impl FnOnce(&mut Canvas),
    ) {
        self.aim(canvas);
        self.map.into_iter().for_each(|map| canvas.map_behind_without(map, by_y));
        canvas.sorted(|canvas| {
            if let Some(map) = self.map {
                by_y.iter().for_each(|name| canvas.map_layer_by_y(map, name, 0));
            }
            self.interleave_entities(canvas);
            extra(canvas);
        });
        self.particles.draw(canvas);
        self.map.into_iter().for_each(|map| canvas.map_in_front_without(map, by_y));
    }

    /// Draws what the world collides by, while the [inspector's](crate::App::inspector) overlay is
    /// on: the [terrain](super::Terrain::draw_debug), bodies in green, platforms in orange, hitboxes in
    /// cyan and routes in white. Otherwise it does nothing. Call it after any lights.
    pub fn draw_debug(&self, canvas: &mut Canvas) {
        if !canvas.is_inspected() {
            return;
        }
        self.aim(canvas);
        self.terrain.draw_debug(canvas);
        for (transform, (hitbox, body, platform)) in
            &mut self.entities.query::<(&Transform, Shapes)>()
        {
            let shapes =
                [platform.map(|it| it.shape), body.map(|it| it.shape), hitbox.map(|it| it.0)];
            for (shape, color) in shapes.into_iter().zip([0xffa030, 0x40ff60, 0x40ffff]) {
                shape.into_iter().for_each(|shape| {
                    canvas.rect_outline(placed(shape, transform), Color::hex(color))
                });
            }
        }
        for route in &mut self.entities.query::<&Route>() {
            route.points().windows(2).for_each(|leg| canvas.line(leg[0], leg[1], Color::WHITE));
        }
    }

    /// Sets the canvas's camera to the world's, and draws nothing. Use it to draw the parts
    /// yourself, as when water goes between them.
    pub fn aim(&self, canvas: &mut Canvas) {
        canvas.set_camera(self.camera.view(canvas.size()).min());
    }

    /// Draws each entity that has a [`Transform`] and an [`Animation`] or a [`Sprite`], through its
    /// [`Look`] if it has one. They are sorted by their [`Depth`]s, against each other only.
    pub fn draw_entities(&self, canvas: &mut Canvas) {
        canvas.sorted(|canvas| self.interleave_entities(canvas));
    }

    /// Draws the entities as [`draw_entities`](Self::draw_entities) does, but each [`Depth`] counts
    /// as a call of [`Canvas::set_layer`] or [`Canvas::set_order`], so that other drawing can come
    /// between them. Entities with none go at the back of layer 0. The canvas's own order stays as
    /// it was.
    pub fn interleave_entities(&self, canvas: &mut Canvas) {
        canvas.unnumbered_crowd(|canvas| {
            for picture in &mut self.entities.query::<Picture>().without::<Or<&Hidden, &Depth>>() {
                draw(canvas, picture);
            }
        });
        // Their numbers settle their order, so each kind can have a loop that tests only for itself.
        let sprites = &canvas.assets().sprites;
        canvas.crowd(|crowd| {
            self.draw_plain::<Animation, Or<&Hidden, &Look>>(crowd, sprites, Animation::sprite);
            self.draw_plain::<Sprite, Or<&Hidden, Or<&Look, &Animation>>>(crowd, sprites, |it| *it);
            let mut styled = self.entities.query::<(Placed, Source, &Look)>().without::<&Hidden>();
            for ((entity, depth, transform, flash), source, look) in &mut styled {
                draw_any(crowd.canvas, shown(source), transform, Some(look), is_flashing(flash));
                crowd.number(entity.id(), order(depth, transform));
            }
        });
    }

    /// Draws the sorted entities that show a `T` and are not `Others`. As a function of its own,
    /// it reads the places of the sprites' tables only once.
    #[inline(never)]
    fn draw_plain<T: Component, Others: Query>(
        &self,
        crowd: &mut Crowd,
        sprites: &Sprites,
        sprite: impl Fn(&T) -> Sprite,
    ) {
        let mut plain = self.entities.query::<(Placed, &T)>().without::<Others>();
        plain.iter().for_each(|((entity, depth, transform, flash), source)| {
            let (number, is_flashing) = (entity.id(), is_flashing(flash));
            if transform.is_upright() {
                let member = member(number, depth, transform, sprite(source));
                if !is_flashing && crowd.adds_again(sprites, member)
                    || !crowd.canvas.is_near(sprite(source), transform.position)
                {
                    return;
                }
            }
            draw_unusual(crowd, number, depth, transform, sprite(source), is_flashing);
        });
    }
}

#[inline(never)]
fn draw_unusual(
    crowd: &mut Crowd,
    number: u32,
    depth: &Depth,
    transform: &Transform,
    sprite: Sprite,
    is_flashing: bool,
) {
    let is_plain = transform.is_upright() && !is_flashing;
    if !(is_plain && crowd.adds(member(number, depth, transform, sprite))) {
        draw_any(crowd.canvas, sprite, transform, None, is_flashing);
        crowd.number(number, order(depth, transform));
    }
}

#[inline(always)]
fn shown(source: Source) -> Sprite {
    match source {
        Or::Left(animation) | Or::Both(animation, _) => animation.sprite(),
        Or::Right(sprite) => *sprite,
    }
}

#[inline(always)]
fn is_flashing(flash: Option<&Flash>) -> bool {
    flash.is_some_and(|flash| flash.0 > 0)
}

#[inline(always)]
fn member(number: u32, depth: &Depth, transform: &Transform, sprite: Sprite) -> Member {
    let (at, is_mirrored) = (transform.position, transform.flip_x);
    Member { number, order: order(depth, transform), sprite, at, is_mirrored }
}

#[inline(always)]
fn order(depth: &Depth, transform: &Transform) -> Order {
    match depth.by_y {
        true => Order::at(depth.layer, transform.position.y),
        false => Order::back_of(depth.layer).in_crowd(),
    }
}

#[inline(always)]
fn draw(canvas: &mut Canvas, (transform, source, look, flash): Picture) {
    let (at, is_flashing) = (transform.position, is_flashing(flash));
    if look.is_none() && transform.is_upright() {
        // Each kind has its own call, in which the way to its frame is known.
        let is_done = !is_flashing
            && match source {
                Or::Right(&sprite) => canvas.adds_sprite(sprite, at, transform.flip_x),
                _ => canvas.adds_sprite(shown(source), at, transform.flip_x),
            };
        if is_done || !canvas.is_near(shown(source), at) {
            return;
        }
    }
    draw_any(canvas, shown(source), transform, look, is_flashing);
}

#[inline(never)]
fn draw_any(
    canvas: &mut Canvas,
    sprite: Sprite,
    transform: &Transform,
    look: Option<&Look>,
    is_flashing: bool,
) {
    let look = transform.applied_to(look.copied().unwrap_or_default());
    canvas.sprite_if_near(
        sprite,
        transform.position,
        if is_flashing { look.flash(1.0) } else { look },
    );
}
