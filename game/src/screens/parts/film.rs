//! A cut-scene between black bars, with prompts to go on and to skip it.

use mode13::story::Cutscene;
use mode13::ui::{DialogueBox, Speech};

use crate::screens::prelude::*;

/// The rows that the picture shows between the bars.
const TOP: f32 = 17.0;
const BOTTOM: f32 = 150.0;
/// The lower bar would otherwise hide the best of each picture.
const LOOK_DOWN: f32 = 42.0;

#[derive(Clone, Copy)]
pub enum Voice {
    Narrator,
    /// With this portrait.
    Ito(Sprite),
    Tape,
}

#[derive(Clone)]
enum Event<P> {
    Cut(P),
    Radio,
}

/// `P` names the pictures that it cuts to.
pub struct Film<P> {
    scene: Cutscene<Event<P>>,
    is_skipped: bool,
    next: Prompt,
    skip: Prompt,
}

impl<P: Clone> Film<P> {
    pub fn new(ctx: &Context) -> Self {
        Self {
            scene: Cutscene::new().dialogue(DialogueBox::new().theme(THEME.padding(7))),
            is_skipped: false,
            next: Prompt::confirm(ctx, strings::NEXT),
            skip: Prompt::new(ctx, Button::Back, strings::SKIP),
        }
    }

    /// Adds a speech for each line of the phrase that has this key.
    pub fn say(self, ctx: &Context, voice: Voice, key: &str) -> Self {
        let name = |key| ctx.assets.phrase(key);
        let speech = |line| match voice {
            Voice::Narrator => Speech::new(line),
            Voice::Ito(face) => Speech::new(line).speaker(name(strings::ITO)).portrait(face),
            Voice::Tape => Speech::new(line).speaker(name(strings::TAPE)).portrait(portrait::LOG),
        };
        let text = ctx.assets.phrase(key).to_string();
        Self { scene: text.lines().map(speech).fold(self.scene, Cutscene::say), ..self }
    }

    pub fn cut_to(self, picture: P) -> Self {
        Self { scene: self.scene.event(Event::Cut(picture)), ..self }
    }

    /// Adds the crackle that a call begins with.
    pub fn radio(self) -> Self {
        Self { scene: self.scene.event(Event::Radio), ..self }
    }

    /// Returns a picture when it is time to cut to it.
    pub fn update(&mut self, ctx: &mut Context) -> Option<P> {
        self.next.update(ctx);
        self.is_skipped |= self.skip.update(ctx) || ctx.input.pressed(Button::Pause);
        match self.scene.update(ctx, None)? {
            Event::Cut(picture) => return Some(picture),
            Event::Radio => _ = ctx.audio.play(sounds::RADIO),
        }
        None
    }

    pub fn is_over(&self) -> bool {
        self.is_skipped || self.scene.is_finished()
    }

    pub fn draw(&self, canvas: &mut Canvas, draw_picture: impl FnOnce(&mut Canvas)) {
        center(canvas);
        canvas.set_camera(canvas.view().min() + Vec2::Y * LOOK_DOWN);
        draw_picture(canvas);
        center(canvas);
        let view = canvas.view();
        canvas.rect(Rect { h: TOP, ..view }, INK);
        canvas.rect(Rect { y: BOTTOM, ..view }, INK);
        self.skip.draw(canvas, vec2(6.0, 4.0), Align::Left);
        self.next.draw(canvas, vec2(WIDTH - 6.0, 4.0), Align::Right);
        self.scene.draw(canvas);
    }
}
