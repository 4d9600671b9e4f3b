//! The game's effects and music, ready to play, and the handles that stand for them.
//!
//! A handle is a position in a list. Entries are replaced or added, never removed or moved.

use std::sync::Arc;

use mode13_formats::File;

use super::builders::Cue;
use super::decks::Deck;
use super::decode::{Clip, guarded};
use super::track::Song;
use crate::base::error::{Error, Result};

/// A handle to a sound effect, such as `sounds::JUMP`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(any(test, target_family = "wasm"), derive(serde::Serialize, serde::Deserialize))]
pub struct Sound(u32);

/// A handle to a piece of music, such as `music::TITLE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(any(test, target_family = "wasm"), derive(serde::Serialize, serde::Deserialize))]
pub struct Music(u32);

impl Sound {
    #[doc(hidden)]
    pub const fn from_index(index: u32) -> Self {
        Self(index)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Music {
    #[doc(hidden)]
    pub const fn from_index(index: u32) -> Self {
        Self(index)
    }
}

#[derive(Default)]
pub(super) struct Library {
    sounds: Vec<(File, Arc<Clip>)>,
    music: Vec<(File, Song)>,
    plays: Vec<u32>,
}

impl Library {
    /// Takes in all of the files or none, and returns the music that is new or different.
    pub fn merge(&mut self, sounds: &[File], music: &[File]) -> Result<Vec<Music>> {
        let sounds = load_changed(&self.sounds, sounds, |file| Clip::decode(file).map(Arc::new))?;
        let music = load_changed(&self.music, music, Song::load)?;
        for entry in sounds {
            place(&mut self.sounds, entry);
        }
        self.plays.resize(self.sounds.len(), 0);
        Ok(music.into_iter().map(|entry| Music(place(&mut self.music, entry) as u32)).collect())
    }

    pub fn find_sound(&self, name: &str) -> Option<Sound> {
        find(&self.sounds, name).map(|index| Sound(index as u32))
    }

    pub fn find_music(&self, name: &str) -> Option<Music> {
        find(&self.music, name).map(|index| Music(index as u32))
    }

    pub fn count_play(&mut self, sound: Sound) {
        if let Some(plays) = self.plays.get_mut(sound.index()) {
            *plays = plays.saturating_add(1);
        }
    }

    pub fn times_played(&self, sound: Sound) -> u32 {
        self.plays.get(sound.index()).copied().unwrap_or(0)
    }

    pub fn clips(&self) -> Vec<Arc<Clip>> {
        self.sounds.iter().map(|(_, clip)| Arc::clone(clip)).collect()
    }

    #[cfg(any(test, target_family = "wasm"))]
    pub fn music_file(&self, music: Music) -> Option<&File> {
        self.music.get(music.0 as usize).map(|(file, _)| file)
    }

    pub fn open(&self, cue: &Cue) -> Option<Box<Deck>> {
        let (file, song) = self.music.get(cue.music.0 as usize)?;
        match guarded(|| song.open(file, cue.repeat)) {
            Ok(track) => Some(Box::new(Deck::new(track, cue))),
            Err(cause) => {
                log::warn!("{}: {cause}", file.path);
                None
            }
        }
    }
}

fn find<T>(entries: &[(File, T)], name: &str) -> Option<usize> {
    entries.iter().position(|(file, _)| file.name == name)
}

fn load_changed<T>(
    entries: &[(File, T)],
    files: &[File],
    load: impl Fn(&File) -> Result<T, String>,
) -> Result<Vec<(File, T)>> {
    files
        .iter()
        .filter(|file| find(entries, &file.name).is_none_or(|at| entries[at].0.bytes != file.bytes))
        .map(|file| match guarded(|| load(file)) {
            Ok(loaded) => Ok((file.clone(), loaded)),
            Err(cause) => Err(Error::about(&file.path, cause).invalid()),
        })
        .collect()
}

fn place<T>(entries: &mut Vec<(File, T)>, entry: (File, T)) -> usize {
    if let Some(at) = find(entries, &entry.0.name) {
        entries[at] = entry;
        at
    } else {
        entries.push(entry);
        entries.len() - 1
    }
}
