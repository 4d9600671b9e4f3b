//! Draws a menu, from shapes and text alone unless its theme has sprites.

use glam::{Vec2, vec2};

use super::Menu;
use super::layout::{ARROW, Layout, NOTCH, ROW_INSET, TOGGLE_NAMES};
use super::row::{Kind, Row, SLIDER_STEPS};
use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::game::ui::theme::Panel;
use crate::systems::draw::{Align, Canvas, Look, TextStyle};

/// Stands for the end of a text that had no room.
const CUT: &str = "..";
/// The height of a slider's notches and of arrows: that of the built-in font's capitals.
const MARK_HEIGHT: f32 = 7.0;

impl<T: Copy + PartialEq> Menu<T> {
    /// Draws the menu, in one batch. It clears the canvas's camera.
    pub fn draw(&self, canvas: &mut Canvas) {
        let (theme, layout) = (&self.theme, self.layout(canvas.assets(), canvas.size()));
        canvas.clear_camera();
        if theme.dim.a > 0 {
            canvas.rect(Rect::at(Vec2::ZERO, canvas.size()), theme.dim);
        }
        match theme.panel {
            Panel::None => {}
            Panel::Plain { fill, border } => plain_panel(canvas, layout.panel, fill, border),
            Panel::Sliced(sprite) => canvas.panel(sprite, layout.panel),
        }
        paragraph(canvas, &self.title, layout.title, theme.title_style());
        paragraph(canvas, &self.text, layout.text, theme.style(theme.text));
        let first = self.first_in_view(&layout);
        for (place, row) in self.rows[first..][..layout.rows_in_view].iter().enumerate() {
            let is_selected = first + place == self.selected && row.is_enabled;
            self.draw_row(canvas, &layout, row, layout.row(place), is_selected);
        }
        if layout.rows_in_view < self.rows.len() {
            self.draw_scroll_bar(canvas, &layout, first);
        }
        match self.rows.get(self.selected).filter(|_| self.note.is_empty()) {
            Some(row) => paragraph(canvas, &row.hint, layout.foot, theme.style(theme.muted)),
            None => paragraph(canvas, &self.note, layout.foot, theme.style(theme.accent)),
        }
        if let Some(at) = self.pointer {
            pointer(canvas, at);
        }
    }

    /// Returns the menu's outline on this canvas, so that you can draw things beside it.
    pub fn bounds(&self, canvas: &Canvas) -> Rect {
        self.layout(canvas.assets(), canvas.size()).panel
    }

    fn draw_row(
        &self,
        canvas: &mut Canvas,
        layout: &Layout,
        row: &Row<T>,
        area: Rect,
        is_selected: bool,
    ) {
        let theme = &self.theme;
        let color = match (is_selected, row.is_enabled) {
            (true, _) => theme.accent,
            (false, true) => theme.text,
            (false, false) => theme.muted,
        };
        let (style, top) = (theme.style(color), area.y + ROW_INSET);
        if is_selected {
            self.draw_cursor(canvas, layout, area);
        }
        let has_value = !matches!(&row.kind, Kind::Button([first, _]) if first.is_empty());
        let room = if has_value { layout.label_width() } else { area.w - layout.gutter };
        line(canvas, &row.label, vec2(area.x + layout.gutter, top), room, style);

        let (at, width) = (vec2(layout.values_x(), top), layout.values);
        let mark_top = area.y + ((area.h - MARK_HEIGHT) * 0.5) as i32 as f32;
        let name = match &row.kind {
            Kind::Button([first, second]) => {
                let step = layout.second_column;
                line(canvas, first, at, width, style);
                return line(canvas, second, at + vec2(step, 0.0), width - step, style);
            }
            Kind::Slider => {
                for notch in 0..SLIDER_STEPS {
                    let bar =
                        Rect::new(at.x + notch as f32 * NOTCH, mark_top, NOTCH - 1.0, MARK_HEIGHT);
                    match notch < row.value {
                        true => canvas.rect(bar, color),
                        false => canvas.rect(Rect { y: bar.y + 3.0, h: 1.0, ..bar }, theme.muted),
                    }
                }
                return;
            }
            Kind::Toggle => TOGGLE_NAMES[row.value],
            Kind::Choice(names) => names.get(row.value).map_or("", String::as_str),
        };
        let middle = at + vec2(width * 0.5, 0.0);
        line(canvas, name, middle, width - 2.0 * ARROW, style.align(Align::Center));
        if is_selected {
            arrow(canvas, vec2(at.x + 3.0, mark_top), -1.0, color);
            arrow(canvas, vec2(at.x + width - 4.0, mark_top), 1.0, color);
        }
    }

    fn draw_cursor(&self, canvas: &mut Canvas, layout: &Layout, row: Rect) {
        if self.theme.highlight.a > 0 {
            canvas.rect(Rect { h: row.h - 1.0, ..row }, self.theme.highlight);
        }
        if let Some(sprite) = self.theme.cursor {
            let at = vec2(row.x + layout.gutter * 0.5, row.y + row.h * 0.5);
            canvas.sprite_with(sprite, at, Look::new().centered());
        } else {
            let sway = (canvas.tick() >> 4 & 1) as f32;
            let top = row.y + ((row.h - MARK_HEIGHT) * 0.5) as i32 as f32;
            arrow(canvas, vec2(row.x + 3.0 + sway, top), 1.0, self.theme.accent);
        }
    }

    fn draw_scroll_bar(&self, canvas: &mut Canvas, layout: &Layout, first: usize) {
        let track = layout.scroll_bar();
        let per_row = track.h / self.rows.len() as f32;
        let length = (layout.rows_in_view as f32 * per_row).max(3.0);
        let top = (track.y + first as f32 * per_row).min(track.bottom() - length);
        canvas.rect(Rect::new(track.x + 4.0, track.y, 1.0, track.h), self.theme.muted);
        canvas.rect(Rect::new(track.x + 3.0, top, 3.0, length), self.theme.text);
    }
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
fn arrow(canvas: &mut Canvas, at: Vec2, side: f32, color: Color) {
    for step in [0.0, 1.0, 2.0, 3.0] {
        canvas
            .rect(Rect::new(at.x + side * step, at.y + step, 1.0, MARK_HEIGHT - 2.0 * step), color);
    }
}

fn pointer(canvas: &mut Canvas, tip: Vec2) {
    for (color, edge) in [(Color::BLACK, 1.0), (Color::WHITE, 0.0)] {
        for (row, width) in [1.0, 2.0, 3.0, 4.0, 5.0, 2.0, 1.0].into_iter().enumerate() {
            canvas.rect(Rect::new(tip.x, tip.y + row as f32, width, 1.0).grown(edge), color);
        }
    }
}

/// One line, cut short if it is wider than `room`.
fn line(canvas: &mut Canvas, text: &str, at: Vec2, room: f32, style: TextStyle) {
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
fn paragraph(canvas: &mut Canvas, text: &str, area: Rect, style: TextStyle) {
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
