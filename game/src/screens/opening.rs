//! The opening: three pictures that say who the player is, and why they go down.

use super::Card;
use super::parts::caption::Caption;
use super::prelude::*;

const PAGES: [&str; 3] = [
    "Tethys Station once lit the whole coast.\nFor 212 days it has not answered.",
    "Its guard, the Warden, has flooded the decks\nand carried the power core into the trench.",
    "No diver will go. You are a salvage robot,\nso nobody asked. Bring back the core.",
];
/// The rows that the picture shows between its black bars.
const TOP: f32 = 14.0;
const BOTTOM: f32 = 150.0;
const LOOK_DOWN: f32 = 36.0;

/// The start of a new game.
pub struct Opening {
    caption: Caption,
    /// Of the picture that is showing.
    age: u32,
    next: Prompt,
    skip: Prompt,
}

impl Default for Opening {
    fn default() -> Self {
        Self {
            caption: Caption::new(&PAGES),
            age: 0,
            next: Prompt::new(Button::Confirm, "Next"),
            skip: Prompt::new(Button::Back, "Skip"),
        }
    }
}

impl Scene<Shared> for Opening {
    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
        self.age += 1;
        let is_skipped = self.skip.update(&ctx.input) || ctx.input.pressed(Button::Pause);
        let is_hurried = self.next.is_answered(&ctx.input);
        let has_turned = self.caption.update(ctx, is_hurried);
        if is_skipped || self.caption.is_over() {
            return Next::replace(Card::new(Checkpoint::start(1, Carry::default()))).fade(FADE);
        }
        if has_turned {
            self.age = 0;
            ctx.screen.cross_fade(24);
        }
        Next::stay()
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        center(canvas);
        // The lower bar would hide the best of each picture.
        canvas.set_camera(canvas.view().min() + Vec2::Y * LOOK_DOWN);
        match self.caption.page() {
            0 => scenery::level(canvas, 1, Vec2::X * self.age as f32 * 0.3),
            1 => draw_warden(canvas, self.age),
            _ => draw_dive(canvas, self.age),
        }
        center(canvas);
        let view = canvas.view();
        canvas.rect(Rect { h: TOP, ..view }, INK);
        canvas.rect(Rect { y: BOTTOM, ..view }, INK);
        self.caption.draw(canvas, BOTTOM + 7.0);
        self.skip.draw(canvas, vec2(WIDTH - 76.0, 187.0), Align::Right);
        self.next.draw(canvas, vec2(WIDTH - 6.0, 187.0), Align::Right);
    }
}

/// It glides in after the core, which it has swallowed by the end of the page.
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
