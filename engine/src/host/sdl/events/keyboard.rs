//! The keyboard's layout, text entry and the clipboard.
//!
//! These go to SDL directly, because the wrapper's versions would start the video system, which a
//! headless run must not. Without it they do nothing.

use std::ffi::CStr;

use sdl2::keyboard::{Keycode, Mod, Scancode};
use sdl2::sys;

use crate::systems::input::{Input, Key, MAX_PLAYERS, Signal};

/// Tells the input what is printed on each key.
pub(super) fn read_layout(input: &mut Input) {
    for &key in Key::ALL.iter().filter(|key| key.follows_layout()) {
        // The code of a key that types is its character.
        let letter = Scancode::from_i32(key.usage())
            .and_then(Keycode::from_scancode)
            .and_then(|code| char::from_u32(code.into_i32() as u32))
            .filter(|letter| !letter.is_control() && !letter.is_whitespace());
        input.receive(Signal::KeyCap(key, letter));
    }
}

/// SDL starts with text entry on, which lets an input method swallow a game's keys.
pub(super) fn set_text_entry(on: bool) {
    // SAFETY: these take no arguments, and check for themselves whether video has started.
    unsafe {
        match (on, sys::SDL_IsTextInputActive() == sys::SDL_bool::SDL_TRUE) {
            (true, false) => sys::SDL_StartTextInput(),
            (false, true) => sys::SDL_StopTextInput(),
            _ => {}
        }
    }
}

/// By the letter, or by position where the layout has no Latin letters.
fn is_letter(position: Scancode, code: Option<Keycode>, letter: (Scancode, Keycode)) -> bool {
    match code {
        Some(code) if code.into_i32() < 128 => code == letter.1,
        _ => position == letter.0,
    }
}

/// Alt+F4; or Ctrl+C, unless the game plays with that Ctrl key and it could come by accident.
pub(super) fn is_quit(
    position: Scancode,
    code: Option<Keycode>,
    modifiers: Mod,
    input: &Input,
) -> bool {
    let is_bound = |key: Key| {
        let mut uses = input.actions().flat_map(|it| (0..MAX_PLAYERS).map(move |seat| (it, seat)));
        uses.any(|(action, seat)| input.player(seat).bindings(action).contains(&key.into()))
    };
    let controls = [(Mod::LCTRLMOD, Key::LeftCtrl), (Mod::RCTRLMOD, Key::RightCtrl)];
    let is_interrupt = is_letter(position, code, (Scancode::C, Keycode::C))
        && controls.into_iter().any(|(held, key)| modifiers.contains(held) && !is_bound(key));
    is_interrupt || (position == Scancode::F4 && modifiers.intersects(Mod::LALTMOD | Mod::RALTMOD))
}

/// Ctrl+V or Command+V.
pub(super) fn is_paste(position: Scancode, code: Option<Keycode>, modifiers: Mod) -> bool {
    let is_v = is_letter(position, code, (Scancode::V, Keycode::V));
    // Windows reports AltGr, which types letters, as Ctrl+Alt.
    is_v && modifiers.intersects(Mod::LCTRLMOD | Mod::RCTRLMOD | Mod::LGUIMOD | Mod::RGUIMOD)
        && !modifiers.intersects(Mod::LALTMOD | Mod::RALTMOD)
}

pub(super) fn clipboard() -> String {
    // SAFETY: SDL returns null, or a terminated string that is ours to free, once it is copied.
    unsafe {
        let raw = sys::SDL_GetClipboardText();
        if raw.is_null() {
            return String::new();
        }
        let text = CStr::from_ptr(raw).to_string_lossy().into_owned();
        sys::SDL_free(raw.cast());
        text
    }
}
