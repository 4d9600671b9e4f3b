//! The four corners of a quad at once, on x86-64.

use std::arch::x86_64::*;

use glam::Vec4;

use crate::draw::quad::{BIAS, Quad, SUBPIXELS};
use crate::geometry::{HALVES, ROUNDING_OFFSET};

#[inline(always)]
pub(crate) fn rounded(values: Vec4) -> Vec4 {
    // SAFETY: this module is only built where there is SSE2.
    let floats: [f32; 4] = bytemuck::cast(unsafe { _mm_cvtepi32_ps(round_and_add(values, 0)) });
    floats.into()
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
