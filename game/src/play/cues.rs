//! What a tick wants heard and felt. The stage lists it, and the level performs it.

use super::prelude::*;

/// Sounds fade out between these distances from the robot, in pixels.
const FULL_VOLUME: f32 = 110.0;
const SILENT: f32 = 260.0;

#[derive(Clone, Copy, Debug)]
pub enum Cue {
    Sound(Sound),
    /// Quieter with distance, and to one side.
    SoundAt(Sound, Vec2),
    /// At another pitch, where 1 is its own.
    Pitched(Sound, f32),
    Music(Option<Music>),
    /// By so many pixels, for so many ticks. The gamepad rumbles with it.
    Shake(f32, u32),
    /// A line for the player to read.
    Notice(&'static str),
    /// The checkpoint has moved.
    Beacon,
}

impl Cue {
    /// Plays it, if it is a sound or a shake, for a listener at `ear`.
    pub fn perform(self, ctx: &mut Context, ear: Vec2) {
        match self {
            Self::Sound(sound) => _ = ctx.audio.play(sound),
            Self::SoundAt(sound, at) => {
                let volume = (SILENT - at.distance(ear)) * (1.0 / (SILENT - FULL_VOLUME));
                if volume > 0.0 {
                    let pan = (at.x - ear.x) * (1.0 / SILENT);
                    ctx.audio.play(sound).volume(volume.min(1.0)).pan(pan);
                }
            }
            Self::Pitched(sound, pitch) => _ = ctx.audio.play(sound).pitch(pitch),
            Self::Music(Some(music)) => _ = ctx.audio.play_music(music),
            Self::Music(None) => ctx.audio.stop_music(1.0),
            Self::Shake(pixels, ticks) => {
                ctx.screen.shake(pixels, ticks);
                ctx.input.rumble((pixels * 0.2).min(1.0), ticks as f32 * (1.0 / 60.0));
            }
            Self::Notice(_) | Self::Beacon => {}
        }
    }
}
