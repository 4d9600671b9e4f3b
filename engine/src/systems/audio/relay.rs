//! A mixer that shares no memory with the game, as on a browser's audio thread.
//!
//! A [`Relay`] takes the mixer's place beside the game, and turns its orders into bytes. A
//! [`Remote`], in a second copy of the same program, turns them back for a mixer of its own.

use std::sync::Arc;

use mode13_formats::File;
use serde::{Deserialize, Serialize};

use super::builders::Cue;
use super::decks::Deck;
use super::decode::Clip;
use super::link::{self, Inbox, Link, Order};
use super::track::Song;
use super::voices::{Change, Start};
use super::{Audio, Frame, Mixer, Sound, Voice, Volumes};

#[derive(Serialize, Deserialize)]
enum Message<'a> {
    Start(Start),
    Change(Voice, Change),
    StopVoice(Voice),
    StopSound(Sound),
    StopEffects,
    PauseEffects(bool),
    /// An effect that is new or different. Those that are new come in order.
    Clip {
        index: usize,
        is_mono: bool,
        samples: &'a [u8],
    },
    UseClips,
    Music {
        source: Option<(&'a str, &'a [u8], Cue)>,
        fade_out: u32,
    },
    MusicGain(i32),
    PauseMusic(bool),
    Volumes(Volumes),
    Listener(super::listener::Listener),
}

pub(crate) struct Relay {
    inbox: Inbox,
    /// The effects that the other side has.
    clips: Vec<Arc<Clip>>,
    bytes: Vec<u8>,
}

impl Relay {
    pub fn new(audio: &mut Audio) -> Self {
        Self { inbox: audio.open_link(), clips: Vec::new(), bytes: Vec::new() }
    }

    /// The orders since the last call, for [`Remote::receive`].
    pub fn collect(&mut self, audio: &mut Audio) -> &[u8] {
        self.bytes.clear();
        if !audio.is_connected() {
            // The other mixer is still playing what the replaced `Audio` asked for.
            put(&mut self.bytes, &Message::StopEffects);
            put(&mut self.bytes, &Message::Music { source: None, fade_out: 0 });
            (self.inbox, self.clips) = (audio.open_link(), Vec::new());
        }
        audio.maintain();
        while let Some(order) = self.inbox.receive() {
            let message = match order {
                Order::Start(start) => Message::Start(start),
                Order::Change(voice, change) => Message::Change(voice, change),
                Order::StopVoice(voice) => Message::StopVoice(voice),
                Order::StopSound(sound) => Message::StopSound(sound),
                Order::StopEffects => Message::StopEffects,
                Order::PauseEffects(is_paused) => Message::PauseEffects(is_paused),
                Order::Clips(clips) => {
                    self.put_clips(clips);
                    Message::UseClips
                }
                Order::Music { deck, fade_out } => {
                    let source = deck.and_then(|deck| {
                        let file = audio.library.music_file(deck.cue.music)?;
                        Some((&*file.path, &*file.bytes, deck.cue))
                    });
                    Message::Music { source, fade_out }
                }
                Order::MusicGain(gain) => Message::MusicGain(gain),
                Order::PauseMusic(is_paused) => Message::PauseMusic(is_paused),
                Order::Volumes(volumes) => Message::Volumes(volumes),
                Order::Listener(listener) => Message::Listener(listener),
            };
            put(&mut self.bytes, &message);
        }
        &self.bytes
    }

    fn put_clips(&mut self, clips: Vec<Arc<Clip>>) {
        for (index, clip) in clips.iter().enumerate() {
            if self.clips.get(index).is_none_or(|sent| !Arc::ptr_eq(sent, clip)) {
                let (is_mono, samples) = match &**clip {
                    Clip::Mono(frames) => (true, bytemuck::cast_slice(frames)),
                    Clip::Stereo(frames) => (false, bytemuck::cast_slice(frames)),
                };
                put(&mut self.bytes, &Message::Clip { index, is_mono, samples });
            }
        }
        self.clips = clips;
    }
}

fn put(bytes: &mut Vec<u8>, message: &Message) {
    // Nothing in a message can fail to be written.
    *bytes = postcard::to_extend(message, std::mem::take(bytes)).unwrap_or_default();
}

pub(crate) struct Remote {
    link: Link,
    mixer: Mixer,
    clips: Vec<Arc<Clip>>,
}

impl Remote {
    pub fn new() -> Self {
        let (link, inbox) = link::open();
        Self { link, mixer: Mixer::new(inbox), clips: Vec::new() }
    }

    pub fn receive(&mut self, mut bytes: &[u8]) {
        while let Ok((message, rest)) = postcard::take_from_bytes(bytes) {
            bytes = rest;
            if let Some(order) = self.order(message) {
                // Obeying each at once keeps the ring from filling.
                self.link.send(order);
                self.mixer.fill(&mut []);
                self.link.maintain();
            }
        }
    }

    pub fn fill(&mut self, out: &mut [Frame]) {
        self.mixer.fill(out);
    }

    fn order(&mut self, message: Message) -> Option<Order> {
        Some(match message {
            Message::Start(start) => Order::Start(start),
            Message::Change(voice, change) => Order::Change(voice, change),
            Message::StopVoice(voice) => Order::StopVoice(voice),
            Message::StopSound(sound) => Order::StopSound(sound),
            Message::StopEffects => Order::StopEffects,
            Message::PauseEffects(is_paused) => Order::PauseEffects(is_paused),
            Message::Clip { index, is_mono, samples } => {
                let clip = Arc::new(match is_mono {
                    true => Clip::Mono(
                        samples.chunks_exact(2).map(bytemuck::pod_read_unaligned).collect(),
                    ),
                    false => Clip::Stereo(
                        samples.chunks_exact(4).map(bytemuck::pod_read_unaligned).collect(),
                    ),
                });
                match self.clips.get_mut(index) {
                    Some(old) => *old = clip,
                    None => self.clips.push(clip),
                }
                return None;
            }
            Message::UseClips => Order::Clips(self.clips.clone()),
            Message::Music { source, fade_out } => {
                // The game's side has opened the same file, and has said so if it could not.
                let deck = source.and_then(|(path, bytes, cue)| {
                    let file =
                        File { path: path.into(), bytes: bytes.to_vec().into(), ..File::default() };
                    let track = Song::load(&file).ok()?.open(&file, cue.repeat).ok()?;
                    Some(Box::new(Deck::new(track, &cue)))
                });
                Order::Music { deck, fade_out }
            }
            Message::MusicGain(gain) => Order::MusicGain(gain),
            Message::PauseMusic(is_paused) => Order::PauseMusic(is_paused),
            Message::Volumes(volumes) => Order::Volumes(volumes),
            Message::Listener(listener) => Order::Listener(listener),
        })
    }
}

impl Audio {
    /// Forgets the short effects that were asked for while nothing could be heard yet.
    pub(crate) fn forget_unheard(&mut self) {
        self.early.forget_passing();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::systems::audio::tests::{SOUNDS, TUNES, assert_same, counting, wav};

    fn audio() -> Audio {
        let sounds = [wav("a.wav", 44_100, &counting(900)), wav("b.wav", 22_050, &[[700]; 300])];
        Audio::new(&sounds, &[wav("c.wav", 44_100, &counting(3001))]).unwrap()
    }

    #[test]
    fn a_remote_mixer_plays_what_a_near_one_plays() {
        let (mut near, mut far) = (audio(), audio());
        let (mut mixer, mut relay, mut remote) =
            (near.connect(), Relay::new(&mut far), Remote::new());
        let steps: [fn(&mut Audio); 9] = [
            |audio| _ = audio.play_music(TUNES[0]).volume(0.5),
            |audio| _ = audio.play(SOUNDS[0]).pan(0.5).pitch(1.3),
            |audio| {
                let hum = audio.play(SOUNDS[1]).looping();
                audio.adjust(hum).volume(0.7);
            },
            |audio| audio.reload(&[wav("b.wav", 44_100, &[[-900]; 90])], &[]).unwrap(),
            |audio| audio.set_volumes(Volumes { master: 0.8, ..Volumes::default() }),
            |audio| _ = audio.play(SOUNDS[0]).at(glam::vec2(90.0, 0.0)).low_pass(900.0),
            |audio| audio.set_low_pass(Some(500.0)),
            |audio| audio.stop_sound(SOUNDS[1]),
            |audio| audio.stop_music(0.1),
        ];
        for step in steps {
            let (mut expected, mut found) = ([[0; 2]; 700], [[0; 2]; 700]);
            [&mut near, &mut far].into_iter().for_each(step);
            remote.receive(relay.collect(&mut far));
            mixer.fill(&mut expected);
            remote.fill(&mut found);
            assert_same(&found, &expected);
            assert!(found.iter().any(|frame| *frame != [0; 2]));
        }
    }

    #[test]
    fn a_new_audio_is_heard_in_place_of_the_old() {
        let (mut old, mut remote, mut heard) = (audio(), Remote::new(), [[0; 2]; 2000]);
        let mut relay = Relay::new(&mut old);
        old.play(SOUNDS[0]).looping();
        old.play_music(TUNES[0]);
        remote.receive(relay.collect(&mut old));
        let mut new = audio();
        new.play(SOUNDS[1]).looping();
        remote.receive(relay.collect(&mut new));
        remote.fill(&mut heard);
        assert_same(&heard[1600..], &[[700; 2]; 400]);
    }

    #[test]
    fn only_loops_outlast_the_wait_for_a_first_press() {
        let mut audio = audio();
        audio.play(SOUNDS[1]).looping();
        for _ in 0..1000 {
            audio.play(SOUNDS[0]);
            audio.forget_unheard();
        }
        let (mut remote, mut heard) = (Remote::new(), [[0; 2]; 700]);
        remote.receive(Relay::new(&mut audio).collect(&mut audio));
        remote.fill(&mut heard);
        assert_same(&heard[300..], &[[700; 2]; 400]);
    }
}
