//! Turns the time that frames take into updates at 60 Hz.
//!
//! Time that has passed and not been simulated is a debt, and each update pays one step of it. An
//! update may run a little early, so that a frame's jitter does not decide whether it gets one.
//! On a display near 60 Hz the debt is slowly forgiven, so every frame gets exactly one update.

use std::time::Duration;

use crate::base::math::TICKS_PER_SECOND;

/// The length of an update, in nanoseconds like the rest of this file.
const STEP: i32 = (1_000_000_000 + TICKS_PER_SECOND as i32 / 2) / TICKS_PER_SECOND as i32;
/// The debt at which an update runs. Frames wake late more often than early.
const DUE: i32 = STEP / 10 * 7;
/// A game keeps its speed down to 15 frames a second. Below that it slows rather than leaps.
const MAX_UPDATES: u32 = 4;
/// Forgiven in each frame near 60 Hz: enough to lock on to a display of 59.5 to 60.5 Hz.
const DRIFT: i32 = STEP / 100;
/// How far from one step a frame may be and count as near 60 Hz. One at 50 Hz must not.
const NEAR: i32 = STEP / 8;

/// Says how many updates a frame runs, and how long to sleep after it. It never reads the clock.
#[derive(Clone, Debug, Default)]
pub(crate) struct Timestep {
    debt: i32,
    slept: bool,
}

impl Timestep {
    /// The number of updates to run now, `elapsed` after the last call, sleep included.
    pub(crate) fn advance(&mut self, elapsed: Duration) -> u32 {
        let elapsed = nanoseconds(elapsed);
        self.debt += elapsed;
        let mut updates = 0;
        while self.debt >= DUE && updates < MAX_UPDATES {
            self.debt -= STEP;
            updates += 1;
        }
        // After a sleep the clock sets the pace, not the display, and there is no drift to forgive.
        let paced_by_display = !std::mem::take(&mut self.slept);
        if self.debt >= DUE {
            self.debt = 0;
        } else if paced_by_display && (elapsed - STEP).abs() < NEAR {
            self.debt -= self.debt.clamp(-DRIFT, DRIFT);
        }
        updates
    }

    /// How long to sleep, `spent` after the last `advance`. Ask after every frame, once it is
    /// shown: the answer is zero if vsync has used up the time.
    pub(crate) fn rest(&mut self, spent: Duration) -> Duration {
        let debt = self.debt + nanoseconds(spent);
        self.slept = debt < DUE;
        Duration::new(0, if self.slept { (STEP - debt) as u32 } else { 0 })
    }
}

/// At most a second, which is past all catching up and keeps sums within 32 bits.
fn nanoseconds(time: Duration) -> i32 {
    if time.as_secs() > 0 { 1_000_000_000 } else { time.subsec_nanos() as i32 }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The updates of each frame in a minute of the real loop, with frames shown at `shown_at(now)`
    /// and the thread waking up to `jitter` seconds late. Also the share of the time spent asleep.
    fn minute(jitter: f64, shown_at: impl Fn(f64) -> f64) -> (Vec<u32>, f64) {
        let mut timestep = Timestep::default();
        let (mut last, mut now, mut asleep, mut noise) = (0.0, 0.0, 0.0, 1u32);
        let mut frames = Vec::new();
        while now < 60.0 {
            frames.push(timestep.advance(Duration::from_secs_f64(now - last)));
            last = now;
            noise = noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            now = shown_at(now + 0.001) + jitter * f64::from(noise >> 16) / 65536.0;
            let rest = timestep.rest(Duration::from_secs_f64(now - last)).as_secs_f64();
            if rest > 0.0 {
                now += rest + 0.0001;
                asleep += rest;
            }
        }
        (frames, asleep / now)
    }

    fn vsync(hertz: f64) -> impl Fn(f64) -> f64 {
        move |now| (now * hertz).ceil() / hertz
    }

    #[test]
    fn speed_does_not_follow_the_display() {
        for hertz in [24.0, 30.0, 50.0, 59.94, 60.0, 75.0, 90.0, 120.0, 144.0, 240.0] {
            let updates: u32 = minute(0.0005, vsync(hertz)).0.iter().sum();
            assert!(updates.abs_diff(3600) <= 6, "{updates} updates in a minute at {hertz} Hz");
        }
    }

    #[test]
    fn near_sixty_every_frame_gets_exactly_one_update() {
        for (hertz, worst) in [(59.5, 0.001), (59.94, 0.004), (60.0, 0.004), (60.5, 0.001)] {
            for jitter in [0.0, worst] {
                let (frames, asleep) = minute(jitter, vsync(hertz));
                assert!(frames[1..].iter().all(|&updates| updates == 1), "{hertz} Hz, {jitter} s");
                assert_eq!(asleep, 0.0, "a sleep on top of vsync risks the next frame");
            }
        }
    }

    #[test]
    fn a_stall_is_not_followed_by_a_leap() {
        for stall in [Duration::from_millis(200), Duration::from_secs(3600), Duration::MAX] {
            let mut timestep = Timestep::default();
            assert_eq!(timestep.advance(stall), MAX_UPDATES);
            assert_eq!(timestep.advance(Duration::from_micros(16_667)), 1);
        }
    }

    #[test]
    fn without_vsync_the_loop_sleeps_and_keeps_its_speed() {
        let (frames, asleep) = minute(0.0, |now| now);
        assert!(frames.len().abs_diff(3600) <= 1, "{} frames", frames.len());
        assert!(frames[1..].iter().all(|&updates| updates == 1));
        assert!(asleep > 0.9, "asleep for {asleep} of the time");
    }
}
