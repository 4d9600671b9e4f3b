//! The canvas on outputs of every shape, and the hi-res path.

use mode13::prelude::*;
use mode13::testing::Harness;
use mode13::{AssetPack, Filter, Image, Scale};

use crate::support::{Sketch, apis, assert_close, assert_pixels, bake, noise, sketch, tile_map};

fn showing(art: &Image, flags: &str) -> Harness<Sketch<Sprite>> {
    sketch(
        flags,
        |ctx| ctx.assets.add_sprite(art.clone()).unwrap(),
        |canvas, &art| canvas.sprite(art, Vec2::ZERO),
    )
}

/// `canvas`, enlarged and centred on black.
#[track_caller]
fn assert_enlarged(window: &Image, canvas: &Image, factor: u32) {
    let corner = (window.size() - canvas.size() * factor) / 2;
    let place = |at: u32, corner: u32| at.checked_sub(corner).map_or(u32::MAX, |at| at / factor);
    assert_pixels(window, |x, y| Color {
        a: 255,
        ..canvas.get(place(x, corner.x), place(y, corner.y))
    });
}

#[test]
fn the_output_is_the_canvas_enlarged() {
    let art = noise(320, 200, 1);
    for api in apis() {
        assert_enlarged(
            &showing(&art, &format!("--size 1920x1080 --gl {api}")).screenshot_window(),
            &art,
            5,
        );
    }
    for (size, factor) in [("320x200", 1), ("3840x2160", 10), ("1080x1920", 3), ("701x403", 2)] {
        assert_enlarged(
            &showing(&art, &format!("--size {size}")).screenshot_window(),
            &art,
            factor,
        );
    }
}

#[test]
fn a_faded_output_is_the_faded_canvas_enlarged() {
    let mut test = showing(&noise(320, 200, 2), "--size 1920x1080");
    test.ctx().screen.fade_in(Color::rgb(255, 128, 0), 3);
    test.step(1);
    assert_enlarged(&test.screenshot_window(), &test.screenshot(), 5);
}

#[test]
fn a_game_may_choose_another_canvas() {
    let art = noise(256, 144, 3);
    let app = App::new("Small", AssetPack::NONE).canvas_size(256, 144).arguments([
        "--size",
        "1920x1080",
        "--gl",
        "es2",
    ]);
    let start = |ctx: &mut Context| {
        Ok(Sketch::new(ctx.assets.add_sprite(art.clone())?, |canvas, &art| {
            canvas.sprite(art, Vec2::ZERO)
        }))
    };
    assert_enlarged(&Harness::new(app, start).unwrap().screenshot_window(), &art, 7);
}

#[test]
fn the_scale_changes_while_running() {
    let mut test = showing(&Image::new(400, 200, Color::WHITE), "--size 1920x1080");
    for (scale, canvas_width, corner) in [
        (Scale::Fit, 320.0, (96, 0)),
        (Scale::Wide, 384.0, (0, 40)),
        (Scale::FourThree, 320.0, (240, 0)),
        (Scale::Integer, 320.0, (160, 40)),
    ] {
        test.ctx().display.scale = scale;
        test.step(1);
        assert_eq!(test.ctx().screen.size(), vec2(canvas_width, 200.0));
        let is_lit = |x, y| {
            (corner.0..1920 - corner.0).contains(&x) && (corner.1..1080 - corner.1).contains(&y)
        };
        assert_pixels(&test.screenshot_window(), |x, y| {
            if is_lit(x, y) { Color::WHITE } else { Color::BLACK }
        });
    }
}

#[test]
fn sharp_gives_each_pixel_its_true_share_of_the_screen() {
    let art = noise(320, 200, 4);
    // The part of a screen pixel that each of two canvas pixels covers, at a scale of 5.4.
    let shares = |at: u32| {
        let (first, last) = (at * 10 / 54, (at * 10 + 9) / 54);
        let share = (((first + 1) * 54 - at * 10) as f32 / 10.0).min(1.0);
        [(first, share), (last, 1.0 - share)]
    };
    let expected = Image::from_fn(1728, 1080, |x, y| {
        let mut sum = [0.5; 4];
        for ((x, across), (y, down)) in
            shares(x).into_iter().flat_map(|x| shares(y).map(|y| (x, y)))
        {
            let color = <[u8; 4]>::from(art.get(x, y));
            sum = std::array::from_fn(|channel| {
                sum[channel] + f32::from(color[channel]) * across * down
            });
        }
        sum.map(|channel| channel as u8).into()
    });
    for api in apis() {
        let mut test = showing(&art, &format!("--size 1728x1080 --scale fit --gl {api}"));
        assert_close(&test.screenshot_window(), &expected, 3);
    }
}

#[test]
fn nearest_never_blends_and_linear_always_does() {
    let stripes =
        Image::from_fn(320, 200, |x, _| if x % 2 == 0 { Color::WHITE } else { Color::BLACK });
    let mut test = showing(&stripes, "--size 1728x1080 --scale fit");
    for (filter, greys) in
        [(Filter::Nearest, 0..1), (Filter::Sharp, 250..320), (Filter::Linear, 1600..1729)]
    {
        test.ctx().display.filter = filter;
        test.step(1);
        let image = test.screenshot_window();
        let found = (0..1728).filter(|&x| (1..255).contains(&image.get(x, 500).r)).count();
        assert!(greys.contains(&found), "{filter}: {found}");
    }
}

#[test]
fn a_window_smaller_than_the_canvas_shows_all_of_it() {
    let art = noise(160, 100, 5);
    let doubled = Image::from_fn(320, 200, |x, y| art.get(x / 2, y / 2));
    assert_enlarged(&showing(&doubled, "--size 160x140").screenshot_window(), &art, 1);
}

#[test]
fn scanlines_darken_the_foot_of_each_row() {
    let image = showing(&Image::new(320, 200, Color::WHITE), "--size 1600x1000 --scanlines")
        .screenshot_window();
    let expected = Image::from_fn(1600, 1000, |_, y| {
        let level = [253, 241, 217, 180, 131][y as usize % 5];
        Color::rgb(level, level, level)
    });
    assert_close(&image, &expected, 1);
}

#[test]
fn hi_res_with_no_replacement_art_is_the_same_picture() {
    let map = tile_map(50, 30, "", |x, y| ((x + y) % 5) | (x % 8) << 29);
    let pack = bake(
        &[("tiles.png", &noise(32, 8, 6)), ("art.png", &noise(30, 20, 7))],
        &[("map.tmx", &map)],
    );
    let draw = |canvas: &mut Canvas, (): &()| {
        let art = canvas.assets().find_sprite("art").unwrap();
        canvas.set_camera(vec2(3.4, 5.6));
        canvas.map(canvas.assets().find_map("map").unwrap());
        canvas.sprite_with(art, vec2(40.3, 50.7), Look::new().flip_x(true).scale(2.0).opacity(0.5));
        canvas.with_clip(Rect::new(100.0, 20.0, 33.0, 21.0), |canvas| {
            canvas.sprite(art, vec2(110.0, 30.0))
        });
        canvas.circle(vec2(200.0, 140.0), 30.0, Color::WHITE);
        canvas.line(Vec2::ZERO, vec2(300.0, 170.0), Color::BLACK);
        canvas.water(
            Rect::new(0.0, 130.0, 400.0, 90.0),
            Water::new().tint(Color::hex(0x80c0ff)).waves(2).ripple(2),
        );
        canvas.text("Hi-res", vec2(9.0, 9.0));
    };
    let load = |ctx: &mut Context| ctx.load_pack(&pack).unwrap();
    let output =
        |flags| sketch(&format!("--size 1920x1080 {flags}"), load, draw).screenshot_window();
    assert_close(&output("--hi-res"), &output(""), 0);
}

#[test]
fn replacement_art_shows_its_detail_beside_the_original() {
    let (plain, fine, tiles) = (noise(8, 8, 8), noise(32, 32, 9), noise(128, 32, 10));
    let map = tile_map(1, 1, "", |_, _| 2);
    let own = bake(
        &[("a.png", &plain), ("b.png", &plain), ("tiles.png", &noise(32, 8, 0))],
        &[("map.tmx", &map)],
    );
    let large_map = map.replace("=\"32\"", "=\"128\"").replace("=\"8\"", "=\"32\"");
    let large = bake(&[("b.png", &fine), ("tiles.png", &tiles)], &[("map.tmx", &large_map)]);
    let load = |ctx: &mut Context| {
        ctx.load_pack(&own).and_then(|()| ctx.load_hi_res_pack(&large, 4)).unwrap()
    };
    let mut test = sketch("--size 1280x800 --hi-res", load, |canvas, ()| {
        let [a, b] = ["a", "b"].map(|name| canvas.assets().find_sprite(name).unwrap());
        assert_eq!(canvas.assets().size(b), vec2(8.0, 8.0));
        canvas.map(canvas.assets().find_map("map").unwrap());
        canvas.sprite(a, vec2(8.0, 0.0));
        canvas.sprite_with(b, vec2(16.0, 0.0), Look::new().flip_x(true));
    });
    assert_pixels(&test.screenshot_window(), |x, y| match (x, y) {
        (..32, ..32) => tiles.get(x + 32, y),
        (32..64, ..32) => plain.get(x / 4 - 8, y / 4),
        (64..96, ..32) => fine.get(95 - x, y),
        _ => Color::BLACK,
    });
}

#[test]
fn a_replay_brings_back_the_width_that_it_was_played_at() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("wide.replay");
    let art = noise(400, 200, 11);
    let mut test =
        showing(&art, &format!("--size 1280x720 --scale wide --record {}", path.display()));
    test.step(5);
    let played = test.screenshot();
    test.finish().unwrap();
    let mut test = showing(&art, &format!("--size 640x400 --replay {}", path.display()));
    test.step(9);
    assert_eq!((test.ctx().tick(), test.ctx().screen.size().x), (5, 356.0));
    assert_close(&test.screenshot(), &played, 0);
}

#[test]
fn a_turned_output_is_the_canvas_turned() {
    let art = noise(320, 200, 4);
    for (flags, turned) in [
        ("--rotate 90 --size 480x800", Image::from_fn(200, 320, |x, y| art.get(y, 199 - x))),
        ("--rotate 180 --size 800x480", Image::from_fn(320, 200, |x, y| art.get(319 - x, 199 - y))),
        ("--rotate 270 --size 480x800", Image::from_fn(200, 320, |x, y| art.get(319 - y, x))),
    ] {
        let mut test = showing(&art, flags);
        assert_enlarged(&test.screenshot_window(), &turned, 2);
        assert_eq!(test.screenshot(), art);
    }
}

#[test]
fn the_test_card_takes_the_games_place_and_reaches_every_edge() {
    let mut test = showing(&noise(320, 200, 5), "--test-card --size 640x400");
    test.step(2);
    let card = test.screenshot();
    for (inset, color) in (0..).zip([0xffffff, 0xff0000, 0x00ff00]) {
        for (x, y) in [(inset, 100), (319 - inset, 100), (160, inset), (160, 199 - inset)] {
            assert_eq!(card.get(x, y), Color::hex(color), "{x}, {y}");
        }
    }
    assert!((4..316).all(|x| card.get(x, 8) == [Color::WHITE, Color::BLACK][x as usize % 2]));
    test.input().tap(Button::Back);
    test.step(1);
    assert!(test.is_over());
}
