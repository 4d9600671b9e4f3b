//! A key cap with the player's own key or button on it, and what that does.

use mode13::input::{ActionId, Input, Label};

use crate::screens::prelude::*;

/// Between a cap's edge and its text, and between the cap and the meaning.
const GAP: f32 = 4.0;
const CAP_HEIGHT: f32 = 13.0;

pub struct Prompt {
    action: ActionId,
    meaning: &'static str,
    label: Option<Label>,
    /// The label, written out so that it can be measured.
    cap: String,
}

impl Prompt {
    pub fn new(action: impl Into<ActionId>, meaning: &'static str) -> Self {
        Self { action: action.into(), meaning, label: None, cap: String::new() }
    }

    /// Follows the device in use, and returns whether the action was pressed.
    pub fn update(&mut self, input: &Input) -> bool {
        let label = input.label(self.action);
        if self.label.replace(label) != Some(label) {
            self.cap = label.to_string();
        }
        input.pressed(self.action)
    }

    /// As [`update`](Self::update), for a screen with one thing to do, which a click does too.
    pub fn is_answered(&mut self, input: &Input) -> bool {
        self.update(input) || input.mouse().pressed(MouseButton::Left)
    }

    /// The cap and then the meaning, with the top of the text at `at`.
    pub fn draw(&self, canvas: &mut Canvas, at: Vec2, align: Align) {
        let cap = self.cap_width(canvas) + GAP;
        let width = cap + canvas.assets().text_size(self.meaning, TEXT).x;
        let left = match align {
            Align::Left => at,
            Align::Center => at - Vec2::X * width / 2.0,
            Align::Right => at - Vec2::X * width,
        };
        self.draw_cap(canvas, left);
        canvas.text_with(self.meaning, left + Vec2::X * cap, TEXT);
    }

    /// As a row of a table: the meaning at the left, and the cap at the right.
    pub fn draw_row(&self, canvas: &mut Canvas, at: Vec2, width: f32) {
        canvas.text_with(self.meaning, at, TEXT);
        self.draw_cap(canvas, at + Vec2::X * (width - self.cap_width(canvas)));
    }

    fn cap_width(&self, canvas: &Canvas) -> f32 {
        canvas.assets().text_size(&self.cap, TEXT).x + 2.0 * GAP
    }

    fn draw_cap(&self, canvas: &mut Canvas, at: Vec2) {
        let cap = Rect::new(at.x, at.y - 2.0, self.cap_width(canvas), CAP_HEIGHT);
        canvas.panel(sprites::hud::KEYCAP, cap);
        canvas.text_with(&self.cap, at + Vec2::X * GAP, TextStyle::new().color(YELLOW));
    }
}
