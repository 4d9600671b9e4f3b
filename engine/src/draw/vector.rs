//! x
use super::quad::{self, BIAS, Quad, SUBPIXELS};
use crate::geometry::round;
use glam::Vec4;

#[inline(always)]
pub(super) fn rounded(values: Vec4) -> Vec4 {
    values.map(|value| round(value) as f32)
}

#[inline(always)]
pub(super) fn quad_at(uv: [u32; 4], x: Vec4, y: Vec4) -> Quad {
    let steps = |pixels: Vec4| (pixels * SUBPIXELS as f32).to_array().map(|it| round(it) + BIAS);
    let (x, y) = (steps(x), steps(y));
    let at = |corner: usize| quad::pack(x[corner], y[corner]);
    [uv[0], at(0), uv[1], at(1), uv[2], at(2), uv[3], at(3)]
}
