//! The title: the logo over the sea floor, and the main menu.

use super::prelude::*;
use super::{Attract, Card, LevelSelect, NewGame, Question, Settings};

/// With no press for this long, a recorded run is shown.
const IDLE_TIME: u32 = ticks(20.0);
const SINKING_TIME: u32 = 70;
/// Ticks from one glint on the logo to the next.
const GLINT_PERIOD: u32 = 300;

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Continue,
    NewGame,
    Levels,
    Options,
    Quit,
    Back,
}

/// The first screen, to which all others lead back.
pub struct Title {
    /// Made on entering, when the save and the language are known.
    menu: Menu<Item>,
    /// Where the cursor is put then.
    cursor: Item,
    choose: Prompt,
    age: u32,
    idle: u32,
}

fn main_menu(assets: &Assets, has_save: bool) -> Menu<Item> {
    let mut menu = Menu::new().theme(GRAND_THEME).offset(vec2(2.0, 36.0));
    if has_save {
        menu = menu.button(Item::Continue, assets.phrase(strings::CONTINUE));
    }
    menu.button(Item::NewGame, assets.phrase(strings::NEW_GAME))
        .button(Item::Levels, assets.phrase(strings::LEVELS))
        .button(Item::Options, assets.phrase(strings::OPTIONS))
        .button(Item::Quit, assets.phrase(strings::QUIT))
        .on_back(Item::Back)
}

fn ask_to_replace(assets: &Assets, saved: &Checkpoint) -> Question {
    let place = assets.phrase(info(saved.level).name);
    let text = assets.phrase(strings::REPLACE_TEXT).text("level", &place);
    Question::new(assets, strings::REPLACE_QUESTION, text, strings::REPLACE_YES, |ctx, shared| {
        Next::replace(NewGame::new(ctx, &shared.save))
    })
}

impl Title {
    /// With the logo about to sink into view.
    pub fn new(ctx: &Context) -> Self {
        let choose = Prompt::confirm(ctx, strings::CHOOSE);
        Self { menu: Menu::new(), cursor: Item::Continue, choose, age: 0, idle: 0 }
    }

    /// As it was left for the level select.
    pub(super) fn back_from_levels(ctx: &Context) -> Self {
        Self { cursor: Item::Levels, age: SINKING_TIME, ..Self::new(ctx) }
    }

    /// It sinks into place, and rides the swell.
    fn draw_logo(&self, canvas: &mut Canvas) {
        let sunk = Ease::CubicOut.apply(self.age as f32 / SINKING_TIME as f32);
        let at = vec2(20.0, 12.0 - 90.0 * (1.0 - sunk) + 2.0 * wave(canvas.tick(), 240));
        canvas.sprite(sprites::LOGO, at);
        // A slanted glint, made of thin slices of the logo added to itself.
        let x = (self.age % GLINT_PERIOD) as f32 * 6.0 - 500.0;
        for y in (0..76).step_by(4).map(|y| y as f32) {
            let slice = Rect::new(x - y / 2.0, y, 14.0, 4.0);
            canvas.sprite_with(sprites::LOGO, at, Look::new().crop(slice).additive().opacity(0.6));
        }
    }
}

impl Scene<Shared> for Title {
    fn enter(&mut self, ctx: &mut Context, shared: &mut Shared) {
        shared.save.open(&mut ctx.storage);
        self.cursor = self.menu.selected().unwrap_or(self.cursor);
        self.menu = main_menu(&ctx.assets, shared.save.checkpoint().is_some());
        self.menu.select(self.cursor);
        self.choose.translate(&ctx.assets);
        self.idle = 0;
        ctx.audio.play_music(music::TITLE).fade(0.5);
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        let is_touched = ctx.input.any_pressed() || ctx.input.mouse().moved();
        self.idle = if is_touched { 0 } else { self.idle + 1 };
        self.age = self.age.saturating_add(1);
        self.choose.update(ctx);
        let save = &shared.save;
        match (self.menu.update(ctx), save.checkpoint()) {
            (Some(Item::Continue), Some(saved)) => {
                Next::replace(Card::new(ctx, saved.clone(), Mode::Story)).fade(FADE)
            }
            (Some(Item::NewGame), Some(saved)) => Next::push(ask_to_replace(&ctx.assets, saved)),
            (Some(Item::NewGame), None) => Next::push(NewGame::new(ctx, save)),
            (Some(Item::Levels), _) => Next::replace(LevelSelect::new(ctx, save, 1)),
            (Some(Item::Options), _) => Next::push(Settings::default()),
            (Some(Item::Quit), _) => Next::pop(),
            (Some(Item::Back), _) => {
                self.menu.select(Item::Quit);
                Next::stay()
            }
            _ if self.idle == IDLE_TIME => Attract::from_title(ctx, shared),
            _ => Next::stay(),
        }
    }

    fn draw(&self, canvas: &mut Canvas, shared: &Shared) {
        self.draw_covered(canvas, shared);
        self.draw_logo(canvas);
        write(canvas, strings::BYLINE, vec2(MIDDLE, 187.0), CENTERED.color(GREY));
        self.choose.draw(canvas, vec2(WIDTH - 6.0, 187.0), Align::Right);
        self.menu.draw(canvas);
    }

    fn draw_covered(&self, canvas: &mut Canvas, _: &Shared) {
        center(canvas);
        scenery::sea(canvas);
        scenery::hero(canvas, vec2(46.0, 167.0));
        scenery::bubbles(canvas);
    }
}
