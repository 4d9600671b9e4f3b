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

impl Viewport {
    pub fn new(corner: IVec2, size: UVec2, origin: u32) -> Self {
        let flipped = |IVec2 { x, y }| bytemuck::cast([x, y, x, y].map(|it| it ^ i32::MIN));
        let origin = bytemuck::cast([0, origin, 0, origin]);
        Self { corner: flipped(corner), size: flipped(size.as_ivec2()), origin }
    }

    #[inline(always)]
    pub fn placed(&self, quad: &Quad, at: Vec2) -> Option<Quad> {
        /// Takes the low halves of x and y to a position's place, and a high half to the rest.
        const TO_POSITION: i32 = 0b10_00_01_01;
        let [top, bottom]: [__m128i; 2] = bytemuck::cast(*quad);
        // SAFETY: this module is only built where there is SSE2.
        unsafe {
            let both = _mm_setr_ps(at.x, at.y, at.x, at.y);
            let sums = _mm_add_ps(_mm_add_ps(both, _mm_set1_ps(0.25)), _mm_set1_ps(HALVES));
            let pixel = _mm_sub_epi32(_mm_srai_epi32::<1>(_mm_castps_si128(sums)), self.corner);
            if _mm_movemask_epi8(_mm_cmpgt_epi32(self.size, pixel)) != 0xffff {
                return None;
            }
            let steps = _mm_mullo_epi16(pixel, _mm_set1_epi32(SUBPIXELS));
            let steps =
                _mm_shufflehi_epi16::<TO_POSITION>(_mm_shufflelo_epi16::<TO_POSITION>(steps));
            let by = _mm_add_epi32(steps, self.origin);
            Some(bytemuck::cast([_mm_add_epi32(top, by), _mm_add_epi32(bottom, by)]))
        }
    }
}

/// The cosine and the sine share a vector, and never leave the vector unit.
#[inline(always)]
pub(crate) fn cos_and_sin(angle: f32) -> [Vec4; 2] {
    let angle = Vec4::splat(angle);
    let quarters = round_and_add(angle * QUARTERS_PER_RADIAN, 0);
    // SAFETY: this module is only built where there is SSE2.
    unsafe {
        let whole = floats(_mm_cvtepi32_ps(quarters));
        let x = angle - whole * QUARTER[0] - whole * QUARTER[1];
        let term = |index: usize| Vec4::new(COS_TERMS[index], SIN_TERMS[index], 0.0, 0.0);
        let series = (1..4).fold(term(0) * (x * x), |sum, index| (sum + term(index)) * (x * x));
        let both = (1.0 + series) * floats(_mm_move_ss(lanes(x), _mm_set_ss(1.0)));
        let [cos, sin] = [both.xxxx(), both.yyyy()].map(|it| _mm_castps_si128(lanes(it)));
        let is_odd = _mm_srai_epi32::<31>(_mm_slli_epi32::<31>(quarters));
        let swap = _mm_and_si128(_mm_xor_si128(cos, sin), is_odd);
        [(cos, _mm_add_epi32(quarters, _mm_set1_epi32(1))), (sin, quarters)].map(
            |(bits, quarters)| {
                let sign = _mm_slli_epi32::<31>(_mm_srli_epi32::<1>(quarters));
                floats(_mm_castsi128_ps(_mm_xor_si128(_mm_xor_si128(bits, sign), swap)))
            },
        )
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
    let (uv, steps) = (bytemuck::cast(uv), |pixels| round_and_add(pixels * SUBPIXELS as f32, BIAS));
    // SAFETY: this module is only built where there is SSE2.
    bytemuck::cast(unsafe {
        let at = _mm_add_epi32(steps(x), _mm_slli_epi32::<16>(steps(y)));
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
