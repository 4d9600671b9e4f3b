//! The music that is sounding: the current piece, and those that are fading away under it.

use super::builders::Cue;
use super::decode::guarded;
use super::link::{Inbox, Spent};
use super::mixer::{BLOCK, Sums, add};
use super::track::Track;
use super::volumes::{UNITY, scale};
use crate::base::vector::GAIN_BITS;

/// Each piece costs a decoder's time. A third lets a cross-fade be interrupted smoothly.
const MAX_DECKS: usize = 3;

const LEVEL_BITS: u32 = 28;
const FULL: i32 = 1 << LEVEL_BITS;

/// A piece of music with its fader.
pub(super) struct Deck {
    track: Track,
    pub cue: Cue,
    /// The fader's position, up to `FULL`.
    level: i32,
    /// Added to `level` each block: negative once the piece is on its way out.
    slope: i32,
    /// The gain where the last block left it; `None` before the first.
    heard: Option<i32>,
}

impl Deck {
    pub fn new(track: Track, cue: &Cue) -> Self {
        let level = if cue.fade_in == 0 { FULL } else { 0 };
        Self { track, cue: *cue, level, slope: slope(FULL, cue.fade_in), heard: None }
    }

    fn is_leaving(&self) -> bool {
        self.slope < 0
    }

    fn gain(&self, bus_gain: i32) -> i32 {
        // Close to a quarter sine, which keeps a cross-fade's loudness even.
        let position = self.level >> (LEVEL_BITS - GAIN_BITS);
        let curve = scale(position, 3 * UNITY - scale(position, position)) / 2;
        scale(scale(self.cue.gain, bus_gain), curve)
    }

    /// Adds a block, and returns whether there is more to come.
    fn mix(&mut self, sums: &mut Sums, bus_gain: i32, paused: bool) -> bool {
        let bus_gain = if paused { 0 } else { bus_gain };
        let from = self.heard.unwrap_or_else(|| self.gain(bus_gain));
        if paused && from == 0 {
            return !self.is_leaving();
        }
        self.level = (self.level + self.slope).clamp(0, FULL);
        let to = self.gain(bus_gain);
        self.heard = Some(to);
        let mut frames = [[0; 2]; BLOCK];
        let count = guarded(|| Ok(self.track.read(&mut frames))).unwrap_or(0);
        add(sums, &frames[..count], [from; 2], [to; 2]);
        count == BLOCK && self.level > 0
    }
}

/// What moves a fader by `distance` in `frames`.
fn slope(distance: i32, frames: u32) -> i32 {
    let blocks = (frames / BLOCK as u32).max(1);
    (distance as u32).div_ceil(blocks).max(1) as i32
}

pub(super) struct Decks {
    slots: [Option<Box<Deck>>; MAX_DECKS],
    paused: bool,
}

impl Decks {
    pub fn new() -> Self {
        Self { slots: [const { None }; MAX_DECKS], paused: false }
    }

    /// Sends whatever is playing on its way, and starts `deck`.
    pub fn play(&mut self, deck: Option<Box<Deck>>, fade_out: u32, inbox: &mut Inbox) {
        self.retain(inbox, |old| {
            old.slope = old.slope.min(-slope(old.level, fade_out));
            // What is silent now stays so, even if the new piece ends a pause.
            old.heard.is_some_and(|gain| gain > 0)
        });
        let quietest = self.slots.iter_mut().min_by_key(|slot| slot.as_ref().map(|it| it.level));
        if let (Some(deck), Some(slot)) = (deck, quietest)
            && let Some(old) = slot.replace(deck)
        {
            inbox.give_back(Spent::Deck(old));
        }
    }

    pub fn set_gain(&mut self, gain: i32) {
        for deck in self.slots.iter_mut().flatten().filter(|deck| !deck.is_leaving()) {
            deck.cue.gain = gain;
        }
    }

    pub fn pause(&mut self, paused: bool) {
        self.paused = paused;
    }

    pub fn keep_only_current(&mut self, inbox: &mut Inbox) {
        self.retain(inbox, |deck| !deck.is_leaving());
    }

    pub fn mix(&mut self, sums: &mut Sums, bus_gain: i32, inbox: &mut Inbox) {
        let paused = self.paused;
        self.retain(inbox, |deck| deck.mix(sums, bus_gain, paused));
    }

    fn retain(&mut self, inbox: &mut Inbox, mut keep: impl FnMut(&mut Deck) -> bool) {
        for slot in &mut self.slots {
            if let Some(deck) = slot.take_if(|deck| !keep(deck)) {
                inbox.give_back(Spent::Deck(deck));
            }
        }
    }
}
