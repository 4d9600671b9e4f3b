//! A frame as plain data: what a [`Canvas`] makes, and all that the GPU is told.

use std::ops::Range;

use glam::IVec2;

use super::Canvas;
use super::batch::{Batch, Program, Run, Sorter};
use super::quad::{self, Area, HELD_PICTURE, PICTURE, Paint, Patch, Quad, TextureId};
use crate::{Assets, Color};

/// One clear of a target, and the runs drawn into it.
#[derive(Clone, Debug, PartialEq)]
pub struct Pass {
    /// A surface's texture, or [`PICTURE`]: the next picture, which may read the one before.
    pub target: TextureId,
    /// The target's size in canvas pixels.
    pub size: IVec2,
    /// What the target starts as.
    pub clear: Color,
    /// Which of the list's runs.
    pub runs: Range<usize>,
}

/// What a frame's drawing depends on, besides the game.
#[derive(Clone, Copy, Debug, Default)]
pub struct Moment {
    /// The size of the canvas.
    pub size: IVec2,
    /// Updates so far.
    pub tick: u32,
    /// What screen shake adds to the camera.
    pub shake: IVec2,
}

/// One frame. Its memory is used again for the next, so a steady frame allocates nothing.
#[derive(Default)]
pub struct DrawList {
    /// Surfaces first, then the picture. None if the last picture is to be shown again.
    pub passes: Vec<Pass>,
    /// The runs of all passes.
    pub runs: Vec<Run>,
    /// Laid over the picture as it is enlarged.
    pub fade: Color,
    /// When it was drawn.
    pub moment: Moment,
    /// The camera that the game set last, for the mouse's place in the world.
    pub camera: IVec2,
    /// The fade that lay over the held picture, which does not include it.
    pub(crate) held_fade: Color,
    screen: Batch,
    pub(super) surfaces: Vec<(Pass, Batch)>,
    pub(super) spare_batches: Vec<Batch>,
    pub(super) sorter: Sorter,
    pub(super) text: String,
}

impl DrawList {
    /// The quads of all runs. The first covers the canvas, for copying and enlarging the picture.
    pub fn quads(&self) -> &[Quad] {
        &self.screen.quads
    }

    /// Replaces the list by what `draw` draws, under `held` of the picture that a cross-fade leaves.
    pub fn record(
        &mut self,
        assets: &Assets,
        moment: Moment,
        held: f32,
        draw: impl FnOnce(&mut Canvas),
    ) {
        self.record_nothing(moment);
        let whole = Area::at(IVec2::ZERO, moment.size);
        let screen = std::mem::take(&mut self.screen);
        let mut canvas = Canvas::new(self, screen, assets, moment, Color::BLACK);
        draw(&mut canvas);
        let (mut screen, clear) = canvas.finish();
        if held > 0.0 {
            screen.set_clip(whole);
            screen.set_special(None);
            let paint =
                Paint::tint_towards(Color::WHITE.opacity(held), self.held_fade, self.held_fade.a);
            screen.painted(HELD_PICTURE, screen.quads[0], paint);
            screen.finish(&mut self.sorter);
        }
        self.add_surface_passes(&mut screen);
        self.add_picture_passes(&screen.runs, whole, clear);
        self.screen = screen;
    }

    /// Replaces the list by one that shows the last picture again.
    pub(crate) fn record_nothing(&mut self, moment: Moment) {
        let whole = Area::at(IVec2::ZERO, moment.size);
        self.passes.clear();
        self.runs.clear();
        (self.moment, self.fade) = (moment, Color::TRANSPARENT);
        self.screen.reset(whole);
        let cover = Patch::whole(PICTURE, whole).quad();
        self.screen.quads.push(quad::moved(&cover, quad::origin(IVec2::ZERO)));
    }

    fn add_surface_passes(&mut self, screen: &mut Batch) {
        for (pass, batch) in self.surfaces.drain(..) {
            screen.align();
            let (offset, first) = (screen.quads.len() as u32, self.runs.len());
            screen.quads.extend_from_slice(&batch.quads);
            // A target cannot be read while it is written, and the picture is not begun yet.
            let readable = |run: &&Run| ![pass.target, PICTURE].contains(&run.state.texture);
            let moved =
                |run: &Run| Run { start: run.start + offset, end: run.end + offset, ..*run };
            self.runs.extend(batch.runs.iter().filter(readable).map(moved));
            self.passes.push(Pass { runs: first..self.runs.len(), ..pass });
            self.spare_batches.push(batch);
        }
    }

    /// Starts another pass wherever a run reads the picture so far. Neighbouring waters share one.
    fn add_picture_passes(&mut self, runs: &[Run], whole: Area, clear: Color) {
        let pass = |runs| Pass { target: PICTURE, size: whole.max, clear, runs };
        let (mut first, mut after_water) = (self.runs.len(), false);
        for run in runs {
            let is_water = matches!(run.state.program, Program::Water(_));
            if run.state.texture == PICTURE && !(is_water && after_water) {
                self.passes.push(pass(first..self.runs.len()));
                first = self.runs.len();
                self.runs.push(Run::copy_picture(whole));
            }
            self.runs.push(*run);
            after_water = is_water;
        }
        self.passes.push(pass(first..self.runs.len()));
    }
}
