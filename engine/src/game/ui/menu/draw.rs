//! Draws a menu, from shapes and text alone unless its theme has sprites.

use glam::vec2;

use super::Menu;
use super::layout::{ARROW, Layout, NOTCH, ROW_INSET, TOGGLE_NAMES};
use super::row::{Kind, Row, SLIDER_STEPS};
use crate::base::geometry::Rect;
use crate::game::ui::marks::{self, MARK_HEIGHT, arrow, line, paragraph, pointer};
use crate::systems::draw::{Align, Canvas, Look};

impl<T: Copy + PartialEq> Menu<T> {
    /// Draws the menu, in one batch. It clears the canvas's camera.
    pub fn draw(&self, canvas: &mut Canvas) {
        let (theme, layout) = (&self.theme, self.layout(canvas.assets(), canvas.size()));
        canvas.clear_camera();
        marks::dim(canvas, theme);
        marks::panel(canvas, theme, layout.panel);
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
            Kind::Toggle => {
                let (name, middle) =
                    (canvas.assets().phrase(TOGGLE_NAMES[row.value]), vec2(width * 0.5, 0.0));
                canvas.text_with(name, at + middle, style.align(Align::Center));
                ""
            }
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
