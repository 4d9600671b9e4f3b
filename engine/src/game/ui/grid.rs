//! A menu of cells in rows and columns.

use std::fmt::Display;

use glam::{Vec2, vec2};

use super::Theme;
use super::marks;
use super::theme::Cue;
use crate::base::geometry::{Rect, pixel};
use crate::data::assets::{Assets, Sprite};
use crate::game::context::Context;
use crate::systems::draw::{Align, Canvas, Look, TextStyle};
use crate::systems::input::{Button, Input, MouseButton};

/// The pixels between two cells, and between the parts of the panel.
const GAP: f32 = 2.0;

struct Slot<T> {
    id: T,
    label: String,
    icon: Option<Sprite>,
    hint: String,
    is_enabled: bool,
}

/// A menu of cells in a grid, for an inventory or a level select. It works by keyboard, gamepad and
/// mouse, and scrolls if the canvas is too low. Updating and drawing allocate nothing.
///
/// ```
/// # use mode13::{prelude::*, ui::GridMenu};
/// # fn example(ctx: &mut Context, canvas: &mut Canvas, potion: Sprite) {
/// let mut bag = GridMenu::new(4, vec2(22.0, 22.0)).title("Bag").cell("potion", 3).icon(potion).hint("Heals you");
/// if bag.update(ctx) == Some("potion") {
///     bag.set_label("potion", 2);
/// }
/// bag.draw(canvas);
/// # }
/// ```
#[must_use]
#[doc(alias("inventory", "level_select"))]
pub struct GridMenu<T> {
    theme: Theme,
    title: String,
    columns: usize,
    cell_size: Vec2,
    slots: Vec<Slot<T>>,
    back: Option<T>,
    selected: usize,
    /// The first row in view.
    scroll: usize,
    pointer: Option<Vec2>,
    /// The height that is left free under the title, for its owner to draw in.
    pub(super) banner: f32,
}

pub(super) struct Layout {
    panel: Rect,
    title: Rect,
    pub banner: Rect,
    cells: Rect,
    foot: Rect,
    rows_in_view: usize,
}

impl<T: Copy + PartialEq> GridMenu<T> {
    /// Makes an empty grid with this many columns, and cells of `cell_size` pixels.
    pub fn new(columns: usize, cell_size: Vec2) -> Self {
        Self {
            theme: Theme::new(),
            title: String::new(),
            columns: columns.max(1),
            cell_size: cell_size.max(Vec2::ONE),
            slots: Vec::new(),
            back: None,
            selected: 0,
            scroll: 0,
            pointer: None,
            banner: 0.0,
        }
    }

    /// Sets its colours, fonts and sounds.
    pub fn theme(self, theme: Theme) -> Self {
        Self { theme, ..self }
    }

    /// Sets the heading.
    pub fn title(self, title: impl Display) -> Self {
        Self { title: title.to_string(), ..self }
    }

    /// Sets the id that [`update`](Self::update) returns for `Back` or a right click.
    pub fn on_back(self, id: T) -> Self {
        Self { back: Some(id), ..self }
    }

    /// Adds a cell. Its label is in its middle, or in its corner if it has an icon, as a count is.
    pub fn cell(mut self, id: T, label: impl Display) -> Self {
        self.slots.push(Slot {
            id,
            label: label.to_string(),
            icon: None,
            hint: String::new(),
            is_enabled: true,
        });
        self
    }

    /// Gives the last cell a picture.
    pub fn icon(self, icon: Sprite) -> Self {
        self.last(|slot| slot.icon = Some(icon))
    }

    /// Gives the last cell a sentence, which shows beneath the grid while the cell is selected.
    pub fn hint(self, hint: impl Display) -> Self {
        self.last(|slot| slot.hint = hint.to_string())
    }

    /// Enables or disables the last cell. The cursor can rest on a disabled cell, and its hint
    /// shows, but it is grey and cannot be chosen.
    pub fn enabled(self, is_enabled: bool) -> Self {
        self.last(|slot| slot.is_enabled = is_enabled)
    }

    /// Returns the id of the cell that the cursor is on.
    pub fn selected(&self) -> Option<T> {
        self.slots.get(self.selected).map(|slot| slot.id)
    }

    /// Puts the cursor on a cell.
    pub fn select(&mut self, id: T) {
        self.selected = self.slots.iter().position(|slot| slot.id == id).unwrap_or(self.selected);
    }

    /// Changes a cell's label.
    pub fn set_label(&mut self, id: T, label: impl Display) {
        self.edit(id, |slot| slot.label = label.to_string());
    }

    /// Changes or removes a cell's picture.
    pub fn set_icon(&mut self, id: T, icon: Option<Sprite>) {
        self.edit(id, |slot| slot.icon = icon);
    }

    /// Changes a cell's hint.
    pub fn set_hint(&mut self, id: T, hint: impl Display) {
        self.edit(id, |slot| slot.hint = hint.to_string());
    }

    /// Enables or disables a cell.
    pub fn set_enabled(&mut self, id: T, is_enabled: bool) {
        self.edit(id, |slot| slot.is_enabled = is_enabled);
    }

    /// Handles the player's input for one tick. It returns the id of a cell that was chosen, or the
    /// one given to [`on_back`](Self::on_back).
    pub fn update(&mut self, ctx: &mut Context) -> Option<T> {
        let (layout, before) = (self.layout(&ctx.assets, ctx.screen.size()), self.selected);
        self.pointer = marks::track_pointer(self.pointer, ctx);
        let mouse = ctx.input.mouse();
        if self.back.is_some()
            && (ctx.input.pressed(Button::Back) || mouse.pressed(MouseButton::Right))
        {
            self.theme.play(Cue::Back, ctx);
            return self.back;
        }
        self.selected()?;
        let is_click = mouse.pressed(MouseButton::Left);
        let at = mouse.position().filter(|_| is_click || mouse.is_moved_by_hand());
        let pointed = at.and_then(|at| self.in_view(&layout).find(|it| it.1.contains(at)));
        self.selected = pointed.map_or_else(|| self.steered(&ctx.input), |it| it.0);
        self.scroll = self.first_row(&layout);
        let slot = &self.slots[self.selected];
        let is_chosen = self.theme.is_confirmed(&ctx.input) || (is_click && pointed.is_some());
        let chosen = (is_chosen && slot.is_enabled).then_some(slot.id);
        if chosen.is_some() || self.selected != before {
            self.theme.play(if chosen.is_some() { Cue::Choose } else { Cue::Move }, ctx);
        }
        chosen
    }

    /// Draws the grid, centred on the canvas. It clears the canvas's camera.
    pub fn draw(&self, canvas: &mut Canvas) {
        let (theme, layout) = (&self.theme, self.layout(canvas.assets(), canvas.size()));
        canvas.clear_camera();
        marks::dim(canvas, theme);
        marks::panel(canvas, theme, layout.panel);
        marks::paragraph(canvas, &self.title, layout.title, theme.title_style());
        for (index, area) in self.in_view(&layout) {
            self.draw_slot(canvas, &self.slots[index], area, index == self.selected);
        }
        if layout.rows_in_view < self.rows() {
            let per_row = layout.cells.h / self.rows() as f32;
            let top = layout.cells.y + self.first_row(&layout) as f32 * per_row;
            canvas.rect(
                Rect::new(
                    layout.cells.right() + GAP,
                    top,
                    2.0,
                    per_row * layout.rows_in_view as f32,
                ),
                theme.text,
            );
        }
        if let Some(slot) = self.slots.get(self.selected) {
            marks::paragraph(canvas, &slot.hint, layout.foot, theme.style(theme.muted));
        }
        self.pointer.into_iter().for_each(|at| marks::pointer(canvas, at));
    }

    fn draw_slot(&self, canvas: &mut Canvas, slot: &Slot<T>, area: Rect, is_selected: bool) {
        let theme = &self.theme;
        canvas.rect(area, theme.highlight.opacity(if is_selected { 1.0 } else { 0.45 }));
        if is_selected {
            canvas.rect_outline(area, theme.accent);
        }
        let lit = if is_selected { theme.accent } else { theme.text };
        let style = theme.style(if slot.is_enabled { lit } else { theme.muted });
        let line = canvas.assets().text_size("", style).y;
        let (at, align) = match slot.icon {
            Some(icon) => {
                let look = Look::new().centered().opacity(if slot.is_enabled { 1.0 } else { 0.35 });
                canvas.sprite_with(icon, area.center(), look);
                (area.max() - vec2(GAP, line), Align::Right)
            }
            None => (area.center() - vec2(0.0, line * 0.5 - 1.0), Align::Center),
        };
        marks::line(canvas, &slot.label, at, area.w, style.align(align));
    }

    /// Returns where the buttons and the wheel put the cursor. A new press goes round the edges.
    fn steered(&self, input: &Input) -> usize {
        let (columns, last) = (self.columns, self.slots.len() - 1);
        let step = |at: usize, count: usize, back: Button, on: Button| match () {
            _ if input.repeated(back) && at > 0 => at - 1,
            _ if input.repeated(on) && at + 1 < count => at + 1,
            _ if input.pressed(back) => count - 1,
            _ if input.pressed(on) => 0,
            _ => at,
        };
        let (mut column, mut row) = (self.selected % columns, self.selected / columns);
        // A stick that is pushed down also leans to one side.
        if input.direction().x.abs() > input.direction().y.abs() {
            column =
                step(column, columns.min(last + 1 - row * columns), Button::Left, Button::Right);
        } else {
            row = step(row, self.rows(), Button::Up, Button::Down);
        }
        let row = row.saturating_add_signed(input.mouse().wheel().y.saturating_neg() as isize);
        (row.min(self.rows() - 1) * columns + column).min(last)
    }

    pub(super) fn layout(&self, assets: &Assets, canvas: Vec2) -> Layout {
        let (theme, padding, pitch) =
            (&self.theme, f32::from(self.theme.padding), self.cell_size + GAP);
        let grid_width = self.columns as f32 * pitch.x - GAP;
        let width = grid_width.max(
            assets.text_size(&self.title, theme.title_style()).x.min(canvas.x - 2.0 * padding),
        );
        let height = |text: &str, style: TextStyle| {
            if text.is_empty() { 0.0 } else { assets.text_size(text, style.wrap(width)).y + GAP }
        };
        let title = height(&self.title, theme.title_style());
        let foot = self
            .slots
            .iter()
            .map(|slot| height(&slot.hint, theme.style(theme.muted)))
            .fold(0.0, f32::max);
        let room = canvas.y - 2.0 * padding - title - self.banner - foot;
        let rows_in_view = (((room + GAP) / pitch.y) as usize).clamp(1, self.rows().max(1));
        let grid = vec2(grid_width, rows_in_view as f32 * pitch.y - GAP);
        let size = vec2(width, title + self.banner + grid.y + foot) + 2.0 * padding;
        let panel = Rect::at(pixel((canvas - size) * 0.5).as_vec2(), size);
        let part =
            |top, height| Rect::new(panel.x + padding, panel.y + padding + top, width, height);
        let cells = Rect::at(
            pixel(part(title + self.banner, 0.0).min() + vec2((width - grid.x) * 0.5, 0.0))
                .as_vec2(),
            grid,
        );
        let foot = part(title + self.banner + grid.y + 2.0 * GAP, foot);
        Layout {
            panel,
            title: part(0.0, title),
            banner: part(title, self.banner),
            cells,
            foot,
            rows_in_view,
        }
    }

    fn rows(&self) -> usize {
        self.slots.len().div_ceil(self.columns)
    }

    fn first_row(&self, layout: &Layout) -> usize {
        let row = self.selected / self.columns;
        self.scroll
            .clamp((row + 1).saturating_sub(layout.rows_in_view), row)
            .min(self.rows().saturating_sub(layout.rows_in_view))
    }

    fn in_view(&self, layout: &Layout) -> impl Iterator<Item = (usize, Rect)> {
        let first = self.first_row(layout) * self.columns;
        (first..self.slots.len()).zip(0..layout.rows_in_view * self.columns).map(
            move |(index, place)| {
                let place = vec2((place % self.columns) as f32, (place / self.columns) as f32);
                (
                    index,
                    Rect::at(layout.cells.min() + place * (self.cell_size + GAP), self.cell_size),
                )
            },
        )
    }

    fn last(mut self, change: impl FnOnce(&mut Slot<T>)) -> Self {
        if let Some(slot) = self.slots.last_mut() {
            change(slot);
        }
        self
    }

    fn edit(&mut self, id: T, change: impl FnOnce(&mut Slot<T>)) {
        if let Some(slot) = self.slots.iter_mut().find(|slot| slot.id == id) {
            change(slot);
        }
    }
}
