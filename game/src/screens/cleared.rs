//! The tally after a level. Its lines count up and add to the score, and then medals are given.

use mode13::math::TICKS_PER_SECOND;

use super::parts::medals::Badge;
use super::prelude::*;
use super::{Card, Ending};
use crate::play::{Count, Tally};
use crate::save::Medals;

const POINTS_PER_PERCENT: u32 = 10;
/// On top of those, for missing nothing.
const PERFECT_POINTS: u32 = 1000;
const POINTS_PER_SECOND_UNDER_PAR: u32 = 25;

const LINES: [&str; 4] = [strings::SALVAGE, strings::SECRETS, strings::ENEMIES, strings::TIME];
/// The jingle plays before the first line counts.
const LEAD_IN: u32 = 50;
const COUNTING_TIME: u32 = 36;
/// From the start of one line to the start of the next.
const LINE_TIME: u32 = 52;
const COUNTED: u32 = LEAD_IN + LINES.len() as u32 * LINE_TIME;
/// When each medal is given.
const AWARDS: [u32; 3] = [COUNTED + 24, COUNTED + 48, COUNTED + 72];
const LENGTH: u32 = AWARDS[2];

const PANEL: Rect = Rect::new(80.0, 8.0, 232.0, 184.0);
const LEFT: f32 = PANEL.x + 14.0;
const RIGHT: f32 = PANEL.x + PANEL.w - 14.0;

/// Shows how a level went, and saves it.
pub struct Cleared {
    level: u32,
    tally: Tally,
    mode: Mode,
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
    pub fn new(ctx: &Context, level: u32, tally: Tally, mode: Mode) -> Self {
        let go = Prompt::confirm(ctx, strings::GO_ON);
        Self { level, tally, mode, is_best_time: false, age: 0, go }
    }

    /// The tally as far as it has been counted at `age`, and the points for each line.
    fn counted(&self, age: u32) -> ([Count; 3], u32, [u32; LINES.len()]) {
        let part = |line: u32, whole: u32| {
            let elapsed = age.saturating_sub(LEAD_IN + line * LINE_TIME).min(COUNTING_TIME);
            whole.saturating_mul(elapsed) / COUNTING_TIME
        };
        let Tally { salvage, secrets, enemies, ticks, .. } = self.tally;
        let counts = [(0, salvage), (1, secrets), (2, enemies)]
            .map(|(line, count)| Count { found: part(line, count.found), ..count });
        let under_par = info(self.level).par.saturating_sub(ticks) / TICKS_PER_SECOND;
        let [first, second, third] = counts.map(points_for);
        let for_time = part(3, under_par) * POINTS_PER_SECOND_UNDER_PAR;
        (counts, part(3, ticks), [first, second, third, for_time])
    }

    /// What the robot carries, with the points that have been counted at `age`.
    fn carry(&self, age: u32) -> Carry {
        let score = self.tally.carry.score.saturating_add(self.counted(age).2.iter().sum());
        Carry { score, ..self.tally.carry }
    }

    /// The medals that have been given so far.
    fn badges(&self) -> [Badge; 3] {
        let mut badges = Badge::all(Medals::earned(self.level, &self.tally));
        badges.iter_mut().zip(AWARDS).for_each(|(badge, time)| badge.is_won &= self.age >= time);
        badges
    }

    fn count_aloud(&self, ctx: &mut Context) {
        let Some(elapsed) = self.age.checked_sub(LEAD_IN) else { return };
        let (line, along) = (elapsed / LINE_TIME, elapsed % LINE_TIME);
        if self.age == COUNTED {
            ctx.audio.play(if self.is_best_time { sounds::SECRET } else { sounds::SALVAGE_BIG });
        } else if self.age < COUNTED && along < COUNTING_TIME && along % 4 == 0 {
            ctx.audio.play(sounds::TALLY).pitch(1.0 + line as f32 * 0.12 + along as f32 * 0.004);
        } else if self.badges().iter().zip(AWARDS).any(|(it, time)| it.is_won && time == self.age) {
            ctx.audio.play(sounds::MEDAL);
        }
    }

    fn go_on(&self, ctx: &mut Context, save: &Save) -> Next<Shared> {
        let carry = self.carry(LENGTH);
        if self.mode == Mode::Race {
            self.mode.leave(ctx, save, self.level)
        } else if self.level < LEVELS.len() as u32 {
            let start = Checkpoint::start(self.level + 1, carry);
            Next::replace(Card::new(ctx, start, self.mode)).fade(FADE)
        } else {
            ctx.screen.fade_through(if save.options().flashes { WHITE } else { Color::BLACK }, 40);
            Next::replace(Ending::new(ctx, carry))
        }
    }

    fn draw_lines(&self, canvas: &mut Canvas) {
        let (counts, time, points) = self.counted(self.age);
        for (line, name) in LINES.into_iter().enumerate() {
            let at = |x| vec2(x, PANEL.y + 42.0 + line as f32 * 13.0);
            let has_begun = self.age >= LEAD_IN + line as u32 * LINE_TIME;
            write(canvas, name, at(LEFT), TEXT.color(if has_begun { WHITE } else { GREY }));
            if !has_begun {
                continue;
            }
            let middle = LEFT + 104.0;
            let praise = if let Some(&count) = counts.get(line) {
                canvas.text_with(Fraction(count), at(middle), FIGURES);
                (count.found == count.total && count.total > 0).then_some(strings::PRAISE_ALL)
            } else {
                canvas.text_with(Time(Some(time)), at(middle), FIGURES);
                let is_lit = self.is_best_time && self.age >= COUNTED && blink(canvas);
                is_lit.then_some(strings::PRAISE_BEST)
            };
            if let Some(praise) = praise {
                write(canvas, praise, at(middle + 8.0), TEXT.color(TEAL));
            }
            canvas.text_with(format_args!("+{}", points[line]), at(RIGHT), FIGURES.color(YELLOW));
        }
    }
}

impl Scene<Shared> for Cleared {
    fn enter(&mut self, ctx: &mut Context, Shared { save, .. }: &mut Shared) {
        let tally = Tally { carry: self.carry(LENGTH), ..self.tally };
        self.is_best_time = match self.mode {
            Mode::Story => save.finish_level(&mut ctx.storage, self.level, &tally),
            Mode::Race => save.finish_race(&mut ctx.storage, self.level, &tally),
        };
        ctx.audio.play_music(music::TALLY).fade(0.4);
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        let is_answered = self.go.is_answered(ctx);
        if self.age < LENGTH {
            self.age = if is_answered { LENGTH } else { self.age + 1 };
            self.count_aloud(ctx);
        } else if is_answered {
            ctx.audio.play(sounds::MENU_CONFIRM);
            return self.go_on(ctx, &shared.save);
        }
        Next::stay()
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        center(canvas);
        scenery::level(canvas, self.level, Vec2::Y * canvas.tick() as f32 * 0.3);
        canvas.rect(canvas.view(), INK.opacity(0.3));
        scenery::lift(canvas, vec2(40.0, 122.0), sprites::player::CHEER);
        canvas.panel(sprites::hud::PANEL, PANEL);
        let line = |y| vec2(PANEL.center().x, PANEL.y + y);
        write(canvas, info(self.level).name, line(10.0), HEADING);
        write(canvas, strings::CLEARED, line(26.0), CENTERED.color(TEAL));
        self.draw_lines(canvas);

        for y in [96.0, 121.0] {
            canvas.rect(Rect::new(LEFT, PANEL.y + y, RIGHT - LEFT, 1.0), STEEL);
        }
        let (y, score) = (PANEL.y + 102.0, Score(self.carry(self.age).score));
        write(canvas, strings::SCORE, vec2(LEFT, y), HEADING.align(Align::Left));
        canvas.text_with(score, vec2(RIGHT, y), HEADING.align(Align::Right));
        for (badge, x) in self.badges().iter().zip([-72.0, 0.0, 72.0]) {
            badge.draw(canvas, line(134.0) + Vec2::X * x);
            badge.draw_name(canvas, line(144.0) + Vec2::X * x, CENTERED);
        }
        if self.age == LENGTH {
            self.go.draw(canvas, line(163.0), Align::Center);
        }
    }
}
