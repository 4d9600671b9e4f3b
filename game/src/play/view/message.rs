//! Terminals' text and prompts, in which a word such as `{jump}` shows as the player's own key.

use std::fmt::Write;

use mode13::input::Input;

use crate::action::Action;
use crate::play::prelude::*;
use crate::play::things::hatch::Hatch;
use crate::play::things::terminal::Terminal;
use crate::play::things::valve::Valve;
use crate::sprites::hud;

const WORDS: [(&str, Action); 6] = [
    ("{left}", Action::Left),
    ("{right}", Action::Right),
    ("{up}", Action::Up),
    ("{down}", Action::Down),
    ("{jump}", Action::Jump),
    ("{fire}", Action::Fire),
];
const PROSE: TextStyle = TextStyle::new().color(Color::hex(0xb4f5e0));
const KEY: TextStyle = TextStyle::new().color(Color::hex(0xfff3a8));
const WIDTH: f32 = 264.0;
const TOP: f32 = 33.0;
const PADDING: Vec2 = vec2(10.0, 7.0);
const LINE: f32 = 12.0;
const SPACE: f32 = 4.0;
/// Between a key's label and the edge of its cap.
const CAP: f32 = 3.0;

/// What is printed on the key or button of each of [`WORDS`].
pub struct Labels([String; WORDS.len()]);

impl Labels {
    pub fn new() -> Self {
        Self(WORDS.map(|_| String::with_capacity(32)))
    }

    pub fn update(&mut self, input: &Input) {
        for (label, (_, action)) in self.0.iter_mut().zip(WORDS) {
            label.clear();
            _ = write!(label, "{}", input.label(action));
        }
    }

    fn of(&self, word: &str) -> Option<&str> {
        Some(&self.0[WORDS.iter().position(|(known, _)| *known == word)?])
    }

    fn width(&self, assets: &Assets, word: &str) -> f32 {
        match self.of(word) {
            Some(label) => assets.text_size(label, KEY).x + 2.0 * CAP,
            None => assets.text_size(word, PROSE).x,
        }
    }

    fn draw(&self, canvas: &mut Canvas, word: &str, at: Vec2) {
        if let Some(label) = self.of(word) {
            let size = vec2(self.width(canvas.assets(), word), LINE);
            canvas.panel(hud::KEYCAP, Rect::at(at - Vec2::Y, size));
            canvas.text_with(label, at + Vec2::X * CAP, KEY);
        } else {
            canvas.text_with(word, at, PROSE);
        }
    }

    /// Each word of `text`, with its place when lines are wrapped.
    fn lay_out<'a>(
        &'a self,
        assets: &'a Assets,
        text: &'a str,
    ) -> impl Iterator<Item = (&'a str, Vec2)> {
        text.split_whitespace().scan(Vec2::ZERO, |pen, word| {
            let width = self.width(assets, word);
            if pen.x + width > WIDTH {
                *pen = vec2(0.0, pen.y + LINE);
            }
            let at = *pen;
            pen.x += width + SPACE;
            Some((word, at))
        })
    }
}

/// The text of the terminal that the robot stands by, a word each tick.
pub fn draw_terminal(canvas: &mut Canvas, stage: &Stage, labels: &Labels) {
    let mut terminals = stage.world.entities.query::<&Terminal>();
    let Some(Terminal { text, shown }) = terminals.iter().find(|it| it.shown > 0) else { return };
    let assets = canvas.assets();
    let height = labels.lay_out(assets, text).last().map_or(0.0, |(_, at)| at.y) + LINE - 2.0;
    let corner = vec2((canvas.size().x - WIDTH) / 2.0, TOP + PADDING.y);
    canvas.panel(hud::PANEL, Rect::at(corner - PADDING, vec2(WIDTH, height) + PADDING * 2.0));
    for (word, at) in labels.lay_out(assets, text).take(*shown as usize) {
        labels.draw(canvas, word, corner + at);
    }
}

/// The key to press, over the robot, while it stands at a hatch or at a valve that is still shut.
pub fn draw_prompt(canvas: &mut Canvas, stage: &Stage, labels: &Labels) {
    let is_shut = |valve| {
        stage.world.entities.get::<&Valve>(valve).is_ok_and(|it| !it.circuit.is_on(stage.circuits))
    };
    if stage.touched::<Valve>().any(is_shut) || stage.touched::<Hatch>().next().is_some() {
        let offset =
            vec2(labels.width(canvas.assets(), "{up}") / 2.0, 40.0 + wave(stage.clock, 50));
        labels.draw(canvas, "{up}", stage.player.feet() - offset.round());
    }
}
