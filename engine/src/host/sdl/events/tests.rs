//! Events go through SDL's real queue, and gamepads are SDL's virtual joysticks.

use std::ffi::{c_int, c_void};
use std::sync::atomic::{AtomicU32, Ordering};

use glam::{uvec2, vec2};
use sdl2::controller::{Axis, Button as SdlPadButton};
use sdl2::keyboard::Keycode;
use sdl2::sys;

use super::*;
use crate::base::geometry::Rect;
use crate::systems::input::Button;

struct Rig {
    input: Input,
    events: Events,
    sdl: Sdl,
    _lock: crate::host::sdl::lock::SdlLock,
}

/// The strength that a virtual pad was last told to rumble at.
static RUMBLE: AtomicU32 = AtomicU32::new(0);

impl Rig {
    fn new() -> Self {
        let lock = crate::host::sdl::lock::SdlLock::take().unwrap();
        let sdl = sdl2::init().unwrap();
        let events = Events::new(&sdl).unwrap();
        Self { input: Input::new(), events, sdl, _lock: lock }
    }

    fn frame(&mut self) -> Report {
        let report = self.events.poll(&mut self.input);
        self.input.tick();
        report
    }

    fn push(&self, event: Event) {
        self.sdl.event().unwrap().push_event(event).unwrap();
    }

    fn key_down(&self, scancode: Scancode, keymod: Mod, repeat: bool) {
        let code = if scancode == Scancode::C { Keycode::C } else { Keycode::A };
        let (scancode, keycode) = (Some(scancode), Some(code));
        self.push(Event::KeyDown { timestamp: 0, window_id: 0, keycode, scancode, keymod, repeat });
    }

    fn window(&self, win_event: WindowEvent) {
        self.push(Event::Window { timestamp: 0, window_id: 0, win_event });
    }

    fn plug(&mut self, vendor_id: u16, product_id: u16) -> VirtualPad {
        self.plug_a(sys::SDL_JoystickType::SDL_JOYSTICK_TYPE_GAMECONTROLLER, vendor_id, product_id)
    }

    /// Plugs in a joystick that SDL has no mapping for, whose mappings are kept in `folder`.
    fn plug_stick(&mut self, folder: &std::path::Path) -> VirtualPad {
        self.events.gamepads.as_mut().unwrap().unmapped.folder = Some(folder.into());
        self.plug_a(sys::SDL_JoystickType::SDL_JOYSTICK_TYPE_ARCADE_STICK, 7, 7)
    }

    fn tap(&mut self, pad: &VirtualPad, buttons: &[i32]) {
        for (&button, is_down) in buttons.iter().flat_map(|it| [(it, true), (it, false)]) {
            pad.set(button, is_down);
            self.frame();
        }
    }

    fn plug_a(
        &mut self,
        kind: sys::SDL_JoystickType,
        vendor_id: u16,
        product_id: u16,
    ) -> VirtualPad {
        extern "C" fn rumble(_: *mut c_void, low: u16, _: u16) -> c_int {
            RUMBLE.store(low.into(), Ordering::Relaxed);
            0
        }
        // SAFETY: zeros are a valid description, which SDL copies; the joystick system is running.
        let instance = unsafe {
            let description = sys::SDL_VirtualJoystickDesc {
                version: 1,
                type_: kind as u16,
                name: c"Arcade, Stick".as_ptr(),
                naxes: 6,
                nbuttons: 15,
                vendor_id,
                product_id,
                Rumble: Some(rumble),
                ..std::mem::zeroed()
            };
            sys::SDL_JoystickGetDeviceInstanceID(sys::SDL_JoystickAttachVirtualEx(&description))
        };
        self.frame();
        self.frame();
        VirtualPad(instance)
    }

    fn holding(&self, button: Button) -> Vec<usize> {
        (0..4).filter(|&player| self.input.player(player).held(button)).collect()
    }
}

struct VirtualPad(i32);

impl VirtualPad {
    fn hold(&self, button: SdlPadButton) {
        self.set(button as i32, true);
    }

    fn set(&self, button: i32, is_down: bool) {
        // SAFETY: SDL checks the joystick, and refuses one that is not open.
        let status = unsafe {
            sys::SDL_JoystickSetVirtualButton(
                sys::SDL_JoystickFromInstanceID(self.0),
                button,
                is_down.into(),
            )
        };
        assert_eq!(status, 0, "{}", sdl2::get_error());
    }

    fn tilt(&self, axis: Axis, value: i16) {
        // SAFETY: as in `hold`.
        let status = unsafe {
            sys::SDL_JoystickSetVirtualAxis(
                sys::SDL_JoystickFromInstanceID(self.0),
                axis as i32,
                value,
            )
        };
        assert_eq!(status, 0, "{}", sdl2::get_error());
    }

    fn unplug(self) {
        // SAFETY: these take plain numbers, which SDL checks.
        let status = unsafe {
            let mut indices = 0..sys::SDL_NumJoysticks();
            let index = indices.find(|&it| sys::SDL_JoystickGetDeviceInstanceID(it) == self.0);
            sys::SDL_JoystickDetachVirtual(index.unwrap())
        };
        assert_eq!(status, 0, "{}", sdl2::get_error());
    }
}

#[test]
fn a_replugged_gamepad_works_and_gets_its_player_back() {
    let mut rig = Rig::new();
    let (first, second) = (rig.plug(1, 1), rig.plug(1, 2));
    second.hold(SdlPadButton::A);
    rig.frame();
    assert_eq!(rig.holding(Button::A), [1]);

    first.unplug();
    rig.frame();
    second.hold(SdlPadButton::B);
    rig.frame();
    assert_eq!(rig.holding(Button::B), [1], "its device index changed, its player did not");
    second.unplug();
    rig.frame();
    assert!(rig.input.released(Button::A) && !rig.input.player(1).has_gamepad());

    rig.plug(1, 2).hold(SdlPadButton::A);
    rig.frame();
    assert_eq!(rig.holding(Button::A), [1]);
}

#[test]
fn a_fifth_gamepad_waits_for_a_free_place() {
    let mut rig = Rig::new();
    let [_, _, third, _, fifth] = [1, 2, 3, 4, 5].map(|product| rig.plug(1, product));
    fifth.hold(SdlPadButton::B);
    rig.frame();
    third.unplug();
    rig.frame();
    assert!(rig.holding(Button::B).is_empty());
    fifth.hold(SdlPadButton::A);
    rig.frame();
    assert_eq!(rig.holding(Button::A), [2]);
}

#[test]
fn a_gamepad_steers_rumbles_and_is_labelled_by_its_make() {
    let mut rig = Rig::new();
    let dualshock = rig.plug(0x054c, 0x05c4);
    assert_eq!(rig.input.label(Button::Confirm).to_string(), "Cross");
    for (value, x) in [(i16::MIN, -1.0), (i16::MAX, 1.0), (-3000, 0.0), (i16::MIN, -1.0), (0, 0.0)]
    {
        dualshock.tilt(Axis::LeftX, value);
        rig.frame();
        assert_eq!(rig.input.direction(), vec2(x, 0.0), "{value}");
    }
    rig.input.rumble(0.5, 10.0);
    rig.frame();
    assert_eq!(RUMBLE.load(Ordering::Relaxed), 32767);
}

#[test]
fn a_gamepad_that_will_not_open_does_not_end_the_game() {
    let mut rig = Rig::new();
    rig.push(Event::ControllerDeviceAdded { timestamp: 0, which: 99 });
    assert_eq!(rig.frame(), Report::default());
    assert!(!rig.input.player(0).has_gamepad());
}

#[test]
fn select_and_start_on_one_pad_quit_only_where_that_is_the_custom() {
    for has_pad_quit in [false, true] {
        let mut rig = Rig::new();
        rig.events.has_pad_quit = has_pad_quit;
        let (first, second) = (rig.plug(1, 1), rig.plug(1, 2));
        rig.tap(&first, &[SdlPadButton::Start as i32]);
        first.hold(SdlPadButton::Back);
        second.hold(SdlPadButton::Start);
        assert!(!rig.frame().quit);
        first.hold(SdlPadButton::Start);
        assert_eq!(rig.frame().quit, has_pad_quit);
    }
}

#[test]
fn an_unknown_joystick_is_named_then_mapped_and_is_known_the_next_time() {
    let folder = tempfile::tempdir().unwrap();
    for is_first_run in [true, false] {
        let mut rig = Rig::new();
        let stick = rig.plug_stick(folder.path());
        if is_first_run {
            let Some(PadPrompt::Offer { name }) = rig.events.pad_prompt() else { panic!() };
            assert!(name == "Arcade  Stick" && !rig.input.player(0).has_gamepad());
            rig.tap(&stick, &[0, 1, 2, 3, 4]);
            rig.tap(&stick, &[9; 15]);
            assert!(!rig.input.held(Button::A) && !rig.input.released(Button::A));
        }
        assert!(rig.events.pad_prompt().is_none());
        stick.set(9, true);
        stick.set(3, true);
        rig.frame();
        assert!(rig.input.held(Button::A) && rig.input.direction() == vec2(-1.0, 0.0));
    }
}

#[test]
fn escape_or_unplugging_ends_a_mapping_and_keeps_nothing() {
    let (mut rig, folder) = (Rig::new(), tempfile::tempdir().unwrap());
    let stick = rig.plug_stick(folder.path());
    rig.tap(&stick, &[0, 1]);
    assert!(matches!(rig.events.pad_prompt(), Some(PadPrompt::Step { request: "Press down", .. })));
    rig.key_down(Scancode::Escape, Mod::NOMOD, false);
    rig.frame();
    assert!(rig.events.pad_prompt().is_none() && !rig.input.held(Button::Back));
    rig.tap(&stick, &[0]);
    assert!(rig.events.pad_prompt().is_some());
    stick.unplug();
    rig.frame();
    assert!(rig.events.pad_prompt().is_none());
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn losing_focus_releases_everything() {
    let mut rig = Rig::new();
    rig.plug(1, 1).hold(SdlPadButton::A);
    rig.key_down(Scancode::D, Mod::NOMOD, false);
    rig.input.script().hold(MouseButton::Left);
    rig.frame();
    assert!(rig.input.held(Button::Right) && rig.input.held(Button::A));
    rig.window(WindowEvent::FocusLost);
    rig.frame();
    assert!(rig.input.released(Button::Right) && rig.input.released(Button::A));
    assert!(rig.input.mouse().released(MouseButton::Left));
}

#[test]
fn the_engines_keys_do_not_reach_the_game() {
    let mut rig = Rig::new();
    for key in [Scancode::LAlt, Scancode::Return, Scancode::F3, Scancode::F9, Scancode::F12] {
        rig.key_down(key, Mod::LALTMOD, false);
    }
    let all =
        Report { toggle_fullscreen: true, f3: true, f9: true, f12: true, ..Report::default() };
    assert_eq!(rig.frame(), all);
    assert!(!rig.input.any_pressed() && !rig.input.held(Button::Confirm));
    // Alt comes up first, and Enter goes on repeating.
    rig.key_down(Scancode::Return, Mod::NOMOD, true);
    assert_eq!(rig.frame(), Report::default());
    assert!(!rig.input.held(Button::Confirm));
}

#[test]
fn on_the_console_alt_f4_quits_and_so_does_a_ctrl_c_that_is_no_move_in_the_game() {
    let mut rig = Rig::new();
    rig.input.set_bindings(1, Button::A, &[Key::RightCtrl.into()]);
    for (key, modifiers, quits) in [
        (Scancode::F4, Mod::LALTMOD, true),
        (Scancode::C, Mod::LCTRLMOD, true),
        (Scancode::C, Mod::RCTRLMOD, false),
        (Scancode::C, Mod::NOMOD, false),
        (Scancode::F4, Mod::LCTRLMOD, false),
    ] {
        for is_console in [false, true] {
            rig.events.is_console = is_console;
            rig.key_down(key, modifiers, false);
            assert_eq!(rig.frame().quit, quits && is_console, "{key} {modifiers:?}");
        }
    }
}

#[test]
fn the_loop_hears_of_the_window() {
    let mut rig = Rig::new();
    rig.window(WindowEvent::Minimized);
    assert!(rig.frame().minimized && rig.frame().minimized);
    rig.window(WindowEvent::Restored);
    assert!(!rig.frame().minimized);
    rig.push(Event::Quit { timestamp: 0 });
    assert!(rig.frame().quit);
}

#[test]
fn a_click_lands_on_its_canvas_pixel() {
    let mut rig = Rig::new();
    rig.input.set_viewport(Rect::new(80.0, 0.0, 640.0, 400.0), uvec2(320, 200));
    let (timestamp, window_id, which, mouse_btn) = (0, 0, 0, SdlButton::Left);
    rig.push(Event::MouseButtonDown {
        timestamp,
        window_id,
        which,
        mouse_btn,
        clicks: 1,
        x: 101,
        y: 399,
    });
    rig.frame();
    assert!(rig.input.mouse().pressed(MouseButton::Left));
    assert_eq!(rig.input.mouse().position(), Some(vec2(10.0, 199.0)));
    rig.window(WindowEvent::Leave);
    rig.frame();
    assert_eq!(rig.input.mouse().position(), None);
}

#[test]
fn backspace_repeats_in_a_text_field() {
    let (mut rig, mut name) = (Rig::new(), String::from("Anna"));
    rig.input.edit_text(&mut name, 9);
    rig.key_down(Scancode::Backspace, Mod::NOMOD, false);
    rig.key_down(Scancode::Backspace, Mod::NOMOD, true);
    rig.frame();
    rig.input.edit_text(&mut name, 9);
    assert!(name == "An" && !rig.input.held(Button::Back));
}

#[test]
fn keys_are_where_sdl_has_them() {
    for (key, scancode) in [
        (Key::Z, Scancode::Z),
        (Key::Digit0, Scancode::Num0),
        (Key::Backquote, Scancode::Grave),
        (Key::F12, Scancode::F12),
        (Key::Up, Scancode::Up),
        (Key::NumEnter, Scancode::KpEnter),
        (Key::Num0, Scancode::Kp0),
        (Key::IsoBackslash, Scancode::NonUsBackslash),
        (Key::Yen, Scancode::International3),
        (Key::RightSuper, Scancode::RGui),
    ] {
        assert_eq!(Key::from_usage(scancode as i32), Some(key));
    }
}

#[test]
fn events_of_a_newer_sdl_are_ignored_and_the_next_one_is_heard() {
    use SDL_EventType::*;
    let mut rig = Rig::new();
    for kind in [
        SDL_CONTROLLERBUTTONDOWN,
        SDL_CONTROLLERBUTTONUP,
        SDL_CONTROLLERAXISMOTION,
        SDL_JOYHATMOTION,
        SDL_TEXTINPUT,
        SDL_TEXTEDITING,
        SDL_KEYDOWN,
        SDL_MOUSEBUTTONDOWN,
        SDL_MOUSEWHEEL,
        SDL_WINDOWEVENT,
        SDL_DISPLAYEVENT,
    ] {
        for filling in [21, 25, 0xff] {
            let mut event = sys::SDL_Event { padding: [filling; 56] };
            event.type_ = kind as u32;
            // SAFETY: SDL copies the event, and none of these kinds holds a pointer.
            assert_eq!(unsafe { sys::SDL_PushEvent(&mut event) }, 1);
        }
    }
    rig.key_down(Scancode::Space, Mod::NOMOD, false);
    assert_eq!(rig.frame(), Report::default());
    assert_eq!(rig.holding(Button::A), [0]);
}

#[test]
fn a_request_to_quit_ends_the_wait_for_a_stalled_video() {
    use std::io::Write;
    let mut rig = Rig::new();
    let mut assets = crate::data::assets::Assets::empty();
    let (source, mut pipe) = std::io::pipe().unwrap();
    pipe.write_all(b"YUV4MPEG2 W2 H2 F60:1\nFRAME\n123456FRAME\n12").unwrap();
    let mut video = crate::data::video::Video::new(&mut assets, "pipe", source).unwrap();
    rig.push(Event::Quit { timestamp: 0 });
    video.update(&mut assets).unwrap();
    assert!(video.is_finished() && rig.frame().quit);
}

#[test]
fn a_game_can_have_the_function_keys() {
    let mut rig = Rig::new();
    rig.events.has_engine_keys = false;
    for (scancode, key) in
        [(Scancode::F3, Key::F3), (Scancode::F9, Key::F9), (Scancode::F12, Key::F12)]
    {
        rig.input.set_bindings(0, Button::A, &[key.into()]);
        rig.frame();
        rig.key_down(scancode, Mod::NOMOD, false);
        assert_eq!((rig.frame(), rig.input.held(Button::A)), (Report::default(), true));
    }
}
