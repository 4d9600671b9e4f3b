//! The tally after a level, whose lines count up one after another and add to the score.

use mode13::math::TICKS_PER_SECOND;

use super::prelude::*;
use super::{Card, Ending};
use crate::play::{Count, Tally};

const POINTS_PER_PERCENT: u32 = 10;
/// On top of those, for missing nothing.
const PERFECT_POINTS: u32 = 1000;
const POINTS_PER_SECOND_UNDER_PAR: u32 = 25;

/// The jingle plays before the first line counts.
const LEAD_IN: u32 = 50;
const COUNTING_TIME: u32 = 36;
/// From the start of one line to the start of the next.
const LINE_TIME: u32 = 52;
const LINES: u32 = 4;
const LENGTH: u32 = LEAD_IN + LINES * LINE_TIME;
const PANEL: Rect = Rect::new(88.0, 52.0, 216.0, 116.0);

/// Shows how a level went, and saves the game.
pub struct Cleared {
    level: u32,
    tally: Tally,
    is_best_time: bool,
    age: u32,
    go: Prompt,
}

fn points_for(count: Count) -> u32 {
    let percent = count.found.min(count.total).saturating_mul(100).checked_div(count.total);
    let percent = percent.unwrap_or(0);
    percent * POINTS_PER_PERCENT + if percent == 100 { PERFECT_POINTS } else { 0 }
}

impl Cleared {
    /// After the level of this number, which must exist.
    pub fn new(level: u32, tally: Tally) -> Self {
        Self {
            level,
            tally,
            is_best_time: false,
            age: 0,
            go: Prompt::new(Button::Confirm, "Go on"),
        }
    }

    /// The tally as far as it has been counted at `age`, and the points for each line.
    fn counted(&self, age: u32) -> ([Count; 3], u32, [u32; LINES as usize]) {
        let part = |line: u32, whole: u32| {
            let elapsed = age.saturating_sub(LEAD_IN + line * LINE_TIME).min(COUNTING_TIME);
            whole.saturating_mul(elapsed) / COUNTING_TIME
        };
        let Tally { salvage, secrets, enemies, ticks, .. } = self.tally;
        let counts = [(0, salvage), (1, secrets), (2, enemies)]
            .map(|(line, count)| Count { found: part(line, count.found), ..count });
        let under_par =
            LEVELS[self.level as usize - 1].par.saturating_sub(ticks) / TICKS_PER_SECOND;
        let [first, second, third] = counts.map(points_for);
        let for_time = part(3, under_par) * POINTS_PER_SECOND_UNDER_PAR;
        (counts, part(3, ticks), [first, second, third, for_time])
    }

    fn score(&self, age: u32) -> u32 {
        self.tally.carry.score.saturating_add(self.counted(age).2.iter().sum())
    }

    /// The start of the next level, if there is one.
    fn onward(&self) -> Option<Checkpoint> {
        let carry = Carry { score: self.score(LENGTH), ..self.tally.carry };
        (self.level < LEVELS.len() as u32).then(|| Checkpoint::start(self.level + 1, carry))
    }

    fn count_aloud(&self, ctx: &mut Context) {
        let Some(elapsed) = self.age.checked_sub(LEAD_IN) else { return };
        let (line, along) = (elapsed / LINE_TIME, elapsed % LINE_TIME);
        if self.age == LENGTH {
            ctx.audio.play(if self.is_best_time { sounds::SECRET } else { sounds::SALVAGE_BIG });
        } else if along < COUNTING_TIME && along % 4 == 0 {
            ctx.audio.play(sounds::TALLY).pitch(1.0 + line as f32 * 0.12 + along as f32 * 0.004);
        }
    }
}

impl Scene<Shared> for Cleared {
    fn enter(&mut self, ctx: &mut Context, shared: &mut Shared) {
        self.is_best_time = shared.save.offer_time(self.level, self.tally.ticks);
        shared.save.offer_score(self.score(LENGTH));
        shared.save.store(&mut ctx.storage, self.onward());
        ctx.audio.stop_music(0.4);
    }

    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
        let is_answered = self.go.is_answered(&ctx.input);
        if self.age < LENGTH {
            self.age = if is_answered { LENGTH } else { self.age + 1 };
            self.count_aloud(ctx);
        } else if is_answered {
            ctx.audio.play(sounds::MENU_CONFIRM);
            return match self.onward() {
                Some(start) => Next::replace(Card::new(start)).fade(FADE),
                None => {
                    ctx.screen.fade_through(WHITE, 40);
                    Next::replace(Ending::new(self.score(LENGTH)))
                }
            };
        }
        Next::stay()
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        let info = &LEVELS[self.level as usize - 1];
        center(canvas);
        scenery::level(canvas, self.level, Vec2::Y * canvas.tick() as f32 * 0.3);
        canvas.rect(canvas.view(), INK.opacity(0.45));
        scenery::lift(canvas, vec2(44.0, 122.0), sprites::player::CHEER);
        canvas.text_with(info.name, vec2(PANEL.center().x, 18.0), HEADING);
        canvas.text_with("CLEARED", vec2(PANEL.center().x, 36.0), CENTERED.color(TEAL));
        canvas.panel(sprites::hud::PANEL, PANEL);

        let (counts, time, points) = self.counted(self.age);
        let (left, middle, right) = (PANEL.x + 14.0, PANEL.x + 116.0, PANEL.right() - 14.0);
        for (line, name) in ["Salvage", "Secrets", "Enemies", "Time"].into_iter().enumerate() {
            let y = PANEL.y + 14.0 + line as f32 * 16.0;
            let has_begun = self.age >= LEAD_IN + line as u32 * LINE_TIME;
            canvas.text_with(name, vec2(left, y), TEXT.color(if has_begun { WHITE } else { GREY }));
            if !has_begun {
                continue;
            }
            let praise = if let Some(Count { found, total }) = counts.get(line) {
                canvas.text_with(format_args!("{found}/{total}"), vec2(middle, y), FIGURES);
                (found == total && *total > 0).then_some("★ All")
            } else {
                canvas.text_with(Time(Some(time)), vec2(middle, y), FIGURES);
                (self.is_best_time && self.age == LENGTH && blink(canvas)).then_some("★ Best")
            };
            canvas.text_with(praise.unwrap_or(""), vec2(middle + 8.0, y), TEXT.color(TEAL));
            canvas.text_with(
                format_args!("+{}", points[line]),
                vec2(right, y),
                FIGURES.color(YELLOW),
            );
        }
        let y = PANEL.bottom() - 28.0;
        canvas.rect(Rect::new(left, y - 8.0, right - left, 1.0), STEEL);
        canvas.text_with("Score", vec2(left, y), HEADING.align(Align::Left));
        let score = self.score(self.age);
        canvas.text_with(format_args!("{score:06}"), vec2(right, y), HEADING.align(Align::Right));
        if self.age == LENGTH {
            self.go.draw(canvas, vec2(PANEL.center().x, 180.0), Align::Center);
        }
    }
}
