//! A sprite that is larger than a page is drawn as any other is.

use mode13::prelude::*;
use mode13::world::{Depth, Transform, World};
use mode13::{Image, Repeat};

use crate::support::{assert_pixels, bake, noise, sketch};

const SIZE: Vec2 = vec2(2300.0, 2100.0);

#[test]
fn every_way_of_drawing_shows_all_the_pieces() {
    let tile = noise(97, 89, 1);
    let art = move |x: u32, y: u32| tile.get(x % 97, y % 89);
    let pack = bake(&[("large.png", &Image::from_fn(2300, 2100, &art))], &[]);
    // The view is over a corner where four pieces meet.
    type Way = (fn(&mut Canvas, Sprite), fn(u32, u32) -> (u32, u32));
    let ways: [Way; 6] = [
        (|canvas, it| canvas.sprite(it, Vec2::ZERO), |x, y| (x, y)),
        (
            |canvas, it| canvas.sprite_with(it, Vec2::ZERO, Look::new().flip_x(true)),
            |x, y| (2299 - x, y),
        ),
        (
            |canvas, it| canvas.sprite_with(it, Vec2::ZERO, Look::new().flip_y(true)),
            |x, y| (x, 2099 - y),
        ),
        (
            |canvas, it| canvas.sprite_in(it, Rect::at(Vec2::ZERO, SIZE * 2.0)),
            |x, y| (x / 2, y / 2),
        ),
        (
            |canvas, it| canvas.backdrop(it, vec2(2000.0, 0.0), Vec2::ONE, Repeat::X),
            |x, y| ((x + 300) % 2300, y),
        ),
        (
            |canvas, it| {
                let mut world = World::new(Default::default());
                world.spawn((Transform::at(Vec2::ZERO), it, Depth::by_y(2)));
                world.interleave_entities(canvas);
                canvas.set_order(1, 0.0);
                canvas.rect(canvas.view(), Color::WHITE);
            },
            |x, y| (x, y),
        ),
    ];
    let load = |ctx: &mut Context| {
        ctx.load_pack(&pack).unwrap();
        (ctx.assets.find_sprite("large").unwrap(), ways[0].0)
    };
    let mut test = sketch("", load, |canvas, &(sprite, draw)| {
        canvas.set_camera(vec2(1900.0, 1890.0));
        draw(canvas, sprite);
    });
    for (draw, texel) in ways {
        test.game_mut().state.1 = draw;
        test.step(1);
        assert_pixels(&test.screenshot(), |x, y| {
            let (x, y) = texel(x + 1900, y + 1890);
            art(x, y)
        });
    }
}
