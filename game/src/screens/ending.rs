//! The ending: morning, on the wreck of the Warden.

use super::Title;
use super::parts::caption::Caption;
use super::prelude::*;

const PAGES: [&str; 3] = [
    "The Warden came up with the morning tide,\nand you came up on the Warden.",
    "Tonight the coast will have its lights again.\nSomebody should go back down for Ito.",
    "They will ask for a volunteer.\nThis time, you might even say yes.",
];
/// The row from which the picture is open water.
const WATER_LINE: f32 = 186.0;
const CORE: Vec2 = vec2(168.0, 113.0);
/// Before a press can leave the last page, so that hurrying the story does not skip it.
const BOW: u32 = ticks(1.0);

/// After the last level.
pub struct Ending {
    caption: Caption,
    score: u32,
    /// Since the story ended.
    age: u32,
    go: Prompt,
}

impl Ending {
    /// With the final score.
    pub fn new(score: u32) -> Self {
        Self {
            caption: Caption::new(&PAGES),
            score,
            age: 0,
            go: Prompt::new(Button::Confirm, "Go on"),
        }
    }
}

impl Scene<Shared> for Ending {
    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        ctx.audio.play_music(music::ENDING);
    }

    fn update(&mut self, ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
        let is_answered = self.go.is_answered(&ctx.input);
        self.caption.update(ctx, is_answered);
        self.age = self.age.saturating_add(self.caption.is_over().into());
        match is_answered && self.age > BOW {
            true => Next::replace(Title::default()).fade(3 * FADE),
            false => Next::stay(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, shared: &Shared) {
        center(canvas);
        draw_picture(canvas);
        canvas.water(Rect { y: WATER_LINE, ..canvas.view() }, Water::new().ripple(2));
        scenery::glow(canvas, sprites::GLOW_SMALL, CORE, TEAL);
        for (phase, offset) in [(0, vec2(9.0, -9.0)), (25, vec2(12.0, 4.0)), (50, vec2(1.0, -13.0))]
        {
            let age = (canvas.tick() + phase) % 80;
            if age < canvas.assets().duration(sprites::sparkle::TWINKLE) {
                canvas.sprite(sprites::sparkle::TWINKLE.once(age), CORE + offset);
            }
        }
        self.caption.draw(canvas, 6.0);
        if self.caption.is_over() {
            let shown = Color::WHITE.opacity(self.age as f32 / BOW as f32);
            canvas.text_with("The end", vec2(MIDDLE, 6.0), HEADING.scale(2).color(shown));
            let praise = if self.score == shared.save.best_score() { "  ★ Best" } else { "" };
            canvas.text_with(
                format_args!("Thank you for playing.\nScore {:06}{praise}", self.score),
                vec2(MIDDLE, 38.0),
                CENTERED.color(shown),
            );
        }
        if !self.caption.is_over() || self.age > BOW {
            self.go.draw(canvas, vec2(WIDTH - 6.0, 187.0), Align::Right);
        }
    }
}

/// On a wide canvas, the picture's empty edge is mirrored to and fro: there is only one wreck.
fn draw_picture(canvas: &mut Canvas) {
    const EDGE: Rect = Rect::new(0.0, 0.0, 16.0, 200.0);
    let picture = sprites::backdrops::ENDING;
    let slices = (-canvas.view().x / EDGE.w) as i32 + 1;
    for slice in (-slices..0).chain(0..slices) {
        let x = slice as f32 * EDGE.w + if slice < 0 { 0.0 } else { WIDTH };
        let is_mirrored = slice % 2 != 0;
        // A mirrored picture has that edge at its other end.
        let x = if is_mirrored { x + EDGE.w - WIDTH } else { x };
        canvas.sprite_with(picture, vec2(x, 0.0), Look::new().crop(EDGE).flip_x(is_mirrored));
    }
    canvas.sprite(picture, Vec2::ZERO);
}
