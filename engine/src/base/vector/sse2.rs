//! Both axes, or all four corners of a quad, at once, on x86-64.

use std::arch::x86_64::*;

use glam::{IVec2, UVec2, Vec2, Vec4, Vec4Swizzles};

use crate::base::geometry::{HALVES, ROUNDING_OFFSET};
use crate::base::math::angle::{COS_TERMS, QUARTER, QUARTERS_PER_RADIAN, SIN_TERMS};
use crate::base::quad::{BIAS, Quad, SUBPIXELS};

/// SSE2 compares only signed numbers, so the corner and the size have their top bits flipped.
#[derive(Clone, Copy)]
pub(crate) struct Viewport {
    corner: __m128i,
    size: __m128i,
    origin: __m128i,
}

/// Takes the low halves of x and y to a position's place, and a high half to the rest.
const TO_POSITION: i32 = 0b10_00_01_01;
/// Takes them to the first word.
const TO_FIRST_WORD: i32 = 0b01_01_10_00;

impl Viewport {
    pub fn new(corner: IVec2, size: UVec2, origin: u32) -> Self {
        let flipped = |IVec2 { x, y }| bytemuck::cast([x, y, x, y].map(|it| it ^ i32::MIN));
        let origin = bytemuck::cast([0, origin, 0, origin]);
        Self { corner: flipped(corner), size: flipped(size.as_ivec2()), origin }
    }

    #[inline(always)]
    pub fn placed(&self, quad: &Quad, at: Vec2) -> Option<Quad> {
        let (pixel, [top, bottom]): (_, [__m128i; 2]) = (self.inside(at)?, bytemuck::cast(*quad));
        // SAFETY: this module is only built where there is SSE2.
        unsafe {
            let steps = _mm_mullo_epi16(pixel, _mm_set1_epi32(SUBPIXELS));
            let steps =
                _mm_shufflehi_epi16::<TO_POSITION>(_mm_shufflelo_epi16::<TO_POSITION>(steps));
            let by = _mm_add_epi32(steps, self.origin);
            Some(bytemuck::cast([_mm_add_epi32(top, by), _mm_add_epi32(bottom, by)]))
        }
    }

    #[inline(always)]
    pub fn offset(&self, at: Vec2) -> Option<u32> {
        let (pixel, [_, origin, ..]): (_, [u32; 4]) =
            (self.inside(at)?, bytemuck::cast(self.origin));
        // SAFETY: this module is only built where there is SSE2.
        let both = unsafe { _mm_cvtsi128_si32(_mm_shufflelo_epi16::<TO_FIRST_WORD>(pixel)) };
        Some((both as u32).wrapping_mul(SUBPIXELS as u32).wrapping_add(origin))
    }

    #[inline(always)]
    pub fn pixel(&self, at: Vec2) -> Option<Vec4> {
        let pixel = self.inside(at)?;
        // SAFETY: this module is only built where there is SSE2.
        Some(floats(unsafe { _mm_cvtepi32_ps(_mm_xor_si128(pixel, _mm_set1_epi32(i32::MIN))) }))
    }

    /// The pixel from the corner, twice over and with its top bits flipped, if it is in view.
    #[inline(always)]
    fn inside(&self, at: Vec2) -> Option<__m128i> {
        // SAFETY: this module is only built where there is SSE2.
        unsafe {
            let both = _mm_setr_ps(at.x, at.y, at.x, at.y);
            let sums = _mm_add_ps(_mm_add_ps(both, _mm_set1_ps(0.25)), _mm_set1_ps(HALVES));
            let pixel = _mm_sub_epi32(_mm_srai_epi32::<1>(_mm_castps_si128(sums)), self.corner);
            (_mm_movemask_epi8(_mm_cmpgt_epi32(self.size, pixel)) == 0xffff).then_some(pixel)
        }
    }
}

#[inline(always)]
pub(crate) fn copy_painted(from: &[Quad; 2], by: u32, to: &mut [Quad; 2]) {
    let (vertices, by): ([__m128i; 4], _) = (bytemuck::cast(*from), bytemuck::cast([0, by, 0, 0]));
    // SAFETY: this module is only built where there is SSE2.
    *to = bytemuck::cast(vertices.map(|vertex| unsafe { _mm_add_epi32(vertex, by) }));
}

#[inline(always)]
pub(crate) fn plain_moved(painted: &[Quad; 2], by: u32) -> Quad {
    let ([a, b, c, d], by): ([__m128i; 4], _) = (bytemuck::cast(*painted), by as i32);
    // SAFETY: this module is only built where there is SSE2.
    bytemuck::cast([(a, b), (c, d)].map(|(left, right)| unsafe {
        _mm_add_epi32(_mm_unpacklo_epi64(left, right), _mm_setr_epi32(0, by, 0, by))
    }))
}

/// The cosine and the sine share a vector. Working them out is one long chain, so the whole quarter
/// turns are applied to the points meanwhile.
#[inline(always)]
pub(crate) fn turned(x: Vec4, y: Vec4, angle: f32) -> [Vec4; 2] {
    const SIGN: i32 = i32::MIN;
    /// For each number of quarters: whether x and y swap, and then the sign that each takes.
    static QUARTERS: [[__m128i; 3]; 4] = {
        const fn row(swap: i32, x: i32, y: i32) -> [__m128i; 3] {
            // SAFETY: any bits are a vector.
            unsafe { std::mem::transmute([[swap; 4], [x; 4], [y; 4]]) }
        }
        [row(0, 0, 0), row(-1, SIGN, 0), row(0, SIGN, SIGN), row(-1, 0, SIGN)]
    };
    let angle = Vec4::splat(angle);
    let quarters = round_and_add(angle * QUARTERS_PER_RADIAN, 0);
    // SAFETY: this module is only built where there is SSE2.
    unsafe {
        let whole = floats(_mm_cvtepi32_ps(quarters));
        let rest = angle - whole * QUARTER[0] - whole * QUARTER[1];
        let term = |index: usize| Vec4::new(COS_TERMS[index], SIN_TERMS[index], 0.0, 0.0);
        let square = rest * rest;
        let series = 1.0 + (1..4).fold(term(0) * square, |sum, at| (sum + term(at)) * square);
        let (cos, sin) = (series.xxxx(), series.yyyy() * rest);
        let [swaps, x_sign, y_sign] = QUARTERS[_mm_cvtsi128_si32(quarters) as usize % 4];
        let [x, y] = [x, y].map(|it| _mm_castps_si128(lanes(it)));
        let swap = _mm_and_si128(_mm_xor_si128(x, y), swaps);
        let [x, y] = [(x, x_sign), (y, y_sign)].map(|(bits, sign)| {
            floats(_mm_castsi128_ps(_mm_xor_si128(_mm_xor_si128(bits, sign), swap)))
        });
        [cos * x - sin * y, sin * x + cos * y]
    }
}

#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    // SAFETY: this module is only built where there is SSE2, and any address may be prefetched.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).cast()) }
}

#[inline(always)]
pub(crate) fn rounded(values: Vec4) -> Vec4 {
    // SAFETY: this module is only built where there is SSE2.
    floats(unsafe { _mm_cvtepi32_ps(round_and_add(values, 0)) })
}

#[inline(always)]
pub(crate) fn quad_at(uv: [u32; 4], x: Vec4, y: Vec4) -> Quad {
    // The bias is added while rounding. The rounding's offset lands in y's half of the word, so y
    // takes it away beforehand.
    const X_ADDEND: f32 = HALVES + BIAS as f32;
    const Y_ADDEND: f32 = X_ADDEND - (ROUNDING_OFFSET >> 16) as f32;
    let uv = bytemuck::cast(uv);
    // SAFETY: this module is only built where there is SSE2.
    bytemuck::cast(unsafe {
        let whole = |sums: Vec4| _mm_srai_epi32::<1>(_mm_castps_si128(lanes(sums)));
        let (x, y) = (whole(x + 0.25 + X_ADDEND), whole(y + 0.25 + Y_ADDEND));
        let at = _mm_add_epi32(x, _mm_slli_epi32::<16>(y));
        [_mm_unpacklo_epi32(uv, at), _mm_unpackhi_epi32(uv, at)]
    })
}

#[inline(always)]
fn round_and_add(values: Vec4, addend: i32) -> __m128i {
    let bits = bytemuck::cast((values + 0.25 + HALVES).to_array());
    // SAFETY: this module is only built where there is SSE2.
    unsafe { _mm_add_epi32(_mm_srai_epi32::<1>(bits), _mm_set1_epi32(addend - ROUNDING_OFFSET)) }
}

// These go through arrays, because a game may turn on glam's `scalar-math`.
#[inline(always)]
fn floats(lanes: __m128) -> Vec4 {
    Vec4::from_array(bytemuck::cast(lanes))
}

#[inline(always)]
fn lanes(floats: Vec4) -> __m128 {
    bytemuck::cast(floats.to_array())
}
