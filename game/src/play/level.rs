//! A level as the rest of the game sees it.

use super::ghost::Ghost;
use super::overlays::{Chart, Labels, Overlay};
use super::prelude::*;
use super::view::View;
use super::{Carry, Checkpoint, Controls, LevelInfo, Life, Request, Tally, cues};
use crate::action::Action;
use crate::options::Options;

/// A level in play, over as many wrecks as it takes.
pub struct Level {
    stage: Stage,
    view: View,
    info: &'static LevelInfo,
    options: Options,
    labels: Labels,
    chart: Chart,
    /// While there is one, the stage waits.
    overlay: Option<Overlay>,
    /// Nobody calls, as in a race or a recorded run.
    is_quiet: bool,
    /// Where the robot has been, if it was followed from the level's start.
    trail: Option<Ghost>,
    rival: Option<Ghost>,
    is_at_checkpoint: bool,
}

impl Level {
    /// Starts a level, counted from 1. It plays its own music and ambience.
    pub fn new(ctx: &mut Context, number: u32, carry: Carry) -> Result<Self> {
        Self::resume(ctx, Checkpoint::start(number, carry))
    }

    /// Goes on from a checkpoint.
    pub fn resume(ctx: &mut Context, checkpoint: Checkpoint) -> Result<Self> {
        let info = LevelInfo::of(checkpoint.level)?;
        let trail = (checkpoint.tally.ticks == 0).then(Ghost::with_room);
        let mut stage = Stage::new(&ctx.assets, checkpoint)?;
        cues::hush(ctx);
        ctx.audio.play_music(info.music);
        ctx.audio.play(info.ambience).looping();
        Ok(Self {
            view: View::new(ctx, info, &stage)?,
            chart: Chart::new(ctx, info, &mut stage)?,
            labels: Labels::default(),
            options: Options::default(),
            overlay: None,
            is_quiet: false,
            rival: None,
            is_at_checkpoint: false,
            stage,
            info,
            trail,
        })
    }

    /// The same level with no radio calls.
    #[must_use]
    pub fn quiet(self) -> Self {
        Self { is_quiet: true, ..self }
    }

    /// The same level, with a ghost to race.
    #[must_use]
    pub fn against(self, rival: Option<Ghost>) -> Self {
        Self { rival, ..self }
    }

    /// Takes up the player's options, at any time.
    pub fn set_options(&mut self, options: Options) {
        self.options = options;
        self.stage.set_difficulty(options.difficulty);
    }

    /// Plays one tick, and returns the tally once the robot is through.
    pub fn update(&mut self, ctx: &mut Context) -> Option<Tally> {
        self.labels.update(ctx);
        self.is_at_checkpoint = false;
        if let Some(overlay) = &mut self.overlay {
            if !overlay.update(ctx, &mut self.stage, &mut self.chart) {
                self.is_at_checkpoint = matches!(overlay, Overlay::Workbench(_));
                self.overlay = None;
            }
            return None;
        }
        self.stage.step(Controls::read(&ctx.input), &ctx.assets);
        self.view.update(&ctx.assets, &mut self.stage, &self.labels, self.options);
        self.chart.explore(&mut self.stage);
        self.trail.iter_mut().for_each(|trail| trail.follow(&self.stage));
        cues::perform(ctx, &self.stage, self.info, self.options);
        self.is_at_checkpoint = self.stage.cues.iter().any(|cue| matches!(cue, Cue::Beacon));
        self.overlay = self.next_overlay(ctx);
        match self.stage.player.life() {
            _ if !self.stage.player.is_gone() => {}
            Life::Leaving => return Some(*self.tally()),
            _ => self.return_to_beacon(ctx),
        }
        None
    }

    /// Draws the level and its HUD.
    pub fn draw(&self, canvas: &mut Canvas) {
        self.view.draw(canvas, &self.stage, &self.labels, self.rival.as_ref());
        if let Some(overlay) = &self.overlay {
            overlay.draw(canvas, &self.stage, &self.chart, &self.labels);
        }
    }

    /// What the stage is waiting for the player to close, if anything.
    pub fn overlay(&self) -> Option<&Overlay> {
        self.overlay.as_ref()
    }

    /// Where a save would go on from.
    pub fn checkpoint(&self) -> &Checkpoint {
        &self.stage.progress
    }

    /// Whether the last update reached a beacon or left a workbench: the moment to save.
    pub fn is_at_checkpoint(&self) -> bool {
        self.is_at_checkpoint
    }

    /// How it has gone so far.
    pub fn tally(&self) -> &Tally {
        &self.stage.progress.tally
    }

    /// Takes the robot's trail, if it was followed all the way from the level's start.
    pub fn take_trail(&mut self) -> Option<Ghost> {
        self.trail.take()
    }

    /// The simulation.
    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    /// The simulation, for a test to set a scene in.
    pub fn stage_mut(&mut self) -> &mut Stage {
        &mut self.stage
    }

    /// Counts a wreck, and begins again at the last beacon.
    pub fn return_to_beacon(&mut self, ctx: &mut Context) {
        let mut progress = self.stage.progress.clone();
        progress.tally.wrecks = progress.tally.wrecks.saturating_add(1);
        match Stage::new(&ctx.assets, progress) {
            Ok(stage) => self.stage = stage,
            Err(error) => ctx.fail(error),
        }
        self.set_options(self.options);
        ctx.audio.play_music(self.info.music);
        self.is_at_checkpoint = true;
    }

    /// Takes up a changed map, tuning or effects, and leaves the robot where it stands.
    pub fn reload(&mut self, ctx: &mut Context) -> Result<()> {
        let progress = Checkpoint { circuits: self.stage.circuits, ..self.stage.progress.clone() };
        let mut stage = Stage::new(&ctx.assets, progress)?;
        stage.progress.circuits = self.stage.progress.circuits;
        if !stage.world.terrain.is_blocked(self.stage.player.bounds()) {
            stage.place_robot(self.stage.player.feet());
        }
        self.view = View::new(ctx, self.info, &stage)?;
        self.chart = Chart::new(ctx, self.info, &mut stage)?;
        self.stage = stage;
        self.set_options(self.options);
        ctx.audio.play_music(self.info.music);
        Ok(())
    }

    fn next_overlay(&mut self, ctx: &mut Context) -> Option<Overlay> {
        match self.stage.request() {
            Some(Request::Call(_)) if self.is_quiet => None,
            Some(Request::Call(call)) => Some(Overlay::call(ctx, call, &self.labels)),
            Some(Request::Workbench) => Some(Overlay::workbench(ctx, &self.stage)),
            None if ctx.input.pressed(Action::Map) => {
                self.chart.open(ctx, &self.stage);
                Some(Overlay::Chart)
            }
            None => None,
        }
    }
}
