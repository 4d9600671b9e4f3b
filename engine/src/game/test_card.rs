//! `--test-card`: a pattern in which a blurred, doubled or missing pixel shows at a glance.

use glam::{Vec2, vec2};

use super::context::Context;
use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::systems::display::{Enlarge, Scale};
use crate::systems::draw::{Align, Canvas, TextStyle};
use crate::systems::input::Button;

const SCALES: [Scale; 4] = [Scale::Integer, Scale::Fit, Scale::FourThree, Scale::Wide];
/// The outermost three pixels. A picture that is shifted or cut loses a colour on one side.
const FRAME: [Color; 3] = [Color::WHITE, Color::hex(0xff0000), Color::hex(0x00ff00)];
/// Neighbours that turn white or grey where they are blended.
const OPPOSITES: [[u32; 2]; 3] = [[0xff0000, 0x00ffff], [0x00ff00, 0xff00ff], [0x0000ff, 0xffff00]];
const MARGIN: f32 = 4.0;
/// The width of the stripes along each side. Uneven pixels show in them as bands.
const BAND: f32 = 12.0;
const PATCH: f32 = 24.0;
/// From the top of one paragraph's last line to that of the next one's first.
const PARAGRAPH_STEP: f32 = 20.0;
const GUIDE: &str = "Each side has a white, a red and a green line.\n\
    Stripes are even, with no grey. The bar glides.";
const KEYS: &str = "Confirm: GPU or display   Left, right: scale   Back: quit";

#[derive(Default)]
pub(crate) struct TestCard {
    /// How the picture is reaching the screen.
    pub caption: String,
}

impl TestCard {
    pub(super) fn update(&self, ctx: &mut Context) {
        let display = &mut ctx.display;
        if ctx.input.pressed(Button::Confirm) {
            let is_on_display = display.enlarge == Enlarge::Display;
            display.enlarge = if is_on_display { Enlarge::Gl } else { Enlarge::Display };
        }
        for (button, step) in [(Button::Right, 1), (Button::Left, SCALES.len() - 1)] {
            if ctx.input.pressed(button) {
                let place = SCALES.iter().position(|&scale| scale == display.scale).unwrap_or(0);
                display.scale = SCALES[(place + step) % SCALES.len()];
            }
        }
        if ctx.input.pressed(Button::Back) {
            ctx.quit();
        }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas) {
        let whole = Rect::at(Vec2::ZERO, canvas.size());
        for (color, inset) in FRAME.into_iter().zip(0u8..) {
            canvas.rect_outline(whole.grown(-f32::from(inset)), color);
        }
        let (outer, inner) = (whole.grown(-MARGIN), whole.grown(-MARGIN - BAND));
        for y in [outer.y, inner.bottom()] {
            stripes(canvas, Rect { y, h: BAND, ..outer }, Vec2::X, Color::WHITE);
        }
        for x in [outer.x, inner.right()] {
            stripes(canvas, Rect { x, w: BAND, ..inner }, Vec2::Y, Color::WHITE);
        }
        let inner = inner.grown(-MARGIN);
        canvas.with_clip(inner, |canvas| self.draw_middle(canvas, inner));
    }

    fn draw_middle(&self, canvas: &mut Canvas, inner: Rect) {
        let patch = |place: f32| {
            Rect::new(
                inner.center().x + (place - 2.5) * (PATCH + MARGIN) + MARGIN / 2.0,
                inner.y,
                PATCH,
                PATCH,
            )
        };
        dots(canvas, patch(0.0), |x, y| (x + y) % 2 == 0);
        dots(canvas, patch(1.0), |x, y| x % 4 == 1 && y % 4 == 1);
        for ([under, over], place) in OPPOSITES.into_iter().zip(2u8..) {
            canvas.rect(patch(place.into()), Color::hex(under));
            stripes(canvas, patch(place.into()), Vec2::X, Color::hex(over));
        }
        // It moves by one pixel an update, so a lost or repeated frame shows as a jerk.
        let travelled = (canvas.tick() % (inner.w.max(1.0) as u32)) as f32;
        let mut at = vec2(inner.center().x, inner.y + PATCH + MARGIN);
        canvas.rect(Rect::new(inner.x + travelled, at.y, 2.0, 8.0), Color::WHITE);
        at.y += 8.0 + MARGIN;
        for (text, color) in [(&*self.caption, 0xffe060), (GUIDE, 0xffffff), (KEYS, 0xa8b8cc)] {
            let style =
                TextStyle::new().align(Align::Center).wrap(inner.w).color(Color::hex(color));
            at.y = canvas.text_with(text, at, style).y + PARAGRAPH_STEP;
        }
    }
}

/// Colours every other column or row of `rect`: those met when going `along` it.
fn stripes(canvas: &mut Canvas, rect: Rect, along: Vec2, color: Color) {
    let size = rect.size() * (Vec2::ONE - along) + along;
    for step in (0..rect.size().dot(along) as u16).step_by(2) {
        canvas.rect(Rect::at(rect.min() + along * f32::from(step), size), color);
    }
}

fn dots(canvas: &mut Canvas, rect: Rect, is_lit: fn(u8, u8) -> bool) {
    let pixels = (0..rect.h as u8).flat_map(|y| (0..rect.w as u8).map(move |x| (x, y)));
    for (x, y) in pixels.filter(|&(x, y)| is_lit(x, y)) {
        canvas.pixel(rect.min() + vec2(x.into(), y.into()), Color::WHITE);
    }
}
