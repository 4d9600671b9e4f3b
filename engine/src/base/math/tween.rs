//! Values that change over time.

use glam::Vec2;
use serde::{Deserialize, Serialize};

use super::Ease;
use crate::base::color::Color;

/// Moves `value` towards `target` by at most `step`, and returns the result. One call gives both
/// acceleration and friction.
///
/// ```
/// # use mode13::prelude::*;
/// # use mode13::math::approach;
/// assert_eq!(approach(1.0, 2.0, 0.25), 1.25);
/// assert_eq!(approach(1.9, 2.0, 0.25), 2.0);
/// ```
#[doc(alias("move_toward"))]
#[inline]
pub fn approach(value: f32, target: f32, step: f32) -> f32 {
    if value < target { (value + step).min(target) } else { (value - step).max(target) }
}

/// Linear interpolation, which a type needs for a [`Tween`] to animate it.
pub trait Lerp: Copy {
    /// Interpolates from `self`, when `amount` is 0, to exactly `to`, when it is 1.
    fn lerp(self, to: Self, amount: f32) -> Self;
}

impl Lerp for f32 {
    fn lerp(self, to: Self, amount: f32) -> Self {
        if amount == 1.0 { to } else { self + (to - self) * amount }
    }
}

impl Lerp for Vec2 {
    fn lerp(self, to: Self, amount: f32) -> Self {
        if amount == 1.0 { to } else { self + (to - self) * amount }
    }
}

impl Lerp for Color {
    fn lerp(self, to: Self, amount: f32) -> Self {
        Self::lerp(self, to, amount)
    }
}

/// A value that is animated from one number, position or colour to another.
///
/// ```
/// use mode13::math::{Ease, Tween};
///
/// let mut water = Tween::new(180.0, 100.0, 120).ease(Ease::SineInOut).delay(30).ping_pong();
/// for _ in 0..150 {
///     water.tick();
/// }
/// assert_eq!(water.value(), 100.0);
/// ```
#[doc(alias("interpolate", "animate"))]
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tween<T> {
    from: T,
    to: T,
    ticks: u32,
    delay: u32,
    elapsed: u32,
    ease: Ease,
    end: End,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum End {
    Stay,
    Repeat,
    Return,
    LetGo,
}

impl<T: Lerp> Tween<T> {
    /// Makes a tween that goes from `from` to `to` in `ticks` at a constant speed, and then stays
    /// there.
    pub const fn new(from: T, to: T, ticks: u32) -> Self {
        Self { from, to, ticks, delay: 0, elapsed: 0, ease: Ease::Linear, end: End::Stay }
    }

    /// Sets the easing curve.
    #[must_use]
    pub const fn ease(self, ease: Ease) -> Self {
        Self { ease, ..self }
    }

    /// Makes it wait for `ticks` before each run.
    #[must_use]
    pub const fn delay(self, ticks: u32) -> Self {
        Self { delay: ticks, ..self }
    }

    /// Makes it loop: it starts again whenever it arrives.
    #[must_use]
    pub const fn repeat(self) -> Self {
        Self { end: End::Repeat, ..self }
    }

    /// Makes it go back and forth.
    #[must_use]
    pub const fn ping_pong(self) -> Self {
        Self { end: End::Return, ..self }
    }

    /// Makes it let go when it arrives. A [`World`](crate::world::World) then removes it from its
    /// entity, which is free to move again. Otherwise a finished tween holds its entity in place.
    #[must_use]
    pub const fn let_go(self) -> Self {
        Self { end: End::LetGo, ..self }
    }

    pub(crate) fn has_let_go(&self) -> bool {
        self.end == End::LetGo && self.is_finished()
    }

    /// Advances by one tick, and returns the new value.
    pub fn tick(&mut self) -> T {
        let length = self.delay.saturating_add(self.ticks);
        if self.elapsed >= length && matches!(self.end, End::Repeat | End::Return) {
            self.elapsed = 0;
            if self.end == End::Return {
                (self.from, self.to) = (self.to, self.from);
            }
        }
        self.elapsed += u32::from(self.elapsed < length);
        self.value()
    }

    /// Returns the current value.
    pub fn value(&self) -> T {
        match self.elapsed.checked_sub(self.delay) {
            None => self.from,
            Some(gone) if gone >= self.ticks => self.to,
            Some(gone) => self.from.lerp(self.to, self.ease.apply(gone as f32 / self.ticks as f32)),
        }
    }

    /// Sends it from its current value to a new target, which takes its whole duration again.
    pub fn go_to(&mut self, to: T) {
        *self = Self { from: self.value(), to, elapsed: 0, ..*self };
    }

    /// Returns whether it has arrived and will not run again.
    pub fn is_finished(&self) -> bool {
        matches!(self.end, End::Stay | End::LetGo)
            && self.elapsed >= self.delay.saturating_add(self.ticks)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn values(mut tween: Tween<f32>) -> [f32; 7] {
        [(); 7].map(|()| tween.tick())
    }

    #[test]
    fn tweens_stay_repeat_and_return() {
        let tween = Tween::new(0.0, 4.0, 2);
        assert_eq!(values(tween), [2.0, 4.0, 4.0, 4.0, 4.0, 4.0, 4.0]);
        assert_eq!(values(tween.repeat()), [2.0, 4.0, 2.0, 4.0, 2.0, 4.0, 2.0]);
        assert_eq!(values(tween.ping_pong().delay(1)), [0.0, 2.0, 4.0, 4.0, 2.0, 0.0, 0.0]);
        assert!(Tween::new(0.0, 1.0, 0).is_finished());
        assert_eq!(Tween::new(0.0, 1.0, 0).value(), 1.0);
    }

    #[test]
    fn a_new_target_causes_no_jump() {
        let mut tween = Tween::new(0.0, 4.0, 2);
        tween.tick();
        tween.go_to(0.0);
        assert_eq!([tween.value(), tween.tick(), tween.tick()], [2.0, 1.0, 0.0]);
    }

    #[test]
    fn approaching_never_overshoots() {
        assert_eq!([approach(0.0, 1.0, 0.75), approach(0.75, 1.0, 0.75)], [0.75, 1.0]);
        assert_eq!(approach(0.0, -1.0, 5.0), -1.0);
    }
}
