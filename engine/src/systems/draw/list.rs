//! A frame as plain data: what a [`Canvas`] makes, and all that the GPU is told.

use std::ops::Range;

use glam::IVec2;

use super::Canvas;
use super::batch::{Batch, Setting};
use super::runs::{Program, Run};
use super::sort::Sorter;
use super::span::Span;
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::quad::{self, HELD_PICTURE, PICTURE, Paint, Patch, Quad, TextureId};
use crate::data::assets::Assets;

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
    /// The places that the vertices of all runs take.
    pub(crate) places: u32,
    pub(crate) batch: Batch,
    /// Each with its number of spans, which wait in `surface_spans` until the frame ends.
    pub(super) surfaces: Vec<(Pass, usize)>,
    pub(super) surface_spans: Vec<Span>,
    /// The runs of one target, before they are dealt into passes.
    gathered: Vec<Run>,
    pub(super) sorter: Sorter,
    /// Those of a [`Crowd`](super::crowd::Crowd).
    pub(super) numbered: Vec<Span>,
    pub(super) text: String,
    pub(super) rich_text: super::RichText,
    /// Where a polygon's edges cross one row.
    pub(super) crossings: Vec<i32>,
    /// Where the held picture is, while it slides away.
    pub(crate) held_offset: IVec2,
    /// Whether the inspector's overlay is on.
    pub(crate) is_inspected: bool,
}

impl DrawList {
    /// Returns the vertices of all runs, as the GPU is given them.
    pub fn quads(&self) -> Vec<Quad> {
        let mut quads = vec![Quad::default(); self.places as usize];
        self.write(&mut quads, |run, places| self.batch.write(run, places));
        quads
    }

    /// Fills the first of `places` with a quad that covers the canvas, for copying and enlarging
    /// the picture. `write_run` is given each run that has quads of its own, and their places.
    pub(crate) fn write(&self, places: &mut [Quad], mut write_run: impl FnMut(&Run, &mut [Quad])) {
        places[0] = self.batch.quads[0];
        for run in self.runs.iter().filter(|run| !run.spans.is_empty()) {
            write_run(run, &mut places[run.start as usize..run.end as usize]);
        }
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
        let batch = std::mem::take(&mut self.batch);
        let mut canvas = Canvas::new(self, batch, assets);
        draw(&mut canvas);
        let clear;
        (self.batch, clear) = canvas.finish();
        if held > 0.0 {
            self.batch.set(Setting { clip: whole, special: None });
            let paint =
                Paint::tint_towards(Color::WHITE.opacity(held), self.held_fade, self.held_fade.a);
            let shift = quad::origin(self.held_offset).wrapping_sub(quad::origin(IVec2::ZERO));
            self.batch.painted(HELD_PICTURE, quad::moved(&self.batch.quads[0], shift), paint);
            self.batch.close();
        }
        let spans = 0..self.batch.spans.len();
        self.add_surface_passes();
        self.add_picture_passes(spans, whole, clear);
        for run in self.runs.iter_mut().filter(|run| !run.spans.is_empty()) {
            run.place(&mut self.places);
        }
    }

    /// Replaces the list by one that shows the last picture again.
    pub(crate) fn record_nothing(&mut self, moment: Moment) {
        let whole = Area::at(IVec2::ZERO, moment.size);
        self.passes.clear();
        self.runs.clear();
        (self.moment, self.fade, self.places) = (moment, Color::TRANSPARENT, 1);
        let cover = Patch::whole(PICTURE, whole).quad();
        self.batch.reset(whole, quad::moved(&cover, quad::origin(IVec2::ZERO)));
    }

    /// Copies a surface's pass from another list, and puts it at `index` among the passes.
    pub(crate) fn insert_pass(&mut self, index: usize, from: &Self, pass: &Pass) {
        let first_run = self.runs.len();
        for run in &from.runs[pass.runs.clone()] {
            let first = self.batch.spans.len();
            for span in &from.batch.spans[run.spans.clone()] {
                self.batch.spans.push(span.at(self.batch.quads.len() as u32));
                self.batch.quads.extend(&from.batch.quads[span.places()]);
            }
            let mut run = Run { spans: first..self.batch.spans.len(), ..*run };
            run.place(&mut self.places);
            self.runs.push(run);
        }
        self.passes.insert(index, Pass { runs: first_run..self.runs.len(), ..*pass });
    }

    fn add_surface_passes(&mut self) {
        let mut start = self.batch.spans.len();
        self.batch.spans.append(&mut self.surface_spans);
        for (pass, spans) in self.surfaces.drain(..) {
            self.batch.gather(start..start + spans, &mut self.gathered);
            start += spans;
            // A target cannot be read while it is written, and the picture is not begun yet.
            let readable = |run: &Run| ![pass.target, PICTURE].contains(&run.state.texture);
            let first = self.runs.len();
            self.runs.extend(self.gathered.drain(..).filter(readable));
            self.passes.push(Pass { runs: first..self.runs.len(), ..pass });
        }
    }

    /// Starts another pass wherever a run reads the picture so far. Neighbouring waters share one.
    fn add_picture_passes(&mut self, spans: Range<usize>, whole: Area, clear: Color) {
        self.batch.gather(spans, &mut self.gathered);
        let pass = |runs| Pass { target: PICTURE, size: whole.max, clear, runs };
        let (mut first, mut after_water) = (self.runs.len(), false);
        for run in self.gathered.drain(..) {
            let is_water = matches!(run.state.program, Program::Water(_));
            if run.state.texture == PICTURE && !(is_water && after_water) {
                self.passes.push(pass(first..self.runs.len()));
                first = self.runs.len();
                self.runs.push(Run::copy_picture(whole));
            }
            self.runs.push(run);
            after_water = is_water;
        }
        self.passes.push(pass(first..self.runs.len()));
    }
}
