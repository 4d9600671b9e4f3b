//! Makes the recorded runs: `cargo run --example record -- --level N`.
//!
//! A route, in `game/routes/`, lists places to pass. A search finds the key presses that lead from
//! each to the next, by playing copies of the real stage, so a run also proves that its level can
//! be finished.

mod field;
mod follow;
mod memory;
mod moves;
mod route;
mod search;

use std::path::{Path, PathBuf};

use mode13::input::{Input, Recorder, Script};
use mode13::prelude::*;
use mode13::storage::Storage;
use mode13::testing::Harness;
use mode13::{AssetPack, Error, Result};
use undertow::action::Action;
use undertow::play::{Carry, Checkpoint, Controls, LEVELS, Level, Stage};
use undertow::{ASSETS, TITLE};

use crate::memory::Memory;

const GAME: &str = env!("CARGO_MANIFEST_DIR");
/// Ticks between the pictures of `--pictures`.
const PICTURE_INTERVAL: usize = 120;

/// A game that is one level. Each update plays a whole stretch of a run, since drawing is slow.
struct Album {
    level: Level,
    stretch: Vec<Controls>,
}

impl Game for Album {
    fn update(&mut self, ctx: &mut Context) {
        for controls in self.stretch.drain(..) {
            press(ctx.input.script(), controls);
            ctx.input.tick();
            self.level.update(ctx);
        }
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.level.draw(canvas);
    }
}

fn main() -> Result<()> {
    let app = App::new(TITLE, ASSETS)
        .flag::<u32>("level", "N", "make only this level's run")
        .flag::<PathBuf>("baked", "FILE", "use this pack from `mode13 bake`, with no rebuild")
        .flag::<PathBuf>("pictures", "FOLDER", "save a picture of every two seconds of the run")
        .arguments(std::env::args_os().skip(1));
    let start = |ctx: &mut Context| {
        ctx.input.declare::<Action>();
        if let Some(path) = ctx.flags.path("baked") {
            ctx.load_pack(&AssetPack::open(path)?)?;
        }
        Ok(Album {
            level: Level::new(ctx, ctx.flags.get("level").unwrap_or(1), Carry::default())?,
            stretch: Vec::new(),
        })
    };
    let mut game = match std::env::args().any(|flag| flag.starts_with("--pictures")) {
        true => Harness::new(app, start)?,
        false => Harness::without_gpu(app, start)?,
    };
    let chosen = game.ctx().flags.get("level");
    for number in chosen.map_or(1..=LEVELS.len() as u32, |number| number..=number) {
        let route = route::load(&Path::new(GAME).join(format!("routes/level{number}.ron")))?;
        let assets = &game.ctx().assets;
        let stage = Stage::new(assets, Checkpoint::start(number, Carry::for_level(number)))?;
        let mut memory =
            Memory::open(&std::env::temp_dir().join(format!("undertow-legs-{number}.ron")));
        let mut run = Vec::new();
        let outcome = follow::follow(stage, &route, assets, &mut memory, &mut run);
        if let Some(folder) = game.ctx().flags.path("pictures") {
            photograph(&mut game, number, &run, &folder)?;
        }
        let tally = outcome.map_err(|cause| Error::new(format_args!("level {number}: {cause}")))?;
        save(&run, &Path::new(GAME).join(format!("../assets/data/runs/level{number}.replay")))?;
        println!("level {number}: {} ticks\n{tally:?}", run.len());
    }
    Ok(())
}

fn press(mut script: Script, controls: Controls) {
    script.set(Action::Left, controls.x < 0.0).set(Action::Right, controls.x > 0.0);
    script.set(Action::Up, controls.y < 0.0).set(Action::Down, controls.y > 0.0);
    script.set(Action::Jump, controls.jump).set(Action::Fire, controls.fire);
    script.set(Action::Harpoon, controls.harpoon);
}

fn save(run: &[Controls], path: &Path) -> Result<()> {
    let mut input = Input::new();
    input.declare::<Action>();
    let mut recorder = Recorder::create(path, TITLE, 0, &Storage::in_memory())?;
    for &controls in run {
        press(input.script(), controls);
        input.tick();
        recorder.record(&input)?;
    }
    recorder.finish()
}

fn photograph(
    game: &mut Harness<Album>,
    number: u32,
    run: &[Controls],
    folder: &Path,
) -> Result<()> {
    std::fs::create_dir_all(folder).map_err(Error::new)?;
    game.game_mut().level = Level::new(game.ctx(), number, Carry::for_level(number))?.quiet();
    for (index, part) in run.chunks(PICTURE_INTERVAL).enumerate() {
        game.game_mut().stretch = part.to_vec();
        game.step(1);
        game.screenshot().save(folder.join(format!("level{number}-{index:03}.png")))?;
    }
    Ok(())
}
