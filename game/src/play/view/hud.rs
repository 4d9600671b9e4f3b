//! Health, lives, keys, salvage, score, the warden's bar, and passing notices.

use super::INK;
use crate::fonts;
use crate::play::Warden;
use crate::play::prelude::*;
use crate::play::things::door::Colour;
use crate::sprites::hud;

const MARGIN: f32 = 4.0;
const TEXT: TextStyle = TextStyle::new().color(Color::hex(0xf4f8ec)).shadow(INK);
const HEADING: TextStyle = TextStyle::new().font(fonts::DISPLAY).align(Align::Center);
const NOTICE_TICKS: u32 = 110;
const TITLE_TICKS: u32 = 150;

pub struct Hud {
    /// It counts up to the real one.
    score: u32,
    notice: (&'static str, Timer),
    title: Timer,
    /// The warden's bar, which fills as the fight begins.
    bar: f32,
}

impl Hud {
    pub fn new(stage: &Stage) -> Self {
        let (score, title) = (stage.progress.tally.carry.score, Timer::after(TITLE_TICKS));
        Self { score, notice: ("", Timer::default()), title, bar: 0.0 }
    }

    pub fn update(&mut self, stage: &Stage) {
        self.score += stage.progress.tally.carry.score.saturating_sub(self.score).div_ceil(8);
        self.bar = Warden::health_left(stage).map_or(0.0, |left| approach(self.bar, left, 0.012));
        self.title.tick();
        self.notice.1.tick();
        for cue in &stage.cues {
            if let Cue::Notice(text) = cue {
                self.notice = (text, Timer::after(NOTICE_TICKS));
            }
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, stage: &Stage, title: &str) {
        let (size, tally) = (canvas.size(), &stage.progress.tally);
        draw_health(canvas, stage);
        canvas.sprite(hud::SALVAGE, vec2(MARGIN, 17.0));
        canvas.text_with(tally.salvage.found, vec2(MARGIN + 13.0, 17.0), TEXT);
        let held = Colour::ALL.into_iter().filter(|&colour| stage.progress.keys[colour as usize]);
        for (place, colour) in held.enumerate() {
            let icon = [hud::key::RED, hud::key::GREEN, hud::key::BLUE][colour as usize];
            canvas.sprite(icon, vec2(MARGIN + 36.0 + place as f32 * 12.0, 18.0));
        }
        canvas.text_with(format_args!("{:06}", self.score), vec2(size.x / 2.0, 3.0), HEADING);

        if self.bar > 0.0 {
            let corner = vec2(size.x / 2.0 - 68.0, size.y - 15.0);
            let filled = Rect::new(0.0, 0.0, 120.0 * self.bar, 4.0);
            canvas.sprite(hud::BOSS_BAR, corner);
            canvas.sprite_with(hud::BOSS_FILL, corner + vec2(8.0, 4.0), Look::new().crop(filled));
        }
        let (text, timer) =
            if self.notice.1.is_running() { self.notice } else { (title, self.title) };
        if timer.is_running() {
            let color = Color::WHITE.opacity(timer.left() as f32 / 20.0);
            canvas.text_with(text, vec2(size.x / 2.0, size.y - 36.0), HEADING.color(color));
        }
    }
}

fn draw_health(canvas: &mut Canvas, stage: &Stage) {
    let health = stage.player.health();
    let is_alarmed = health == 1 && canvas.tick() & 16 != 0;
    let mut at = Vec2::splat(MARGIN);
    for pip in 0..stage.tuning.robot.health {
        let sprite = if pip < health { hud::pip::FULL } else { hud::pip::EMPTY };
        canvas.sprite_with(sprite, at, Look::new().flash(f32::from(is_alarmed && pip == 0)));
        at.x += 8.0;
    }
    let lives = stage.progress.tally.carry.lives;
    canvas.text_with(format_args!("x{lives}"), at + Vec2::X * 4.0, TEXT);
}
