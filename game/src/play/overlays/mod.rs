//! What lies over a level while its stage waits: a radio call, the map, or the workbench's menu.

mod chart;
mod labels;
mod shop;

use mode13::story::Cutscene;
use mode13::ui::{DialogueBox, Speech};

pub use self::chart::Chart;
pub use self::labels::Labels;
use self::shop::Shop;
use super::prelude::*;
use super::things::call::{Call, Mood};
use crate::sprites::portrait;
use crate::style::THEME;

/// Something that the player reads or works, and then closes.
pub enum Overlay {
    /// A call from Ito, or one of her logs.
    Call(Box<Cutscene>),
    /// The map.
    Chart,
    /// The upgrades for sale.
    Workbench(Box<Shop>),
}

impl Overlay {
    pub(super) fn call(ctx: &mut Context, call: &Call, labels: &Labels) -> Self {
        let (speaker, face) = match call.mood {
            Mood::Dry => (strings::ITO, portrait::ITO),
            Mood::Worried => (strings::ITO, portrait::ITO_WORRIED),
            Mood::Glad => (strings::ITO, portrait::ITO_GLAD),
            Mood::Taped => (strings::TAPE, portrait::LOG),
        };
        ctx.audio.play(sounds::RADIO);
        let text = labels.fill(ctx.assets.phrase(&call.text)).to_string();
        let speech = |line| Speech::new(line).speaker(ctx.assets.phrase(speaker)).portrait(face);
        let scene = Cutscene::new().dialogue(DialogueBox::new().theme(THEME.padding(7)));
        Self::Call(Box::new(text.lines().map(speech).fold(scene, Cutscene::say)))
    }

    pub(super) fn workbench(ctx: &mut Context, stage: &Stage) -> Self {
        ctx.audio.play(sounds::MENU_CONFIRM);
        Self::Workbench(Box::new(Shop::new(ctx, stage)))
    }

    /// Returns whether it is still open.
    pub(super) fn update(
        &mut self,
        ctx: &mut Context,
        stage: &mut Stage,
        chart: &mut Chart,
    ) -> bool {
        match self {
            Self::Call(scene) => {
                if ctx.input.pressed(Button::Pause) {
                    scene.skip();
                }
                scene.update(ctx, None);
                !scene.is_finished()
            }
            Self::Chart => chart.update(ctx),
            Self::Workbench(shop) => shop.update(ctx, stage),
        }
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, stage: &Stage, chart: &Chart, labels: &Labels) {
        match self {
            Self::Call(scene) => scene.draw(canvas),
            Self::Chart => chart.draw(canvas, stage, labels),
            Self::Workbench(shop) => shop.draw(canvas, stage),
        }
    }
}
