//! The four corners of a quad at once, on 64-bit ARM.

use std::arch::aarch64::*;

use glam::Vec4;

use crate::base::geometry::{HALVES, ROUNDING_OFFSET};
use crate::base::quad::{BIAS, Quad};

#[inline(always)]
pub(crate) fn rounded(values: Vec4) -> Vec4 {
    let mut floats = [0.0; 4];
    // SAFETY: every such CPU has NEON, and the array has room for a vector.
    unsafe { vst1q_f32(floats.as_mut_ptr(), vcvtq_f32_s32(round_and_add(values, 0))) };
    floats.into()
}

#[inline(always)]
pub(crate) fn quad_at(uv: [u32; 4], x: Vec4, y: Vec4) -> Quad {
    let (mut quad, steps) = ([0; 8], |steps| round_and_add(steps, BIAS));
    // SAFETY: every such CPU has NEON. `uv` holds one vector, and the quad has room for two.
    unsafe {
        let at = vreinterpretq_u32_s32(vaddq_s32(steps(x), vshlq_n_s32::<16>(steps(y))));
        vst2q_u32(quad.as_mut_ptr(), uint32x4x2_t(vld1q_u32(uv.as_ptr()), at));
    }
    quad
}

#[inline(always)]
fn round_and_add(values: Vec4, addend: i32) -> int32x4_t {
    let sums = (values + 0.25 + HALVES).to_array();
    // SAFETY: every such CPU has NEON, and the array holds one vector.
    unsafe {
        let bits = vreinterpretq_s32_f32(vld1q_f32(sums.as_ptr()));
        vsraq_n_s32::<1>(vdupq_n_s32(addend - ROUNDING_OFFSET), bits)
    }
}
