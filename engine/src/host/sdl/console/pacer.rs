//! Says when to start a frame, so that it reads its input as shortly as is safe before it is shown.
//!
//! Left alone, SDL queues a frame and returns, so the next is made a whole flip too soon. Waiting
//! for the flip cures that, and resting until the next is nearly due gains most of another. But the
//! CPU and the GPU then take turns, so a game with no time to spare goes back to the queue.

use std::time::Duration;

/// Allowed for waking late, and for the kernel to hand the frame to the display.
const MARGIN: Duration = Duration::from_millis(3);
/// The worst frame is remembered for one to two times this many frames.
const MEMORY: u32 = 120;
/// A frame with no time to spare costs this many that have some. One long frame is only a loading.
const STRIKE: u32 = 20;
const MAX_STRIKES: u32 = 3 * STRIKE;
/// Frames in the queue before waiting is tried again. It doubles, since each try drops a few.
const FIRST_RETREAT: u32 = 600;

pub(super) struct Pacer {
    pub period: Duration,
    last_flip: Option<Duration>,
    /// When this frame began, and whether it was held back until then.
    start: (Duration, bool),
    /// The longest work of the older frames that are remembered, and of the newer.
    worst: [Duration; 2],
    frames: u32,
    /// The least time to leave for a frame, learned from those that were held back too long.
    least_lead: Duration,
    strikes: u32,
    frames_to_queue: u32,
    retreat: u32,
}

impl Pacer {
    pub fn new(hertz: u32) -> Self {
        let period = Duration::from_secs(1) / hertz;
        Self {
            period,
            last_flip: None,
            start: (Duration::ZERO, false),
            // Nothing is held back until the game has been watched for a while.
            worst: [period, Duration::ZERO],
            frames: 0,
            least_lead: Duration::ZERO,
            strikes: 0,
            frames_to_queue: 0,
            retreat: FIRST_RETREAT,
        }
    }

    /// How long to rest before starting a frame.
    pub fn rest(&mut self, now: Duration) -> Duration {
        let due = self.last_flip.map_or(now, |flip| flip + self.period.saturating_sub(self.lead()));
        self.start = (due.max(now), due > now);
        self.start.0 - now
    }

    fn lead(&self) -> Duration {
        (2 * self.worst[0].max(self.worst[1]) + MARGIN).max(self.least_lead)
    }

    /// Whether to wait for the frame that was just queued, and then call [`Pacer::shown`].
    pub fn waits(&mut self) -> bool {
        let waits = self.frames_to_queue == 0;
        self.frames_to_queue -= u32::from(!waits);
        waits
    }

    /// The GPU finished the frame at `drawn`. It was shown at `flip`, if it was at all.
    pub fn shown(&mut self, drawn: Duration, flip: Option<Duration>) {
        let (start, was_held_back) = self.start;
        let work = drawn.saturating_sub(start);
        let has_time = work + MARGIN / 2 < self.period;
        // After the queue, a frame's time includes waiting for the one before it.
        if let (Some(last), Some(flip)) = (self.last_flip, flip) {
            if was_held_back && has_time && flip - last > self.period * 3 / 2 {
                self.least_lead = work.max(self.lead()) + MARGIN / 2;
            }
            self.worst[1] = self.worst[1].max(work);
            self.frames += 1;
            if self.frames == MEMORY {
                (self.worst, self.frames) = ([self.worst[1], Duration::ZERO], 0);
            }
        }
        self.last_flip = flip;
        self.strikes = match flip {
            Some(_) if has_time => self.strikes.saturating_sub(1),
            _ => self.strikes + STRIKE,
        };
        if self.strikes > MAX_STRIKES {
            (self.strikes, self.last_flip, self.frames_to_queue) = (0, None, self.retreat);
            self.retreat = self.retreat.saturating_mul(2);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PERIOD: f64 = 1000.0 / 60.0;

    /// Plays a minute against a model of SDL's swap. `cost` gives a frame's milliseconds on the CPU
    /// and on the GPU. Returns the flips that showed nothing new, and the last frame's milliseconds
    /// from reading its input to being shown.
    fn minute(cost: impl Fn(u32) -> [f64; 2]) -> (u32, f64) {
        let time = |millis: f64| Duration::from_secs_f64(millis / 1e3);
        let (mut pacer, mut now, mut flip, mut lag) = (Pacer::new(60), 0.0, 0.0, 0.0);
        for frame in 0..3600 {
            let [cpu, gpu] = cost(frame);
            let start = now + pacer.rest(time(now)).as_secs_f64() * 1e3;
            now = f64::max(start + cpu, flip);
            let drawn = now + gpu;
            flip = (drawn / PERIOD).ceil() * PERIOD;
            lag = flip - start;
            if pacer.waits() {
                pacer.shown(time(drawn), Some(time(flip)));
                now = flip;
            }
        }
        ((flip / PERIOD).round() as u32 - 3600, lag)
    }

    #[test]
    fn a_light_game_reads_its_input_just_before_the_flip() {
        let (dropped, lag) = minute(|_| [0.5, 0.5]);
        assert!(dropped == 0 && (lag - 5.0).abs() < 0.01, "{dropped} {lag}");
    }

    #[test]
    fn a_heavier_one_is_still_shown_on_the_next_flip() {
        let (dropped, lag) = minute(|_| [6.0, 8.0]);
        assert!(dropped == 0 && (lag - PERIOD).abs() < 0.01, "{dropped} {lag}");
    }

    #[test]
    fn one_that_needs_the_cpu_and_the_gpu_at_once_keeps_its_rate() {
        let (dropped, lag) = minute(|_| [12.0, 12.0]);
        assert!(dropped <= 15 && lag > PERIOD, "{dropped} {lag}");
    }

    #[test]
    fn a_rare_long_frame_is_missed_once_at_most() {
        let (dropped, lag) = minute(|frame| [if frame % 500 == 499 { 9.0 } else { 0.5 }, 0.5]);
        assert!(dropped == 1 && lag < PERIOD + 0.01, "{dropped} {lag}");
    }

    #[test]
    fn loading_a_level_leaves_no_lag_behind() {
        let (_, lag) = minute(|frame| [if frame % 500 == 250 { 300.0 } else { 0.5 }, 0.5]);
        assert!((lag - 5.0).abs() < 0.01, "{lag}");
    }

    #[test]
    fn a_display_that_reports_no_flips_is_soon_not_waited_for() {
        let mut pacer = Pacer::new(60);
        let mut waited = 0;
        for _ in 0..3600 {
            assert_eq!(pacer.rest(Duration::ZERO), Duration::ZERO);
            if pacer.waits() {
                pacer.shown(Duration::ZERO, None);
                waited += 1;
            }
        }
        assert_eq!(waited, 12);
    }
}
