//! F3: where a frame's time goes. While it is off, it never reads the clock.

use std::time::Duration;

use glam::{Vec2, vec2};

use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::gpu::FrameCounts;
use crate::host::{Current, Host};
use crate::systems::draw::{Align, Canvas, TextStyle};

const SAMPLES: usize = 120;
const GRAPH_HEIGHT: f32 = 34.0;
/// One pixel of the graph is a millisecond, so this is where it draws its line.
const BUDGET_MILLIS: f32 = 1000.0 / 60.0;
/// How much of each new time goes into the figure shown, which would be unreadable otherwise.
const SMOOTHING: f32 = 0.05;
const LINE: f32 = 10.0;
const LABEL: Color = Color::hex(0xa8b8cc);

#[derive(Clone, Copy)]
pub(crate) enum Stage {
    Events,
    Update,
    Upload,
    Draw,
    Submit,
    Present,
}

const STAGES: [&str; 6] = ["events", "update", "textures", "draw", "submit", "present"];

pub(crate) struct Profiler {
    pub is_on: bool,
    pub counts: FrameCounts,
    /// When the frame and the stage began.
    clock: Option<(Duration, Duration)>,
    stage_millis: [f32; STAGES.len()],
    /// The oldest first.
    frame_millis: [f32; SAMPLES],
}

fn millis(time: Duration) -> f32 {
    time.as_secs_f32() * 1e3
}

impl Profiler {
    pub fn new(is_on: bool) -> Self {
        let counts = FrameCounts::default();
        Self {
            is_on,
            counts,
            clock: None,
            stage_millis: [0.0; STAGES.len()],
            frame_millis: [0.0; SAMPLES],
        }
    }

    pub fn begin_frame(&mut self) {
        let now = self.is_on.then(Current::now);
        if let (Some(now), Some((began, _))) = (now, self.clock) {
            self.frame_millis.rotate_left(1);
            self.frame_millis[SAMPLES - 1] = millis(now - began);
        }
        self.clock = now.map(|now| (now, now));
    }

    pub fn end_stage(&mut self, stage: Stage) {
        if let Some((_, began)) = &mut self.clock {
            let (now, shown) = (Current::now(), &mut self.stage_millis[stage as usize]);
            *shown += (millis(now - std::mem::replace(began, now)) - *shown) * SMOOTHING;
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, pass_times: &[Duration]) {
        if !self.is_on {
            return;
        }
        canvas.begin_overlay();
        let rows = 1 + STAGES.len() + pass_times.len().max(1) + 4;
        let graph = Rect::new(4.0, 4.0, SAMPLES as f32, GRAPH_HEIGHT);
        let panel = Rect { h: graph.h + 1.0 + rows as f32 * LINE, ..graph }.grown(2.0);
        canvas.rect(panel, Color::rgba(8, 10, 20, 216));
        self.draw_graph(canvas, graph);

        let mut at = vec2(graph.x, graph.bottom() + 3.0);
        let mut row = |name: std::fmt::Arguments, value: std::fmt::Arguments| {
            canvas.text_with(name, at, TextStyle::new().color(LABEL));
            canvas.text_with(value, at + Vec2::X * graph.w, TextStyle::new().align(Align::Right));
            at.y += LINE;
        };
        let recent = &self.frame_millis[SAMPLES * 3 / 4..];
        row(
            format_args!("frame"),
            format_args!("{:.2} ms", recent.iter().sum::<f32>() / recent.len() as f32),
        );
        for (name, time) in STAGES.iter().zip(self.stage_millis) {
            row(format_args!("CPU {name}"), format_args!("{time:.2} ms"));
        }
        for (time, number) in pass_times.iter().zip(1..) {
            row(format_args!("GPU pass {number}"), format_args!("{:.2} ms", millis(*time)));
        }
        if pass_times.is_empty() {
            row(format_args!("GPU"), format_args!("no timer"));
        }
        let FrameCounts { draw_calls, quads, gl_calls, bytes_uploaded, .. } = self.counts;
        for (name, count) in [
            ("draws", draw_calls),
            ("quads", quads),
            ("GL calls", gl_calls),
            ("bytes up", bytes_uploaded),
        ] {
            row(format_args!("{name}"), format_args!("{count}"));
        }
    }

    fn draw_graph(&self, canvas: &mut Canvas, graph: Rect) {
        for (time, column) in self.frame_millis.into_iter().zip(0u8..) {
            let color = Color::hex(if time > BUDGET_MILLIS * 1.25 { 0xf0604c } else { 0x48b878 });
            let height = time.clamp(1.0, graph.h);
            canvas.rect(
                Rect::new(graph.x + f32::from(column), graph.bottom() - height, 1.0, height),
                color,
            );
        }
        canvas.rect(
            Rect::new(graph.x, graph.bottom() - BUDGET_MILLIS - 1.0, graph.w, 1.0),
            LABEL.opacity(0.6),
        );
    }
}
