//! The credits, which roll over the last picture with the game's figures, and then "The end".

use std::fmt::Display;

use super::parts::{morning, words};
use super::prelude::*;
use super::{Fate, Title};
use crate::play::{Count, LOGS};

/// Each part, and who played it.
const CAST: [(&str, &str); 5] = [
    (strings::CREDIT_ROBOT, strings::CREDIT_ROBOT_BY),
    (strings::CREDIT_WARDEN, strings::CREDIT_WARDEN_BY),
    (strings::CREDIT_COMPANY, strings::CREDIT_COMPANY_BY),
    (strings::CREDIT_MAKING, strings::CREDIT_MAKING_BY),
    (strings::CREDIT_ENGINE, strings::CREDIT_ENGINE_BY),
];
/// Where each piece begins, and where they all end, in pixels from the head of the roll.
const CAST_TOP: f32 = 110.0;
const CAST_PITCH: f32 = 38.0;
const FIGURES_TOP: f32 = CAST_TOP + CAST.len() as f32 * CAST_PITCH + 16.0;
const FOOT: f32 = FIGURES_TOP + 130.0;
/// The head starts at this row, so the roll is over once it has moved this far and `FOOT` more.
const START: f32 = 184.0;
/// Pixels in a tick: as it is, and while a button is held.
const SPEEDS: [f32; 2] = [1.0 / 3.0, 3.0];
/// Before a press can leave "The end", so that hurrying the roll does not skip it.
const BOW: u32 = ticks(1.0);

/// The last screen of a game that was won.
pub struct Credits {
    carry: Carry,
    rolled: f32,
    /// Since the roll ended.
    age: u32,
    hurry: Prompt,
    skip: Prompt,
    go: Prompt,
}

impl Credits {
    /// With what the robot brought up.
    pub fn new(ctx: &Context, carry: Carry) -> Self {
        Self {
            carry,
            rolled: 0.0,
            age: 0,
            hurry: Prompt::confirm(ctx, strings::FASTER),
            skip: Prompt::new(ctx, Button::Back, strings::SKIP),
            go: Prompt::confirm(ctx, strings::GO_ON),
        }
    }

    fn is_rolling(&self) -> bool {
        self.rolled < START + FOOT
    }

    fn draw_roll(&self, canvas: &mut Canvas, save: &Save) {
        let top = (START - self.rolled).floor();
        canvas.sprite(sprites::LOGO, vec2(20.0, top));
        for (index, (part, player)) in CAST.into_iter().enumerate() {
            let y = top + CAST_TOP + index as f32 * CAST_PITCH;
            write(canvas, part, vec2(MIDDLE, y), CENTERED.color(TEAL));
            write(canvas, player, vec2(MIDDLE, y + 12.0), CENTERED);
        }
        self.draw_figures(canvas, save, top + FIGURES_TOP);
    }

    fn draw_figures(&self, canvas: &mut Canvas, save: &Save, top: f32) {
        let totals = save.totals();
        let logs = Count { found: self.carry.logs.count_ones(), total: LOGS };
        let difficulty = canvas.assets().phrase(words::difficulty(save.options().difficulty).0);
        let rows: [(&str, &dyn Display); 8] = [
            (strings::DIFFICULTY, &difficulty),
            (strings::TIME, &Time(Some(totals.ticks))),
            (strings::SALVAGE, &Fraction(totals.salvage)),
            (strings::SECRETS, &Fraction(totals.secrets)),
            (strings::LOGS_FOUND, &Fraction(logs)),
            (strings::ENEMIES, &Fraction(totals.enemies)),
            (strings::WRECKS, &totals.wrecks),
            (strings::SCORE, &Score(self.carry.score)),
        ];
        write(canvas, strings::YOUR_DIVE, vec2(MIDDLE, top), HEADING);
        for (index, (name, figure)) in rows.into_iter().enumerate() {
            let y = top + 22.0 + index as f32 * 13.0;
            write(canvas, name, vec2(MIDDLE - 72.0, y), TEXT.color(TEAL));
            canvas.text_with(figure, vec2(MIDDLE + 72.0, y), FIGURES);
        }
    }

    fn draw_end(&self, canvas: &mut Canvas, save: &Save, shown: Color) {
        let (assets, fate) = (canvas.assets(), Fate::of(self.carry));
        write(canvas, strings::THE_END, vec2(MIDDLE, 6.0), HEADING.scale(2).color(shown));
        let style = CENTERED.color(shown).outline(INK.opacity(f32::from(shown.a) / 255.0));
        let (name, score) = (assets.phrase(fate.name()), Score(self.carry.score));
        let which = assets.phrase(strings::WHICH_ENDING).number("number", fate as u32 + 1);
        canvas.text_with(which.text("name", &name), vec2(MIDDLE, 37.0), style);
        let is_best = save.is_open() && self.carry.score == save.best_score();
        let thanks = assets.phrase(if is_best { strings::THANKS_BEST } else { strings::THANKS });
        canvas.text_with(thanks.text("score", &score), vec2(MIDDLE, 48.0), style);
    }
}

impl Scene<Shared> for Credits {
    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        ctx.audio.play_music(music::CREDITS).fade(1.0);
    }

    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
        self.hurry.update(ctx);
        let (is_answered, is_skipped) = (self.go.is_answered(ctx), self.skip.update(ctx));
        if self.is_rolling() {
            let input = &ctx.input;
            let is_hurried = input.held(Button::Confirm)
                || input.held(Button::A)
                || input.mouse().held(MouseButton::Left);
            self.rolled += if is_skipped { START + FOOT } else { SPEEDS[usize::from(is_hurried)] };
            return Next::stay();
        }
        self.age = self.age.saturating_add(1);
        match (is_answered || is_skipped) && self.age > BOW {
            true => Next::replace(Title::new(ctx)).fade(3 * FADE),
            false => Next::stay(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, Shared { save, .. }: &Shared) {
        let dawn = (self.age as f32 / BOW as f32).min(1.0);
        center(canvas);
        morning::draw(canvas, self.carry.has_ito);
        canvas.rect(canvas.view(), INK.opacity(0.75 * (1.0 - dawn)));
        if self.is_rolling() {
            self.draw_roll(canvas, save);
            prompt::draw_bar(canvas, &self.skip, &self.hurry);
        } else {
            self.draw_end(canvas, save, Color::WHITE.opacity(dawn));
        }
        if self.age > BOW {
            self.go.draw(canvas, vec2(WIDTH - 6.0, 187.0), Align::Right);
        }
    }
}
