//! `--benchmark`: the time from each frame's end to the next one's.

use std::time::Instant;

use super::WARM_UP_FRAMES;

/// Room is made ahead for this many times at most, so that a wild count takes no memory.
const MAX_RESERVED: u32 = 1 << 20;

pub(crate) struct Benchmark {
    millis: Vec<f64>,
    frames: u32,
    last: Instant,
}

impl Benchmark {
    pub fn new(frames: u32) -> Self {
        Self {
            millis: Vec::with_capacity(frames.min(MAX_RESERVED) as usize),
            frames: 0,
            last: Instant::now(),
        }
    }

    pub fn end_frame(&mut self) {
        let now = Instant::now();
        let time = now - std::mem::replace(&mut self.last, now);
        self.frames += 1;
        if self.frames > WARM_UP_FRAMES {
            self.millis.push(time.as_secs_f64() * 1e3);
        }
    }

    pub fn summary(&mut self) -> String {
        let (times, count) =
            (&mut self.millis, self.frames.saturating_sub(WARM_UP_FRAMES) as usize);
        if count == 0 {
            return "the run ended during the warm-up, so no frame time was measured".into();
        }
        times.sort_by(f64::total_cmp);
        let mean = times.iter().sum::<f64>() / count as f64;
        let deviation =
            (times.iter().map(|time| (time - mean).powi(2)).sum::<f64>() / count as f64).sqrt();
        let median = f64::midpoint(times[(count - 1) / 2], times[count / 2]);
        let slow = times[count - 1 - count / 100];
        format!(
            "frame time over {count} frames: mean {mean:.3} ms, deviation {deviation:.3} ms, \
             median {median:.3} ms, 99th percentile {slow:.3} ms"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_summary_has_the_right_figures() {
        let millis = (1..=200).rev().map(f64::from).collect();
        let mut benchmark =
            Benchmark { millis, frames: 200 + WARM_UP_FRAMES, last: Instant::now() };
        assert_eq!(
            benchmark.summary(),
            "frame time over 200 frames: mean 100.500 ms, deviation 57.734 ms, median 100.500 ms, \
             99th percentile 198.000 ms"
        );
    }
}
