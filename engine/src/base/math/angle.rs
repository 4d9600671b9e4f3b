//! Trigonometry from additions and multiplications of `f32`, which every CPU rounds alike.

use std::f32::consts::{FRAC_1_PI, PI, TAU};

use glam::Vec2;

use crate::base::geometry::round;

pub(crate) const QUARTERS_PER_RADIAN: f32 = 2.0 * FRAC_1_PI;
/// A quarter turn in two parts, the first so short that its multiples are exact.
pub(crate) const QUARTER: [f32; 2] = [1.570_312_5, 4.838_268e-4];
/// Of the Taylor series, from the highest power down.
pub(crate) const SIN_TERMS: [f32; 4] = [1.0 / 362_880.0, -1.0 / 5040.0, 1.0 / 120.0, -1.0 / 6.0];
pub(crate) const COS_TERMS: [f32; 4] = [1.0 / 40_320.0, -1.0 / 720.0, 1.0 / 24.0, -1.0 / 2.0];

/// Returns the sine of `angle`, the same on every CPU. It is accurate to a millionth for angles up
/// to a few thousand radians.
#[inline]
pub fn sin(angle: f32) -> f32 {
    direction(angle).y
}

/// Returns the cosine of `angle`, as accurately as [`sin`].
#[inline]
pub fn cos(angle: f32) -> f32 {
    direction(angle).x
}

/// Returns the unit vector at `angle` radians. It points right at 0, and down at a quarter turn.
// libm's `sinf` works in `f64`, which is slow on a Pi Zero.
#[inline]
pub fn direction(angle: f32) -> Vec2 {
    let quarters = round(angle * QUARTERS_PER_RADIAN);
    let x = angle - quarters as f32 * QUARTER[0] - quarters as f32 * QUARTER[1];
    let square = x * x;
    let series = |terms: [f32; 4]| 1.0 + terms.iter().fold(0.0, |sum, term| (sum + term) * square);
    let sin = x * series(SIN_TERMS);
    let cos = series(COS_TERMS);
    // A crowd's angles cannot be foreseen, so the quarter is applied to the bits, with no branch.
    let (cos, sin, quarters) = (cos.to_bits(), sin.to_bits(), quarters as u32);
    let swap = (cos ^ sin) & (quarters & 1).wrapping_neg();
    let signed = |bits: u32, quarters: u32| f32::from_bits(bits ^ swap ^ (quarters & 2) << 30);
    Vec2::new(signed(cos, quarters.wrapping_add(1)), signed(sin, quarters))
}

/// Returns the angle that `vector` points at, from -π to π. It is 0 for a vector of no length.
pub fn angle_of(vector: Vec2) -> f32 {
    if vector == Vec2::ZERO { 0.0 } else { libm::atan2f(vector.y, vector.x) }
}

/// Rotates `vector` clockwise by `angle` radians.
#[inline]
pub fn rotate(vector: Vec2, angle: f32) -> Vec2 {
    direction(angle).rotate(vector)
}

/// Turns `angle` towards `target` the shorter way round, by at most `step` radians, and returns the
/// result.
pub fn turn_towards(angle: f32, target: f32, step: f32) -> f32 {
    let apart = target - angle;
    let apart = apart - round(apart * (0.5 / PI)) as f32 * TAU;
    angle + super::approach(0.0, apart, step)
}

/// Returns a sine wave from -1 to 1 that repeats every `period` ticks, for bobbing and pulsing. It
/// stays exact however large `tick` grows.
pub fn wave(tick: u32, period: u32) -> f32 {
    let period = period.max(1);
    sin((tick % period) as f32 / period as f32 * TAU)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sine_and_cosine_are_within_a_millionth() {
        for step in -200_000..200_000 {
            let angle = step as f32 * 0.0173;
            let (sine, cosine) = f64::from(angle).sin_cos();
            assert!((f64::from(sin(angle)) - sine).abs() < 1e-6, "{angle}");
            assert!((f64::from(cos(angle)) - cosine).abs() < 1e-6, "{angle}");
        }
        assert_eq!(direction(0.0), Vec2::X);
    }

    #[test]
    fn angles_turn_clockwise_and_the_short_way() {
        assert!(rotate(Vec2::X, PI / 2.0).abs_diff_eq(Vec2::Y, 1e-6));
        assert!((angle_of(direction(-2.0)) + 2.0).abs() < 1e-6);
        assert_eq!(angle_of(-Vec2::ZERO), 0.0);
        assert_eq!(turn_towards(3.0, -3.0, 0.125), 3.125);
        assert_eq!(turn_towards(1.0, 0.5, 2.0), 0.5);
    }

    #[test]
    fn a_wave_does_not_wear_out() {
        assert_eq!(wave(4_000_000_025, 100), wave(25, 100));
        assert_eq!(wave(25, 100), 1.0);
    }
}
