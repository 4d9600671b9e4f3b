//! Counting down ticks.

use serde::{Deserialize, Serialize};

/// A countdown timer in ticks, which fires once or repeatedly. The default timer is stopped, which
/// suits cooldowns and grace periods.
///
/// ```
/// use mode13::math::Timer;
///
/// let mut drip = Timer::every(20);
/// assert_eq!((0..60).filter(|_| drip.tick()).count(), 3);
///
/// let mut reload = Timer::default();
/// reload.start(12);
/// assert!(reload.is_running());
/// ```
#[doc(alias("cooldown", "countdown"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Timer {
    left: u32,
    length: u32,
    repeats: bool,
}

impl Timer {
    /// Makes a timer that fires once, after `ticks`. With 0 it is already stopped.
    pub const fn after(ticks: u32) -> Self {
        Self { left: ticks, length: ticks, repeats: false }
    }

    /// Makes a timer that fires every `ticks`. With 0 it is stopped.
    pub const fn every(ticks: u32) -> Self {
        Self { left: ticks, length: ticks, repeats: true }
    }

    /// Advances the timer by one tick, and returns whether it fired.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// let mut blink = Timer::every(30);
    /// let fired = (0..60).filter(|_| blink.tick()).count();
    /// assert_eq!(fired, 2);
    /// ```
    pub const fn tick(&mut self) -> bool {
        let goes_off = self.left == 1;
        self.left =
            if goes_off && self.repeats { self.length } else { self.left.saturating_sub(1) };
        goes_off
    }

    /// Restarts the timer with a new length.
    pub const fn start(&mut self, ticks: u32) {
        self.length = ticks;
        self.restart();
    }

    /// Restarts the timer with the same length.
    pub const fn restart(&mut self) {
        self.left = self.length;
    }

    /// Stops the timer without firing, and returns whether it was running. Use it to consume a
    /// buffered jump.
    pub const fn stop(&mut self) -> bool {
        std::mem::replace(&mut self.left, 0) > 0
    }

    /// Returns whether the timer has yet to fire.
    pub const fn is_running(self) -> bool {
        self.left > 0
    }

    /// Returns the number of ticks until the timer fires.
    pub const fn left(self) -> u32 {
        self.left
    }

    /// Returns the share of its time that has passed: 0 at its start, and 1 when it is stopped.
    pub fn progress(self) -> f32 {
        1.0 - self.left as f32 / self.length.max(1) as f32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rings(mut timer: Timer) -> Vec<u32> {
        (1..=10).filter(|_| timer.tick()).collect()
    }

    #[test]
    fn timers_go_off_on_the_tick() {
        assert_eq!(rings(Timer::after(3)), [3]);
        assert_eq!(rings(Timer::every(3)), [3, 6, 9]);
        assert!(rings(Timer::every(0)).is_empty());
        let mut timer = Timer::after(4);
        timer.tick();
        assert_eq!(timer.progress(), 0.25);
        assert_eq!((timer.stop(), timer.stop(), timer.progress()), (true, false, 1.0));
        assert!(rings(timer).is_empty());
    }
}
