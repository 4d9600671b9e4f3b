//! Asking for a name, from a player who may have only a gamepad.

use std::fmt::Display;

use glam::vec2;

use super::{GridMenu, Theme};
use crate::base::geometry::Rect;
use crate::game::context::Context;
use crate::systems::draw::{Align, Canvas};
use crate::systems::input::{Button, Device, MouseButton};

const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-.'!? ";
const COLUMNS: usize = 10;

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Letter(char),
    Erase,
    Finish,
}

/// A screen on which the player enters a name, by typing or by choosing letters from a grid with a
/// gamepad or the mouse.
///
/// ```
/// # use mode13::{prelude::*, ui::NameEntry};
/// # fn example(ctx: &mut Context, canvas: &mut Canvas, hero: &mut String) {
/// let mut entry = NameEntry::new("Who are you?", 8).name("Robin");
/// if entry.update(ctx) == Some(true) {
///     *hero = entry.text().into();
/// }
/// entry.draw(canvas);
/// # }
/// ```
#[must_use]
#[doc(alias("virtual_keyboard", "text_field"))]
pub struct NameEntry {
    title: String,
    text: String,
    max_chars: usize,
    letters: String,
    theme: Theme,
    /// It is made at the first update, when the language is known.
    grid: Option<GridMenu<Choice>>,
}

impl NameEntry {
    /// Makes a screen that asks for a name of up to `max_chars` characters.
    pub fn new(title: impl Display, max_chars: usize) -> Self {
        let text = String::with_capacity(4 * max_chars.min(256));
        Self {
            title: title.to_string(),
            text,
            max_chars,
            letters: LETTERS.into(),
            theme: Theme::new(),
            grid: None,
        }
    }

    /// Sets its colours, fonts and sounds.
    pub fn theme(self, theme: Theme) -> Self {
        Self { theme, grid: None, ..self }
    }

    /// Sets the name that it starts with.
    pub fn name(mut self, name: &str) -> Self {
        self.text.clear();
        self.text.extend(name.chars().take(self.max_chars));
        self
    }

    /// Sets the letters of the grid, ten to a row. A keyboard can still type any that the font has.
    pub fn letters(self, letters: &str) -> Self {
        Self { letters: letters.into(), grid: None, ..self }
    }

    /// Returns the name so far, without spaces at its ends.
    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// Handles the player's input for one tick. It returns `Some(true)` when they accept a name that
    /// is not empty, and `Some(false)` when they cancel.
    ///
    /// On a gamepad, `Back` erases a letter, or cancels if there is none; and `Pause` accepts.
    pub fn update(&mut self, ctx: &mut Context) -> Option<bool> {
        let on_pad = ctx.input.device() != Device::Keyboard;
        let grid = self
            .grid
            .get_or_insert_with(|| grid(ctx, &self.title, &self.letters, self.theme, on_pad));
        // What the font lacks must not count towards the limit.
        if ctx.input.edit_text(&mut self.text, usize::MAX) {
            self.text.retain(|letter| self.theme.has_glyph(&ctx.assets, letter));
            let end = self.text.char_indices().nth(self.max_chars);
            self.text.truncate(end.map_or(self.text.len(), |it| it.0));
            grid.select(Choice::Finish);
        }
        let goes_back = ctx.input.pressed(Button::Back);
        if (goes_back && !(on_pad && self.text.pop().is_some()))
            || ctx.input.mouse().pressed(MouseButton::Right)
        {
            return Some(false);
        }
        match grid
            .update(ctx)
            .or((on_pad && ctx.input.pressed(Button::Pause)).then_some(Choice::Finish))?
        {
            Choice::Letter(letter) if self.text.chars().count() < self.max_chars => {
                self.text.push(letter)
            }
            Choice::Letter(_) => grid.select(Choice::Finish),
            Choice::Erase => _ = self.text.pop(),
            Choice::Finish => return (!self.text().is_empty()).then_some(true),
        }
        None
    }

    /// Draws the screen, from its first update on.
    pub fn draw(&self, canvas: &mut Canvas) {
        let Some(grid) = &self.grid else { return };
        grid.draw(canvas);
        let (area, theme) = (grid.layout(canvas.assets(), canvas.size()).banner, &self.theme);
        let style = theme.style(theme.text).align(Align::Center);
        let end = canvas.text_with(&self.text, vec2(area.center().x, area.y + 2.0), style);
        if canvas.tick() & 32 == 0 {
            canvas.rect(Rect::new(end.x, area.y + 1.0, 1.0, area.h - 7.0), theme.accent);
        }
        canvas.rect(Rect::new(area.x, area.bottom() - 4.0, area.w, 1.0), theme.muted);
    }
}

fn grid(ctx: &Context, title: &str, letters: &str, theme: Theme, on_pad: bool) -> GridMenu<Choice> {
    let [erase, finish] = ["erase", "finish"].map(|key| ctx.assets.own_text(key));
    let [a, b] =
        [&erase, &finish].map(|label| ctx.assets.text_size(label, theme.style(theme.text)));
    let size = (a.max(b) + vec2(4.0, 3.0))
        .min(vec2(ctx.screen.size().x / COLUMNS as f32 - 4.0, f32::MAX))
        .floor();
    let empty = GridMenu::new(COLUMNS, size).theme(theme).title(title);
    let letters =
        letters.chars().fold(empty, |grid, letter| grid.cell(Choice::Letter(letter), letter));
    let mut grid = letters.cell(Choice::Erase, erase).cell(Choice::Finish, finish);
    grid.banner = a.y + 7.0;
    if !on_pad {
        grid.select(Choice::Finish);
    }
    grid
}
