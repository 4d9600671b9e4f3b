//! Water, fades, shake, palettes, surfaces, clips, order and a game's own shaders.

use std::cell::Cell;
use std::rc::Rc;

use mode13::prelude::*;
use mode13::testing::Harness;
use mode13::{AssetPack, Image};

use crate::support::{Sketch, apis, assert_close, assert_pixels, bake, noise, picture, sketch};

const RED: Color = Color::rgb(255, 0, 0);
const GREEN: Color = Color::rgb(0, 255, 0);
const BLUE: Color = Color::rgb(0, 0, 255);
const WHOLE: Rect = Rect::new(0.0, 0.0, 320.0, 200.0);

fn is_in(rect: Rect, x: u32, y: u32) -> bool {
    rect.contains(vec2(x as f32, y as f32))
}

#[test]
fn water_recolours_only_what_is_under_it_and_its_rectangles_share_a_pass() {
    const POOLS: [Rect; 2] =
        [Rect::new(10.0, 100.0, 90.0, 60.0), Rect::new(200.0, 150.0, 500.0, 500.0)];
    let art = noise(320, 200, 1);
    let mut test = sketch(
        "",
        |ctx| ctx.assets.add_sprite(art.clone()).unwrap(),
        |canvas, &art| {
            canvas.sprite(art, Vec2::ZERO);
            canvas.set_camera(if canvas.tick() > 2 { vec2(0.0, -200.0) } else { Vec2::ZERO });
            canvas.water(POOLS[0], Water::new().tint(BLUE));
            canvas.water(POOLS[1], Water::new().tint(GREEN).surface(RED));
            canvas.pixel(vec2(20.0, 120.0), Color::WHITE);
        },
    );
    test.step(2);
    assert_eq!(test.counts().passes, 3);
    assert_pixels(&test.screenshot(), |x, y| match art.get(x, y) {
        _ if (x, y) == (20, 120) => Color::WHITE,
        color if is_in(POOLS[0], x, y) => Color::rgb(0, 0, color.b),
        _ if is_in(POOLS[1], x, y) && y == 150 => RED,
        color if is_in(POOLS[1], x, y) => Color::rgb(0, color.g, 0),
        color => color,
    });
    test.step(1);
    assert_eq!(test.counts().passes, 2, "no water is in view");
}

#[test]
fn a_colour_table_turns_a_palette_into_another_exactly() {
    let (from, to) = (noise(32, 1, 2), noise(32, 1, 3));
    for api in apis() {
        let set_up = |ctx: &mut Context| {
            let pairs: Vec<_> = (0..32).map(|x| (from.get(x, 0), to.get(x, 0))).collect();
            (
                ctx.assets.add_sprite(from.clone()).unwrap(),
                ctx.assets.add_color_table(&pairs).unwrap(),
            )
        };
        let mut test = sketch(&format!("--gl {api}"), set_up, |canvas, &(palette, table)| {
            canvas.backdrop(palette, Vec2::ZERO, Vec2::ZERO, Repeat::Both);
            canvas.water(WHOLE, Water::new().table(table));
        });
        assert_pixels(&test.screenshot(), |x, _| to.get(x % 32, 0));
    }
}

#[test]
fn waves_move_and_ripples_stay_inside_the_banks() {
    const POOL: Rect = Rect::new(40.0, 100.0, 200.0, 80.0);
    let mut test = sketch(
        "",
        |_| (),
        |canvas, ()| {
            canvas.clear(RED);
            canvas.rect(Rect { y: 0.0, h: 200.0, ..POOL }, Color::BLACK);
            canvas.rect(Rect::new(140.0, 110.0, 1.0, 70.0), GREEN);
            canvas.water(POOL, Water::new().surface(BLUE).waves(3).ripple(2));
        },
    );
    let mut surfaces = Vec::new();
    for _ in 0..2 {
        test.step(10);
        let image = test.screenshot();
        let only = |color, places: Vec<(u32, u32)>| {
            let found: Vec<_> =
                places.into_iter().filter(|&(x, y)| image.get(x, y) == color).collect();
            assert_eq!(found.len(), 1);
            found[0]
        };
        let surface: Vec<_> =
            (40..240).map(|x| only(BLUE, (0..200).map(|y| (x, y)).collect()).1).collect();
        assert!(surface.iter().all(|y| (97..=103).contains(y)));
        let post: Vec<_> =
            (110..180).map(|y| only(GREEN, (0..320).map(|x| (x, y)).collect()).0).collect();
        assert_eq!((post.iter().min(), post.iter().max()), (Some(&138), Some(&142)));
        assert!(
            (0..200).all(|y| (0..320).all(|x| (image.get(x, y) == RED) != (40..240).contains(&x)))
        );
        surfaces.push(surface);
    }
    assert_ne!(surfaces[0], surfaces[1]);
}

#[test]
fn a_fade_works_on_the_last_picture_and_adds_no_draw() {
    let draws = Rc::new(Cell::new(0));
    let counter = draws.clone();
    let mut test = sketch(
        "",
        |_| RED,
        move |canvas, &color| {
            counter.set(counter.get() + 1);
            canvas.clear(color);
        },
    );
    test.step(2);
    test.game_mut().state = GREEN;
    test.ctx().screen.fade_through(BLUE, 4);
    test.step(2);
    assert_close(&test.screenshot(), &Image::new(320, 200, Color::rgb(127, 0, 128)), 1);
    assert_eq!((draws.get(), test.counts().passes, test.counts().draw_calls), (2, 1, 1));
    test.step(2);
    assert_pixels(&test.screenshot(), |_, _| BLUE);
    test.step(3);
    assert_close(&test.screenshot(), &Image::new(320, 200, Color::rgb(0, 191, 64)), 1);
    assert_eq!((test.counts().passes, test.counts().draw_calls), (2, 1));
    test.step(1);
    assert_pixels(&test.screenshot(), |_, _| GREEN);
}

#[test]
fn a_cross_fade_mixes_the_last_picture_with_the_running_game() {
    let mut test = sketch(
        "",
        |_| RED,
        |canvas, &color| {
            canvas.clear(color);
            canvas.water(WHOLE, Water::new());
        },
    );
    for (from, to) in [(RED, GREEN), (GREEN, BLUE), (BLUE, RED)] {
        test.step(1);
        test.game_mut().state = to;
        test.ctx().screen.cross_fade(4);
        for part in [0.25, 0.5, 0.75, 1.0] {
            test.step(1);
            assert_close(&test.screenshot(), &Image::new(320, 200, from.lerp(to, part)), 1);
        }
    }
}

#[test]
fn shake_moves_the_world_and_not_the_hud() {
    let mut test = sketch(
        "",
        |ctx| ctx.screen.shake(6.0, 30),
        |canvas, ()| {
            canvas.pixel(vec2(50.0, 50.0), RED);
            canvas.clear_camera();
            canvas.pixel(vec2(100.0, 50.0), GREEN);
        },
    );
    for (frames, at_rest) in [(1, Color::BLACK), (30, RED)] {
        test.step(frames);
        let image = test.screenshot();
        assert_eq!((image.get(50, 50), image.get(100, 50)), (at_rest, GREEN));
    }
}

#[test]
fn a_palette_swap_changes_every_frame_and_shares_the_batch() {
    let frame = |color| {
        Image::from_fn(3, 1, |x, _| [Color::TRANSPARENT, color, Color::rgb(254, 0, 0)][x as usize])
    };
    let pack = bake(&[("blink0.png", &frame(RED)), ("blink1.png", &frame(GREEN))], &[]);
    let set_up = |ctx: &mut Context| {
        ctx.load_pack(&pack).unwrap();
        let blink = ctx.assets.find_sprite("blink").unwrap();
        [blink, ctx.assets.recolor(blink, &[(RED, GREEN), (GREEN, BLUE)]).unwrap()]
    };
    let mut test = sketch("", set_up, |canvas, &[blink, swapped]| {
        for (sprite, row) in
            [blink.frame(0), swapped.frame(0), swapped.frame(1)].into_iter().zip(0u8..)
        {
            canvas.sprite(sprite, vec2(0.0, row.into()));
        }
    });
    test.step(2);
    assert_eq!(test.counts().draw_calls, 2);
    assert_pixels(&test.screenshot(), |x, y| match (x, y) {
        (1, ..3) => [RED, GREEN, BLUE][y as usize],
        (2, ..3) => Color::rgb(254, 0, 0),
        _ => Color::BLACK,
    });
}

#[test]
fn a_surface_keeps_its_picture_until_it_is_dropped() {
    let art = noise(20, 10, 4);
    let set_up = |ctx: &mut Context| {
        let surface = ctx.assets.add_surface(15, 10).unwrap();
        (ctx.assets.add_sprite(art.clone()).unwrap(), surface.sprite(), Some(surface))
    };
    let mut test = sketch("", set_up, |canvas, (art, sprite, surface)| {
        canvas.sprite(*sprite, Vec2::ZERO);
        if let (1, Some(surface)) = (canvas.tick(), surface) {
            canvas.draw_to(surface, |canvas| {
                canvas.sprite(*art, Vec2::ZERO);
                canvas.sprite(*sprite, Vec2::ONE);
            });
        }
    });
    for frames in [1, 5] {
        test.step(frames);
        assert_pixels(&test.screenshot(), |x, y| {
            if x < 15 && y < 10 { art.get(x, y) } else { Color::BLACK }
        });
    }
    assert_eq!(test.counts().passes, 2);
    // Far more than there is room for at once.
    for _ in 0..300 {
        test.game_mut().state.2 = Some(test.ctx().assets.add_surface(4, 4).unwrap());
        test.step(1);
    }
    assert_pixels(&test.screenshot(), |_, _| Color::BLACK);
}

#[test]
fn clips_nest_and_follow_the_camera() {
    let found = picture(&Image::new(400, 300, RED), |canvas, red| {
        canvas.set_camera(vec2(10.0, 10.0));
        canvas.with_clip(Rect::new(20.0, 20.0, 50.0, 50.0), |canvas| {
            canvas.with_clip(Rect::new(40.0, 0.0, 99.0, 30.0), |canvas| {
                canvas.sprite(red, Vec2::ZERO)
            });
            canvas.with_clip(Rect::new(90.0, 90.0, 9.0, 9.0), |canvas| {
                canvas.sprite(red, Vec2::ZERO)
            });
        });
    });
    assert_pixels(&found, |x, y| {
        if is_in(Rect::new(30.0, 10.0, 30.0, 10.0), x, y) { RED } else { Color::BLACK }
    });
}

#[test]
fn order_goes_by_layer_then_y_then_call() {
    let found = picture(&noise(1, 1, 0), |canvas, _| {
        let contests = [
            [(1, -900.0), (0, 900.0)],
            [(0, 5.0), (0, -5.0)],
            [(-3, 5.0), (-3, 5.0)],
            [(-128, 0.0), (127, 0.0)],
        ];
        for (contest, column) in contests.into_iter().zip(0u8..) {
            for ((layer, y), color) in contest.into_iter().zip([RED, GREEN]) {
                canvas.set_order(layer, y);
                canvas.pixel(vec2(column.into(), 0.0), color);
            }
        }
    });
    assert_eq!([0, 1, 2, 3].map(|x| found.get(x, 0)), [RED, RED, GREEN, GREEN]);
}

#[test]
fn a_games_shaders_run_on_sprites_and_on_the_picture() {
    let art = noise(320, 200, 5);
    let swap = "vec4 effect(vec2 at) { return texel(at).gbra * params; }";
    let mirror = "vec4 effect(vec2 at) { return pixel.y < time * 60.0 - 0.5 ? texel(vec2(320.0 - at.x, at.y)) : texel(at); }";
    let pack = bake(&[("art.png", &art)], &[("swap.glsl", swap), ("mirror.glsl", mirror)]);
    for api in apis() {
        let mut test = sketch(
            &format!("--gl {api}"),
            |ctx| ctx.load_pack(&pack).unwrap(),
            |canvas, ()| {
                let [swap, mirror] =
                    ["swap", "mirror"].map(|name| canvas.assets().find_shader(name).unwrap());
                let art = canvas.assets().find_sprite("art").unwrap();
                canvas.with_shader(swap, [1.0; 4], |canvas| canvas.sprite(art, Vec2::ZERO));
                canvas.filter(mirror, [0.0; 4]);
                canvas.filter(swap, [1.0; 4]);
                canvas.filter(swap, [1.0, 0.0, 1.0, 1.0]);
            },
        );
        test.step(7);
        assert_pixels(&test.screenshot(), |x, y| Color {
            g: 0,
            ..art.get(if y < 7 { 319 - x } else { x }, y)
        });
    }
}

#[test]
fn a_shaders_error_names_its_file_and_line() {
    let source = "\u{feff}// Ripples.\r\nvec4 effect(vec2 at) {\r\n    return texle(at);\r\n}\r\n";
    let pack = bake(&[], &[("ripple.glsl", source)]);
    for api in apis() {
        let app = App::new("Broken", pack.clone()).arguments(["--gl", api]);
        let error =
            Harness::new(app, |_| Ok(Sketch::new((), |_, ()| {}))).err().unwrap().to_string();
        assert!(error.starts_with("ripple.glsl:3: ") && error.contains("texle"), "{error}");
    }
}

#[test]
fn sizes_that_cannot_be_are_errors() {
    let mut assets = Assets::load(&AssetPack::NONE).unwrap();
    let error = assets.add_surface(2049, 1).unwrap_err().to_string();
    assert_eq!(error, "a texture of 2049x1: a side must be from 1 to 2048 pixels");
    assert!(assets.add_sprite(Image::default()).is_err());
    let texture = assets.add_texture(&noise(4, 4, 0)).unwrap();
    assert!(texture.update(&mut assets, &noise(4, 5, 0)).is_err());
    assert!(assets.recolor(texture.sprite(), &[]).is_err());
    let app = App::new("Flat", AssetPack::NONE).canvas_size(320, 0);
    assert!(Harness::without_gpu(app, |_| Ok(Sketch::new((), |_, ()| {}))).is_err());
}

#[test]
fn the_first_water_in_view_costs_no_more_passes_than_any_other() {
    let mut test = sketch(
        "",
        |_| (),
        |canvas, ()| {
            if canvas.tick() == 3 {
                canvas.water(WHOLE, Water::new());
            }
        },
    );
    test.step(3);
    assert_eq!(test.counts().passes, 3);
}
