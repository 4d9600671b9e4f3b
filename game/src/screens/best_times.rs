//! The table of best times, and the best score.

use std::fmt::Display;

use super::prelude::*;

const PANEL: Rect = Rect::new(48.0, 20.0, 224.0, 152.0);

/// Lies over the title.
pub struct BestTimes {
    back: Prompt,
}

impl Default for BestTimes {
    fn default() -> Self {
        Self { back: Prompt::new(Button::Back, "Back") }
    }
}

impl Scene<Shared> for BestTimes {
    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        self.back.update(&ctx.input);
    }

    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
        if self.back.update(&ctx.input) || ctx.input.any_pressed() {
            ctx.audio.play(sounds::MENU_BACK);
            return Next::pop();
        }
        Next::stay()
    }

    fn draw(&self, canvas: &mut Canvas, Shared { save, .. }: &Shared) {
        center(canvas);
        canvas.rect(canvas.view(), INK.opacity(0.6));
        canvas.panel(sprites::hud::PANEL, PANEL);
        canvas.text_with("Best times", vec2(MIDDLE, PANEL.y + 10.0), HEADING);
        draw_row(canvas, 32.0, [&"", &"Par", &"Best"], GREY);
        let (mut all_pars, mut all_bests) = (0, Some(0));
        for (number, info) in (1..).zip(&LEVELS) {
            let best = save.best_time(number);
            draw_times(canvas, 32.0 + number as f32 * 14.0, info.name, info.par, best);
            all_pars += info.par;
            all_bests = all_bests.zip(best).map(|(sum, best)| best.saturating_add(sum));
        }
        canvas.rect(Rect::new(PANEL.x + 16.0, PANEL.y + 103.0, PANEL.w - 32.0, 1.0), STEEL);
        draw_times(canvas, 111.0, "All the way down", all_pars, all_bests);
        let score = save.best_score();
        draw_row(canvas, 127.0, [&"Best score", &"", &format_args!("{score:06}")], WHITE);
        self.back.draw(canvas, vec2(MIDDLE, 182.0), Align::Center);
    }

    fn is_overlay(&self) -> bool {
        true
    }
}

/// A time under par earns a star.
fn draw_times(canvas: &mut Canvas, y: f32, name: &str, par: u32, best: Option<u32>) {
    let is_starred = best.is_some_and(|best| best <= par);
    let color = if is_starred { YELLOW } else { WHITE };
    draw_row(canvas, y, [&name, &Time(Some(par)), &Time(best)], color);
    if is_starred {
        canvas.text_with("★", PANEL.min() + vec2(PANEL.w - 22.0, y), TEXT.color(YELLOW));
    }
}

fn draw_row(canvas: &mut Canvas, y: f32, [name, par, best]: [&dyn Display; 3], color: Color) {
    let at = |x| PANEL.min() + vec2(x, y);
    canvas.text_with(name, at(16.0), TEXT);
    canvas.text_with(par, at(146.0), FIGURES.color(GREY));
    canvas.text_with(best, at(198.0), FIGURES.color(color));
}
