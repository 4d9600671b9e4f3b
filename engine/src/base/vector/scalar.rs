//! Each loop in plain Rust.

use glam::{IVec2, UVec2, Vec2, Vec2Swizzles, Vec4};

use crate::base::geometry::{round, round_plus_offset};
use crate::base::math::angle::direction;
use crate::base::quad::{self, BIAS, Paint, Quad, SUBPIXELS};

/// The fractional bits of a gain. A gain of 2 times a sample still fits in 32 bits.
pub(crate) const GAIN_BITS: u32 = 14;
/// A gliding gain keeps this many more, so that a glide of up to `1 << GLIDE_BITS` frames is exact.
pub(crate) const GLIDE_BITS: u32 = 8;
/// The fractional bits of a place in a sample.
pub(crate) const STEP_BITS: u32 = 15;

/// Where a sample is being played, how fast, and how loud on each side.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Playhead {
    pub at: u32,
    pub step: u32,
    /// Below 2.
    pub gains: [i32; 2],
    /// What a glide adds to the gains before each frame.
    pub slopes: [i32; 2],
}

/// The pixels that are in view.
#[derive(Clone, Copy)]
pub(crate) struct Viewport {
    corner: IVec2,
    size: UVec2,
    origin: u32,
}

impl Viewport {
    /// `corner` includes the rounding's offset, and `origin` moves a quad there.
    pub fn new(corner: IVec2, size: UVec2, origin: u32) -> Self {
        Self { corner, size, origin }
    }

    /// `quad` with its origin at `at`, if that pixel is in view.
    #[inline(always)]
    pub fn placed(&self, quad: &Quad, at: Vec2) -> Option<Quad> {
        Some(quad::moved(quad, self.offset(at)?))
    }

    /// The word that moves a quad's origin to `at`, if that pixel is in view.
    #[inline(always)]
    pub fn offset(&self, at: Vec2) -> Option<u32> {
        let IVec2 { x, y } = self.inside(at)?;
        Some(quad::pack(x, y).wrapping_mul(SUBPIXELS as u32).wrapping_add(self.origin))
    }

    /// How far the pixel at `at` is from the corner, twice over, if it is in view.
    #[inline(always)]
    pub fn pixel(&self, at: Vec2) -> Option<Vec4> {
        Some(self.inside(at)?.as_vec2().xyxy())
    }

    #[inline(always)]
    fn inside(&self, at: Vec2) -> Option<IVec2> {
        let x = round_plus_offset(at.x).wrapping_sub(self.corner.x);
        if x as u32 >= self.size.x {
            return None;
        }
        let y = round_plus_offset(at.y).wrapping_sub(self.corner.y);
        ((y as u32) < self.size.y).then_some(IVec2::new(x, y))
    }
}

/// Copies a painted quad, moved as [`quad::moved`] moves a plain one. It goes a vertex at a time,
/// since a 32-bit CPU has no registers for the whole.
#[inline(always)]
pub(crate) fn copy_painted(from: &[Quad; 2], by: u32, to: &mut [Quad; 2]) {
    let vertices = from.as_flattened().as_chunks().0;
    for (to, &[uv, at, multiply, add]) in
        to.as_flattened_mut().as_chunks_mut().0.iter_mut().zip(vertices)
    {
        *to = [uv, at.wrapping_add(by), multiply, add];
    }
}

/// A painted quad, moved and without its paint.
#[inline(always)]
pub(crate) fn plain_moved(painted: &[Quad; 2], by: u32) -> Quad {
    quad::moved(&Paint::split(painted).1, by)
}

/// Four points, each turned as [`rotate`](crate::math::rotate) turns one.
#[inline(always)]
pub(crate) fn turned(x: Vec4, y: Vec4, angle: f32) -> [Vec4; 2] {
    let Vec2 { x: cos, y: sin } = direction(angle);
    [cos * x - sin * y, sin * x + cos * y]
}

/// Hints that an item will soon be read. It need not exist.
#[inline(always)]
pub(crate) fn prefetch<T>(_items: &[T], _index: usize) {}

/// Each lane, rounded as [`pixel`](crate::pixel) rounds.
#[inline(always)]
pub(crate) fn rounded(values: Vec4) -> Vec4 {
    values.map(|value| round(value) as f32)
}

/// The quad whose corners are at these subpixels.
#[inline(always)]
pub(crate) fn quad_at(uv: [u32; 4], x: Vec4, y: Vec4) -> Quad {
    let steps = |steps: Vec4| steps.to_array().map(|it| round(it) + BIAS);
    let (x, y) = (steps(x), steps(y));
    let at = |corner: usize| quad::pack(x[corner], y[corner]);
    [uv[0], at(0), uv[1], at(1), uv[2], at(2), uv[3], at(3)]
}

/// Adds a mono sample to `sums` until either ends, and returns how many frames that was.
#[inline]
pub(crate) fn add_resampled(sums: &mut [[i32; 2]], data: &[i16], head: &mut Playhead) -> usize {
    resample(sums, data, head, [0; 2])
}

/// The same, while the gains glide.
#[inline]
pub(crate) fn add_gliding(sums: &mut [[i32; 2]], data: &[i16], head: &mut Playhead) -> usize {
    resample(sums, data, head, head.slopes)
}

#[inline(always)]
fn resample(sums: &mut [[i32; 2]], data: &[i16], head: &mut Playhead, slopes: [i32; 2]) -> usize {
    let Playhead { mut at, step, gains: [mut left, mut right], .. } = *head;
    let mut count = 0;
    for sum in sums {
        let index = (at >> STEP_BITS) as usize;
        let Some(&[this, next]) = data.get(index..index + 2) else { break };
        let part = (at % (1 << STEP_BITS)) as i32;
        let value = i32::from(this) + (((i32::from(next) - i32::from(this)) * part) >> STEP_BITS);
        (left, right) = (left + slopes[0], right + slopes[1]);
        sum[0] += (value * (left >> GLIDE_BITS)) >> GAIN_BITS;
        sum[1] += (value * (right >> GLIDE_BITS)) >> GAIN_BITS;
        at += step;
        count += 1;
    }
    (head.at, head.gains) = (at, [left, right]);
    count
}

/// Adds frames to `sums`, with a gain for each side.
#[inline]
pub(crate) fn add_scaled(sums: &mut [[i32; 2]], frames: &[[i16; 2]], gains: [i32; 2]) {
    for (sum, frame) in sums.iter_mut().zip(frames) {
        sum[0] += (i32::from(frame[0]) * gains[0]) >> GAIN_BITS;
        sum[1] += (i32::from(frame[1]) * gains[1]) >> GAIN_BITS;
    }
}

/// Clamps sums to 16 bits, and says whether all fitted as they were.
#[inline]
pub(crate) fn narrow(sums: &[[i32; 2]], frames: &mut [[i16; 2]]) -> bool {
    let mut bits = 0;
    for (sample, sum) in frames.as_flattened_mut().iter_mut().zip(sums.as_flattened()) {
        *sample = (*sum).clamp(i16::MIN.into(), i16::MAX.into()) as i16;
        bits |= sum + 0x8000;
    }
    bits >> 16 == 0
}
