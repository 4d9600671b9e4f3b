//! The effects that are sounding: a short list of positions in decoded clips.

use std::sync::Arc;

use super::decode::Clip;
use super::listener::Listener;
use super::low_pass::LowPass;
use super::mixer::{BLOCK, Sums, add};
use super::volumes::{UNITY, scale};
use super::{Frame, Sound};
use crate::base::vector::STEP_BITS;

/// More than an ear can tell apart, and a bound on what effects can cost.
pub(super) const MAX_VOICES: usize = 16;
/// A shower of coins should not silence everything else.
pub(super) const MAX_OF_ONE_SOUND: usize = 4;

/// The step through a clip that plays it at its own pitch.
pub(super) const NORMAL_STEP: u32 = 1 << STEP_BITS;

/// A handle to one playing of an effect, from [`Play::looping`](super::Play::looping) or
/// [`Play::voice`](super::Play::voice). The default handle refers to nothing, and is safe to stop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(any(test, target_family = "wasm"), derive(serde::Serialize, serde::Deserialize))]
pub struct Voice(u32);

impl Voice {
    pub(super) fn next(self) -> Self {
        Self(self.0.checked_add(1).unwrap_or(1))
    }
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(any(test, target_family = "wasm"), derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Start {
    pub voice: Voice,
    pub sound: Sound,
    pub gain: i32,
    /// From `-UNITY` to `UNITY`.
    pub pan: i32,
    pub step: u32,
    pub looping: bool,
    /// Where it is in the world.
    pub place: Option<[f32; 2]>,
    /// The share of its own low-pass filter.
    pub muffle: i32,
}

#[cfg_attr(any(test, target_family = "wasm"), derive(serde::Serialize, serde::Deserialize))]
pub(super) enum Change {
    Gain(i32),
    Pan(i32),
    Step(u32),
    Place([f32; 2]),
    Muffle(i32),
}

pub(super) struct Voices {
    clips: Vec<Arc<Clip>>,
    /// Up to `MAX_VOICES`, and as many again that are in the block of their stopping.
    playing: Vec<Playing>,
}

struct Playing {
    start: Start,
    frame: usize,
    fraction: u32,
    /// Where the last block left them; `None` before the first.
    gains: Option<[i32; 2]>,
    paused: bool,
    stopping: bool,
    low_pass: LowPass,
}

impl Voices {
    pub fn new() -> Self {
        Self { clips: Vec::new(), playing: Vec::with_capacity(2 * MAX_VOICES) }
    }

    pub fn replace_clips(&mut self, clips: Vec<Arc<Clip>>) -> Vec<Arc<Clip>> {
        std::mem::replace(&mut self.clips, clips)
    }

    pub fn start(&mut self, start: Start) {
        if start.sound.index() >= self.clips.len() {
            return;
        }
        let live = || self.playing.iter().filter(|playing| !playing.stopping);
        let passing = || live().filter(|playing| !playing.start.looping);
        let same = || passing().filter(|playing| playing.start.sound == start.sound);
        let left = |playing: &&Playing| {
            self.clips[playing.start.sound.index()].frames().saturating_sub(playing.frame)
        };
        let ousted = if !start.looping && same().count() >= MAX_OF_ONE_SOUND {
            same().min_by_key(left)
        } else if live().count() >= MAX_VOICES {
            // Loops give way last, the oldest first.
            passing().min_by_key(left).or(live().next())
        } else {
            None
        };
        if let Some(voice) = ousted.map(|playing| playing.start.voice) {
            self.stop(|start| start.voice == voice);
        }
        let (paused, stopping) = (false, false);
        self.playing.push(Playing {
            start,
            frame: 0,
            fraction: 0,
            gains: None,
            paused,
            stopping,
            low_pass: LowPass::new(start.muffle),
        });
    }

    pub fn change(&mut self, voice: Voice, change: Change) {
        if let Some(playing) = self.playing.iter_mut().find(|it| it.start.voice == voice) {
            match change {
                Change::Gain(gain) => playing.start.gain = gain,
                Change::Pan(pan) => playing.start.pan = pan,
                Change::Step(step) => playing.start.step = step,
                Change::Place(place) => playing.start.place = Some(place),
                Change::Muffle(share) => playing.start.muffle = share,
            }
        }
    }

    pub fn stop(&mut self, chosen: impl Fn(&Start) -> bool) {
        self.playing.retain_mut(|playing| {
            playing.stopping |= chosen(&playing.start);
            // One that nobody has heard yet needs no fading.
            !playing.stopping || playing.gains.is_some()
        });
    }

    pub fn pause(&mut self, paused: bool) {
        self.playing.iter_mut().for_each(|playing| playing.paused = paused);
    }

    pub fn keep_only_loops(&mut self) {
        self.playing.retain(|playing| playing.start.looping && !playing.stopping);
    }

    pub fn mix(&mut self, sums: &mut Sums, bus_gain: i32, listener: &Listener) {
        let mut frames = [[0; 2]; BLOCK];
        self.playing.retain_mut(|playing| {
            let to = playing.wanted_gains(bus_gain, listener);
            let from = playing.gains.replace(to).unwrap_or(to);
            if playing.paused && from == to {
                return !playing.stopping;
            }
            let count = match &*self.clips[playing.start.sound.index()] {
                Clip::Mono(clip) => playing.read(clip, &mut frames),
                Clip::Stereo(clip) => playing.read(clip, &mut frames),
            };
            playing.low_pass.pass(&mut frames[..count], playing.start.muffle, |level| level as i16);
            add(sums, &frames[..count], from, to);
            count == BLOCK && !playing.stopping
        });
    }
}

impl Playing {
    fn wanted_gains(&self, bus_gain: i32, listener: &Listener) -> [i32; 2] {
        if self.paused || self.stopping {
            return [0; 2];
        }
        let Start { mut gain, mut pan, place, .. } = self.start;
        if let Some((nearness, side)) = place.map(|place| listener.hears(place)) {
            (gain, pan) = (scale(gain, nearness), (pan + side).clamp(-UNITY, UNITY));
        }
        [UNITY - pan, UNITY + pan].map(|side| scale(scale(gain, bus_gain), side.min(UNITY)))
    }

    /// Reads the next block, and returns how many frames there were.
    fn read<const N: usize>(&mut self, clip: &[[i16; N]], out: &mut [Frame; BLOCK]) -> usize {
        let mut count = 0;
        while count < BLOCK {
            if self.frame >= clip.len() {
                if !self.start.looping || clip.is_empty() {
                    break;
                }
                self.frame %= clip.len();
            }
            count += if self.start.step == NORMAL_STEP && self.fraction == 0 {
                self.copy(clip, &mut out[count..])
            } else {
                self.interpolate(clip, &mut out[count..])
            };
        }
        count
    }

    fn copy<const N: usize>(&mut self, clip: &[[i16; N]], out: &mut [Frame]) -> usize {
        let rest = &clip[self.frame..];
        for (out, frame) in out.iter_mut().zip(rest) {
            *out = [frame[0], frame[N - 1]];
        }
        let count = rest.len().min(out.len());
        self.frame += count;
        count
    }

    fn interpolate<const N: usize>(&mut self, clip: &[[i16; N]], out: &mut [Frame]) -> usize {
        let after_end = if self.start.looping { clip[0] } else { [0; N] };
        let rest = &clip[self.frame..];
        let mut at = self.fraction;
        let mut count = 0;
        for out in out {
            let index = (at >> STEP_BITS) as usize;
            let Some(this) = rest.get(index) else { break };
            let next = rest.get(index + 1).unwrap_or(&after_end);
            let part = (at % NORMAL_STEP) as i32;
            *out = [0, N - 1].map(|side| {
                let (this, next) = (i32::from(this[side]), i32::from(next[side]));
                (this + (((next - this) * part) >> STEP_BITS)) as i16
            });
            at += self.start.step;
            count += 1;
        }
        self.frame += (at >> STEP_BITS) as usize;
        self.fraction = at % NORMAL_STEP;
        count
    }
}
