//! A dungeon for one or two players. This file has the screens, and `dungeon.rs` the play.

mod dungeon;

use dungeon::Dungeon;
use mode13::Result;
use mode13::input::{Label, Lobby};
use mode13::prelude::*;
use mode13::story::Cutscene;
use mode13::ui::{GridMenu, NameEntry, Speech};

// Names all that is in `assets/`: `sprites::SLIME`, `strings::GREETING`, `layers::THINGS`...
mode13::include_assets!();

/// The name of the window, and of the folder for saves.
const TITLE: &str = "My Game";
const TEXT: TextStyle = TextStyle::new().outline(Color::hex(0x1c1626));

mode13::actions! {
    enum Action {
        Up = [Key::W, Pad::Up, Pad::LeftStickUp],
        Down = [Key::S, Pad::Down, Pad::LeftStickDown],
        Left = [Key::A, Pad::Left, Pad::LeftStickLeft],
        Right = [Key::D, Pad::Right, Pad::LeftStickRight],
        Sword = [Key::Space, Pad::South],
        Bag = [Key::Tab, Pad::North],
    }
}

/// What a cut-scene can make happen.
#[derive(Clone, Copy)]
enum Event {
    GiveTonic,
    OpenGate,
    Restart,
}

struct Quest {
    dungeon: Dungeon,
    lobby: Lobby,
    scene: Cutscene<Event>,
    options: OptionsScreen,
    bag: Option<GridMenu<&'static str>>,
    book: Option<NameEntry>,
    labels: [Label; 2],
}

impl Quest {
    fn new(ctx: &mut Context) -> Result<Self> {
        let second = [Action::Up, Action::Down, Action::Left, Action::Right, Action::Sword];
        let keys = [Key::Up, Key::Down, Key::Left, Key::Right, Key::Enter];
        ctx.input.share_keyboard(1, second.into_iter().zip(keys));
        Ok(Self {
            dungeon: Dungeon::new(ctx)?,
            lobby: Lobby::new(2),
            scene: Cutscene::new(),
            options: OptionsScreen::new().players(2),
            bag: None,
            book: None,
            labels: labels(ctx),
        })
    }

    fn play(&mut self, ctx: &mut Context) -> Result<()> {
        if let Some(bag) = &mut self.bag {
            let choice = bag.update(ctx);
            if choice == Some("tonic") {
                self.dungeon.drink();
            }
            self.bag.take_if(|_| choice.is_some() || ctx.input.pressed(Action::Bag));
        } else if let Some(book) = &mut self.book {
            if book.update(ctx) == Some(true) {
                let name = book.text();
                let line = ctx.assets.phrase(strings::ENDING).text("name", &name);
                let line = line.number("count", self.dungeon.coins);
                self.scene = Cutscene::new().say(line).event(Event::Restart);
                self.book = None;
            }
        } else if !self.scene.is_finished() {
            if ctx.input.pressed(Button::Back) {
                self.scene.skip();
            }
            match self.scene.update(ctx, &mut self.dungeon.world) {
                Some(Event::GiveTonic) => self.dungeon.tonics += 1,
                Some(Event::OpenGate) => self.dungeon.open_gate(ctx, "hall"),
                Some(Event::Restart) => return self.restart(ctx),
                None => self.dungeon.update(ctx, None),
            }
        } else if ctx.input.pressed(Button::Pause) {
            self.options.open(ctx);
        } else if ctx.input.pressed(Action::Bag) {
            self.bag = Some(self.open_bag(&ctx.assets));
        } else {
            if let Some(place) = self.lobby.update(&mut ctx.input, Action::Sword) {
                self.dungeon.add_hero(place);
            }
            self.dungeon.update(ctx, Some(&self.lobby));
            if let Some(keeper) = self.dungeon.meet::<dungeon::Keeper>() {
                self.scene = self.greeting(ctx, keeper);
            } else if self.dungeon.meet::<dungeon::Chest>().is_some() {
                self.book = Some(NameEntry::new(ctx.assets.phrase(strings::SIGN), 10));
            } else if self.dungeon.health == 0 {
                self.restart(ctx)?;
            }
        }
        Ok(())
    }

    fn restart(&mut self, ctx: &mut Context) -> Result<()> {
        for &(place, cell) in &self.dungeon.cleared {
            ctx.assets.set_cell(maps::DUNGEON, layers::THINGS, place, cell);
        }
        ctx.screen.fade_through(Color::BLACK, 30);
        self.dungeon = Dungeon::new(ctx)?;
        (0..self.lobby.players().count()).for_each(|place| self.dungeon.add_hero(place));
        Ok(())
    }

    fn greeting(&self, ctx: &Context, keeper: mode13::hecs::Entity) -> Cutscene<Event> {
        let text = |key| ctx.assets.phrase(key);
        let says = |line| Speech::new(line).speaker(text(strings::KEEPER)).portrait(sprites::FACE);
        let key = ctx.input.label(Action::Bag);
        let given = says(text(strings::GIVEN).text("key", &key));
        let answers = [
            (text(strings::ACCEPT), Cutscene::new().event(Event::GiveTonic).say(given)),
            (text(strings::REFUSE), Cutscene::new().say(says(text(strings::REFUSED)))),
        ];
        let aside = self.dungeon.world.position(keeper).unwrap_or_default() + vec2(40.0, -28.0);
        Cutscene::new()
            .say(says(text(strings::GREETING)))
            .ask(says(text(strings::OFFER)), answers)
            .walk(keeper, aside, 0.8)
            .wait(15)
            .event(Event::OpenGate)
            .say(says(text(strings::ADVICE)))
    }

    fn open_bag(&self, assets: &Assets) -> GridMenu<&'static str> {
        let Dungeon { coins, tonics, .. } = self.dungeon;
        let bag = GridMenu::new(4, vec2(24.0, 24.0)).title(assets.phrase(strings::BAG));
        let bag = bag.cell("tonic", tonics).icon(sprites::TONIC).enabled(tonics > 0);
        let bag = bag.hint(assets.phrase(strings::TONIC)).cell("coins", coins).icon(sprites::COIN);
        let bag = bag.hint(assets.phrase(strings::COINS).number("count", coins)).on_back("back");
        (0..6).fold(bag, |bag, _| bag.cell("empty", "").enabled(false))
    }
}

impl Game for Quest {
    fn update(&mut self, ctx: &mut Context) {
        if !self.options.update(ctx) {
            ctx.attempt(|ctx| self.play(ctx));
        }
        self.labels = labels(ctx);
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (assets, size, dungeon) = (canvas.assets(), canvas.size(), &self.dungeon);
        dungeon.draw(canvas);
        canvas.clear_camera();
        for heart in 0..dungeon.health {
            canvas.sprite(sprites::HEART, vec2(6.0 + 8.0 * heart as f32, 6.0));
        }
        let purse = assets.phrase(strings::PURSE).number("count", dungeon.coins);
        canvas.phrase(purse, vec2(size.x - 6.0, 5.0), TEXT.align(Align::Right));
        if self.lobby.players().count() == 0 {
            let (middle, [key, other]) = (TEXT.align(Align::Center), &self.labels);
            canvas.text_with(TITLE, vec2(size.x / 2.0, 28.0), middle.scale(2));
            for (line, y) in [(strings::JOIN, 160.0), (strings::KEYS, 174.0)] {
                let line = assets.phrase(line).text("key", key).text("other", other);
                canvas.phrase(line, vec2(size.x / 2.0, y), middle);
            }
        }
        self.scene.draw(canvas);
        self.bag.iter().for_each(|bag| bag.draw(canvas));
        self.book.iter().for_each(|book| book.draw(canvas));
        self.options.draw(canvas);
    }
}

/// What each of the two players presses to join.
fn labels(ctx: &Context) -> [Label; 2] {
    [0, 1].map(|player| ctx.input.player(player).label(Action::Sword))
}

fn main() -> Result<()> {
    App::new(TITLE, ASSETS).inspector().run(Quest::new)
}

#[cfg(test)]
mod tests;
