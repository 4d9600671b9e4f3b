//! `--benchmark`: the time from each frame's end to the next one's, and what it was measured on.

use std::time::Duration;

use super::WARM_UP_FRAMES;
use super::output::Output;
use crate::host::{Current, Description, Host};

/// Room is made ahead for this many times at most, so that a wild count takes no memory.
const MAX_RESERVED: u32 = 1 << 20;
/// Frames that take the display's own time, to within this share of it, were waiting for it.
const CAPPED_WITHIN: f64 = 0.03;

pub(crate) struct Benchmark {
    millis: Vec<f64>,
    /// The part of them that came before presenting.
    work: Duration,
    frames: u32,
    last: Duration,
    /// Whether a frame is only done once the GPU has been waited for.
    pub is_offscreen: bool,
}

impl Benchmark {
    pub fn new(frames: u32, is_offscreen: bool) -> Self {
        Self {
            millis: Vec::with_capacity(frames.min(MAX_RESERVED) as usize),
            work: Duration::ZERO,
            frames: 0,
            last: Current::now(),
            is_offscreen,
        }
    }

    /// The frame is about to be presented.
    pub fn end_work(&mut self) {
        if self.frames >= WARM_UP_FRAMES {
            self.work += Current::now() - self.last;
        }
    }

    pub fn end_frame(&mut self) {
        let now = Current::now();
        let time = now - std::mem::replace(&mut self.last, now);
        self.frames += 1;
        if self.frames > WARM_UP_FRAMES {
            self.millis.push(time.as_secs_f64() * 1e3);
        }
    }

    /// All that someone else needs to make sense of the times. Scripts read the first two lines.
    pub fn report(&mut self, title: &str, output: &mut Output) -> String {
        let ([gpu, version], layout) = (output.renderer.driver(), output.layout);
        let Description { lines, hertz, .. } = output.host.describe();
        let build = if cfg!(debug_assertions) { "debug" } else { "release" };
        let (engine, cpu) = (env!("CARGO_PKG_VERSION"), std::env::consts::ARCH);
        [
            format!("{gpu}, {version}, {}x{}", layout.window.x, layout.window.y),
            self.summary(hertz),
            format!("game: {title}, on mode13 {engine}, {build} build for {cpu}"),
            lines.join("\n"),
            output.describe(),
        ]
        .join("\n")
    }

    /// `hertz` is the display's rate. Some drivers wait for it even with vsync off.
    fn summary(&mut self, hertz: Option<u32>) -> String {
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
        let work = self.work.as_secs_f64() * 1e3 / count as f64;
        let mut summary = format!(
            "frame time over {count} frames: mean {mean:.3} ms, deviation {deviation:.3} ms, \
             median {median:.3} ms, 99th percentile {slow:.3} ms\n\
             before presenting: {work:.3} ms of the mean"
        );
        let is_capped =
            |&hertz: &u32| (median * f64::from(hertz) / 1e3 - 1.0).abs() < CAPPED_WITHIN;
        if let Some(hertz) = hertz.filter(is_capped) {
            summary += &format!(
                "\ncapped: these times are the display's {hertz} Hz, so the game keeps up and may have time to spare"
            );
        }
        summary
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(millis: Vec<f64>) -> Benchmark {
        let (frames, work) = (millis.len() as u32 + WARM_UP_FRAMES, Duration::from_millis(500));
        Benchmark { millis, work, frames, last: Duration::ZERO, is_offscreen: false }
    }

    #[test]
    fn times_that_are_the_displays_are_called_capped() {
        for (time, hertz, is_capped) in [
            (16.683, Some(60), true),
            (33.3, Some(30), true),
            (15.0, Some(60), false),
            (18.0, Some(60), false),
            (16.667, None, false),
        ] {
            let summary = of(vec![time, 90.0, time]).summary(hertz);
            assert_eq!(summary.contains("\ncapped: "), is_capped, "{summary}");
        }
    }

    #[test]
    fn the_summary_has_the_right_figures() {
        assert_eq!(
            of((1..=200).rev().map(f64::from).collect()).summary(Some(60)),
            "frame time over 200 frames: mean 100.500 ms, deviation 57.734 ms, median 100.500 ms, \
             99th percentile 198.000 ms\nbefore presenting: 2.500 ms of the mean"
        );
    }
}
