//! Easing curves.

use std::f32::consts::{FRAC_PI_2, TAU};

use serde::{Deserialize, Serialize};

use super::{cos, sin};

/// An easing curve, which says how a change is spread over its time. `In` curves start gently,
/// `Out` curves end gently, and `InOut` curves do both.
#[doc(alias("easing"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Ease {
    /// Moves at a constant speed.
    #[default]
    Linear,
    /// Speeds up evenly, as a falling thing does.
    QuadIn,
    /// Slows down evenly.
    QuadOut,
    /// Speeds up evenly, then slows down.
    QuadInOut,
    /// Starts very slowly, and ends fast.
    CubicIn,
    /// Starts fast, and ends very slowly.
    CubicOut,
    /// Is very slow at both ends.
    CubicInOut,
    /// Speeds up along a sine curve, which is the mildest ease in.
    SineIn,
    /// Slows down along a sine curve, which is the mildest ease out.
    SineOut,
    /// Speeds up and slows down like one swing of a pendulum.
    SineInOut,
    /// Moves backwards a little before it sets off.
    BackIn,
    /// Overshoots and returns.
    BackOut,
    /// Overshoots and wobbles, as on a spring.
    ElasticOut,
    /// Bounces on its end, as a dropped ball does.
    BounceOut,
}

impl Ease {
    /// Returns how much of the change is made after `time`, which runs from 0 to 1. Both ends are
    /// exact, and `time` is clamped to them.
    pub fn apply(self, time: f32) -> f32 {
        if time <= 0.0 || time >= 1.0 {
            return time.clamp(0.0, 1.0);
        }
        let out = |ease: Self| 1.0 - ease.apply(1.0 - time);
        let in_out = |ease: Self| match time < 0.5 {
            true => 0.5 * ease.apply(2.0 * time),
            false => 1.0 - 0.5 * ease.apply(2.0 - 2.0 * time),
        };
        match self {
            Self::Linear => time,
            Self::QuadIn => time * time,
            Self::QuadOut => out(Self::QuadIn),
            Self::QuadInOut => in_out(Self::QuadIn),
            Self::CubicIn => time * time * time,
            Self::CubicOut => out(Self::CubicIn),
            Self::CubicInOut => in_out(Self::CubicIn),
            Self::SineIn => 1.0 - cos(time * FRAC_PI_2),
            Self::SineOut => sin(time * FRAC_PI_2),
            Self::SineInOut => in_out(Self::SineIn),
            Self::BackIn => time * time * (2.7 * time - 1.7),
            Self::BackOut => out(Self::BackIn),
            Self::ElasticOut => {
                let left = (1.0 - time) * (1.0 - time);
                1.0 - left * left * (1.0 - time) * cos(time * 3.25 * TAU)
            }
            Self::BounceOut => {
                // A fall of four elevenths, then three hops, each half as long as the one before.
                let time = time * 11.0;
                let (top, half) = match time {
                    ..4.0 => (0.0, 4.0),
                    ..8.0 => (6.0, 2.0),
                    ..10.0 => (9.0, 1.0),
                    _ => (10.5, 0.5),
                };
                1.0 - (half * half - (time - top) * (time - top)) * (1.0 / 16.0)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Ease::*;

    #[test]
    fn every_curve_runs_from_0_to_1_without_a_jump() {
        let gentle = [QuadIn, QuadOut, QuadInOut, CubicIn, CubicOut, CubicInOut, SineIn, SineOut];
        for ease in gentle.into_iter().chain([SineInOut, BackIn, BackOut, ElasticOut, BounceOut]) {
            assert_eq!((ease.apply(0.0), ease.apply(1.0), ease.apply(9.0)), (0.0, 1.0, 1.0));
            for step in 0..1000 {
                let [a, b] = [step, step + 1].map(|step| ease.apply(step as f32 / 1000.0));
                assert!((a - b).abs() < 0.02, "{ease:?} at {step}");
            }
        }
        assert_eq!([QuadIn, QuadOut, CubicInOut].map(|e| e.apply(0.25)), [0.0625, 0.4375, 0.0625]);
        assert!(BackOut.apply(0.6) > 1.05);
    }
}
