//! Music of either kind: a `Song` is what the library keeps, and a `Track` is one playing of it.

use std::sync::Arc;

use mode13_formats::File;
use xmrs::prelude::Module;

use super::Frame;
use super::builders::Repeat;
use super::decode::{Reader, is_recording};
use super::resample::Resampler;
use super::stream::Stream;
use super::tracker::{self, MODULE_RATE, Tracker};

pub(super) enum Song {
    Recording,
    Module(Arc<Module>),
}

impl Song {
    /// Reads a whole module, but only the headers of a recording.
    pub fn load(file: &File) -> Result<Self, String> {
        if is_recording(&file.bytes) {
            Reader::open(&file.bytes)?;
            Ok(Self::Recording)
        } else {
            tracker::load(file).map(|module| Self::Module(Arc::new(module)))
        }
    }

    pub fn open(&self, file: &File, repeat: Repeat) -> Result<Track, String> {
        let (rate, source) = match self {
            Self::Recording => {
                let stream = Stream::open(&file.bytes, repeat)?;
                (stream.rate(), Source::Stream(Box::new(stream)))
            }
            Self::Module(module) => {
                (MODULE_RATE, Source::Tracker(Tracker::open(file, module, repeat)?))
            }
        };
        Ok(Track { source, resampler: Resampler::new(rate, [0; 2]) })
    }
}

enum Source {
    Stream(Box<Stream>),
    Tracker(Tracker),
}

pub(super) struct Track {
    source: Source,
    /// It comes after the looping, so it never notices the join.
    resampler: Resampler<2>,
}

impl Track {
    /// Fills `out`, and returns how many frames there were before the music ended.
    pub fn read(&mut self, out: &mut [Frame]) -> usize {
        match &mut self.source {
            Source::Stream(stream) => self.resampler.read(out, || stream.frame()),
            Source::Tracker(tracker) => self.resampler.read(out, || tracker.frame()),
        }
    }
}
