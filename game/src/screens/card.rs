//! The card before a level: the robot rides a lift down to it.

use super::prelude::*;
use super::{Play, Title};

/// For each level, its depth in metres and what awaits.
const STOPS: [(u32, &str); LEVELS.len()] = [
    (0, "Nobody came to meet the boat."),
    (120, "The water here does as it is told."),
    (460, "Something has kept on growing."),
    (2100, "No light, and no way but down."),
];
/// The level begins by itself after this.
const LENGTH: u32 = ticks(4.5);
const RIDE: u32 = ticks(1.8);

/// Names the level that is about to begin.
pub struct Card {
    checkpoint: Checkpoint,
    age: u32,
    go: Prompt,
}

impl Card {
    /// The checkpoint's level must exist.
    pub fn new(checkpoint: Checkpoint) -> Self {
        Self { checkpoint, age: 0, go: Prompt::new(Button::Confirm, "Go") }
    }

    fn index(&self) -> usize {
        self.checkpoint.level as usize - 1
    }

    /// A line with a mark for each level, and a light that sinks from the last to this one.
    fn draw_gauge(&self, canvas: &mut Canvas, ridden: f32) {
        let (from, to) = (self.index().saturating_sub(1), self.index());
        let place = |index: usize| vec2(WIDTH - 14.0, 34.0 + index as f32 * 44.0);
        let (top, bottom) = (place(0), place(STOPS.len() - 1));
        let light = place(from).lerp(place(to), ridden);
        canvas.rect(Rect::at(top, bottom - top + 1.0).grown(1.0), INK);
        canvas.line(top, bottom, GREY);
        canvas.line(top, light, TEAL);
        for mark in (0..STOPS.len()).map(place) {
            canvas.circle(mark, 3.0, INK);
            canvas.circle(mark, 2.0, if mark.y <= light.y { TEAL } else { GREY });
        }
        canvas.circle(light, 4.0, INK);
        canvas.circle(light, 3.0, YELLOW);
        let depth = STOPS[from].0 + ((STOPS[to].0 - STOPS[from].0) as f32 * ridden) as u32;
        canvas.text_with(format_args!("{depth} m"), light - vec2(7.0, 3.0), FIGURES.color(YELLOW));
    }
}

impl Scene<Shared> for Card {
    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        ctx.audio.play_music(LEVELS[self.index()].music).fade(0.6);
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        self.age += 1;
        if !self.go.is_answered(&ctx.input) && self.age < LENGTH {
            return Next::stay();
        }
        match Play::new(ctx, self.checkpoint.clone()) {
            Ok(play) => Next::replace(play).fade(FADE),
            Err(error) => {
                shared.save.report(error);
                Next::replace(Title::default()).fade(FADE)
            }
        }
    }

    fn draw(&self, canvas: &mut Canvas, shared: &Shared) {
        let (number, info) = (self.checkpoint.level, &LEVELS[self.index()]);
        let ridden = Ease::QuadOut.apply(self.age as f32 / RIDE as f32);
        center(canvas);
        scenery::level(canvas, number, Vec2::Y * (self.age as f32 * 0.4 + ridden * 160.0));

        let band = Rect { y: 62.0, h: 76.0, ..canvas.view() };
        canvas.rect(band, INK.opacity(0.75));
        for y in [band.y, band.bottom()] {
            canvas.rect(Rect { y, h: 1.0, ..band }, STEEL);
        }
        let line = |y| vec2(MIDDLE + 8.0, band.y + y);
        canvas.text_with(format_args!("LEVEL {number}"), line(9.0), CENTERED.color(TEAL));
        canvas.text_with(info.name, line(22.0), HEADING);
        canvas.text_with(STOPS[self.index()].1, line(42.0), CENTERED);
        let (par, best) = (Time(Some(info.par)), Time(shared.save.best_time(number)));
        canvas.text_with(
            format_args!("Par {par}     Best {best}"),
            line(59.0),
            CENTERED.color(GREY),
        );

        scenery::lift(canvas, vec2(44.0, 20.0 + 92.0 * ridden), sprites::player::IDLE);
        self.draw_gauge(canvas, ridden);
        self.go.draw(canvas, vec2(MIDDLE + 8.0, 182.0), Align::Center);
    }
}
