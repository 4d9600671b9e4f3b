//! Gathers sorted spans into runs, each of which is one draw call, and writes out their vertices.

use std::ops::Range;

use super::batch::Batch;
use super::order::Order;
use super::span::{LONE, PAINTED, Span};
use crate::base::area::Area;
use crate::base::quad::{PICTURE, Paint, Quad, TextureId};

/// A plain run of up to this many quads between two painted ones is widened to join them: writing
/// 4 KB more is cheaper than two more draw calls.
const JOIN_QUADS: u32 = 128;
/// A crowd is painted as a whole if it has one painted quad for this many plain ones. Its draw
/// calls then stay the same from frame to frame, wherever the painted ones are sorted to.
const PLAIN_PER_PAINTED: u32 = 32;

/// The shader of a run. All but `Plain` take painted quads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Program {
    /// One texture fetch.
    Plain,
    /// Tint, opacity, flash and additive light.
    Painted,
    /// The picture so far, tinted; or first looked up in the colour table in this texture.
    Water(Option<TextureId>),
    /// As `Painted`, but it multiplies what is behind it.
    Multiplied,
    /// A game's shader, and its parameters.
    Custom(u32, [f32; 4]),
}

/// What the quads of a run share.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct State {
    /// What they show.
    pub texture: TextureId,
    /// How they show it.
    pub program: Program,
    /// The pixels that they may change.
    pub clip: Area,
}

impl State {
    /// Each filter of the whole picture has to see the result of the one before.
    fn is_filter(&self) -> bool {
        self.texture == PICTURE && matches!(self.program, Program::Custom(..))
    }
}

/// Quads that are drawn by one call.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// What they share.
    pub state: State,
    /// Where the first is among the frame's vertices: an even place, if they are painted.
    pub start: u32,
    /// Where the last ends.
    pub end: u32,
    /// Where they are in the batch. It is empty for a run of the frame's first quad.
    pub(crate) spans: Range<usize>,
}

impl Run {
    /// Copies the picture so far, with the quad that every list starts with.
    pub(crate) fn copy_picture(clip: Area) -> Self {
        let state = State { texture: PICTURE, program: Program::Plain, clip };
        Self { state, start: 0, end: 1, spans: 0..0 }
    }

    /// Returns whether each quad takes two places.
    pub fn is_painted(&self) -> bool {
        !matches!(self.state.program, Program::Plain)
    }

    /// Returns how many quads it draws.
    pub fn quads(&self) -> u32 {
        (self.end - self.start) >> u32::from(self.is_painted())
    }

    /// Moves it to the first place from `next` on that it can start at, and `next` past it.
    pub(super) fn place(&mut self, next: &mut u32) {
        // The one index buffer can reach a painted quad only at an even place.
        let start = if self.is_painted() { next.next_multiple_of(2) } else { *next };
        (self.start, self.end) = (start, start + self.end - self.start);
        *next = self.end;
    }

    fn append(&mut self, quads: u32, last_span: usize) {
        self.end += quads << u32::from(self.is_painted());
        self.spans.end = last_span;
    }
}

impl Batch {
    /// Replaces `runs` by those of the sorted spans `range`. Each still has to be placed.
    pub fn gather(&self, range: Range<usize>, runs: &mut Vec<Run>) {
        runs.clear();
        let (mut at, mut crowd_end) = (range.start, 0);
        while let rest @ [first, ..] = &self.spans[at..range.end] {
            let mut state = self.states[first.state()];
            let mut stretch = None;
            if at >= crowd_end && first.order.is_in_crowd() && state.program == Program::Plain {
                let crowd = Stretch::in_crowd(rest);
                crowd_end = at + crowd.spans;
                stretch = crowd.is_one_run().then_some(crowd);
            }
            let stretch = stretch.unwrap_or_else(|| {
                Stretch::of_one_kind(if state.is_filter() { &rest[..1] } else { rest })
            });
            if stretch.painted > 0 && state.program == Program::Plain {
                state.program = Program::Painted;
            }
            add(runs, state, at..at + stretch.spans, stretch.quads);
            at += stretch.spans;
        }
    }

    /// Fills `places`, which must be as many as the run has. Nothing is read from them, since they
    /// may be the GPU's memory.
    pub fn write(&self, run: &Run, mut places: &mut [Quad]) {
        let (spans, quads) = (&self.spans[run.spans.clone()], &self.quads[..]);
        if run.is_painted() {
            let mut pairs = places.as_chunks_mut::<2>().0;
            for span in spans {
                if span.is_lone() {
                    span.write_painted(quads, &mut take(&mut pairs, 1)[0]);
                    continue;
                }
                match (&quads[span.places()], span.is_painted()) {
                    ([quad], _) => take(&mut pairs, 1)[0] = Paint::NONE.apply(quad),
                    (&[first, second], true) => take(&mut pairs, 1)[0] = [first, second],
                    (all, true) => {
                        take(&mut pairs, all.len() / 2).copy_from_slice(all.as_chunks().0)
                    }
                    (all, false) => widen(all, take(&mut pairs, all.len())),
                }
            }
        } else {
            for span in spans {
                if span.is_lone() {
                    take(&mut places, 1)[0] = span.plain_quad(quads);
                    continue;
                }
                match &quads[span.places()] {
                    [quad] => take(&mut places, 1)[0] = *quad,
                    all => take(&mut places, all.len()).copy_from_slice(all),
                }
            }
        }
    }
}

#[inline(always)]
fn take<'a, T>(room: &mut &'a mut [T], count: usize) -> &'a mut [T] {
    let (taken, rest) = std::mem::take(room).split_at_mut(count);
    *room = rest;
    taken
}

#[inline(never)]
fn widen(plain: &[Quad], painted: &mut [[Quad; 2]]) {
    painted.iter_mut().zip(plain).for_each(|(pair, quad)| *pair = Paint::NONE.apply(quad));
}

/// The counts of some neighbouring spans.
#[derive(Default)]
struct Stretch {
    spans: usize,
    quads: u32,
    painted: u32,
}

impl Stretch {
    /// The first of `spans`, and those after it that have its crowd and its state, painted or not.
    #[inline(always)]
    fn in_crowd(spans: &[Span]) -> Self {
        Self::of(spans, Order::CROWD_BITS, !PAINTED)
    }

    /// The first of `spans`, and those after it that are of its kind, whatever their orders.
    #[inline(always)]
    fn of_one_kind(spans: &[Span]) -> Self {
        Self::of(spans, 0, u32::MAX)
    }

    /// Counts from the first of `spans`, for as long as their orders and kinds agree with its own
    /// in these bits. Whether a span is a lone sprite is never compared.
    #[inline(always)]
    fn of(spans: &[Span], order_bits: u32, kind_bits: u32) -> Self {
        let label = |order: u32, kind: u32| u64::from(order) | u64::from(kind) << 32;
        let wanted = label(spans[0].order.bits(), spans[0].kind | LONE);
        let [bits, lone] = [label(order_bits, kind_bits & !LONE), label(0, LONE)];
        let (mut count, mut extra_quads, mut painted) = (0, 0, 0);
        for span in spans {
            let difference = label(span.order.bits(), span.kind) ^ wanted;
            if difference & (bits | lone) == 0 {
                painted += span.kind & PAINTED;
            } else if difference & bits == 0 {
                let quads = span.places().len() as u32 >> (span.kind & PAINTED);
                extra_quads += quads - 1;
                painted += quads * (span.kind & PAINTED);
            } else {
                break;
            }
            count += 1;
        }
        Self { spans: count, quads: count as u32 + extra_quads, painted }
    }

    fn is_one_run(&self) -> bool {
        self.painted == 0 || (self.quads - self.painted) / PLAIN_PER_PAINTED <= self.painted
    }
}

fn add(runs: &mut Vec<Run>, state: State, spans: Range<usize>, quads: u32) {
    match &mut runs[..] {
        [.., last] if last.state == state && !state.is_filter() => last.append(quads, spans.end),
        [.., before, last]
            if state.program == Program::Painted
                && before.state == state
                && last.state == (State { program: Program::Plain, ..state })
                && last.quads() <= JOIN_QUADS =>
        {
            before.append(last.quads() + quads, spans.end);
            runs.pop();
        }
        _ => {
            let mut run = Run { state, start: 0, end: 0, spans: spans.clone() };
            run.append(quads, spans.end);
            runs.push(run);
        }
    }
}
