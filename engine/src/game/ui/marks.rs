//! The pieces that every menu is drawn from: panels, arrows, the pointer and text that fits.

use glam::{Vec2, vec2};

use super::theme::{Panel, Theme};
use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::game::context::Context;
use crate::systems::draw::{Align, Canvas, TextStyle};
use crate::systems::input::MouseButton;

/// Stands for the end of a text that had no room.
const CUT: &str = "..";
/// The height of a slider's notches and of arrows: that of the built-in font's capitals.
pub(super) const MARK_HEIGHT: f32 = 7.0;

pub(super) fn dim(canvas: &mut Canvas, theme: &Theme) {
    if theme.dim.a > 0 {
        canvas.rect(Rect::at(Vec2::ZERO, canvas.size()), theme.dim);
    }
}

pub(super) fn panel(canvas: &mut Canvas, theme: &Theme, area: Rect) {
    match theme.panel {
        Panel::None => {}
        Panel::Plain { fill, border } => plain_panel(canvas, area, fill, border),
        Panel::Sliced(sprite) => canvas.panel(sprite, area),
    }
}

/// Returns where a menu is to draw the pointer, which it does while the mouse is in use and the
/// system shows none. `before` is the last answer.
pub(super) fn track_pointer(before: Option<Vec2>, ctx: &Context) -> Option<Vec2> {
    let mouse = ctx.input.mouse();
    let is_clicking = mouse.held(MouseButton::Left) || mouse.held(MouseButton::Right);
    let is_put_down = ctx.input.any_pressed() && !is_clicking;
    let is_in_use = mouse.is_moved_by_hand() || (before.is_some() && !is_put_down);
    let system_shows_one = ctx.screen.shows_pointer.unwrap_or(!ctx.display.fullscreen);
    mouse.position().filter(|_| is_in_use && !system_shows_one)
}

/// With cut corners, a lit top edge and a shadow.
fn plain_panel(canvas: &mut Canvas, area: Rect, fill: Color, border: Color) {
    let rounded = |canvas: &mut Canvas, area: Rect, color| {
        canvas.rect(Rect::new(area.x + 1.0, area.y, area.w - 2.0, 1.0), color);
        canvas.rect(Rect::new(area.x, area.y + 1.0, area.w, area.h - 2.0), color);
        canvas.rect(Rect::new(area.x + 1.0, area.bottom() - 1.0, area.w - 2.0, 1.0), color);
    };
    rounded(canvas, area.moved(Vec2::splat(2.0)), Color::BLACK.opacity(0.4));
    rounded(canvas, area, border);
    rounded(canvas, area.grown(-1.0), fill);
    let top = Rect::new(area.x + 1.0, area.y, area.w - 2.0, 1.0);
    canvas.rect(top, border.lerp(Color::WHITE, 0.4));
}

/// A triangle whose upright side has its top at `at`, pointing to the `side` -1 or 1.
pub(super) fn arrow(canvas: &mut Canvas, at: Vec2, side: f32, color: Color) {
    for step in [0.0, 1.0, 2.0, 3.0] {
        canvas
            .rect(Rect::new(at.x + side * step, at.y + step, 1.0, MARK_HEIGHT - 2.0 * step), color);
    }
}

pub(super) fn pointer(canvas: &mut Canvas, tip: Vec2) {
    for (color, edge) in [(Color::BLACK, 1.0), (Color::WHITE, 0.0)] {
        for (row, width) in [1.0, 2.0, 3.0, 4.0, 5.0, 2.0, 1.0].into_iter().enumerate() {
            canvas.rect(Rect::new(tip.x, tip.y + row as f32, width, 1.0).grown(edge), color);
        }
    }
}

/// One line, cut short if it is wider than `room`.
pub(super) fn line(canvas: &mut Canvas, text: &str, at: Vec2, room: f32, style: TextStyle) {
    let assets = canvas.assets();
    let width = |text| assets.text_size(text, style).x;
    if width(text) <= room {
        canvas.text_with(text, at, style);
    } else {
        let room = room - width(CUT) - 1.0;
        let kept = longest_start(text, |start| assets.text_size(start, style).x <= room);
        canvas.text_with(format_args!("{kept}{CUT}"), at, style);
    }
}

/// Centred and wrapped, and cut short if it is higher than `area`.
pub(super) fn paragraph(canvas: &mut Canvas, text: &str, area: Rect, style: TextStyle) {
    let (assets, style) = (canvas.assets(), style.wrap(area.w).align(Align::Center));
    let kept = longest_start(text, |start| assets.text_size(start, style).y <= area.h);
    canvas.text_with(kept, vec2(area.center().x, area.y), style);
}

/// The longest start of `text` that `fits`, found by halving.
fn longest_start(text: &str, fits: impl Fn(&str) -> bool) -> &str {
    if fits(text) {
        return text;
    }
    let start = |bytes| (0..=bytes).rev().find_map(|end| text.get(..end)).unwrap_or("");
    let (mut fitting, mut too_long) = (0, text.len());
    while too_long - fitting > 1 {
        let middle = fitting.midpoint(too_long);
        *(if fits(start(middle)) { &mut fitting } else { &mut too_long }) = middle;
    }
    start(fitting)
}
