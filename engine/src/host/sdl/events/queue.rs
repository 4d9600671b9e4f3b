//! Takes events from SDL's queue. The wrapper's own way panics on what a newer SDL can send, such
//! as a Steam Deck's extra buttons, so it is given only events that it is known to understand.

use sdl2::EventPump;
use sdl2::event::Event;
use sdl2::sys::SDL_EventType::{self as Kind, *};
use sdl2::sys::{self, SDL_GameControllerAxis as Axis, SDL_GameControllerButton as Button};

/// The events that the engine uses, and that convert whatever they hold.
const SAFE: [Kind; 11] = [
    SDL_QUIT,
    SDL_APP_TERMINATING,
    SDL_WINDOWEVENT,
    SDL_KEYMAPCHANGED,
    SDL_MOUSEMOTION,
    SDL_MOUSEBUTTONDOWN,
    SDL_MOUSEBUTTONUP,
    SDL_MOUSEWHEEL,
    SDL_JOYDEVICEADDED,
    SDL_CONTROLLERDEVICEADDED,
    SDL_CONTROLLERDEVICEREMOVED,
];

/// Returns the next event that is of use. The pump proves that SDL's queue is running.
pub(super) fn next(_pump: &mut EventPump) -> Option<Event> {
    loop {
        // SAFETY: the union holds plain data, and SDL fills in the member that its type names.
        unsafe {
            let mut raw: sys::SDL_Event = std::mem::zeroed();
            if sys::SDL_PollEvent(&mut raw) == 0 {
                return None;
            }
            if let Some(event) = convert(raw) {
                return Some(event);
            }
        }
    }
}

/// Whether a request to quit is in the queue, where it stays. Call it only while a pump lives.
pub(super) fn holds_quit() -> bool {
    // SAFETY: the queue is running, and this is its thread.
    unsafe {
        sys::SDL_PumpEvents();
        sys::SDL_HasEvent(SDL_QUIT as u32) == sys::SDL_bool::SDL_TRUE
    }
}

/// # Safety
/// The member that the event's type names must be filled in.
unsafe fn convert(raw: sys::SDL_Event) -> Option<Event> {
    // SAFETY: each branch reads only the member of its type, and frees only what SDL hands over.
    unsafe {
        let is = |kinds: &[Kind]| kinds.iter().any(|&kind| kind as u32 == raw.type_);
        let is_understood = if is(&[SDL_KEYDOWN, SDL_KEYUP]) {
            // It is read as a number, since the enum lacks the keys of later versions.
            let scancode = (&raw const raw.key.keysym.scancode).cast::<i32>().read();
            sdl2::keyboard::Scancode::from_i32(scancode).is_some()
        } else if is(&[SDL_CONTROLLERBUTTONDOWN, SDL_CONTROLLERBUTTONUP]) {
            raw.cbutton.button <= Button::SDL_CONTROLLER_BUTTON_DPAD_RIGHT as u8
        } else if is(&[SDL_CONTROLLERAXISMOTION]) {
            raw.caxis.axis < Axis::SDL_CONTROLLER_AXIS_MAX as u8
        } else if is(&[SDL_TEXTINPUT]) {
            let bytes = raw.text.text.map(|byte| byte.to_ne_bytes()[0]);
            let text = bytes.split(|&byte| byte == 0).next()?.utf8_chunks();
            let text = text.map(|chunk| chunk.valid()).collect();
            return Some(Event::TextInput { timestamp: 0, window_id: raw.text.windowID, text });
        } else if is(&[SDL_DROPFILE, SDL_DROPTEXT]) {
            sys::SDL_free(raw.drop.file.cast());
            false
        } else {
            is(&SAFE)
        };
        is_understood.then(|| Event::from_ll(raw))
    }
}
