//! The title: the logo over the sea floor, and the main menu.

use super::prelude::*;
use super::{Attract, BestTimes, Card, Opening, Question};

/// With no press for this long, a recorded run is shown.
const IDLE_TIME: u32 = ticks(20.0);
/// Ticks from one glint on the logo to the next.
const GLINT_PERIOD: u32 = 300;

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Continue,
    NewGame,
    BestTimes,
    Options,
    Quit,
    Back,
}

/// The first screen, to which all others lead back.
#[derive(Default)]
pub struct Title {
    /// Made on entering, when the save is known.
    menu: Option<Menu<Item>>,
    age: u32,
    idle: u32,
}

fn main_menu(has_save: bool) -> Menu<Item> {
    let mut menu = Menu::new().theme(GRAND_THEME).offset(vec2(2.0, 34.0));
    if has_save {
        menu = menu.button(Item::Continue, "Continue");
    }
    menu.button(Item::NewGame, "New game")
        .button(Item::BestTimes, "Best times")
        .button(Item::Options, "Options")
        .button(Item::Quit, "Quit")
        .on_back(Item::Back)
}

fn new_game(ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
    shared.save.store(&mut ctx.storage, Some(Checkpoint::start(1, Carry::default())));
    Next::replace_all(Opening::default()).fade(FADE)
}

impl Scene<Shared> for Title {
    fn enter(&mut self, ctx: &mut Context, shared: &mut Shared) {
        shared.save.open(&mut ctx.storage);
        self.menu.get_or_insert_with(|| main_menu(shared.save.checkpoint().is_some()));
        self.idle = 0;
        ctx.audio.play_music(music::TITLE).fade(0.5);
    }

    fn update(&mut self, ctx: &mut Context, shared: &mut Shared) -> Next<Shared> {
        let Some(menu) = &mut self.menu else { return Next::stay() };
        let is_touched = ctx.input.any_pressed() || ctx.input.mouse().moved();
        self.idle = if is_touched { 0 } else { self.idle + 1 };
        self.age = self.age.saturating_add(1);
        match (menu.update(ctx), shared.save.checkpoint()) {
            (Some(Item::Continue), Some(checkpoint)) => {
                return Next::replace(Card::new(checkpoint.clone())).fade(FADE);
            }
            (Some(Item::NewGame), Some(checkpoint)) => {
                let place = LEVELS[checkpoint.level as usize - 1].name;
                let text =
                    format!("Your saved game in {place} will be replaced. Best times are kept.");
                return Next::push(Question::new("New game?", text, "Start again", new_game));
            }
            (Some(Item::NewGame), None) => return new_game(ctx, shared),
            (Some(Item::BestTimes), _) => return Next::push(BestTimes::default()),
            (Some(Item::Options), _) => return Next::push(OptionsScreen::new().theme(THEME)),
            (Some(Item::Quit), _) => return Next::pop(),
            (Some(Item::Back), _) => menu.select(Item::Quit),
            _ if self.idle == IDLE_TIME => return Attract::from_title(ctx, shared),
            _ => {}
        }
        Next::stay()
    }

    fn draw(&self, canvas: &mut Canvas, shared: &Shared) {
        self.draw_covered(canvas, shared);
        self.draw_logo(canvas);
        canvas.text_with("A game on the mode13 engine", vec2(MIDDLE, 189.0), CENTERED.color(GREY));
        if let Some(menu) = &self.menu {
            menu.draw(canvas);
        }
    }

    fn draw_covered(&self, canvas: &mut Canvas, _: &Shared) {
        center(canvas);
        scenery::sea(canvas);
        scenery::hero(canvas, vec2(46.0, 167.0));
        scenery::bubbles(canvas);
    }
}

impl Title {
    /// It sinks into place, and rides the swell.
    fn draw_logo(&self, canvas: &mut Canvas) {
        let sunk = Ease::CubicOut.apply(self.age as f32 / 70.0);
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
