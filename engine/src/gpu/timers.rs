//! How long the GPU takes over each pass, where it can say. Results are read frames later, and
//! never waited for.

use std::collections::VecDeque;
use std::time::Duration;

use super::gl::{Gl, gl};

/// A GPU that is this many passes behind is timed no further until it catches up.
const MAX_PENDING: usize = 64;

#[derive(Default)]
pub(super) struct Timers {
    pub is_on: bool,
    /// The newest time of each pass of a frame.
    pub times: Vec<Duration>,
    /// Each with its pass's number in the frame.
    pending: VecDeque<(glow::Query, usize)>,
    spare: Vec<glow::Query>,
    next_pass: usize,
    is_running: bool,
}

impl Timers {
    /// Ends the last pass's time, and begins the next one's.
    pub fn begin_pass(&mut self, gl: &mut Gl) {
        if !(self.is_on && gl.can.timer_queries) {
            return;
        }
        self.stop(gl);
        let has_room = self.pending.len() < MAX_PENDING;
        if let Some(query) =
            self.spare.pop().or_else(|| has_room.then(|| gl!(gl, create_query()).ok())?)
        {
            gl!(gl, begin_query(glow::TIME_ELAPSED, query));
            self.pending.push_back((query, self.next_pass));
            self.is_running = true;
        }
        self.next_pass += 1;
    }

    pub fn end_frame(&mut self, gl: &mut Gl) {
        self.stop(gl);
        self.times.resize(std::mem::take(&mut self.next_pass), Duration::ZERO);
        while let Some(&(query, pass)) = self.pending.front()
            && gl!(gl, get_query_parameter_u32(query, glow::QUERY_RESULT_AVAILABLE)) != 0
        {
            let nanos = gl!(gl, get_query_parameter_u32(query, glow::QUERY_RESULT));
            if let Some(time) = self.times.get_mut(pass) {
                *time = Duration::from_nanos(nanos.into());
            }
            self.pending.pop_front();
            self.spare.push(query);
        }
    }

    fn stop(&mut self, gl: &mut Gl) {
        if std::mem::take(&mut self.is_running) {
            gl!(gl, end_query(glow::TIME_ELAPSED));
        }
    }
}
