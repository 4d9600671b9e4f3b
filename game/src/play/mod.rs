//! Everything inside a level.

mod levels;
mod progress;

use mode13::prelude::*;
use mode13::world::{TerrainRules, World};
use mode13::{Context, Result};

pub use levels::{LEVELS, LevelInfo};
pub use progress::{Carry, Checkpoint, Count, Outcome, Tally};

use crate::action::Action;

/// A level in play.
pub struct Level {
    world: World,
    progress: Checkpoint,
    eye: Vec2,
}

impl Level {
    /// Starts a level, counted from 1. It plays its own music.
    pub fn new(ctx: &mut Context, number: u32, carry: Carry) -> Result<Self> {
        let tally = Tally { carry, ..Tally::default() };
        Self::resume(ctx, Checkpoint { level: number, tally, ..Checkpoint::default() })
    }

    /// Goes on from a checkpoint.
    pub fn resume(ctx: &mut Context, checkpoint: Checkpoint) -> Result<Self> {
        let info = LevelInfo::of(checkpoint.level)?;
        ctx.audio.play_music(info.music);
        let world = World::load(&ctx.assets, info.map, TerrainRules::new())?;
        Ok(Self { world, progress: checkpoint, eye: Vec2::ZERO })
    }

    /// Plays one tick. After an outcome, the level is only fit to be drawn.
    pub fn update(&mut self, ctx: &mut Context) -> Option<Outcome> {
        self.progress.tally.ticks += 1;
        self.eye += ctx.input.vector(Action::Left, Action::Right, Action::Up, Action::Down) * 2.0;
        self.world.camera.follow(self.eye);
        (self.eye.x > self.world.terrain.bounds().right())
            .then(|| Outcome::Finished(self.progress.tally.clone()))
    }

    /// Draws the level and its HUD.
    pub fn draw(&self, canvas: &mut Canvas) {
        self.world.draw(canvas);
    }

    /// Where a save would go on from, once a beacon is lit. It allocates.
    pub fn checkpoint(&self) -> Option<Checkpoint> {
        self.progress.beacon.map(|_| self.progress.clone())
    }

    /// Whether the last update lit a beacon or began a new life: the moment to save.
    pub fn is_at_checkpoint(&self) -> bool {
        self.progress.beacon.is_some() && self.progress.tally.ticks == 1
    }
}
