//! Seeded random drawing, on each kind of GL, against the software rasteriser.

use mode13::math::Random;
use mode13::prelude::*;
use mode13::{Image, Surface};

use crate::support::{apis, assert_close, noise, rasterise, sketch};

struct Things {
    sprites: Vec<Sprite>,
    surface: Surface,
    /// Whether anything is blended, which GPUs round in their own ways.
    blends: bool,
}

fn things(ctx: &mut Context, blends: bool) -> Things {
    let mut random = Random::new(9);
    let mut sprite = |seed| {
        let image = noise(random.range(1..40), random.range(1..40), seed);
        let alphas: &[u8] = if blends { &[0, 255, 90, 200] } else { &[0, 255, 255] };
        let pixel = |x, y| Color { a: *random.pick(alphas).unwrap(), ..image.get(x, y) };
        ctx.assets.add_sprite(Image::from_fn(image.size().x, image.size().y, pixel)).unwrap()
    };
    let mut sprites: Vec<_> = (0..6).map(&mut sprite).collect();
    // So tall that it has a page to itself, with no strip.
    sprites.push(ctx.assets.add_sprite(noise(9, 2048, 7)).unwrap());
    Things { sprites, surface: ctx.assets.add_surface(50, 40).unwrap(), blends }
}

fn scribble(canvas: &mut Canvas, things: &Things, random: &mut Random, count: u32) {
    for _ in 0..count {
        let at = random.point_in(canvas.view().grown(30.0));
        let rect = Rect::at(at, vec2(random.range(0.0..70.0), random.range(0.0..70.0)));
        let color = Color::hex(random.bits()).opacity(if things.blends {
            random.range(0.3..1.5)
        } else {
            1.0
        });
        let sprite = *random.pick(&things.sprites).unwrap();
        let mut look = Look::new().flip_x(random.chance(0.5)).flip_y(random.chance(0.5));
        if things.blends && random.chance(0.5) {
            look = look.tint(color).flash(random.range(-1.0..1.0));
            look = if random.chance(0.2) { look.additive() } else { look };
        }
        match random.range(0..15) {
            0..3 => canvas.sprite(sprite, at),
            3 | 4 => canvas.sprite_with(sprite, at, look),
            5 => canvas.sprite_with(sprite, at, look.centered().rotation(random.range(0.0..7.0))),
            6 => canvas.sprite_with(sprite, at, look.scale(random.range(0.3..4.0))),
            7 => canvas.rect(rect, color),
            8 => canvas.line(at, rect.max(), color),
            9 => canvas.circle_outline(at, rect.w, color),
            10 => _ = canvas.text_with("Sphinx ♥ quartz", at, TextStyle::new().color(color)),
            11 if count > 3 => canvas.with_clip(rect, |canvas| scribble(canvas, things, random, 3)),
            12 => canvas.set_order(random.range(-1..2) as i8, at.y),
            13 if things.blends && count > 3 => {
                canvas.water(rect, Water::new().tint(color).waves(2).ripple(2))
            }
            _ => canvas.pixel(at, color),
        }
    }
}

fn compare(blends: bool, tolerance: u8) {
    let instanced = apis().iter().skip(1).map(|api| format!("{api} --stream instanced"));
    for api in apis().iter().map(|&api| api.to_owned()).chain(instanced) {
        let draw = |canvas: &mut Canvas, things: &Things| {
            let random = &mut Random::new(canvas.tick().into());
            canvas.clear(Color::hex(random.bits()));
            canvas.draw_to(&things.surface, |canvas| scribble(canvas, things, random, 3));
            canvas.set_camera(vec2(random.range(-500.0..500.0), random.range(-500.0..500.0)));
            scribble(canvas, things, random, 150);
            canvas.sprite(things.surface.sprite(), canvas.view().center());
        };
        let mut test = sketch(&format!("--gl {api}"), |ctx| things(ctx, blends), draw);
        for seed in 1..=20 {
            test.step(1);
            let found = test.screenshot();
            let (list, assets) = test.draw_list();
            let (mut expected, mut doubtful) = (rasterise(list, assets), 0);
            for (x, y) in (0..200).flat_map(|y| (0..320).map(move |x| (x, y))) {
                if expected.get(x, y).a == 0 {
                    expected.set(x, y, found.get(x, y));
                    doubtful += 1;
                }
            }
            println!("{api}, seed {seed}: {doubtful} pixels in doubt");
            assert!(doubtful < 320 * 200 / 8);
            assert_close(&found, &expected, tolerance);
        }
    }
}

#[test]
fn opaque_drawing_equals_the_rasteriser() {
    compare(false, 0);
}

#[test]
fn blended_drawing_is_within_rounding_of_the_rasteriser() {
    compare(true, 3);
}
