//! Sound. The mixer runs on the browser's audio thread, in a second copy of the program, so a late
//! frame leaves no gap. The two share no memory, and so the page needs no special headers.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;

use crate::systems::audio::relay::{Relay, Remote};
use crate::systems::audio::{Audio, Frame, RATE};

#[wasm_bindgen(module = "/src/host/web/sound.js")]
extern "C" {
    type Speaker;
    #[wasm_bindgen(constructor)]
    fn new(program: JsValue, rate: u32) -> Speaker;
    #[wasm_bindgen(method, js_name = isAwake)]
    fn is_awake(this: &Speaker) -> bool;
    #[wasm_bindgen(method)]
    fn send(this: &Speaker, orders: &[u8]);
}

pub(super) struct Sound {
    speaker: Speaker,
    /// `None` until the first press, before which a page may make no sound.
    relay: Option<Relay>,
}

impl Sound {
    pub fn new() -> Self {
        Self { speaker: Speaker::new(wasm_bindgen::module(), RATE), relay: None }
    }

    pub fn play(&mut self, audio: &mut Audio) {
        if self.relay.is_none() && !self.speaker.is_awake() {
            return audio.forget_unheard();
        }
        let orders = self.relay.get_or_insert_with(|| Relay::new(audio)).collect(audio);
        if !orders.is_empty() {
            self.speaker.send(orders);
        }
    }
}

thread_local! {
    /// In the second copy: its mixer, the orders that are arriving, and the frames that are leaving.
    static MIXER: RefCell<(Remote, Vec<u8>, Vec<Frame>)> = RefCell::new((Remote::new(), Vec::new(), Vec::new()));
}

/// Returns the address at which to write this many bytes of orders.
#[wasm_bindgen]
pub fn mode13_sound_reserve(length: usize) -> usize {
    MIXER.with_borrow_mut(|(_, orders, _)| {
        orders.resize(length, 0);
        orders.as_mut_ptr().expose_provenance()
    })
}

/// Carries out the orders that were written.
#[wasm_bindgen]
pub fn mode13_sound_obey() {
    MIXER.with_borrow_mut(|(remote, orders, _)| remote.receive(orders));
}

/// Returns the address of the next `count` frames.
#[wasm_bindgen]
pub fn mode13_sound_mix(count: usize) -> usize {
    MIXER.with_borrow_mut(|(remote, _, frames)| {
        frames.resize(count, [0; 2]);
        remote.fill(frames);
        frames.as_ptr().expose_provenance()
    })
}
