//! The last picture: morning, on the wreck of the Warden.

use crate::screens::prelude::*;

/// The row from which the picture is open water.
const WATER_LINE: f32 = 186.0;
const CORE: Vec2 = vec2(168.0, 113.0);
const ITOS_SEAT: Vec2 = vec2(104.0, 152.0);

pub fn draw(canvas: &mut Canvas, has_ito: bool) {
    draw_picture(canvas);
    canvas.water(Rect { y: WATER_LINE, ..canvas.view() }, Water::new().ripple(2));
    if has_ito {
        canvas.sprite(sprites::ito::SIT, ITOS_SEAT);
    }
    scenery::glow(canvas, sprites::GLOW_SMALL, CORE, TEAL);
    for (phase, offset) in [(0, vec2(9.0, -9.0)), (25, vec2(12.0, 4.0)), (50, vec2(1.0, -13.0))] {
        let age = (canvas.tick() + phase) % 80;
        if age < canvas.assets().duration(sprites::sparkle::TWINKLE) {
            canvas.sprite(sprites::sparkle::TWINKLE.once(age), CORE + offset);
        }
    }
}

/// On a wide canvas, the picture's empty edge is mirrored to and fro: there is only one wreck.
fn draw_picture(canvas: &mut Canvas) {
    const EDGE: Rect = Rect::new(0.0, 0.0, 16.0, 200.0);
    let picture = sprites::backdrops::ENDING;
    let slices = (-canvas.view().x / EDGE.w) as i32 + 1;
    for slice in (-slices..0).chain(0..slices) {
        let x = slice as f32 * EDGE.w + if slice < 0 { 0.0 } else { WIDTH };
        let is_mirrored = slice % 2 != 0;
        // A mirrored picture has that edge at its other end.
        let x = if is_mirrored { x + EDGE.w - WIDTH } else { x };
        canvas.sprite_with(picture, vec2(x, 0.0), Look::new().crop(EDGE).flip_x(is_mirrored));
    }
    canvas.sprite(picture, Vec2::ZERO);
}
