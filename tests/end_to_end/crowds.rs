//! The quick ways to draw sorted and turned sprites, against the general way.

use mode13::math::Random;
use mode13::prelude::*;
use mode13::world::{Animation, Depth, Flash, Transform, World};
use mode13::{Image, Surface};

use crate::support::{apis, assert_close, noise, sketch};

#[derive(Clone, Copy)]
struct Actor {
    sprite: Sprite,
    at: Vec2,
    is_mirrored: bool,
    is_flashing: bool,
}

/// Many show one picture, many have the same y, and some are over the canvas's edges.
fn actors(assets: &mut Assets) -> Vec<Actor> {
    // The last has a page to itself.
    let sizes = [(9, 7), (16, 16), (3, 30), (2, 2048)];
    let sprites = sizes.map(|(x, y)| assets.add_sprite(noise(x, y, x.into())).unwrap());
    let mut random = Random::new(5);
    let actor = |_| Actor {
        sprite: *random.pick(&sprites).unwrap(),
        at: random.point_in(Rect::new(-20.0, -20.0, 360.0, 240.0)),
        is_mirrored: random.chance(0.5),
        is_flashing: random.chance(0.1),
    };
    (0..900).map(actor).collect()
}

fn draw(canvas: &mut Canvas, actor: &Actor) {
    let look = Look::new().flip_x(actor.is_mirrored).flash(actor.is_flashing.into());
    canvas.sprite_with(actor.sprite, actor.at, look);
}

fn draw_by_y(canvas: &mut Canvas, actors: &[Actor]) {
    for actor in actors {
        canvas.set_order(0, actor.at.y);
        draw(canvas, actor);
    }
}

fn picture<T: 'static>(
    flags: &str,
    prepare: impl FnOnce(&mut Context, Vec<Actor>) -> T + 'static,
    draw: impl Fn(&mut Canvas, &T) + 'static,
) -> Image {
    let start = |ctx: &mut Context| {
        let actors = actors(&mut ctx.assets);
        prepare(ctx, actors)
    };
    let mut test = sketch(flags, start, draw);
    // The second frame must make no use of what the first one shared.
    for _ in 0..2 {
        test.step(1);
        test.screenshot();
    }
    test.screenshot()
}

fn sorted_by_the_game() -> Image {
    let sort = |_: &mut Context, mut actors: Vec<Actor>| {
        actors.sort_by_key(|actor| mode13::pixel(actor.at).y);
        actors
    };
    picture("", sort, |canvas, actors| actors.iter().for_each(|actor| draw(canvas, actor)))
}

#[test]
fn a_sorted_crowd_looks_as_if_the_game_had_sorted_it() {
    let expected = sorted_by_the_game();
    let instanced = apis().iter().skip(1).map(|api| format!("{api} --stream instanced"));
    for api in apis().iter().map(|&api| api.to_owned()).chain(instanced) {
        let found = picture(&format!("--gl {api}"), |_, all| all, |it, all| draw_by_y(it, all));
        assert_close(&found, &expected, 0);
    }
}

#[test]
fn so_do_entities_of_every_kind() {
    let spawn = |_: &mut Context, actors: Vec<Actor>| {
        let mut world = World::default();
        for (Actor { sprite, at, is_mirrored, is_flashing }, number) in actors.into_iter().zip(0..)
        {
            let transform = Transform::at(at).with_flip_x(is_mirrored);
            let entity = world.spawn((transform, Depth::by_y(0), Flash(is_flashing.into())));
            let (entities, walk) = (&mut world.entities, Animation::looping(sprite));
            match number % 3 {
                0 => entities.insert(entity, (sprite,)).unwrap(),
                1 => entities.insert(entity, (walk,)).unwrap(),
                _ => entities.insert(entity, (sprite, Look::new())).unwrap(),
            }
        }
        world
    };
    let found = picture("", spawn, |canvas, world| world.draw_entities(canvas));
    assert_close(&found, &sorted_by_the_game(), 0);
}

#[test]
fn so_does_a_crowd_that_is_painted_on_a_surface() {
    let paint = |ctx: &mut Context, actors: Vec<Actor>| {
        let surface = ctx.assets.add_surface(320, 200).unwrap();
        ctx.paint(&surface, |canvas| draw_by_y(canvas, &actors));
        surface
    };
    let found = picture("", paint, |it, surface: &Surface| it.sprite(surface.sprite(), Vec2::ZERO));
    assert_close(&found, &sorted_by_the_game(), 0);
}

#[test]
fn a_clip_holds_for_a_sorted_sprite_that_was_drawn_without_it_before() {
    let scene = |is_sorted: bool| {
        let draw = move |canvas: &mut Canvas, sprite: &Sprite| {
            let at = |canvas: &mut Canvas, y: f32| {
                if is_sorted {
                    canvas.set_order(0, y);
                }
                canvas.sprite(*sprite, vec2(10.0, y));
            };
            at(canvas, 0.0);
            canvas.with_clip(Rect::new(0.0, 0.0, 14.0, 200.0), |canvas| at(canvas, 20.0));
            at(canvas, 40.0);
        };
        picture("", |ctx, _| ctx.assets.add_sprite(noise(16, 16, 1)).unwrap(), draw)
    };
    assert_close(&scene(true), &scene(false), 0);
}

#[test]
fn a_turned_sprite_has_the_vertices_that_a_cropped_one_has() {
    let vertices = |is_cropped: bool| {
        let draw = move |canvas: &mut Canvas, actors: &Vec<Actor>| {
            let mut random = Random::new(6);
            canvas.set_camera(vec2(-3.0, 2.0));
            for &Actor { sprite, at, is_mirrored, .. } in actors {
                let pair = vec2(random.range(0.0..1.0), random.range(0.0..1.0));
                let look = Look::new().flip_x(is_mirrored).flip_y(random.chance(0.5));
                let look = look.rotation(random.range(-900.0..900.0));
                let looks = [look, look.centered(), look.anchor(pair), look.stretch(pair + 0.5)];
                let look = random.pick(&looks).unwrap().opacity(random.range(0.5..3.0));
                let whole = Rect::at(Vec2::ZERO, canvas.assets().size(sprite));
                // Away from the edges, where the general way culls more exactly.
                let at = at / 2.0 + 40.0;
                canvas.sprite_with(sprite, at, if is_cropped { look.crop(whole) } else { look });
            }
        };
        let mut test = sketch("", |ctx| actors(&mut ctx.assets), draw);
        test.step(1);
        test.draw_list().0.quads()
    };
    let found = vertices(false);
    assert!(found.len() > 900 && found == vertices(true));
}
