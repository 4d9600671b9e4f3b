//! Plays MOD, S3M and IT modules with xmrsplayer, and the XM modules that `xm` leaves to it.

use std::sync::Arc;

use mode13_formats::File;
use mode13_formats::sound::{MODULES, ModuleKind};
pub(super) use xmrs::prelude::Module;
use xmrsplayer::prelude::XmrsPlayer;

use super::builders::Repeat;
use super::decode::{LEFT_OUT, is_kept};
use super::{Frame, RATE};

/// The rate at which modules are played. Their cost goes with it, and on a 32-bit ARM board they
/// would be most of the cost of sound.
pub(super) const MODULE_RATE: u32 = if cfg!(target_arch = "arm") { RATE / 2 } else { RATE };
/// Notes that can ring at once: as many as in Impulse Tracker.
const MAX_NOTES: usize = 256;

pub(super) fn load(file: &File) -> Result<Module, String> {
    if const { !is_kept(MODULES) } {
        return Err(LEFT_OUT.into());
    }
    let bytes = &*file.bytes;
    let is_named_mod = file.path.to_ascii_lowercase().ends_with(".mod");
    let (kind, module) = match ModuleKind::of(bytes).or(is_named_mod.then_some(ModuleKind::Mod)) {
        Some(ModuleKind::Xm) => ("XM", Module::load_xm(bytes)),
        Some(ModuleKind::It) => ("IT", Module::load_it(bytes)),
        Some(ModuleKind::S3m) => ("S3M", Module::load_s3m(bytes)),
        Some(ModuleKind::Mod) => ("MOD", Module::load_mod(bytes)),
        None => return Err("it is not a WAV, Ogg Vorbis, MOD, XM, S3M or IT file".into()),
    };
    let module = module.map_err(|cause| format!("the {kind} module is damaged ({cause})"))?;
    if module.timeline_map.entries.is_empty() {
        return Err(format!("the {kind} module has no patterns to play"));
    }
    Ok(module)
}

self_cell::self_cell!(
    /// A module, and a player that borrows it.
    pub(super) struct Tracker {
        owner: Arc<Module>,
        #[not_covariant]
        dependent: XmrsPlayer,
    }
);

impl Tracker {
    pub fn open(file: &File, module: &Arc<Module>, repeat: Repeat) -> Result<Self, String> {
        if const { !is_kept(MODULES) } {
            return Err(LEFT_OUT.into());
        }
        let module = if let Repeat::FromSecond(time) = repeat {
            // A module cannot be cloned, and another deck may be playing the shared one.
            let mut own = load(file)?;
            own.song_loop_to = tick_nearest(&own, time);
            Arc::new(own)
        } else {
            Arc::clone(module)
        };
        Ok(Self::new(module, |module| {
            let mut player =
                XmrsPlayer::new_with_voice_pool_capacity(module, MODULE_RATE, 0, MAX_NOTES);
            player.set_max_loop_count(usize::from(repeat == Repeat::Never));
            player
        }))
    }

    #[inline]
    pub fn frame(&mut self) -> Option<Frame> {
        if const { !is_kept(MODULES) } {
            return None;
        }
        self.with_dependent_mut(|_, player| player.sample(true)).map(Frame::from)
    }
}

/// The tick of the row that starts nearest to `time`.
fn tick_nearest(module: &Module, time: f64) -> Option<u32> {
    let mut start = 0.0;
    for row in module.timeline_map.entries.iter().filter(|row| row.song == 0) {
        // A tracker's tick lasts 2.5 seconds over its tempo.
        let length = f64::from(row.speed_at_row) * 2.5 / f64::from(row.bpm_at_row.max(1));
        if row.loop_iter == 0 && time < start + length / 2.0 {
            return Some(row.tick);
        }
        start += length;
    }
    None
}
