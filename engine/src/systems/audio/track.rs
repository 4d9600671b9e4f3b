//! Music of any kind: a `Song` is what the library keeps, and a `Track` is one playing of it.

use std::sync::Arc;

use mode13_formats::File;
use mode13_formats::sound::is_recording;

use super::builders::Repeat;
use super::decode::Reader;
use super::mixer::BLOCK;
use super::resample::Resampler;
use super::stream::Stream;
use super::tracker::{self, MODULE_RATE, Tracker};
use super::{Frame, xm};

pub(super) enum Song {
    Recording,
    Xm(Arc<xm::Module>),
    OtherModule(Arc<tracker::Module>),
}

impl Song {
    /// Reads a whole module, but only the headers of a recording.
    pub fn load(file: &File) -> Result<Self, String> {
        if is_recording(&file.bytes) {
            Reader::open(&file.bytes).map(|_| Self::Recording)
        } else if let Some(module) = xm::Module::read(&file.bytes) {
            Ok(Self::Xm(Arc::new(module)))
        } else {
            log::debug!("{}: played by the general module player, which costs more", file.path);
            tracker::load(file).map(|module| Self::OtherModule(Arc::new(module)))
        }
    }

    pub fn open(&self, file: &File, repeat: Repeat) -> Result<Track, String> {
        Ok(match self {
            Self::Recording => {
                let stream = Stream::open(&file.bytes, repeat)?;
                Track::Recording(Resampler::new(stream.rate(), [0; 2]), Box::new(stream))
            }
            Self::Xm(module) => Track::Xm(xm::Player::new(module, repeat)),
            Self::OtherModule(module) => {
                let tracker = Tracker::open(file, module, repeat)?;
                Track::OtherModule(Resampler::new(MODULE_RATE, [0; 2]), tracker)
            }
        })
    }
}

/// Resampling comes after looping, so it never notices the join.
pub(super) enum Track {
    Recording(Resampler<2>, Box<Stream>),
    Xm(xm::Player),
    OtherModule(Resampler<2>, Tracker),
}

impl Track {
    /// Fills `out`, and returns how many frames there were before the music ended.
    pub fn read(&mut self, out: &mut [Frame; BLOCK]) -> usize {
        match self {
            Self::Recording(resampler, stream) => resampler.read(out, || stream.frame()),
            Self::Xm(player) => player.read(out),
            Self::OtherModule(resampler, tracker) => resampler.read(out, || tracker.frame()),
        }
    }
}
