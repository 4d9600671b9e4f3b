//! A lean player for ordinary XM modules.
//!
//! xmrsplayer plays every module, but works a sample at a time, and would cost a small board more
//! than its game does. This player settles each channel's pitch and volume once a tick, then
//! mixes runs of samples, and allocates nothing while it plays. It takes only modules that it can
//! play in full, and leaves the rest to xmrsplayer.

mod cell;
mod channel;
mod file;
mod sampler;

use std::sync::Arc;

use self::channel::Channel;
pub(super) use self::file::Module;
use super::builders::Repeat;
use super::mixer::BLOCK;
use super::{Frame, RATE};
use crate::base::vector;

pub(super) struct Player {
    module: Arc<Module>,
    channels: Vec<Channel>,
    clock: Clock,
    /// A position in the module's timeline, as is `loop_to`.
    row: usize,
    loop_to: Option<usize>,
    frames_left_in_tick: usize,
    /// Ticks are not a whole number of frames long: this is what is left over.
    remainder: u32,
}

/// What all channels share.
struct Clock {
    tick: u8,
    ticks_per_row: u8,
    global_volume: i32,
}

impl Player {
    pub fn new(module: &Arc<Module>, repeat: Repeat) -> Self {
        Self {
            module: Arc::clone(module),
            channels: (0..module.channels).map(|_| Channel::default()).collect(),
            clock: Clock { tick: 0, ticks_per_row: 1, global_volume: 64 },
            row: 0,
            loop_to: match repeat {
                Repeat::Never => None,
                Repeat::AsFileSays => Some(module.loop_to),
                Repeat::FromSecond(time) => Some(module.row_nearest(time)),
            },
            frames_left_in_tick: 0,
            remainder: 0,
        }
    }

    /// Fills `out`, and returns how many frames there were before the music ended.
    pub fn read(&mut self, out: &mut [Frame; BLOCK]) -> usize {
        let mut sums = [[0; 2]; BLOCK];
        let mut count = 0;
        while count < BLOCK && (self.frames_left_in_tick > 0 || self.tick().is_some()) {
            let run = self.frames_left_in_tick.min(BLOCK - count);
            for channel in &mut self.channels {
                channel.mix(&self.module, &mut sums[count..][..run]);
            }
            self.frames_left_in_tick -= run;
            count += run;
        }
        vector::narrow(&sums, out);
        count
    }

    fn tick(&mut self) -> Option<()> {
        if self.row == self.module.timeline.len() {
            self.row = self.loop_to?;
        }
        let row = &self.module.timeline[self.row];
        self.clock.ticks_per_row = row.ticks;
        for (channel, cell) in self.channels.iter_mut().zip(self.module.cells(row)) {
            channel.obey(&self.module, cell, &mut self.clock);
        }
        for channel in &mut self.channels {
            channel.settle(&self.module, self.clock.global_volume);
        }
        self.clock.tick += 1;
        if self.clock.tick == row.ticks {
            self.clock.tick = 0;
            self.row += 1;
        }
        // A tick lasts 2.5 seconds over the tempo.
        let (length, tempo) = (RATE * 5 / 2 + self.remainder, u32::from(row.tempo));
        self.frames_left_in_tick = (length / tempo) as usize;
        self.remainder = length % tempo;
        Some(())
    }
}
