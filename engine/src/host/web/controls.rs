//! Keys, text, the mouse and gamepads. The JavaScript half queues each event as four numbers.

use glam::{IVec2, Vec2};
use wasm_bindgen::prelude::*;

use crate::host::Report;
use crate::systems::input::{Input, Key, MouseButton, Pad, PadIdentity, PadStyle, Pointer, Signal};

#[wasm_bindgen(module = "/src/host/web/controls.js")]
extern "C" {
    type Listener;
    #[wasm_bindgen(constructor)]
    fn new(has_engine_keys: bool) -> Listener;
    /// Reads the gamepads, and returns whether any event is waiting.
    #[wasm_bindgen(method)]
    fn poll(this: &Listener, wants_text: bool) -> bool;
    #[wasm_bindgen(method)]
    fn take(this: &Listener) -> Vec<f32>;
    #[wasm_bindgen(method)]
    fn rumble(this: &Listener, pad: u32, strength: f32, millis: u32);
}

/// In the order of the web's standard gamepad.
const BUTTONS: [Pad; 16] = {
    use Pad::*;
    [
        South,
        East,
        West,
        North,
        LeftShoulder,
        RightShoulder,
        LeftTrigger,
        RightTrigger,
        Select,
        Start,
        LeftStickClick,
        RightStickClick,
        Up,
        Down,
        Left,
        Right,
    ]
};
const MOUSE_BUTTONS: [MouseButton; 5] = {
    use MouseButton::*;
    [Left, Middle, Right, Back, Forward]
};
const STYLES: [PadStyle; 3] = [PadStyle::Xbox, PadStyle::PlayStation, PadStyle::Nintendo];

/// In the order of `Kind` in the JavaScript half.
#[derive(Clone, Copy)]
enum Kind {
    Key,
    KeyCap,
    Typed,
    MouseButton,
    Pointer,
    PointerAway,
    Wheel,
    PadAdded,
    PadRemoved,
    PadButton,
    PadAxis,
    FocusLost,
    Fullscreen,
    Profiler,
}

const KINDS: [Kind; 14] = {
    use Kind::*;
    [
        Key,
        KeyCap,
        Typed,
        MouseButton,
        Pointer,
        PointerAway,
        Wheel,
        PadAdded,
        PadRemoved,
        PadButton,
        PadAxis,
        FocusLost,
        Fullscreen,
        Profiler,
    ]
};

pub(super) struct Controls {
    listener: Listener,
    pads: Vec<PadIdentity>,
}

impl Controls {
    pub fn new(has_engine_keys: bool) -> Self {
        Self { listener: Listener::new(has_engine_keys), pads: Vec::new() }
    }

    pub fn poll(&mut self, input: &mut Input) -> Report {
        for pad in &self.pads {
            if let Some(rumble) = input.take_rumble(pad.instance) {
                self.listener.rumble(
                    pad.instance,
                    rumble.strength,
                    rumble.duration.as_millis() as u32,
                );
            }
        }
        let mut report = Report::default();
        if self.listener.poll(input.wants_text()) {
            for &[kind, ref values @ ..] in self.listener.take().as_chunks::<4>().0 {
                if let Some(signal) = self.signal(KINDS[kind as usize], *values, input, &mut report)
                {
                    input.receive(signal);
                }
            }
        }
        report
    }

    fn signal(
        &mut self,
        kind: Kind,
        [a, b, c]: [f32; 3],
        input: &mut Input,
        report: &mut Report,
    ) -> Option<Signal> {
        let key = || Key::from_usage(a as i32);
        Some(match kind {
            Kind::Key => Signal::Key(key()?, b > 0.0),
            Kind::KeyCap => {
                Signal::KeyCap(key().filter(|key| key.follows_layout())?, char::from_u32(b as u32))
            }
            Kind::Typed => Signal::Typed(char::from_u32(a as u32)?),
            Kind::MouseButton => Signal::MouseButton(*MOUSE_BUTTONS.get(a as usize)?, b > 0.0),
            Kind::Pointer => Signal::Pointer(Pointer::Window(Vec2::new(a, b))),
            Kind::PointerAway => Signal::Pointer(Pointer::Away),
            Kind::Wheel => Signal::Wheel(IVec2::new(a as i32, b as i32)),
            Kind::PadAdded => {
                let model = u128::from(c as u32).to_le_bytes();
                self.pads.push(PadIdentity {
                    instance: a as u32,
                    model,
                    style: *STYLES.get(b as usize)?,
                });
                Signal::PadAdded(*self.pads.last()?)
            }
            Kind::PadRemoved => {
                self.pads.retain(|pad| pad.instance != a as u32);
                Signal::PadRemoved(a as u32)
            }
            Kind::PadButton => {
                // A pad that found every place taken gets a freed one when it is picked up.
                if !input.has_seated(a as u32) {
                    input.receive(Signal::PadAdded(
                        *self.pads.iter().find(|pad| pad.instance == a as u32)?,
                    ));
                }
                Signal::Pad(a as u32, *BUTTONS.get(b as usize)?, c)
            }
            Kind::PadAxis => {
                let part =
                    Pad::STICKS.as_flattened().get(2 * b as usize + usize::from(c >= 0.0))?;
                Signal::Pad(a as u32, *part, c.abs())
            }
            Kind::FocusLost => Signal::FocusLost,
            Kind::Fullscreen => {
                report.toggle_fullscreen = true;
                return None;
            }
            Kind::Profiler => {
                report.f3 = true;
                return None;
            }
        })
    }
}
