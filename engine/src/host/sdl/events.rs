//! SDL's event queue. What a player does goes to the [`Input`]; what concerns the window or the
//! engine's own keys goes back to the loop, in a [`Report`].

mod gamepads;
mod keyboard;
mod mapping;
mod queue;
#[cfg(test)]
mod tests;
mod unmapped;

use glam::{IVec2, Vec2};
use sdl2::event::{Event, WindowEvent};
use sdl2::keyboard::{Mod, Scancode};
use sdl2::mouse::MouseButton as SdlButton;
use sdl2::sys::SDL_EventType;
use sdl2::{EventPump, Sdl};

use crate::base::error::{Error, Result};
use crate::base::waiting;
use crate::host::{PadPrompt, Report};
use crate::systems::input::{BACKSPACE, Input, Key, MouseButton, Pointer, Signal};
use gamepads::Gamepads;

pub(crate) struct Events {
    pump: EventPump,
    gamepads: Option<Gamepads>,
    minimized: bool,
    layout_known: bool,
    /// There, no desktop closes the window and no terminal sends SIGINT.
    pub(super) is_console: bool,
    pub(super) has_engine_keys: bool,
    /// Whether Select and Start together end the game.
    pub(super) has_pad_quit: bool,
}

impl Events {
    /// Starts listening. It needs no window, and gamepads that cannot start cost one warning.
    pub(crate) fn new(sdl: &Sdl) -> Result<Self> {
        let mut events = Self::without_gamepads(sdl)?;
        events.gamepads = Gamepads::new(sdl)
            .inspect_err(|cause| log::warn!("gamepads will not work: {cause}"))
            .ok();
        Ok(events)
    }

    /// For a headless run, which must hear SIGTERM but not a gamepad on the desk.
    pub(crate) fn without_gamepads(sdl: &Sdl) -> Result<Self> {
        let pump = sdl.event_pump().map_err(|cause| Error::about("cannot read events", cause))?;
        waiting::IS_QUITTING.set(queue::holds_quit);
        Ok(Self {
            pump,
            gamepads: None,
            minimized: false,
            layout_known: false,
            is_console: false,
            has_engine_keys: true,
            has_pad_quit: false,
        })
    }

    /// Carries out the last update's requests for rumble and text, and empties the queue. Call it
    /// once a frame, before the updates.
    pub(crate) fn poll(&mut self, input: &mut Input) -> Report {
        keyboard::set_text_entry(input.wants_text());
        if let Some(gamepads) = &mut self.gamepads {
            gamepads.rumble(input);
        }
        let mut report = Report { minimized: self.minimized, ..Report::default() };
        while let Some(event) = queue::next(&mut self.pump) {
            self.handle(event, input, &mut report);
        }
        self.gamepads.iter_mut().for_each(|gamepads| gamepads.poll_unmapped(input));
        if !std::mem::replace(&mut self.layout_known, true) {
            keyboard::read_layout(input);
        }
        self.minimized = report.minimized;
        report
    }

    pub(crate) fn pad_prompt(&self) -> Option<PadPrompt> {
        self.gamepads.as_ref()?.unmapped.prompt()
    }

    fn handle(&mut self, event: Event, input: &mut Input, report: &mut Report) {
        match event {
            Event::Quit { .. } | Event::AppTerminating { .. } => report.quit = true,
            Event::Window { win_event, .. } => window_event(win_event, input, report),
            Event::KeyDown { scancode: Some(scancode), keycode, keymod, repeat, .. } => {
                if self.is_console && keyboard::is_quit(scancode, keycode, keymod, input) {
                    report.quit = true;
                } else if scancode == Scancode::Escape
                    && self.gamepads.as_mut().is_some_and(|gamepads| gamepads.unmapped.cancel())
                {
                    // The key was not meant for the game.
                } else if input.wants_text() && keyboard::is_paste(scancode, keycode, keymod) {
                    type_text(&keyboard::clipboard(), input);
                } else if let Some(key) = Key::from_usage(scancode as i32) {
                    key_down(key, keymod, repeat, self.has_engine_keys, input, report);
                }
            }
            Event::KeyUp { scancode: Some(scancode), .. } => {
                if let Some(key) = Key::from_usage(scancode as i32) {
                    input.receive(Signal::Key(key, false));
                }
            }
            Event::TextInput { text, .. } if input.wants_text() => type_text(&text, input),
            Event::MouseMotion { x, y, .. } => point_at(x, y, input),
            Event::MouseButtonDown { mouse_btn, x, y, .. } => {
                point_at(x, y, input);
                click(mouse_btn, true, input);
            }
            Event::MouseButtonUp { mouse_btn, .. } => click(mouse_btn, false, input),
            Event::MouseWheel { x, y, .. } => input.receive(Signal::Wheel(IVec2::new(x, y))),
            Event::Unknown { type_, .. } if type_ == SDL_EventType::SDL_KEYMAPCHANGED as u32 => {
                self.layout_known = false;
            }
            other => {
                if let Some(gamepads) = &mut self.gamepads {
                    report.quit |= self.has_pad_quit && gamepads.is_quit(&other);
                    gamepads.handle(&other, input);
                }
            }
        }
    }
}

impl Drop for Events {
    fn drop(&mut self) {
        waiting::IS_QUITTING.set(|| false);
    }
}

fn window_event(event: WindowEvent, input: &mut Input, report: &mut Report) {
    match event {
        WindowEvent::Close => report.quit = true,
        WindowEvent::Minimized | WindowEvent::Hidden => report.minimized = true,
        WindowEvent::Restored | WindowEvent::Maximized | WindowEvent::Shown => {
            report.minimized = false;
        }
        WindowEvent::FocusLost => {
            input.receive(Signal::FocusLost);
        }
        WindowEvent::Leave => input.receive(Signal::Pointer(Pointer::Away)),
        _ => {}
    }
}

fn key_down(
    key: Key,
    modifiers: Mod,
    repeat: bool,
    has_engine_keys: bool,
    input: &mut Input,
    report: &mut Report,
) {
    if key == Key::Backspace && input.wants_text() {
        input.receive(Signal::Typed(BACKSPACE));
    }
    if repeat {
        return;
    }
    let alt = modifiers.intersects(Mod::LALTMOD | Mod::RALTMOD);
    match key {
        Key::Enter | Key::NumEnter if alt => report.toggle_fullscreen = true,
        Key::F3 if has_engine_keys => report.f3 = true,
        Key::F9 if has_engine_keys => report.f9 = true,
        Key::F12 if has_engine_keys => report.f12 = true,
        _ => input.receive(Signal::Key(key, true)),
    }
}

fn type_text(text: &str, input: &mut Input) {
    for letter in text.chars().filter(|letter| !letter.is_control()) {
        input.receive(Signal::Typed(letter));
    }
}

fn point_at(x: i32, y: i32, input: &mut Input) {
    // The middle of the point, which is never on the line between two canvas pixels.
    let at = Vec2::new(x as f32, y as f32) + 0.5;
    input.receive(Signal::Pointer(Pointer::Window(at)));
}

fn click(button: SdlButton, down: bool, input: &mut Input) {
    let button = match button {
        SdlButton::Left => MouseButton::Left,
        SdlButton::Right => MouseButton::Right,
        SdlButton::Middle => MouseButton::Middle,
        SdlButton::X1 => MouseButton::Back,
        SdlButton::X2 => MouseButton::Forward,
        SdlButton::Unknown => return,
    };
    input.receive(Signal::MouseButton(button, down));
}
