//! Polygons, multiplying, the light map, and the slide between two rooms.

use mode13::light::{Light, LightMap};
use mode13::prelude::*;
use mode13::world::{Platform, Terrain};

use crate::support::{apis, sketch};

#[test]
fn triangles_that_share_edges_cover_a_concave_polygon_exactly_once() {
    let [a, b, c, d] = [vec2(50.3, -20.0), vec2(330.0, 170.5), vec2(90.0, 90.0), vec2(-8.0, 211.0)];
    let half = Color::WHITE.opacity(0.5);
    let whole =
        sketch("", |_| (), move |canvas, ()| canvas.polygon(&[a, b, c, d], half)).screenshot();
    let halves = move |canvas: &mut Canvas, _: &()| {
        canvas.triangle(a, b, c, half);
        canvas.triangle(a, d, c, half);
        canvas.polygon(&[a, Vec2::NAN, c], half);
        canvas.polygon(&[], half);
    };
    assert!(whole == sketch("", |_| (), halves).screenshot());
    assert_eq!([whole.get(70, 60).r > 100, whole.get(100, 130).r > 100], [true, false]);
}

#[test]
fn multiplying_darkens_by_each_channel_and_then_stops() {
    for api in apis() {
        let picture = sketch(
            &format!("--gl {api}"),
            |_| (),
            |canvas, ()| {
                canvas.clear(Color::rgb(200, 100, 50));
                canvas.with_multiply(|canvas| {
                    canvas.rect(Rect::new(0.0, 0.0, 2.0, 1.0), Color::rgb(255, 51, 0))
                });
                canvas.pixel(vec2(1.0, 0.0), Color::WHITE);
            },
        )
        .screenshot();
        assert_eq!(
            [0, 1, 2].map(|x| picture.get(x, 0)),
            [Color::rgb(200, 20, 0), Color::WHITE, Color::rgb(200, 100, 50)]
        );
    }
}

#[test]
fn lights_add_their_colours_cast_shadows_and_cost_one_pass() {
    for cell in [1, 2, 4] {
        let set_up = |ctx: &mut Context| {
            let mut terrain = Terrain::sketch(16, &["...................."; 13]);
            terrain.fill(Rect::new(128.0, 80.0, 16.0, 48.0), "solid");
            terrain.set_platforms([(
                vec2(92.0, 48.0),
                &mut Platform::solid(Rect::new(0.0, 0.0, 16.0, 16.0)),
            )]);
            (LightMap::with_falloff(ctx, cell, |_| 1.0).unwrap(), terrain, Color::rgb(0, 0, 40))
        };
        let mut test = sketch("", set_up, |canvas, (light_map, terrain, ambient)| {
            canvas.clear(Color::WHITE);
            canvas.set_camera(vec2(-3.0, 1.0));
            let red = Light::new(vec2(100.0, 100.0), 90.0).with_color(Color::rgb(255, 0, 0));
            let green = Light::new(vec2(170.0, 100.0), 60.0).with_color(Color::rgb(0, 255, 0));
            let odd = [f32::NAN, 0.0, -5.0, 1.0]
                .map(|radius| Light::new(vec2(300.0, 9.0), radius).with_shadows());
            light_map.draw(
                canvas,
                *ambient,
                terrain,
                [red.with_shadows(), green].into_iter().chain(odd),
            );
        });
        test.step(2);
        let picture = test.screenshot();
        let seen = [[50, 100], [122, 100], [165, 100], [103, 25], [300, 180]]
            .map(|[x, y]| <[u8; 4]>::from(picture.get(x, y)));
        assert_eq!(
            seen,
            [
                [255, 0, 40, 255],
                [255, 255, 40, 255],
                [0, 255, 40, 255],
                [0, 0, 40, 255],
                [0, 0, 40, 255]
            ],
            "{cell}"
        );
        assert_eq!((test.counts().passes, test.counts().draw_calls), (3, 3));
        test.game_mut().state.2 = Color::WHITE;
        test.step(1);
        assert_eq!(test.counts().passes, 2);
    }
}

#[test]
fn a_slide_moves_the_old_picture_out_and_the_game_in() {
    let mut test = sketch(
        "",
        |_| Color::hex(0xff0000),
        |canvas, &color| {
            canvas.set_camera(Vec2::ZERO);
            canvas.rect(Rect::new(10.0, 0.0, 300.0, 200.0), color);
        },
    );
    test.step(1);
    test.game_mut().state = Color::hex(0x0000ff);
    test.ctx().screen.slide(vec2(3.0, -1.0), 10);
    test.step(5);
    let row = |picture: mode13::Image| [149, 150, 169, 170].map(|x| picture.get(x, 9));
    assert_eq!(row(test.screenshot()), [0xff0000, 0, 0, 0x0000ff].map(Color::hex));
    test.step(5);
    assert_eq!(row(test.screenshot()), [Color::hex(0x0000ff); 4]);
}
