//! Where a menu's parts go. Drawing and the mouse share the answer.

use glam::{Vec2, vec2};

use super::Menu;
use super::row::{Kind, SLIDER_STEPS};
use crate::base::geometry::Rect;
use crate::data::assets::Assets;
use crate::systems::draw::TextStyle;

/// Between the title, the text, the rows and the foot.
const SECTION_GAP: f32 = 4.0;
/// Between a label and its value, and between two columns.
const COLUMN_GAP: f32 = 8.0;
/// Above a row's text, whose line has room of its own beneath.
pub(super) const ROW_INSET: f32 = 2.0;
/// From one notch of a slider to the next.
pub(super) const NOTCH: f32 = 5.0;
/// The room for each of a choice's two arrows, and for the scroll bar.
pub(super) const ARROW: f32 = 7.0;
/// A paragraph widens a menu up to this many line heights, which is some forty letters.
const PARAGRAPH_WIDTH: f32 = 20.0;
/// Text and hints give way until this many rows show.
const MIN_ROWS_IN_VIEW: usize = 3;
/// What a toggle shows, by its value.
pub(super) const TOGGLE_NAMES: [&str; 2] = ["mode13-off", "mode13-on"];

#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The canvas's size and the assets' edition, for which it holds.
    made_for: (Vec2, u32),
    pub panel: Rect,
    pub title: Rect,
    pub text: Rect,
    /// The rows in view, with the cursor's gutter and without the scroll bar.
    pub list: Rect,
    pub foot: Rect,
    pub row_height: f32,
    pub rows_in_view: usize,
    pub gutter: f32,
    /// The width of the widest value, which is 0 in a menu of plain buttons.
    pub values: f32,
    /// How far a button's second column is from its first.
    pub second_column: f32,
}

impl Layout {
    /// The row at this place among those in view.
    pub fn row(&self, place: usize) -> Rect {
        let top = self.list.y + place as f32 * self.row_height;
        Rect::new(self.list.x, top, self.list.w, self.row_height)
    }

    /// The left edge of the values.
    pub fn values_x(&self) -> f32 {
        self.list.right() - ROW_INSET - self.values
    }

    /// The room that a label has beside a value.
    pub fn label_width(&self) -> f32 {
        self.values_x() - ROW_INSET - self.list.x - self.gutter
    }

    pub fn scroll_bar(&self) -> Rect {
        Rect::new(self.list.right(), self.list.y, ARROW, self.list.h)
    }
}

impl<T: Copy + PartialEq> Menu<T> {
    pub(super) fn layout(&self, assets: &Assets, canvas: Vec2) -> Layout {
        let known = self.layout.get().filter(|it| it.made_for == (canvas, assets.edition));
        let layout = known.unwrap_or_else(|| self.measure(assets, canvas));
        self.layout.set(Some(layout));
        layout
    }

    /// The first row in view: as near to the last one as keeps the cursor in view.
    pub(super) fn first_in_view(&self, layout: &Layout) -> usize {
        let least = (self.selected + 1).saturating_sub(layout.rows_in_view);
        self.scroll.max(least).min(self.selected).min(self.rows.len() - layout.rows_in_view)
    }

    fn measure(&self, assets: &Assets, canvas: Vec2) -> Layout {
        let (theme, padding) = (&self.theme, f32::from(self.theme.padding));
        let style = theme.style(theme.text);
        let size = |text: &str, style: TextStyle| match text.is_empty() {
            true => Vec2::ZERO,
            false => assets.text_size(text, style),
        };
        let line = assets.text_size("", style).y;
        let row_height = line + ROW_INSET;
        let gutter = theme.cursor.map_or(ARROW, |sprite| assets.size(sprite).x) + ROW_INSET * 2.0;
        let (values, second_column) = self.value_widths(assets, |text| size(text, style).x);
        let beside = if values > 0.0 { COLUMN_GAP + values + ROW_INSET } else { gutter };
        let labels = widest(self.rows.iter().map(|row| size(&row.label, style).x));
        let hints = || self.rows.iter().map(|row| &row.hint);
        let prose = widest(hints().chain([&self.text]).map(|text| size(text, style).x));
        let room = (canvas - 2.0 * padding).max(Vec2::ONE);
        let wanted = (gutter + labels + beside)
            .max(size(&self.title, theme.title_style()).x)
            .max(prose.min(PARAGRAPH_WIDTH * line));
        let width = wanted.min(room.x);

        let section = |text: &str, style: TextStyle| match size(text, style.wrap(width)).y {
            0.0 => 0.0,
            height => height + SECTION_GAP,
        };
        let title = section(&self.title, theme.title_style());
        let fewest = self.rows.len().min(MIN_ROWS_IN_VIEW) as f32 * row_height;
        let spare = (room.y - title - fewest).max(0.0);
        let text = section(&self.text, style).min(spare);
        let all_rows = self.rows.len() as f32 * row_height;
        // A hint is not worth more than a third of the rows.
        let hint = widest(hints().map(|hint| section(hint, style)));
        let has_room = hint <= spare - text && room.y - title - text - hint >= all_rows * 0.66;
        let foot = section(&self.note, style).max(if has_room { hint } else { 0.0 });
        let foot = foot.min(spare - text);
        let fitting = ((room.y - title - text - foot) / row_height) as usize;
        let rows_in_view = fitting.max(1).min(self.rows.len());
        let bar = if rows_in_view < self.rows.len() { ARROW } else { 0.0 };
        let (width, list) = ((width + bar).min(room.x), rows_in_view as f32 * row_height);

        let outer = vec2(width, title + text + list + foot) + 2.0 * padding;
        let corner = self.foot_right.map_or((canvas - outer) / 2.0 + self.offset, |at| at - outer);
        let corner = corner.min(canvas - outer).max(Vec2::ZERO);
        let panel = Rect::at(crate::base::geometry::pixel(corner).as_vec2(), outer);
        let part =
            |top, height| Rect::new(panel.x + padding, panel.y + padding + top, width, height);
        Layout {
            made_for: (canvas, assets.edition),
            panel,
            title: part(0.0, title),
            text: part(title, text),
            list: Rect { w: width - bar, ..part(title + text, list) },
            foot: part(title + text + list + SECTION_GAP, (foot - SECTION_GAP).max(0.0)),
            row_height,
            rows_in_view,
            gutter,
            // On a narrow canvas, labels keep a quarter of the width.
            values: values.min(((width - bar - gutter) * 0.75) as i32 as f32).max(0.0),
            second_column,
        }
    }

    /// The width of the widest value, and how far in a button's second column starts.
    fn value_widths(&self, assets: &Assets, width: impl Fn(&str) -> f32) -> (f32, f32) {
        let (mut columns, mut values) = ([0.0_f32; 2], 0.0_f32);
        for row in &self.rows {
            values = values.max(match &row.kind {
                Kind::Button(texts) => {
                    columns = [0, 1].map(|at| columns[at].max(width(&texts[at])));
                    0.0
                }
                Kind::Toggle => {
                    widest(TOGGLE_NAMES.map(|key| width(&assets.phrase(key).to_string())))
                        + 2.0 * ARROW
                }
                Kind::Choice(names) => widest(names.iter().map(|it| width(it))) + 2.0 * ARROW,
                Kind::Slider => NOTCH * SLIDER_STEPS as f32,
            });
        }
        let second = columns[0] + if columns[1] > 0.0 { COLUMN_GAP } else { 0.0 };
        (values.max(second + columns[1]), second)
    }
}

fn widest(widths: impl IntoIterator<Item = f32>) -> f32 {
    widths.into_iter().fold(0.0, f32::max)
}
