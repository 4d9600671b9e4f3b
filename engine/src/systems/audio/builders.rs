//! The options of `play`, `adjust` and `play_music`.
//!
//! `Play` and `PlayMusic` send their order when they are dropped, so that a bare
//! `audio.play(sound);` is complete.

use glam::Vec2;

use super::link::Order;
use super::voices::{Change, NORMAL_STEP, Start};
use super::volumes::{UNITY, gain, within};
use super::{Audio, Music, RATE, Sound, Voice, low_pass};
use crate::base::math::TICKS_PER_SECOND;

/// Four octaves either way.
const MAX_PITCH: f32 = 16.0;
/// How long music takes to make way, unless a fade is asked for.
const HANDOVER_SECONDS: f32 = 0.25;

/// The options of a sound effect, which starts at the end of the statement. See [`Audio::play`].
#[derive(Debug)]
pub struct Play<'a> {
    audio: &'a mut Audio,
    start: Start,
}

impl<'a> Play<'a> {
    pub(super) fn new(audio: &'a mut Audio, sound: Sound) -> Self {
        let voice = audio.last_voice;
        let start = Start {
            voice,
            sound,
            gain: UNITY,
            pan: 0,
            step: NORMAL_STEP,
            looping: false,
            place: None,
            muffle: low_pass::OPEN,
        };
        Self { audio, start }
    }

    /// Sets the volume, as a gain from 0 to 2. The default is 1.
    pub fn volume(mut self, volume: f32) -> Self {
        self.start.gain = gain(volume);
        self
    }

    /// Sets the stereo position, from -1 (left only) to 1 (right only). The default is 0.
    pub fn pan(mut self, pan: f32) -> Self {
        self.start.pan = balance(pan);
        self
    }

    /// Sets the playback speed, from 1/16 to 16. At 2 the effect is an octave higher and half as
    /// long.
    pub fn pitch(mut self, pitch: f32) -> Self {
        self.start.step = step(pitch);
        self
    }

    /// Places the effect in the world. Its volume and pan then follow the
    /// [listener](Audio::set_listener) for as long as it plays.
    pub fn at(mut self, position: Vec2) -> Self {
        self.start.place = Some(position.into());
        self
    }

    /// Muffles the effect above `hertz`, as behind a door.
    pub fn low_pass(mut self, hertz: f32) -> Self {
        self.start.muffle = low_pass::share(Some(hertz));
        self
    }

    /// Repeats the effect until it is stopped with [`Audio::stop`] or [`Audio::stop_sound`].
    pub fn looping(mut self) -> Voice {
        self.start.looping = true;
        self.voice()
    }

    /// Returns a handle to this playing of the effect, for [`Audio::stop`] and [`Audio::adjust`].
    pub fn voice(self) -> Voice {
        self.start.voice
    }
}

impl Drop for Play<'_> {
    fn drop(&mut self) {
        self.audio.send(Order::Start(self.start));
    }
}

/// Changes to an effect that is playing: see [`Audio::adjust`].
#[derive(Debug)]
pub struct Adjust<'a> {
    audio: &'a mut Audio,
    voice: Voice,
}

impl<'a> Adjust<'a> {
    pub(super) fn new(audio: &'a mut Audio, voice: Voice) -> Self {
        Self { audio, voice }
    }

    /// Changes the volume, as [`Play::volume`] sets it.
    pub fn volume(self, volume: f32) -> Self {
        self.change(Change::Gain(gain(volume)))
    }

    /// Changes the stereo position, as [`Play::pan`] sets it.
    pub fn pan(self, pan: f32) -> Self {
        self.change(Change::Pan(balance(pan)))
    }

    /// Changes the playback speed, as [`Play::pitch`] sets it.
    pub fn pitch(self, pitch: f32) -> Self {
        self.change(Change::Step(step(pitch)))
    }

    /// Moves the effect in the world, as [`Play::at`] places it.
    pub fn at(self, position: Vec2) -> Self {
        self.change(Change::Place(position.into()))
    }

    /// Changes the cut-off that [`Play::low_pass`] sets. `None` turns the filter off.
    pub fn low_pass(self, hertz: Option<f32>) -> Self {
        self.change(Change::Muffle(low_pass::share(hertz)))
    }

    fn change(self, change: Change) -> Self {
        self.audio.send(Order::Change(self.voice, change));
        self
    }
}

/// What music does at its end.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(any(test, target_family = "wasm"), derive(serde::Serialize, serde::Deserialize))]
pub(super) enum Repeat {
    Never,
    AsFileSays,
    FromSecond(f64),
}

/// Music, and how the game asked for it.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(any(test, target_family = "wasm"), derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Cue {
    pub music: Music,
    pub repeat: Repeat,
    pub gain: i32,
    pub fade_in: u32,
    pub fade_out: u32,
}

/// The options of a piece of music, which starts at the end of the statement. See
/// [`Audio::play_music`].
#[derive(Debug)]
pub struct PlayMusic<'a> {
    audio: &'a mut Audio,
    cue: Cue,
    restart: bool,
}

impl<'a> PlayMusic<'a> {
    pub(super) fn new(audio: &'a mut Audio, music: Music) -> Self {
        let fade_out = frames(HANDOVER_SECONDS);
        let cue = Cue { music, repeat: Repeat::AsFileSays, gain: UNITY, fade_in: 0, fade_out };
        Self { audio, cue, restart: false }
    }

    /// Cross-fades over `seconds`. Without this the new music starts at full volume, and the old
    /// is gone in a quarter of a second.
    pub fn fade(mut self, seconds: f32) -> Self {
        self.cue.fade_in = frames(seconds);
        self.cue.fade_out = self.cue.fade_in;
        self
    }

    /// Cross-fades as [`fade`](Self::fade) does, over a number of ticks.
    pub fn fade_ticks(mut self, ticks: u32) -> Self {
        self.cue.fade_in = frames_in_ticks(ticks);
        self.cue.fade_out = self.cue.fade_in;
        self
    }

    /// Sets the volume, as a gain from 0 to 2. Music that is already playing changes its volume and
    /// carries on, which is how to duck it.
    pub fn volume(mut self, volume: f32) -> Self {
        self.cue.gain = gain(volume);
        self
    }

    /// Sets the loop point in seconds, whatever the file says. It is rounded to the nearest sample
    /// of a recording, or the nearest row of a module. A time past the end means the start.
    pub fn loop_from(mut self, seconds: f64) -> Self {
        self.cue.repeat = Repeat::FromSecond(seconds.max(0.0));
        self
    }

    /// Sets the loop point as [`loop_from`](Self::loop_from) does, in ticks.
    pub fn loop_from_ticks(self, ticks: u32) -> Self {
        self.loop_from(f64::from(ticks) / f64::from(TICKS_PER_SECOND))
    }

    /// Plays to the end and stops. Each such call starts from the beginning.
    pub fn once(mut self) -> Self {
        self.cue.repeat = Repeat::Never;
        self.restart()
    }

    /// Starts from the beginning, even if this music is already playing.
    pub fn restart(mut self) -> Self {
        self.restart = true;
        self
    }
}

impl Drop for PlayMusic<'_> {
    fn drop(&mut self) {
        let new = self.cue;
        match self.audio.cue.replace(new) {
            Some(old) if !self.restart && (old.music, old.repeat) == (new.music, new.repeat) => {
                if old.gain != new.gain {
                    self.audio.send(Order::MusicGain(new.gain));
                }
            }
            _ => self.audio.send_music(),
        }
        self.audio.resume_music();
    }
}

/// Seconds as frames. The cast makes 0 of a negative time or a NaN.
pub(super) fn frames(seconds: f32) -> u32 {
    (seconds * RATE as f32) as u32
}

pub(super) fn frames_in_ticks(ticks: u32) -> u32 {
    ticks.saturating_mul(RATE / TICKS_PER_SECOND)
}

fn balance(pan: f32) -> i32 {
    (within(pan, -1.0, 1.0) * UNITY as f32) as i32
}

fn step(pitch: f32) -> u32 {
    (within(pitch, 1.0 / MAX_PITCH, MAX_PITCH) * NORMAL_STEP as f32) as u32
}
