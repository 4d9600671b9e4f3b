//! Health, keys, salvage, the score or a race's clock, a boss's bar, and passing notices.

use crate::play::Ghost;
use crate::play::prelude::*;
use crate::play::things::door::Colour;
use crate::sprites::hud;
use crate::style::{HEADING, INK, TEAL, Time, WHITE};

const MARGIN: f32 = 4.0;
const TEXT: TextStyle = TextStyle::new().color(WHITE).outline(INK);
const NOTICE_TICKS: u32 = 110;
const TITLE_TICKS: u32 = 150;

pub struct Hud {
    /// It counts up to the real one.
    score: u32,
    notice: (&'static str, Timer),
    title: Timer,
    /// A boss's bar, which fills as the fight begins.
    bar: f32,
}

impl Hud {
    pub fn new(stage: &Stage) -> Self {
        let (score, title) = (stage.progress.tally.carry.score, Timer::after(TITLE_TICKS));
        Self { score, notice: ("", Timer::default()), title, bar: 0.0 }
    }

    pub fn update(&mut self, stage: &Stage) {
        self.score += stage.progress.tally.carry.score.saturating_sub(self.score).div_ceil(8);
        self.bar = stage.fight.map_or(0.0, |fight| approach(self.bar, fight.left, 0.012));
        self.title.tick();
        self.notice.1.tick();
        for cue in &stage.cues {
            if let Cue::Notice(text) = cue {
                self.notice = (text, Timer::after(NOTICE_TICKS));
            }
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, stage: &Stage, title: &str, rival: Option<&Ghost>) {
        let (assets, size, tally) = (canvas.assets(), canvas.size(), &stage.progress.tally);
        draw_health(canvas, stage);
        canvas.sprite(hud::SALVAGE, vec2(MARGIN, 17.0));
        canvas.text_with(tally.carry.salvage, vec2(MARGIN + 13.0, 17.0), TEXT);
        let held = Colour::ALL.into_iter().filter(|&colour| stage.progress.keys[colour as usize]);
        for (place, colour) in held.enumerate() {
            let icon = [hud::key::RED, hud::key::GREEN, hud::key::BLUE][colour as usize];
            canvas.sprite(icon, vec2(MARGIN + 36.0 + place as f32 * 12.0, 18.0));
        }
        let top = vec2(size.x / 2.0, 3.0);
        if let Some(rival) = rival {
            canvas.text_with(Time(Some(tally.ticks)), top, HEADING);
            let style = TEXT.color(TEAL).align(Align::Center);
            canvas.text_with(Time(Some(rival.ticks)), top + Vec2::Y * 15.0, style);
        } else {
            canvas.text_with(format_args!("{:06}", self.score), top, HEADING);
        }

        if let Some(fight) = stage.fight.filter(|_| self.bar > 0.0) {
            let corner = vec2(size.x / 2.0 - 68.0, size.y - 15.0);
            let filled = Rect::new(0.0, 0.0, 120.0 * self.bar, 4.0);
            canvas.sprite(hud::BOSS_BAR, corner);
            canvas.sprite_with(hud::BOSS_FILL, corner + vec2(8.0, 4.0), Look::new().crop(filled));
            canvas.text_with(
                assets.phrase(fight.name),
                corner + vec2(-4.0, 2.0),
                TEXT.align(Align::Right),
            );
        }
        let (text, timer) =
            if self.notice.1.is_running() { self.notice } else { (title, self.title) };
        if timer.is_running() {
            let color = Color::WHITE.opacity(timer.left() as f32 / 20.0);
            canvas.text_with(assets.phrase(text), vec2(size.x / 2.0, 40.0), HEADING.color(color));
        }
    }
}

fn draw_health(canvas: &mut Canvas, stage: &Stage) {
    let health = stage.player.health();
    let mut at = Vec2::splat(MARGIN);
    for pip in 0..stage.player.full_health() {
        let sprite = if pip < health { hud::pip::FULL } else { hud::pip::EMPTY };
        // The last pip throbs.
        let throb = f32::from(health == 1 && pip == 0) * (0.4 + 0.4 * wave(canvas.tick(), 50));
        canvas.sprite_with(sprite, at, Look::new().flash(throb));
        at.x += 8.0;
    }
}
