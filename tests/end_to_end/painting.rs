//! Surfaces that are painted from an update.

use mode13::prelude::*;
use mode13::testing::Harness;
use mode13::{Image, Surface};

use crate::support::{Sketch, apis, bake, sketch};

const RED: Color = Color::rgb(255, 0, 0);
const BLUE: Color = Color::rgb(0, 0, 255);

fn shown(flags: &str) -> Harness<Sketch<Surface>> {
    let set_up = |ctx: &mut Context| {
        let surface = ctx.assets.add_surface(8, 8).unwrap();
        ctx.paint(&surface, |canvas| canvas.rect(Rect::new(0.0, 0.0, 4.0, 8.0), RED));
        surface
    };
    sketch(flags, set_up, |canvas, surface| canvas.sprite(surface.sprite(), Vec2::ZERO))
}

/// Paints the game's surface, which is lent out for as long.
fn paint(test: &mut Harness<Sketch<Surface>>, draw: impl FnOnce(&mut Canvas)) {
    let spare = test.ctx().assets.add_surface(1, 1).unwrap();
    let surface = std::mem::replace(&mut test.game_mut().state, spare);
    test.ctx().paint(&surface, draw);
    test.game_mut().state = surface;
}

fn corners(test: &mut Harness<Sketch<Surface>>) -> [Color; 2] {
    test.step(1);
    let picture = test.screenshot();
    [picture.get(0, 0), picture.get(7, 7)]
}

#[test]
fn a_painting_shows_in_the_next_frame_and_stays_at_no_cost() {
    for api in apis() {
        let mut test = shown(&format!("--gl {api}"));
        assert_eq!(corners(&mut test), [RED, Color::BLACK]);
        assert_eq!(corners(&mut test), [RED, Color::BLACK]);
        assert_eq!(test.draw_list().0.passes.len(), 1);
        paint(&mut test, |canvas| canvas.clear(RED));
        paint(&mut test, |canvas| canvas.pixel(vec2(7.0, 7.0), BLUE));
        assert_eq!(corners(&mut test), [Color::BLACK, BLUE]);
    }
}

#[test]
fn what_it_shows_may_be_dropped_or_replaced_before_the_frame() {
    let pack = |color| bake(&[("dot.png", &Image::new(1, 1, color))], &[]);
    let mut test = shown("");
    test.ctx().load_pack(&pack(RED)).unwrap();
    let dot = test.ctx().assets.find_sprite("dot").unwrap();
    let stencil = test.ctx().assets.add_surface(1, 1).unwrap();
    test.ctx().paint(&stencil, |canvas| canvas.clear(BLUE));
    paint(&mut test, |canvas| {
        canvas.sprite(dot, Vec2::ZERO);
        canvas.sprite(stencil.sprite(), vec2(7.0, 7.0));
    });
    drop(stencil);
    test.ctx().load_pack(&pack(Color::WHITE)).unwrap();
    assert_eq!(corners(&mut test), [RED, BLUE]);
}

#[test]
fn it_is_not_lost_while_a_transition_freezes_the_picture() {
    let mut test = shown("");
    test.step(1);
    test.ctx().screen.fade_through(Color::WHITE, 3);
    paint(&mut test, |canvas| canvas.clear(BLUE));
    test.step(10);
    assert_eq!(corners(&mut test), [BLUE; 2]);
}
