//! Opens gamepads as they come, and closes them as they go. They are known by instance id: a
//! device index changes whenever another pad is unplugged.

use sdl2::controller::{Axis, Button, GameController};
use sdl2::event::Event;
use sdl2::sys::{self, SDL_GameControllerType as Make};
use sdl2::{GameControllerSubsystem, Sdl};

use super::unmapped::Unmapped;
use crate::host::sdl::versions;
use crate::systems::input::{Input, Pad, PadIdentity, PadStyle, Signal};

pub(super) struct Gamepads {
    open: Vec<(GameController, PadIdentity)>,
    /// Each Select and Start that is down, with its pad.
    middle_buttons: Vec<(u32, Button)>,
    pub(super) unmapped: Unmapped,
    system: GameControllerSubsystem,
}

impl Gamepads {
    pub(super) fn new(sdl: &Sdl) -> Result<Self, String> {
        // Report a Nintendo pad's buttons by position, like every other's.
        sdl2::hint::set("SDL_GAMECONTROLLER_USE_BUTTON_LABELS", "0");
        Ok(Self {
            open: Vec::new(),
            middle_buttons: Vec::new(),
            unmapped: Unmapped::new(sdl)?,
            system: sdl.game_controller()?,
        })
    }

    pub(super) fn handle(&mut self, event: &Event, input: &mut Input) {
        match *event {
            Event::JoyDeviceAdded { which, .. } if !self.system.is_game_controller(which) => {
                self.add_unmapped(which, input);
            }
            Event::ControllerDeviceAdded { which, .. } => self.add(which, input),
            Event::ControllerDeviceRemoved { which, .. } => {
                self.open.retain(|(_, identity)| identity.instance != which);
                input.receive(Signal::PadRemoved(which));
            }
            Event::ControllerButtonDown { which, button, .. } => {
                self.seat_if_waiting(which, input);
                press(which, button, 1.0, input);
            }
            Event::ControllerButtonUp { which, button, .. } => press(which, button, 0.0, input),
            Event::ControllerAxisMotion { which, axis, value, .. } => {
                tilt(which, axis, value, input)
            }
            _ => {}
        }
    }

    /// Goes on with the joysticks that SDL has no mapping for.
    pub(super) fn poll_unmapped(&mut self, input: &mut Input) {
        self.unmapped.poll().into_iter().for_each(|index| self.add(index, input));
    }

    /// Whether `event` leaves both Select and Start down on one pad.
    pub(super) fn is_quit(&mut self, event: &Event) -> bool {
        let (which, button, is_down) = match *event {
            Event::ControllerButtonDown { which, button, .. } => (which, button, true),
            Event::ControllerButtonUp { which, button, .. } => (which, button, false),
            _ => return false,
        };
        self.middle_buttons.retain(|held| *held != (which, button));
        if is_down && matches!(button, Button::Back | Button::Start) {
            self.middle_buttons.push((which, button));
        }
        [Button::Back, Button::Start].iter().all(|&it| self.middle_buttons.contains(&(which, it)))
    }

    fn add_unmapped(&mut self, device_index: u32, input: &mut Input) {
        if self.unmapped.add(device_index) {
            self.add(device_index, input);
        }
    }

    fn add(&mut self, device_index: u32, input: &mut Input) {
        match self.system.open(device_index) {
            Ok(pad) => {
                let identity = identify(&pad);
                if self.open.iter().all(|(_, known)| known.instance != identity.instance) {
                    log::info!("gamepad: {}", pad.name());
                    self.open.push((pad, identity));
                }
                input.receive(Signal::PadAdded(identity));
            }
            Err(cause) => log::warn!("cannot open a gamepad: {cause}"),
        }
    }

    /// A pad that found every place taken gets a freed one when it is picked up.
    fn seat_if_waiting(&self, instance: u32, input: &mut Input) {
        if let Some(&(_, identity)) = self.open.iter().find(|(_, pad)| pad.instance == instance)
            && !input.has_seated(instance)
        {
            input.receive(Signal::PadAdded(identity));
        }
    }

    pub(super) fn rumble(&mut self, input: &mut Input) {
        for (pad, identity) in &mut self.open {
            if let Some(rumble) = input.take_rumble(identity.instance) {
                let power = (rumble.strength * f32::from(u16::MAX)) as u16;
                // Many pads have no motor, which is nothing to warn of.
                if let Err(cause) = pad.set_rumble(power, power, rumble.duration.as_millis() as u32)
                {
                    log::debug!("no rumble: {cause}");
                }
            }
        }
    }
}

fn identify(pad: &GameController) -> PadIdentity {
    const PLAYSTATION: [Make; 3] = [
        Make::SDL_CONTROLLER_TYPE_PS3,
        Make::SDL_CONTROLLER_TYPE_PS4,
        Make::SDL_CONTROLLER_TYPE_PS5,
    ];
    const NINTENDO: [Make; 2] = [
        Make::SDL_CONTROLLER_TYPE_NINTENDO_SWITCH_PRO,
        Make::SDL_CONTROLLER_TYPE_NINTENDO_SWITCH_JOYCON_PAIR,
    ];

    let instance = pad.instance_id();
    // SAFETY: `pad` keeps this instance open, so SDL finds it and the pointers are valid.
    let (make, guid) = unsafe {
        let raw = sys::SDL_GameControllerFromInstanceID(instance as i32);
        let joystick = sys::SDL_GameControllerGetJoystick(raw);
        (versions::make_of(raw), sys::SDL_JoystickGetGUID(joystick))
    };
    let among = |makes: &[Make]| makes.iter().any(|&known| Some(known as u32) == make);
    let style = if among(&PLAYSTATION) {
        PadStyle::PlayStation
    } else if among(&NINTENDO) {
        PadStyle::Nintendo
    } else {
        PadStyle::Xbox
    };
    PadIdentity { instance, model: guid.data, style }
}

fn press(instance: u32, button: Button, travel: f32, input: &mut Input) {
    let part = match button {
        Button::A => Pad::South,
        Button::B => Pad::East,
        Button::X => Pad::West,
        Button::Y => Pad::North,
        Button::Back => Pad::Select,
        Button::Start => Pad::Start,
        Button::LeftStick => Pad::LeftStickClick,
        Button::RightStick => Pad::RightStickClick,
        Button::LeftShoulder => Pad::LeftShoulder,
        Button::RightShoulder => Pad::RightShoulder,
        Button::DPadUp => Pad::Up,
        Button::DPadDown => Pad::Down,
        Button::DPadLeft => Pad::Left,
        Button::DPadRight => Pad::Right,
        _ => return,
    };
    input.receive(Signal::Pad(instance, part, travel));
}

fn tilt(instance: u32, axis: Axis, value: i16, input: &mut Input) {
    let (negative, positive) = match axis {
        Axis::LeftX => (Pad::LeftStickLeft, Pad::LeftStickRight),
        Axis::LeftY => (Pad::LeftStickUp, Pad::LeftStickDown),
        Axis::RightX => (Pad::RightStickLeft, Pad::RightStickRight),
        Axis::RightY => (Pad::RightStickUp, Pad::RightStickDown),
        Axis::TriggerLeft => (Pad::LeftTrigger, Pad::LeftTrigger),
        Axis::TriggerRight => (Pad::RightTrigger, Pad::RightTrigger),
    };
    let part = if value < 0 { negative } else { positive };
    input.receive(Signal::Pad(instance, part, f32::from(value).abs() * (1.0 / i16::MAX as f32)));
}
