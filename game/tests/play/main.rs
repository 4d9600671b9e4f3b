//! Tests of play inside a level: small trials for each rule, and the real levels as a whole.

mod bosses;
mod cost;
mod enemies;
mod harpoon;
mod levels;
mod movement;
mod overlays;
mod things;
mod trial;

use mode13::input::Replay;
use mode13::prelude::*;
use mode13::testing::Harness;
use undertow::action::Action;
use undertow::play::{Carry, Level, LevelInfo, Tally};
use undertow::{ASSETS, TITLE};

/// A game that is one level, and nothing else.
struct Alone {
    level: Level,
    outcome: Option<Tally>,
}

impl Alone {
    fn start(ctx: &mut Context, number: u32) -> mode13::Result<Self> {
        ctx.input.declare::<Action>();
        Ok(Self {
            level: Level::new(ctx, number, Carry::for_level(number))?.quiet(),
            outcome: None,
        })
    }
}

impl Game for Alone {
    fn update(&mut self, ctx: &mut Context) {
        if self.outcome.is_none() {
            self.outcome = self.level.update(ctx);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.level.draw(canvas);
    }
}

fn app() -> App {
    App::new(TITLE, ASSETS)
}

fn level(app: App, number: u32) -> Harness<Alone> {
    Harness::without_gpu(app, |ctx| Alone::start(ctx, number)).unwrap()
}

/// Has the level's recorded run press the keys from now on, and gives its length.
fn play_run(ctx: &mut Context, number: u32) -> u32 {
    let run = LevelInfo::of(number).unwrap().run;
    let replay = Replay::from_bytes(ctx.assets.bytes(run), TITLE).unwrap();
    ctx.input.play(&replay).unwrap();
    replay.ticks()
}
