//! Counting down ticks.

use serde::{Deserialize, Serialize};

/// Counts down ticks, once or again and again. The default one is stopped, which suits cooldowns
/// and moments of grace.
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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Timer {
    left: u32,
    length: u32,
    repeats: bool,
}

impl Timer {
    /// Goes off once, after `ticks`. With 0 it is already stopped.
    pub const fn after(ticks: u32) -> Self {
        Self { left: ticks, length: ticks, repeats: false }
    }

    /// Goes off every `ticks`. With 0 it is stopped.
    pub const fn every(ticks: u32) -> Self {
        Self { left: ticks, length: ticks, repeats: true }
    }

    /// Lets one tick pass, and tells whether the timer went off in it.
    pub const fn tick(&mut self) -> bool {
        let goes_off = self.left == 1;
        self.left =
            if goes_off && self.repeats { self.length } else { self.left.saturating_sub(1) };
        goes_off
    }

    /// Starts afresh, with a new length.
    pub const fn start(&mut self, ticks: u32) {
        self.length = ticks;
        self.restart();
    }

    /// Starts afresh.
    pub const fn restart(&mut self) {
        self.left = self.length;
    }

    /// Stops without going off, and tells whether it was running: a buffered jump is used up so.
    pub const fn stop(&mut self) -> bool {
        std::mem::replace(&mut self.left, 0) > 0
    }

    /// Whether it has yet to go off.
    pub const fn is_running(self) -> bool {
        self.left > 0
    }

    /// Ticks until it goes off.
    pub const fn left(self) -> u32 {
        self.left
    }

    /// From 0 at its start to 1 when it is stopped.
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
