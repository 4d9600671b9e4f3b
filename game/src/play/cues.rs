//! What a tick wants heard and felt. The stage lists it, and the level performs it.

use super::prelude::*;
use super::{LEVELS, LevelInfo};
use crate::options::Options;

/// With its head under water, the robot hears little above this many hertz.
const MUFFLED: f32 = 1400.0;

#[derive(Clone, Copy, Debug)]
pub enum Cue {
    Sound(Sound),
    /// Quieter with distance, and to one side.
    SoundAt(Sound, Vec2),
    /// At another pitch, where 1 is its own.
    Pitched(Sound, f32),
    Music(Option<Music>),
    /// The level's own tune comes back.
    Calm,
    /// By so many pixels, for so many ticks. The gamepad rumbles with it.
    Shake(f32, u32),
    /// The key of a line for the player to read.
    Notice(&'static str),
    /// The robot has come to a beacon.
    Beacon,
    /// Ito has been pulled away from this place.
    Rescue(Vec2),
}

/// Plays the sounds and shakes of the stage's last tick, as the robot would hear them.
pub fn perform(ctx: &mut Context, stage: &Stage, info: &LevelInfo, options: Options) {
    ctx.audio.set_listener(stage.player.center());
    ctx.audio.set_low_pass(stage.player.is_submerged().then_some(MUFFLED));
    for &cue in &stage.cues {
        match cue {
            Cue::Sound(sound) => _ = ctx.audio.play(sound),
            Cue::SoundAt(sound, at) => _ = ctx.audio.play(sound).at(at),
            Cue::Pitched(sound, pitch) => _ = ctx.audio.play(sound).pitch(pitch),
            Cue::Music(Some(music)) => _ = ctx.audio.play_music(music),
            Cue::Music(None) => ctx.audio.stop_music(1.0),
            Cue::Calm => _ = ctx.audio.play_music(info.music).fade(2.0),
            Cue::Shake(pixels, ticks) => {
                if options.shake {
                    ctx.screen.shake(pixels, ticks);
                }
                ctx.input.rumble_ticks((pixels * 0.2).min(1.0), ticks);
            }
            Cue::Notice(_) | Cue::Beacon | Cue::Rescue(_) => {}
        }
    }
}

/// Ends what a level leaves in the air: its ambience, and the muffling of its water.
pub fn hush(ctx: &mut Context) {
    LEVELS.iter().for_each(|level| ctx.audio.stop_sound(level.ambience));
    ctx.audio.set_low_pass(None);
}
