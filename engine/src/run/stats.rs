//! `--stats`: the most that any steady frame asked of GL, and how long the first one took to come.

use std::time::Duration;

use super::WARM_UP_FRAMES;
use super::output::Output;
use crate::gpu::FrameCounts;
use crate::systems::display::Enlarge;

#[derive(Default)]
pub(crate) struct Stats {
    pub frames: u32,
    updates: u32,
    most: FrameCounts,
    /// From the start, and from the GL context.
    pub first_frame: [Duration; 2],
}

impl Stats {
    pub fn add(&mut self, counts: FrameCounts, updates: u32) {
        (self.frames, self.updates) =
            (self.frames.saturating_add(1), self.updates.saturating_add(updates));
        if self.frames > WARM_UP_FRAMES {
            let most = &mut self.most;
            most.passes = most.passes.max(counts.passes);
            most.draw_calls = most.draw_calls.max(counts.draw_calls);
            most.quads = most.quads.max(counts.quads);
            most.gl_calls = most.gl_calls.max(counts.gl_calls);
            most.bytes_uploaded = most.bytes_uploaded.max(counts.bytes_uploaded);
        }
    }

    /// No value here is a user's text, so none needs escaping.
    pub fn to_json(&self, output: &Output) -> String {
        let Output { renderer, layout, drawn, .. } = output;
        let enlarge = if drawn.is_corner { Enlarge::Display } else { Enlarge::Gl };
        let FrameCounts { passes, draw_calls, quads, gl_calls, bytes_uploaded } = self.most;
        let fields = [
            ("frames", self.frames.to_string()),
            ("updates", self.updates.to_string()),
            ("passes_max", passes.to_string()),
            ("draw_calls_max", draw_calls.to_string()),
            ("gl_calls_max", gl_calls.to_string()),
            ("quads_max", quads.to_string()),
            ("bytes_uploaded_max", bytes_uploaded.to_string()),
            ("start_to_first_frame_ms", self.first_frame[0].as_millis().to_string()),
            ("gl_to_first_frame_ms", self.first_frame[1].as_millis().to_string()),
            ("gl", format!("\"{}\"", renderer.api)),
            ("stream", format!("\"{}\"", renderer.streaming())),
            ("enlarge", format!("\"{enlarge}\"")),
            ("canvas", format!("[{},{}]", layout.canvas.x, layout.canvas.y)),
            ("window", format!("[{},{}]", layout.window.x, layout.window.y)),
        ];
        format!("{{{}}}", fields.map(|(name, value)| format!("\"{name}\":{value}")).join(","))
    }
}
