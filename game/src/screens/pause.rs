//! The pause menu, beside the controls and how the level is going.

use super::prelude::*;
use super::{Question, Title};
use crate::action::Action;
use crate::play::Tally;

const CONTROLS: [(Action, &str); 6] = [
    (Action::Left, "Run left"),
    (Action::Right, "Run right"),
    (Action::Up, "Climb, aim, use"),
    (Action::Down, "Dive"),
    (Action::Jump, "Jump"),
    (Action::Fire, "Fire"),
];
const MENU_PANEL: Rect = Rect::new(12.0, 36.0, 120.0, 72.0);
const CONTROLS_PANEL: Rect = Rect::new(136.0, 36.0, 172.0, 142.0);
const TALLY_PANEL: Rect = Rect::new(12.0, 112.0, 120.0, 66.0);

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Resume,
    Options,
    Leave,
}

/// Lies over a level, which waits.
pub struct Pause {
    menu: Menu<Item>,
    controls: [Prompt; CONTROLS.len()],
    level: u32,
    tally: Tally,
}

impl Pause {
    /// For the level of this number, which must exist.
    pub fn new(level: u32, tally: Tally) -> Self {
        let menu = Menu::new()
            .theme(THEME.bare().highlight(STEEL))
            .title("Paused")
            .offset(MENU_PANEL.center() - vec2(MIDDLE, 100.0))
            .button(Item::Resume, "Resume")
            .button(Item::Options, "Options")
            .button(Item::Leave, "Quit to title")
            .on_back(Item::Resume);
        let controls = CONTROLS.map(|(action, meaning)| Prompt::new(action, meaning));
        Self { menu, controls, level, tally }
    }

    fn label_controls(&mut self, ctx: &Context) {
        self.controls.iter_mut().for_each(|prompt| _ = prompt.update(&ctx.input));
    }

    fn draw_tally(&self, canvas: &mut Canvas) {
        let (panel, Tally { ticks, salvage, secrets, .. }) = (TALLY_PANEL, &self.tally);
        canvas.panel(sprites::hud::PANEL, panel);
        let name = LEVELS[self.level as usize - 1].name;
        canvas.text_with(name, vec2(panel.center().x, panel.y + 10.0), CENTERED.color(TEAL));
        let at = panel.min() + vec2(12.0, 25.0);
        canvas.text_with("Time\nSalvage\nSecrets", at, TEXT.color(GREY));
        canvas.text_with(
            format_args!(
                "{}\n{}/{}\n{}/{}",
                Time(Some(*ticks)),
                salvage.found,
                salvage.total,
                secrets.found,
                secrets.total
            ),
            vec2(panel.right() - 12.0, at.y),
            FIGURES,
        );
    }
}

fn leave(ctx: &mut Context, _: &mut Shared) -> Next<Shared> {
    ctx.audio.stop_effects();
    Next::replace_all(Title::default()).fade(FADE)
}

impl Scene<Shared> for Pause {
    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        self.label_controls(ctx);
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        self.label_controls(ctx);
        match self.menu.update(ctx) {
            Some(Item::Resume) => Next::pop(),
            Some(Item::Options) => Next::push(OptionsScreen::new().theme(THEME)),
            Some(Item::Leave) => {
                let text = match shared.save.checkpoint() {
                    Some(_) => "You can continue from the last beacon, or the start of the level.",
                    None => "This game is not saved.",
                };
                Next::push(Question::new("Quit?", text.into(), "Quit to title", leave))
            }
            None if ctx.input.pressed(Button::Pause) => Next::pop(),
            None => Next::stay(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        center(canvas);
        canvas.rect(canvas.view(), INK.opacity(0.6));
        let panel = CONTROLS_PANEL;
        canvas.panel(sprites::hud::PANEL, panel);
        canvas.text_with("Controls", vec2(panel.center().x, panel.y + 9.0), HEADING);
        for (row, prompt) in self.controls.iter().enumerate() {
            let at = panel.min() + vec2(12.0, 32.0 + row as f32 * 17.0);
            prompt.draw_row(canvas, at, panel.w - 24.0);
        }
        self.draw_tally(canvas);
        canvas.panel(sprites::hud::PANEL, MENU_PANEL);
        self.menu.draw(canvas);
    }

    fn draw_covered(&self, _: &mut Canvas, _: &Shared) {}

    fn is_overlay(&self) -> bool {
        true
    }
}
