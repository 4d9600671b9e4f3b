//! Game over: the robot sinks, and the player may start the level again.

use super::prelude::*;
use super::{Card, Title};

/// Before the menu shows: the player may still be pressing jump.
const MOURNING: u32 = ticks(1.2);
/// From the middle of the robot's picture.
const LAMP: Vec2 = vec2(7.0, -12.0);

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Retry,
    Title,
}

/// After the last life.
pub struct GameOver {
    level: u32,
    score: u32,
    menu: Menu<Item>,
    age: u32,
}

impl GameOver {
    /// In the level of this number, which must exist.
    pub fn new(level: u32, score: u32) -> Self {
        let menu = Menu::new()
            .theme(GRAND_THEME)
            .offset(vec2(0.0, 72.0))
            .button(Item::Retry, "Try again")
            .button(Item::Title, "Quit to title")
            .on_back(Item::Title);
        Self { level, score, menu, age: 0 }
    }

    /// With new lives, and no score.
    fn fresh_start(&self) -> Checkpoint {
        Checkpoint::start(self.level, Carry::for_level(self.level))
    }
}

impl Scene<Shared> for GameOver {
    fn enter(&mut self, ctx: &mut Context, shared: &mut Shared) {
        shared.save.offer_score(self.score);
        shared.save.store(&mut ctx.storage, Some(self.fresh_start()));
        ctx.audio.stop_music(0.3);
        ctx.audio.play(sounds::GAME_OVER);
    }

    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
        self.age = self.age.saturating_add(1);
        if self.age < MOURNING {
            return Next::stay();
        }
        match self.menu.update(ctx) {
            Some(Item::Retry) => Next::replace(Card::new(self.fresh_start())).fade(FADE),
            Some(Item::Title) => Next::replace(Title::default()).fade(FADE),
            None => Next::stay(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        center(canvas);
        scenery::level(canvas, 4, Vec2::Y * self.age as f32 * 0.5);
        canvas.rect(canvas.view(), INK.opacity(0.4));
        let sunk = Ease::QuadOut.apply(self.age as f32 / 120.0);
        let at = vec2(MIDDLE + 5.0 * wave(self.age, 260), 60.0 + 44.0 * sunk);
        let dead = Look::new().centered().tint(Color::hex(0x5f8ca8));
        let tilt = 0.5 * sunk + 0.12 * wave(self.age, 200);
        canvas.sprite_with(sprites::title_robot::IDLE.frame(0), at, dead.rotation(-tilt));
        // Its lamp gutters, and goes out.
        if self.age > MOURNING || self.age % 16 < self.age / 5 {
            canvas.circle(at + mode13::math::rotate(LAMP, -tilt), 7.0, INK);
        }
        canvas.text_with("Game over", vec2(MIDDLE, 14.0), HEADING.scale(2));
        canvas.text_with(format_args!("Score {:06}", self.score), vec2(MIDDLE, 46.0), CENTERED);
        if self.age >= MOURNING {
            self.menu.draw(canvas);
        }
    }
}
