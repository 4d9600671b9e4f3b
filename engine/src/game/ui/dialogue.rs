//! A dialogue box: text that types itself out, a page at a time, and then any choices.

use std::fmt::Display;

use glam::{Vec2, vec2};

use super::theme::Cue;
use super::{Menu, Theme, marks};
use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::data::assets::{Assets, Sprite};
use crate::game::context::Context;
use crate::systems::draw::paragraph::Paragraph;
use crate::systems::draw::{Canvas, Look, RichText};
use crate::systems::input::{Button, MouseButton};

const LINES: usize = 3;
/// The pixels between the box and the edges of the canvas.
const MARGIN: f32 = 4.0;
/// On a wide canvas, lines would otherwise be too long to read.
const MAX_WIDTH: f32 = 320.0;

/// One thing that is said in a [`DialogueBox`]. Any text converts to it.
#[derive(Clone, Debug, Default, PartialEq)]
#[must_use]
pub struct Speech {
    text: RichText,
    speaker: String,
    portrait: Option<Sprite>,
}

impl Speech {
    /// Makes a speech from a string, a [`Phrase`](crate::text::Phrase) or a [`RichText`].
    pub fn new(text: impl Into<RichText>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// Sets the name that shows above the text.
    pub fn speaker(self, name: impl Display) -> Self {
        Self { speaker: name.to_string(), ..self }
    }

    /// Sets the picture that shows beside the text. An animation plays while the text is typed.
    pub fn portrait(self, portrait: Sprite) -> Self {
        Self { portrait: Some(portrait), ..self }
    }
}

impl<T: Into<RichText>> From<T> for Speech {
    fn from(text: T) -> Self {
        Self::new(text)
    }
}

/// A dialogue box at the foot of the canvas, with a portrait, a speaker's name and choices.
///
/// The text is typed out, three lines to a page, and waits for the player. `Confirm`, `A` or a click
/// shows the rest of a page, and then goes on. For a whole conversation, see
/// [`Cutscene`](crate::story::Cutscene).
///
/// ```
/// # use mode13::{prelude::*, ui::{DialogueBox, Speech}};
/// # fn example(ctx: &mut Context, canvas: &mut Canvas, face: Sprite) {
/// let mut dialogue = DialogueBox::new();
/// dialogue.ask(Speech::new("Rest here?").speaker("Innkeeper").portrait(face), ["Yes", "No"]);
///
/// let rests = dialogue.update(ctx) == Some(0);
/// dialogue.draw(canvas);
/// # }
/// ```
#[must_use]
#[doc(alias("dialog", "textbox"))]
pub struct DialogueBox {
    theme: Theme,
    speed: f32,
    speech: Option<Speech>,
    choices: Option<Menu<usize>>,
    /// The byte at which the page starts, and how many of its characters show.
    page: usize,
    revealed: f32,
}

struct Layout<'a> {
    panel: Rect,
    /// Where the text starts, and the page that is set there.
    corner: Vec2,
    page: Paragraph<'a>,
    next_page: Option<usize>,
    is_revealed: bool,
}

impl Default for DialogueBox {
    fn default() -> Self {
        Self::new()
    }
}

impl DialogueBox {
    /// Makes a box that is closed, in the default [`Theme`].
    pub const fn new() -> Self {
        Self {
            theme: Theme::new(),
            speed: 1.0,
            speech: None,
            choices: None,
            page: 0,
            revealed: 0.0,
        }
    }

    /// Sets its colours, fonts and sounds.
    pub fn theme(self, theme: Theme) -> Self {
        Self { theme, ..self }
    }

    /// Sets how many characters are typed in each tick. The default is 1.
    pub fn speed(self, characters: f32) -> Self {
        Self { speed: characters, ..self }
    }

    /// Opens the box with `speech`, in place of anything that it was showing.
    pub fn say(&mut self, speech: impl Into<Speech>) {
        (self.speech, self.choices, self.page, self.revealed) = (Some(speech.into()), None, 0, 0.0);
    }

    /// Opens the box with a question. The choices show once all of it has been typed.
    pub fn ask(&mut self, question: impl Into<Speech>, choices: impl IntoIterator<Item: Display>) {
        self.say(question);
        let empty = Menu::new().theme(self.theme.dim(Color::TRANSPARENT));
        let menu =
            choices.into_iter().enumerate().fold(empty, |menu, (id, it)| menu.button(id, it));
        self.choices = Some(menu).filter(|menu| menu.selected().is_some());
    }

    /// Returns whether the box is showing.
    pub fn is_open(&self) -> bool {
        self.speech.is_some()
    }

    /// Closes the box at once.
    pub fn close(&mut self) {
        (self.speech, self.choices) = (None, None);
    }

    /// Types on, and handles the player's input. In the update in which the player closes the box,
    /// it returns the index of their choice, or 0 if there was no question.
    pub fn update(&mut self, ctx: &mut Context) -> Option<usize> {
        let Layout { panel, next_page, is_revealed, .. } =
            self.layout(&ctx.assets, ctx.screen.size())?;
        let input = &ctx.input;
        let is_pressed = input.pressed(Button::Confirm)
            || input.pressed(Button::A)
            || input.mouse().pressed(MouseButton::Left);
        self.choices
            .iter_mut()
            .for_each(|menu| menu.set_foot_right(vec2(panel.right(), panel.y - 2.0)));
        let answer = match (&mut self.choices, next_page) {
            _ if !is_revealed => {
                // The press that opened the box may still be this update's.
                self.revealed += if is_pressed && self.revealed > 0.0 {
                    f32::INFINITY
                } else {
                    self.speed.max(0.01)
                };
                return None;
            }
            (Some(menu), None) => {
                menu.update(ctx).or(menu.selected().filter(|_| ctx.input.pressed(Button::A)))?
            }
            _ if !is_pressed => return None,
            (_, Some(page)) => {
                (self.page, self.revealed) = (page, 0.0);
                self.theme.play(Cue::Move, ctx);
                return None;
            }
            (None, None) => {
                self.theme.play(Cue::Move, ctx);
                0
            }
        };
        self.close();
        Some(answer)
    }

    /// Draws the box, if it is open. It clears the canvas's camera.
    pub fn draw(&self, canvas: &mut Canvas) {
        let (Some(speech), Some(layout)) =
            (&self.speech, self.layout(canvas.assets(), canvas.size()))
        else {
            return;
        };
        let (theme, panel, padding) = (&self.theme, layout.panel, f32::from(self.theme.padding));
        canvas.clear_camera();
        marks::panel(canvas, theme, panel);
        if let Some(portrait) = speech.portrait {
            let portrait = if layout.is_revealed { portrait.frame(0) } else { portrait };
            canvas.sprite_with(
                portrait,
                vec2(panel.x + padding, panel.center().y),
                Look::new().anchor(vec2(0.0, 0.5)),
            );
        }
        canvas.text_with(
            &speech.speaker,
            vec2(layout.corner.x, panel.y + padding),
            theme.style(theme.accent),
        );
        canvas.paragraph(&layout.page, layout.corner);
        match &self.choices {
            _ if !layout.is_revealed => {}
            Some(menu) if layout.next_page.is_none() => menu.draw(canvas),
            _ => marks::arrow(
                canvas,
                panel.max() - vec2(9.0 - (canvas.tick() >> 4 & 1) as f32, 11.0),
                1.0,
                theme.accent,
            ),
        }
    }

    fn layout<'a>(&'a self, assets: &'a Assets, canvas: Vec2) -> Option<Layout<'a>> {
        let (speech, padding) = (self.speech.as_ref()?, f32::from(self.theme.padding));
        let style = self.theme.style(self.theme.text).japanese_breaks().line_spacing(1);
        let portrait = speech.portrait.map_or(Vec2::ZERO, |it| assets.size(it) + Vec2::X * padding);
        let width = canvas.x.min(MAX_WIDTH) - 2.0 * MARGIN;
        let style =
            style.wrap(width - 2.0 * padding - portrait.x - MARGIN).reveal(self.revealed as u32);
        let RichText { text, marks } = &speech.text;
        let mut page = Paragraph::new(assets, text, marks, style);
        page.part.start = self.page;
        let (end, next_page) = {
            let mut lines = page.lines();
            let end = lines.by_ref().take(LINES).last().map_or(self.page, |line| line.bytes.end);
            (end, lines.map(|line| line.bytes).find(|it| !it.is_empty()).map(|it| it.start))
        };
        page.part.end = end;
        let line = assets.text_size("", style).y + 1.0;
        let name = if speech.speaker.is_empty() { 0.0 } else { line };
        let height =
            (name + page.size().y.max(LINES as f32 * line)).max(portrait.y) + 2.0 * padding - 2.0;
        let panel = Rect::new(
            ((canvas.x - width) * 0.5).floor(),
            canvas.y - MARGIN - height,
            width,
            height,
        );
        let is_revealed = self.revealed as usize >= text[self.page..end].chars().count();
        Some(Layout {
            panel,
            corner: panel.min() + padding + vec2(portrait.x, name),
            page,
            next_page,
            is_revealed,
        })
    }
}
