//! What keys, gamepads and the mouse do to a menu.

use glam::Vec2;

use super::Menu;
use super::layout::{ARROW, Layout, NOTCH};
use super::row::Kind;
use crate::game::context::Context;
use crate::game::ui::marks::track_pointer;
use crate::game::ui::theme::Cue;
use crate::systems::input::{Button, Mouse, MouseButton};

impl<T: Copy + PartialEq> Menu<T> {
    /// Handles the player's input for one tick. It returns the id of a button that was chosen, or
    /// of a row whose value changed, or the one given to [`on_back`](Self::on_back).
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context, menu: &mut Menu<&str>) {
    /// if menu.update(ctx) == Some("quit") {
    ///     ctx.quit();
    /// }
    /// # }
    /// ```
    pub fn update(&mut self, ctx: &mut Context) -> Option<T> {
        let layout = self.layout(&ctx.assets, ctx.screen.size());
        let (mouse, before) = (ctx.input.mouse(), self.selected);
        self.pointer = track_pointer(self.pointer, ctx);
        if self.back.is_some()
            && (ctx.input.pressed(Button::Back) || mouse.pressed(MouseButton::Right))
        {
            self.theme.play(Cue::Back, ctx);
            return self.back;
        }
        self.selected()?;
        self.scroll = self.first_in_view(&layout);
        let cue = self.follow_mouse(mouse, &layout).or_else(|| self.follow_buttons(ctx));
        self.scroll = self.first_in_view(&layout);
        let has_moved = self.selected != before;
        if has_moved && !self.note.is_empty() {
            self.set_note("");
        }
        if let Some(cue) = cue.or(has_moved.then_some(Cue::Move)) {
            self.theme.play(cue, ctx);
        }
        cue.and(self.selected())
    }

    /// Returns the sound of what was done to the selected row, if anything was.
    fn follow_buttons(&mut self, ctx: &Context) -> Option<Cue> {
        let input = &ctx.input;
        let row = &mut self.rows[self.selected];
        if self.theme.is_confirmed(input) && !matches!(row.kind, Kind::Slider) {
            return (row.is_button() || row.nudge(true)).then_some(Cue::Choose);
        }
        // A stick that is pushed down also leans to one side.
        let direction = input.direction().abs();
        for (button, is_up) in [(Button::Left, false), (Button::Right, true)] {
            // A held key runs along a slider, but would make a toggle flicker.
            let is_due = match row.kind {
                Kind::Slider => input.repeated(button),
                _ => input.pressed(button),
            };
            if is_due && direction.x > direction.y {
                return row.nudge(is_up).then_some(Cue::Move);
            }
        }
        for (button, is_down) in [(Button::Up, false), (Button::Down, true)] {
            let next = self.neighbor(is_down);
            // A held key stops at the end, and a new press goes round.
            let is_due = match (next > self.selected) == is_down {
                true => input.repeated(button),
                false => input.pressed(button),
            };
            if is_due && direction.y >= direction.x {
                (self.selected, self.is_dragging) = (next, false);
            }
        }
        None
    }

    fn follow_mouse(&mut self, mouse: Mouse, layout: &Layout) -> Option<Cue> {
        self.is_dragging &= mouse.held(MouseButton::Left);
        self.scroll_by(mouse.wheel().y.saturating_neg(), layout);
        let at = mouse.position()?;
        let is_click = mouse.pressed(MouseButton::Left);
        if self.is_dragging {
            return self.slide_to(at, layout);
        }
        if mouse.held(MouseButton::Left) && layout.scroll_bar().contains(at) {
            let middle = (at.y - layout.list.y) / layout.list.h * self.rows.len() as f32;
            let first = middle as i32 - layout.rows_in_view as i32 / 2;
            self.scroll_by(first - self.scroll as i32, layout);
        }
        let place = (0..layout.rows_in_view).find(|&place| layout.row(place).contains(at))?;
        let row = &mut self.rows[self.scroll + place];
        if !row.is_enabled || !(is_click || mouse.is_moved_by_hand() || mouse.wheel().y != 0) {
            return None;
        }
        self.selected = self.scroll + place;
        let along = at.x - layout.values_x();
        match row.kind {
            _ if !is_click => None,
            Kind::Button(_) => Some(Cue::Choose),
            Kind::Slider if along < -NOTCH => None,
            Kind::Slider => {
                self.is_dragging = true;
                self.slide_to(at, layout)
            }
            _ => row.nudge(!(-ARROW..ARROW).contains(&along)).then_some(Cue::Choose),
        }
    }

    fn slide_to(&mut self, at: Vec2, layout: &Layout) -> Option<Cue> {
        let notch = ((at.x - layout.values_x()) / NOTCH + 1.0) as usize;
        self.rows[self.selected].set(notch).then_some(Cue::Move)
    }

    /// Moves the view, and the cursor with it as far as it must.
    fn scroll_by(&mut self, rows: i32, layout: &Layout) {
        let last = self.rows.len() - layout.rows_in_view;
        let scroll = self.scroll.saturating_add_signed(rows as isize).min(last);
        if scroll != self.scroll {
            let enabled =
                (scroll..scroll + layout.rows_in_view).filter(|&at| self.rows[at].is_enabled);
            let Some(nearest) = enabled.min_by_key(|at| at.abs_diff(self.selected)) else { return };
            (self.scroll, self.selected, self.is_dragging) = (scroll, nearest, false);
        }
    }
}
