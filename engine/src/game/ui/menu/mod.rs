//! A menu: rows with the game's own ids, of which one is selected.

mod control;
mod draw;
mod layout;
mod row;

use std::cell::Cell;
use std::fmt::Display;

use glam::Vec2;

use super::Theme;
use layout::Layout;
use row::{Kind, Row, SLIDER_STEPS, notch};

/// A list of buttons, toggles, choices and sliders. Each row has an id of the game's, usually an
/// enum, which [`update`](Self::update) returns when the row is chosen or changed.
///
/// ```
/// # use mode13::prelude::*;
/// #[derive(Clone, Copy, PartialEq)]
/// enum Item { Play, Speed, Quit }
///
/// let mut menu = Menu::new()
///     .title("Snake")
///     .button(Item::Play, "Play")
///     .choice(Item::Speed, "Speed", ["Slow", "Fast"], 0)
///     .button(Item::Quit, "Quit")
///     .on_back(Item::Quit);
///
/// # let mut update = |ctx: &mut Context| {
/// match menu.update(ctx) {
///     Some(Item::Play) => println!("at speed {}", menu.chosen(Item::Speed)),
///     Some(Item::Quit) => ctx.quit(),
///     _ => {}
/// }
/// # };
/// ```
///
/// Updating and drawing allocate nothing. A call with an id that no row has does nothing, and
/// answers with 0 or `false`.
#[must_use]
pub struct Menu<T> {
    theme: Theme,
    title: String,
    text: String,
    note: String,
    rows: Vec<Row<T>>,
    back: Option<T>,
    offset: Vec2,
    /// Where its bottom right goes, if it is not centred.
    foot_right: Option<Vec2>,
    selected: usize,
    /// The first row in view.
    scroll: usize,
    /// The mouse took hold of the selected slider, and has not let go.
    is_dragging: bool,
    /// Where to draw a pointer, when the mouse is in use and the system shows none.
    pointer: Option<Vec2>,
    /// Measuring text is too slow to do in every frame on a Pi Zero.
    layout: Cell<Option<Layout>>,
}

impl<T: Copy + PartialEq> Default for Menu<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// # Building
impl<T: Copy + PartialEq> Menu<T> {
    /// Makes a menu with no rows, centred on the canvas, in the default [`Theme`].
    pub fn new() -> Self {
        Self {
            theme: Theme::new(),
            title: String::new(),
            text: String::new(),
            note: String::new(),
            rows: Vec::new(),
            back: None,
            offset: Vec2::ZERO,
            foot_right: None,
            selected: 0,
            scroll: 0,
            is_dragging: false,
            pointer: None,
            layout: Cell::new(None),
        }
    }

    /// Sets the menu's colours, fonts and sounds.
    pub fn theme(self, theme: Theme) -> Self {
        Self { theme, ..self }.changed()
    }

    /// Sets the heading.
    pub fn title(self, title: impl Display) -> Self {
        Self { title: title.to_string(), ..self }.changed()
    }

    /// Sets a paragraph to show above the rows, such as a question. It wraps.
    pub fn text(self, text: impl Display) -> Self {
        Self { text: text.to_string(), ..self }.changed()
    }

    /// Moves the menu from the middle of the canvas, though never over its edge.
    pub fn offset(self, offset: Vec2) -> Self {
        Self { offset, ..self }.changed()
    }

    /// Sets the id that [`update`](Self::update) returns for
    /// [`Button::Back`](crate::input::Button::Back) or a right click. It need not be the id of a
    /// row.
    pub fn on_back(self, id: T) -> Self {
        Self { back: Some(id), ..self }
    }

    /// Adds a button.
    pub fn button(self, id: T, label: impl Display) -> Self {
        self.row(id, label, Kind::Button(Default::default()), 0)
    }

    /// Adds a checkbox row, which is on or off. Read it with [`is_on`](Self::is_on).
    pub fn toggle(self, id: T, label: impl Display, is_on: bool) -> Self {
        self.row(id, label, Kind::Toggle, is_on.into())
    }

    /// Adds a row that cycles through `names`. Read it with [`chosen`](Self::chosen).
    pub fn choice(
        self,
        id: T,
        label: impl Display,
        names: impl IntoIterator<Item: Display>,
        chosen: usize,
    ) -> Self {
        let names = names.into_iter().map(|name| name.to_string()).collect();
        self.row(id, label, Kind::Choice(names), chosen)
    }

    /// Adds a slider that goes from 0 to 1 in tenths. Read it with [`level`](Self::level).
    pub fn slider(self, id: T, label: impl Display, level: f32) -> Self {
        self.row(id, label, Kind::Slider, notch(level))
    }

    /// Gives the last row a sentence that shows at the menu's foot while it is selected. Hints are
    /// left out on a canvas that has no room for them.
    pub fn hint(mut self, hint: impl Display) -> Self {
        if let Some(row) = self.rows.last_mut() {
            row.hint = hint.to_string();
        }
        self.changed()
    }

    /// Enables or disables the last row. A disabled row is grey, and the cursor skips it.
    pub fn enabled(mut self, is_enabled: bool) -> Self {
        if let Some(row) = self.rows.last_mut() {
            row.is_enabled = is_enabled;
        }
        self.changed()
    }

    fn row(mut self, id: T, label: impl Display, kind: Kind, value: usize) -> Self {
        let label = label.to_string();
        let mut row = Row { id, label, hint: String::new(), is_enabled: true, kind, value: 0 };
        row.set(value);
        self.rows.push(row);
        self.changed()
    }

    fn changed(mut self) -> Self {
        self.layout.set(None);
        self.settle();
        self
    }
}

/// # Reading and changing rows
impl<T: Copy + PartialEq> Menu<T> {
    /// Returns the id of the row that the cursor is on, or `None` if no row is enabled.
    pub fn selected(&self) -> Option<T> {
        self.rows.get(self.selected).filter(|row| row.is_enabled).map(|row| row.id)
    }

    /// Puts the cursor on a row, if it is enabled.
    pub fn select(&mut self, id: T) {
        let row = self.rows.iter().position(|row| row.id == id && row.is_enabled);
        self.selected = row.unwrap_or(self.selected);
    }

    /// Returns whether a toggle is on.
    pub fn is_on(&self, id: T) -> bool {
        self.chosen(id) != 0
    }

    /// Returns the index of the name that a choice shows, counting from 0.
    pub fn chosen(&self, id: T) -> usize {
        self.rows.iter().find(|row| row.id == id).map_or(0, |row| row.value)
    }

    /// Returns a slider's value, from 0 to 1.
    pub fn level(&self, id: T) -> f32 {
        self.chosen(id) as f32 / SLIDER_STEPS as f32
    }

    /// Turns a toggle on or off.
    pub fn set_on(&mut self, id: T, is_on: bool) {
        self.set_chosen(id, is_on.into());
    }

    /// Sets the index of the name that a choice shows.
    pub fn set_chosen(&mut self, id: T, place: usize) {
        self.edit(id, |row| _ = row.set(place));
    }

    /// Sets a slider, to the nearest tenth.
    pub fn set_level(&mut self, id: T, level: f32) {
        self.set_chosen(id, notch(level));
    }

    /// Enables or disables a row.
    pub fn set_enabled(&mut self, id: T, is_enabled: bool) {
        self.edit(id, |row| row.is_enabled = is_enabled);
        self.settle();
    }

    /// Changes a row's label. The menu is measured again, so call it only on a change.
    pub fn set_label(&mut self, id: T, label: impl Display) {
        self.edit(id, |row| row.label = label.to_string());
        self.layout.set(None);
    }

    /// Shows text at the right of a button, such as a price.
    pub fn set_detail(&mut self, id: T, detail: impl Display) {
        self.set_columns(id, [detail.to_string(), String::new()]);
    }

    /// Shows a message at the foot, in the place of the hint, until the cursor moves.
    pub fn set_note(&mut self, note: impl Display) {
        self.note = note.to_string();
        self.layout.set(None);
    }

    pub(super) fn set_columns(&mut self, id: T, columns: [String; 2]) {
        self.edit(id, |row| {
            if let Kind::Button(old) = &mut row.kind {
                *old = columns;
            }
        });
        self.layout.set(None);
    }

    pub(super) fn set_hint(&mut self, id: T, hint: String) {
        self.edit(id, |row| row.hint = hint);
        self.layout.set(None);
    }

    pub(super) fn set_foot_right(&mut self, corner: Vec2) {
        if self.foot_right.replace(corner) != Some(corner) {
            self.layout.set(None);
        }
    }

    fn edit(&mut self, id: T, change: impl FnOnce(&mut Row<T>)) {
        if let Some(row) = self.rows.iter_mut().find(|row| row.id == id) {
            change(row);
        }
    }

    /// Takes the cursor off a disabled row.
    fn settle(&mut self) {
        if self.selected().is_none() {
            self.selected = self.neighbor(true);
        }
    }

    /// The next enabled row down or up, going round the ends.
    fn neighbor(&self, is_down: bool) -> usize {
        let from = self.selected.min(self.rows.len());
        let mut others = (from + 1..self.rows.len()).chain(0..from);
        let is_enabled = |&index: &usize| self.rows[index].is_enabled;
        if is_down { others.find(is_enabled) } else { others.rfind(is_enabled) }.unwrap_or(from)
    }
}
