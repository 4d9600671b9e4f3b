//! Notices that a sound device has run dry, which SDL recovers from without a word.
//!
//! A device asks for samples at the rate that it plays them. A late request that it survives is
//! made up for by early ones. After an underrun, every request is late by the length of the gap.

use std::time::Duration;

use crate::systems::audio::RATE;

/// The least lateness is taken over this many frames of sound, which is half a second.
const WINDOW: u32 = RATE / 2;
/// Windows that are passed over, while the game loads and the device settles.
const SETTLING: u32 = 4;
/// After a longer gap, in microseconds, the machine was asleep, and no buffer would have helped.
const LONGEST_GAP: i64 = 250_000;

#[derive(Default)]
pub(super) struct Underruns {
    /// The frames of sound given so far, and those of them in this window.
    frames: u64,
    in_window: u32,
    windows: u32,
    /// The least lateness in microseconds, of the last window and of this one.
    before: i64,
    least: Option<i64>,
}

impl Underruns {
    /// The device asks for `frames` more. Returns whether it has lately run dry.
    pub fn follow(&mut self, now: Duration, frames: u32) -> bool {
        let micros = |frames: u64| (frames * 1_000_000 / u64::from(RATE)) as i64;
        let lateness = now.as_micros() as i64 - micros(self.frames);
        let least = *self.least.insert(self.least.map_or(lateness, |least| least.min(lateness)));
        self.frames += u64::from(frames);
        self.in_window += frames;
        if self.in_window < WINDOW {
            return false;
        }
        let gap = least - std::mem::replace(&mut self.before, least);
        (self.least, self.in_window, self.windows) = (None, 0, self.windows.saturating_add(1));
        self.windows > SETTLING && (micros(frames.into()) / 2..LONGEST_GAP).contains(&gap)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAMES: u32 = 512;

    /// The underruns seen in twenty seconds. `delay` gives the milliseconds by which a request is late.
    fn seen(delay: impl Fn(u32) -> f64) -> usize {
        let mut underruns = Underruns::default();
        let is_dry = |&request: &u32| {
            let due = f64::from(request * FRAMES) / f64::from(RATE);
            underruns.follow(Duration::from_secs_f64(due + delay(request) / 1e3), FRAMES)
        };
        (0..20 * RATE / FRAMES).filter(is_dry).count()
    }

    #[test]
    fn a_gap_is_seen_once() {
        assert_eq!(seen(|request| if request > 1000 { 8.0 } else { 0.0 }), 1);
    }

    #[test]
    fn jitter_bursts_drift_loading_and_sleep_are_no_underrun() {
        assert_eq!(seen(|request| if request % 97 == 0 { 11.0 } else { 0.0 }), 0);
        assert_eq!(seen(|request| f64::from(3 - request % 4) * 11.6), 0);
        assert_eq!(seen(|request| f64::from(request) * 0.02), 0);
        assert_eq!(seen(|request| if request > 60 { 50.0 } else { 0.0 }), 0);
        assert_eq!(seen(|request| if request > 1000 { 5000.0 } else { 0.0 }), 0);
    }
}
