//! Terminals' text, and the key to press at whatever the robot is standing by.

use mode13::text::RichText;

use crate::play::overlays::Labels;
use crate::play::prelude::*;
use crate::play::things::hatch::Hatch;
use crate::play::things::terminal::Terminal;
use crate::play::things::valve::Valve;
use crate::play::things::workbench::Workbench;
use crate::sprites::hud;
use crate::style::{INK, YELLOW};

const WIDTH: f32 = 264.0;
const PROSE: TextStyle = TextStyle::new().color(Color::hex(0xb4f5e0)).wrap(WIDTH).line_spacing(1);
const KEY: TextStyle = TextStyle::new().color(YELLOW).outline(INK).align(Align::Center);
/// The panel is at the foot of the canvas, where it hides ground rather than rings.
const MARGIN: f32 = 4.0;
const PADDING: Vec2 = vec2(10.0, 7.0);
/// The bytes kept for a sign's text, so that reading one allocates nothing.
const LONGEST: usize = 256;
const LETTERS_A_TICK: u32 = 4;

/// The text of the terminal that the robot stands by, which has to be measured for its panel.
pub struct Sign {
    text: RichText,
    shown: u32,
}

impl Sign {
    pub fn new() -> Self {
        Self { text: RichText::from(" ".repeat(LONGEST)), shown: 0 }
    }

    pub fn update(&mut self, assets: &Assets, stage: &mut Stage, labels: &Labels) {
        let mut terminals = stage.world.entities.query_mut::<&Terminal>().into_iter();
        let terminal = terminals.find(|it| it.shown > 0);
        self.shown = terminal.map_or(0, |it| it.shown);
        if let Some(terminal) = terminal {
            self.text.clear().phrase(labels.fill(assets.phrase(&terminal.text)));
        }
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        if self.shown > 0 {
            let size = canvas.assets().rich_text_size(&self.text, PROSE);
            let corner =
                ((canvas.size() - size) * vec2(0.5, 1.0) - Vec2::Y * (MARGIN + PADDING.y)).round();
            canvas.panel(hud::PANEL, Rect::at(corner - PADDING, size + PADDING * 2.0));
            let letters = self.shown.saturating_mul(LETTERS_A_TICK);
            canvas.rich_text(&self.text, corner, PROSE.reveal(letters));
        }
    }
}

/// Over the robot, at a hatch, a workbench, or a valve that is still shut.
pub fn draw_prompt(canvas: &mut Canvas, stage: &Stage, labels: &Labels) {
    let is_shut = |valve| {
        stage.world.entities.get::<&Valve>(valve).is_ok_and(|it| !it.circuit.is_on(stage.circuits))
    };
    if stage.touched::<Valve>().any(is_shut)
        || stage.touched::<Hatch>().chain(stage.touched::<Workbench>()).next().is_some()
    {
        let at = stage.player.feet() - Vec2::Y * (42.0 + wave(stage.clock, 50)).round();
        canvas.phrase(labels.fill(canvas.assets().phrase(strings::USE_PROMPT)), at, KEY);
    }
}
