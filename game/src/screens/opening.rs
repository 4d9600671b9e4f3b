//! The opening: three pictures that say who the player is, why they go down, and who is waiting.

use super::Card;
use super::parts::film::{Film, Voice};
use super::prelude::*;

#[derive(Clone, Copy)]
enum Picture {
    Coast,
    Warden,
    Dive,
}

/// The start of a new game.
pub struct Opening {
    film: Film<Picture>,
    picture: Picture,
    /// Of that picture.
    age: u32,
}

impl Opening {
    /// At its first words.
    pub fn new(ctx: &Context) -> Self {
        let film = Film::new(ctx)
            .say(ctx, Voice::Narrator, strings::OPENING_COAST)
            .cut_to(Picture::Warden)
            .say(ctx, Voice::Narrator, strings::OPENING_WARDEN)
            .cut_to(Picture::Dive)
            .say(ctx, Voice::Narrator, strings::OPENING_DIVE)
            .radio()
            .say(ctx, Voice::Ito(portrait::ITO_WORRIED), strings::OPENING_HELLO)
            .say(ctx, Voice::Ito(portrait::ITO), strings::OPENING_ITO);
        Self { film, picture: Picture::Coast, age: 0 }
    }
}

impl Scene<Shared> for Opening {
    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
        self.age = self.age.saturating_add(1);
        if let Some(picture) = self.film.update(ctx) {
            (self.picture, self.age) = (picture, 0);
            ctx.screen.cross_fade(24);
        }
        if !self.film.is_over() {
            return Next::stay();
        }
        let start = Checkpoint::start(1, Carry::default());
        Next::replace(Card::new(ctx, start, Mode::Story)).fade(FADE)
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        self.film.draw(canvas, |canvas| match self.picture {
            Picture::Coast => scenery::level(canvas, 1, Vec2::X * self.age as f32 * 0.3),
            Picture::Warden => draw_warden(canvas, self.age),
            Picture::Dive => draw_dive(canvas, self.age),
        });
    }
}

/// It glides in after the core, and swallows it.
fn draw_warden(canvas: &mut Canvas, age: u32) {
    const BITE: u32 = 170;
    scenery::level(canvas, 4, Vec2::X * age as f32 * 0.5);
    let core = vec2(205.0, 132.0 + 2.0 * wave(age, 100));
    let approach = Ease::QuadOut.apply(age as f32 / BITE as f32);
    let at = vec2(-40.0 + 215.0 * approach, 120.0 + 3.0 * wave(age, 160));
    let pose = match age {
        ..80 => sprites::warden::IDLE,
        80..BITE => sprites::warden::OPEN.once(age - 80),
        BITE.. => sprites::warden::SHUT.once(age - BITE),
    };
    canvas.sprite(pose, at);
    scenery::glow(canvas, sprites::GLOW_SMALL, at + vec2(52.0, -29.0), YELLOW);
    if age < BITE {
        scenery::glow(canvas, sprites::GLOW_LARGE, core, TEAL);
        canvas.sprite(sprites::core::SPIN, core);
    }
}

/// The robot sinks into view.
fn draw_dive(canvas: &mut Canvas, age: u32) {
    scenery::sea(canvas);
    let depth = 50.0 + 100.0 * Ease::QuadOut.apply(age as f32 / 150.0);
    scenery::hero(canvas, vec2(MIDDLE - 20.0, depth + 2.0 * wave(age, 140)));
    scenery::bubbles(canvas);
}
