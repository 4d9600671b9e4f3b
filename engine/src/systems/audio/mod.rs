//! Sound effects and music.
//!
//! A game talks to [`Audio`], which posts orders to a mixer on the sound device's thread and never
//! hears back. So neither thread waits for the other, and all that a game can read is what it
//! asked for itself: a replay runs the same with any device, or with none.
//!
//! ```
//! # use mode13::{Music, Sound, audio::Audio};
//! # fn update(audio: &mut Audio, jump: Sound, motor: Sound, title: Music) {
//! audio.play(jump);
//! audio.play(jump).volume(0.5).pan(-0.8).pitch(1.2);
//!
//! let hum = audio.play(motor).looping();
//! audio.adjust(hum).pitch(1.5);
//! audio.stop(hum);
//!
//! audio.play_music(title).fade(2.0);
//! # }
//! ```

mod builders;
mod decks;
mod decode;
mod library;
mod limiter;
mod link;
mod listener;
mod low_pass;
mod mixer;
#[cfg(any(test, target_family = "wasm"))]
pub(crate) mod relay;
mod resample;
mod stream;
#[cfg(test)]
pub(crate) mod tests;
mod track;
mod tracker;
mod voices;
mod volumes;
mod wav;
mod xm;

use std::fmt;

use mode13_formats::File;

pub use self::builders::{Adjust, Play, PlayMusic};
use self::builders::{Cue, frames, frames_in_ticks};
use self::library::Library;
pub use self::library::{Music, Sound};
use self::link::{Early, Link, Order};
pub(crate) use self::mixer::Mixer;
pub use self::voices::Voice;
pub use self::volumes::Volumes;
use crate::base::error::Result;

/// Frames of sound a second: the rate of most files, which every device takes.
pub(crate) const RATE: u32 = 44_100;

/// A left and a right sample.
pub(crate) type Frame = [i16; 2];

/// The sound mixer's controls, which an update reaches as `ctx.audio`. They behave the same with or
/// without a sound device.
#[derive(Default)]
pub struct Audio {
    library: Library,
    link: Option<Link>,
    early: Early,
    volumes: Volumes,
    cue: Option<Cue>,
    music_paused: bool,
    last_voice: Voice,
    listener: listener::Listener,
}

impl Audio {
    /// Decodes a pack's effects and checks its music. The error names a file that cannot be played.
    #[cfg(test)]
    pub(crate) fn new(sounds: &[File], music: &[File]) -> Result<Self> {
        let mut audio = Self::default();
        audio.reload(sounds, music)?;
        Ok(audio)
    }

    /// Replaces the files that have these names and adds the others, so every handle stays valid.
    /// If the current music has changed, it starts again. After an error, nothing has changed.
    pub(crate) fn reload(&mut self, sounds: &[File], music: &[File]) -> Result<()> {
        let changed = self.library.merge(sounds, music)?;
        self.send_clips();
        if self.music().is_some_and(|music| changed.contains(&music)) {
            self.send_music();
        }
        Ok(())
    }

    /// Looks up a sound effect by its name, such as `"jump"` or `"boss/roar"`.
    pub fn find_sound(&self, name: &str) -> Option<Sound> {
        self.library.find_sound(name)
    }

    /// Looks up a piece of music by its name.
    pub fn find_music(&self, name: &str) -> Option<Music> {
        self.library.find_music(name)
    }

    /// Plays a sound effect. Chain calls on the result to set its volume, pan or pitch. It
    /// allocates nothing.
    ///
    /// Sixteen effects sound at once, and four of any one [`Sound`] besides its loops. One more
    /// takes the place of the one that is nearest to its end.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context, jump: Sound) {
    /// ctx.audio.play(jump);
    /// ctx.audio.play(jump).volume(0.5).pitch(1.2);
    /// # }
    /// ```
    #[doc(alias("play_sound", "sfx"))]
    pub fn play(&mut self, sound: Sound) -> Play<'_> {
        self.library.count_play(sound);
        self.last_voice = self.last_voice.next();
        Play::new(self, sound)
    }

    /// Changes an effect while it plays. Does nothing once it has ended.
    pub fn adjust(&mut self, voice: Voice) -> Adjust<'_> {
        Adjust::new(self, voice)
    }

    /// Stops one playing of an effect, without a click. Does nothing once it has ended.
    pub fn stop(&mut self, voice: Voice) {
        self.send(Order::StopVoice(voice));
    }

    /// Stops every playing of one effect.
    pub fn stop_sound(&mut self, sound: Sound) {
        self.send(Order::StopSound(sound));
    }

    /// Stops all effects, as when a level ends.
    pub fn stop_effects(&mut self) {
        self.send(Order::StopEffects);
    }

    /// Pauses the effects that are playing now. Later ones, such as a pause menu's, are still
    /// heard.
    pub fn pause_effects(&mut self) {
        self.send(Order::PauseEffects(true));
    }

    /// Resumes paused effects.
    pub fn resume_effects(&mut self) {
        self.send(Order::PauseEffects(false));
    }

    /// Returns how often the game has played this effect, which its tests can check.
    pub fn times_played(&self, sound: Sound) -> u32 {
        self.library.times_played(sound)
    }

    /// Plays music in a loop, in place of the current music, and ends a pause.
    ///
    /// Music that is already looping carries on, so this can be called on every update. Starting
    /// other music opens a decoder, which allocates.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context, theme: Music) {
    /// ctx.audio.play_music(theme).fade_ticks(60);
    /// # }
    /// ```
    pub fn play_music(&mut self, music: Music) -> PlayMusic<'_> {
        PlayMusic::new(self, music)
    }

    /// Fades the music out over `seconds`, which may be 0.
    pub fn stop_music(&mut self, seconds: f32) {
        self.fade_music_out(frames(seconds));
    }

    /// Fades the music out over a number of ticks, which may be 0.
    pub fn stop_music_ticks(&mut self, ticks: u32) {
        self.fade_music_out(frames_in_ticks(ticks));
    }

    fn fade_music_out(&mut self, fade_out: u32) {
        if self.cue.take().is_some() {
            self.send(Order::Music { deck: None, fade_out });
        }
    }

    /// Pauses the music.
    pub fn pause_music(&mut self) {
        self.set_music_paused(true);
    }

    /// Resumes paused music.
    pub fn resume_music(&mut self) {
        self.set_music_paused(false);
    }

    /// Returns whether the music is paused.
    pub fn is_music_paused(&self) -> bool {
        self.music_paused
    }

    /// Returns the music last asked for and not stopped, even if it played once and has ended.
    pub fn music(&self) -> Option<Music> {
        self.cue.map(|cue| cue.music)
    }

    /// Returns the player's volume settings.
    pub fn volumes(&self) -> Volumes {
        self.volumes
    }

    /// Sets the volumes, each clamped between 0 and 1. Sounds that are playing change at once.
    pub fn set_volumes(&mut self, volumes: Volumes) {
        let volumes = volumes.clamped();
        if volumes != self.volumes {
            self.volumes = volumes;
            self.send(Order::Volumes(volumes));
        }
    }

    /// Makes the mixer that plays this `Audio` from now on. It catches up with the orders so far.
    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn connect(&mut self) -> Mixer {
        Mixer::new(self.open_link())
    }

    /// Whether a mixer plays it. None does once a game has put a new `Audio` in its context.
    pub(crate) fn is_connected(&self) -> bool {
        self.link.is_some()
    }

    fn open_link(&mut self) -> link::Inbox {
        let (link, inbox) = link::open();
        self.link = Some(link);
        self.send_state();
        self.send_music();
        self.early.take().into_iter().for_each(|order| self.send(order));
        inbox
    }

    /// Once a frame: frees what the mixer has finished with, and makes up for any orders that
    /// were lost while the device stalled.
    pub(crate) fn maintain(&mut self) {
        let Some(link) = &mut self.link else { return };
        let lost = link.maintain();
        if lost.other {
            self.send_state();
        }
        if lost.listener {
            self.send(Order::Listener(self.listener));
        }
        if lost.music {
            self.send_music();
        }
    }

    fn set_music_paused(&mut self, paused: bool) {
        if paused != self.music_paused {
            self.music_paused = paused;
            self.send(Order::PauseMusic(paused));
        }
    }

    fn send(&mut self, order: Order) {
        match &mut self.link {
            Some(link) => link.send(order),
            None => self.early.keep(order),
        }
    }

    fn send_state(&mut self) {
        // A loop whose stop was lost would otherwise sound for good.
        self.stop_effects();
        self.send_clips();
        self.send(Order::Volumes(self.volumes));
        self.send(Order::PauseMusic(self.music_paused));
        self.send(Order::Listener(self.listener));
    }

    fn send_clips(&mut self) {
        self.send(Order::Clips(self.library.clips()));
    }

    fn send_music(&mut self) {
        let Some(link) = &mut self.link else { return };
        let deck = self.cue.and_then(|cue| self.library.open(&cue));
        link.send(Order::Music { deck, fade_out: self.cue.map_or(0, |cue| cue.fade_out) });
    }
}

impl fmt::Debug for Audio {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Audio")
            .field("music", &self.music())
            .field("volumes", &self.volumes)
            .finish_non_exhaustive()
    }
}
