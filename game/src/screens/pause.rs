//! The pause menu, beside the controls and how the level is going.

use super::prelude::*;
use super::{Play, Question, Settings};
use crate::action::Action;

const CONTROLS: [(Action, &str); 8] = [
    (Action::Left, strings::CONTROL_LEFT),
    (Action::Right, strings::CONTROL_RIGHT),
    (Action::Up, strings::CONTROL_UP),
    (Action::Down, strings::CONTROL_DOWN),
    (Action::Jump, strings::CONTROL_JUMP),
    (Action::Fire, strings::CONTROL_FIRE),
    (Action::Harpoon, strings::CONTROL_HARPOON),
    (Action::Map, strings::CONTROL_MAP),
];
const MENU_PANEL: Rect = Rect::new(6.0, 16.0, 134.0, 98.0);
const TALLY_PANEL: Rect = Rect::new(6.0, 118.0, 134.0, 68.0);
const CONTROLS_PANEL: Rect = Rect::new(144.0, 16.0, 170.0, 170.0);
/// Between a panel's edge and its rows.
const INSET: f32 = 11.0;

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Resume,
    Beacon,
    Restart,
    Options,
    Leave,
}

/// Lies over a level, which waits.
pub struct Pause {
    /// Made on entering, when the language is known.
    menu: Menu<Item>,
    controls: [Prompt; CONTROLS.len()],
    progress: Checkpoint,
    mode: Mode,
}

fn menu(assets: &Assets, mode: Mode) -> Menu<Item> {
    let phrase = |key| assets.phrase(key);
    Menu::new()
        .theme(THEME.bare().highlight(STEEL))
        .title(phrase(strings::PAUSED))
        .offset(MENU_PANEL.center() - vec2(MIDDLE, 100.0))
        .button(Item::Resume, phrase(strings::RESUME))
        .button(Item::Beacon, phrase(strings::TO_BEACON))
        .button(Item::Restart, phrase(strings::RESTART))
        .button(Item::Options, phrase(strings::OPTIONS))
        .button(Item::Leave, phrase(way_out(mode)))
        .on_back(Item::Resume)
}

fn way_out(mode: Mode) -> &'static str {
    match mode {
        Mode::Story => strings::QUIT_TO_TITLE,
        Mode::Race => strings::QUIT_RACE,
    }
}

impl Pause {
    /// For a level that has come as far as `progress`.
    pub fn new(ctx: &Context, progress: Checkpoint, mode: Mode) -> Self {
        let controls = CONTROLS.map(|(action, meaning)| Prompt::new(ctx, action, meaning));
        Self { menu: Menu::new(), controls, progress, mode }
    }

    /// A race is begun again so often that it does not ask.
    fn restart(&self, ctx: &mut Context, save: &mut Save) -> Next<Shared> {
        let start = self.progress.restarted();
        if self.mode == Mode::Race {
            return Play::start(ctx, save, start, Mode::Race);
        }
        let deed = move |ctx: &mut Context, Shared { save, .. }: &mut Shared| {
            save.go_on_from(&mut ctx.storage, start.clone());
            Play::start(ctx, save, start.clone(), Mode::Story)
        };
        let (title, text) = (strings::RESTART_QUESTION, ctx.assets.phrase(strings::RESTART_TEXT));
        Next::push(Question::new(&ctx.assets, title, text, strings::RESTART, deed))
    }

    fn ask_to_leave(&self, assets: &Assets, save: &Save) -> Question {
        let (mode, number) = (self.mode, self.progress.level);
        let text = assets.phrase(match mode {
            Mode::Race => strings::QUIT_RACE_TEXT,
            Mode::Story if save.is_open() => strings::QUIT_SAVED_TEXT,
            Mode::Story => strings::QUIT_UNSAVED_TEXT,
        });
        Question::new(assets, strings::QUIT_QUESTION, text, way_out(mode), move |ctx, shared| {
            ctx.audio.stop_effects();
            mode.leave(ctx, &shared.save, number)
        })
    }

    fn draw_controls(&self, canvas: &mut Canvas) {
        let panel = CONTROLS_PANEL;
        canvas.panel(sprites::hud::PANEL, panel);
        write(canvas, strings::CONTROLS, vec2(panel.center().x, panel.y + 10.0), HEADING);
        for (row, prompt) in self.controls.iter().enumerate() {
            let at = panel.min() + vec2(INSET, 33.0 + row as f32 * 16.0);
            prompt.draw_row(canvas, at, panel.w - 2.0 * INSET);
        }
    }

    fn draw_tally(&self, canvas: &mut Canvas) {
        let (panel, tally) = (TALLY_PANEL, &self.progress.tally);
        canvas.panel(sprites::hud::PANEL, panel);
        let name = info(self.progress.level).name;
        write(canvas, name, vec2(panel.center().x, panel.y + 10.0), CENTERED.color(TEAL));
        let at = |row: f32| panel.min() + vec2(INSET, 25.0 + row * 11.0);
        let width = panel.w - 2.0 * INSET;
        write_row(canvas, strings::TIME, Time(Some(tally.ticks)), at(0.0), width);
        write_row(canvas, strings::SALVAGE, Fraction(tally.salvage), at(1.0), width);
        write_row(canvas, strings::SECRETS, Fraction(tally.secrets), at(2.0), width);
    }
}

impl Scene<Shared> for Pause {
    fn enter(&mut self, ctx: &mut Context, _: &mut Shared) {
        let cursor = self.menu.selected().unwrap_or(Item::Resume);
        self.menu = menu(&ctx.assets, self.mode);
        self.menu.select(cursor);
        self.controls.iter_mut().for_each(|prompt| prompt.translate(&ctx.assets));
        // Menus are not under water. The level muffles the sound again when it goes on.
        ctx.audio.set_low_pass(None);
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        self.controls.iter_mut().for_each(|prompt| _ = prompt.update(ctx));
        match self.menu.update(ctx) {
            Some(Item::Resume) => Next::pop(),
            Some(Item::Beacon) => {
                shared.wants_beacon = true;
                Next::pop().fade(FADE)
            }
            Some(Item::Restart) => self.restart(ctx, &mut shared.save),
            Some(Item::Options) => Next::push(Settings::default()),
            Some(Item::Leave) => Next::push(self.ask_to_leave(&ctx.assets, &shared.save)),
            None if ctx.input.pressed(Button::Pause) => Next::pop(),
            None => Next::stay(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, _: &Shared) {
        center(canvas);
        canvas.rect(canvas.view(), INK.opacity(0.6));
        self.draw_controls(canvas);
        self.draw_tally(canvas);
        canvas.panel(sprites::hud::PANEL, MENU_PANEL);
        self.menu.draw(canvas);
    }

    fn draw_covered(&self, _: &mut Canvas, _: &Shared) {}

    fn is_overlay(&self) -> bool {
        true
    }
}
