//! A key cap with the player's own key or button on it, and what that does.

use mode13::input::{ActionId, Label};

use crate::screens::prelude::*;

/// Between a cap's edge and its text, and between the cap and the meaning.
const GAP: f32 = 4.0;
const CAP_HEIGHT: f32 = 13.0;

pub struct Prompt {
    action: ActionId,
    label: Label,
    /// The key of the meaning in the string tables.
    key: &'static str,
    /// The label and the meaning, written out so that they can be measured.
    cap: String,
    meaning: String,
}

impl Prompt {
    pub fn new(ctx: &Context, action: impl Into<ActionId>, key: &'static str) -> Self {
        let action = action.into();
        let label = ctx.input.label(action);
        let mut prompt = Self { action, label, key, cap: String::new(), meaning: String::new() };
        prompt.translate(&ctx.assets);
        prompt
    }

    /// Names the button that confirms.
    pub fn confirm(ctx: &Context, key: &'static str) -> Self {
        Self::new(ctx, Button::Confirm, key)
    }

    /// Writes it out in the current language.
    pub fn translate(&mut self, assets: &Assets) {
        self.cap = key_name(assets, self.label);
        self.meaning = assets.phrase(self.key).to_string();
    }

    /// Follows the device in use, and returns whether the action was pressed.
    pub fn update(&mut self, ctx: &Context) -> bool {
        let label = ctx.input.label(self.action);
        if std::mem::replace(&mut self.label, label) != label {
            self.translate(&ctx.assets);
        }
        ctx.input.pressed(self.action)
    }

    /// As [`update`](Self::update), for a screen's main deed, which `A` and a click do too.
    pub fn is_answered(&mut self, ctx: &Context) -> bool {
        let input = &ctx.input;
        self.update(ctx) || input.pressed(Button::A) || input.mouse().pressed(MouseButton::Left)
    }

    /// The cap and then the meaning, with the top of the text at `at`.
    pub fn draw(&self, canvas: &mut Canvas, at: Vec2, align: Align) {
        let cap = self.cap_width(canvas) + GAP;
        let width = cap + canvas.assets().text_size(&self.meaning, TEXT).x;
        let left = match align {
            Align::Left => at,
            Align::Center => at - Vec2::X * width / 2.0,
            Align::Right => at - Vec2::X * width,
        };
        self.draw_cap(canvas, left);
        canvas.text_with(&self.meaning, left + Vec2::X * cap, TEXT);
    }

    /// As a row of a table: the meaning at the left, and the cap at the right.
    pub fn draw_row(&self, canvas: &mut Canvas, at: Vec2, width: f32) {
        canvas.text_with(&self.meaning, at, TEXT);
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

/// Two prompts on a dark bar along the foot of the screen, where they read against any scenery.
pub fn draw_bar(canvas: &mut Canvas, left: &Prompt, right: &Prompt) {
    canvas.rect(Rect { y: 183.0, ..canvas.view() }, INK.opacity(0.85));
    left.draw(canvas, vec2(6.0, 187.0), Align::Left);
    right.draw(canvas, vec2(WIDTH - 6.0, 187.0), Align::Right);
}
