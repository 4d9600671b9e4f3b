//! The card before a level: the robot rides a lift to it.

use super::Play;
use super::prelude::*;

const RIDE: u32 = ticks(1.8);
/// The gauge has a mark for each level but the last, which climbs back to the first mark.
const MARKS: u32 = LEVELS.len() as u32 - 1;

/// Names the level that is about to begin, and waits for the player.
pub struct Card {
    checkpoint: Checkpoint,
    mode: Mode,
    age: u32,
    go: Prompt,
    back: Prompt,
}

impl Card {
    /// The checkpoint's level must exist.
    pub fn new(ctx: &Context, checkpoint: Checkpoint, mode: Mode) -> Self {
        let go = Prompt::confirm(ctx, strings::GO);
        Self { checkpoint, mode, age: 0, go, back: Prompt::new(ctx, Button::Back, strings::BACK) }
    }

    fn draw_band(&self, canvas: &mut Canvas, save: &Save) {
        let (number, assets) = (self.checkpoint.level, canvas.assets());
        let (info, record) = (info(number), save.record(number));
        let height = if record.old_time.is_some() { 87.0 } else { 76.0 };
        let band = Rect { y: 62.0, h: height, ..canvas.view() };
        canvas.rect(band, INK.opacity(0.85));
        for y in [band.y, band.bottom()] {
            canvas.rect(Rect { y, h: 1.0, ..band }, STEEL);
        }
        let line = |y| vec2(MIDDLE + 8.0, band.y + y);
        let kind = if self.mode == Mode::Race { strings::CARD_RACE } else { strings::CARD_LEVEL };
        let kind = assets.phrase(kind).number("number", number);
        canvas.text_with(kind, line(9.0), CENTERED.color(TEAL));
        write(canvas, info.name, line(22.0), HEADING);
        write(canvas, info.motto, line(42.0), CENTERED);
        let [par, best, old] = [Some(info.par), record.time, record.old_time].map(Time);
        let times = assets.phrase(strings::CARD_TIMES).text("par", &par).text("best", &best);
        canvas.text_with(times, line(59.0), CENTERED.color(GREY));
        if record.old_time.is_some() {
            let time = assets.phrase(strings::CARD_OLD_TIME).text("time", &old);
            canvas.text_with(time, line(70.0), CENTERED.color(GREY));
        }
    }

    /// A line with marks, and a light that moves from the last level's depth to this one's.
    fn draw_gauge(&self, canvas: &mut Canvas, ridden: f32) {
        let (from, to) = ((self.checkpoint.level - 1).max(1), self.checkpoint.level);
        let place = |number: u32| vec2(WIDTH - 14.0, 34.0 + ((number - 1) % MARKS) as f32 * 44.0);
        let (top, bottom) = (place(1), place(MARKS));
        let light = place(from).lerp(place(to), ridden);
        canvas.rect(Rect::at(top, bottom - top + 1.0).grown(1.0), INK);
        canvas.line(top, bottom, GREY);
        canvas.line(top, light, TEAL);
        for mark in (1..=MARKS).map(place) {
            canvas.circle(mark, 3.0, INK);
            canvas.circle(mark, 2.0, if mark.y <= light.y { TEAL } else { GREY });
        }
        canvas.circle(light, 4.0, INK);
        canvas.circle(light, 3.0, YELLOW);
        let [from, to] = [from, to].map(|number| info(number).depth as f32);
        let metres = (from + (to - from) * ridden) as u32;
        let depth = canvas.assets().phrase(strings::DEPTH).number("metres", metres);
        canvas.text_with(depth, light - vec2(7.0, 3.0), FIGURES.color(YELLOW).outline(INK));
    }
}

impl Scene<Shared> for Card {
    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        ctx.audio.play_music(info(self.checkpoint.level).music).fade(0.6);
    }

    fn update(&mut self, ctx: &mut Context, Shared { save, .. }: &mut Shared) -> Next<Shared> {
        self.age = self.age.saturating_add(1);
        match (self.go.is_answered(ctx), self.back.update(ctx)) {
            (true, _) => Play::start(ctx, save, self.checkpoint.clone(), self.mode),
            (_, true) => self.mode.leave(ctx, save, self.checkpoint.level),
            _ => Next::stay(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, shared: &Shared) {
        let number = self.checkpoint.level;
        let down = if number > MARKS { -1.0 } else { 1.0 };
        let ridden = Ease::QuadOut.apply(self.age as f32 / RIDE as f32);
        center(canvas);
        scenery::level(canvas, number, Vec2::Y * down * (self.age as f32 * 0.4 + ridden * 160.0));
        self.draw_band(canvas, &shared.save);
        let deck = vec2(44.0, 112.0 - down * 92.0 * (1.0 - ridden));
        scenery::lift(canvas, deck, sprites::player::IDLE);
        self.draw_gauge(canvas, ridden);
        prompt::draw_bar(canvas, &self.back, &self.go);
    }
}
