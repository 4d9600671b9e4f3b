//! The keyboard, mouse and gamepads as they are between updates, and the frame that they add up to.

use glam::{IVec2, UVec2, Vec2};

use super::frame::{Frame, Level, Moment};
use super::gamepad::{Gamepad, PadIdentity};
use super::keymap::Keymap;
use super::label::Layout;
use super::resting::Resting;
use super::switch::Switch;
use super::{Binding, Device, Key, MAX_ACTIONS, MAX_PLAYERS, MouseButton, Pad, PadStyle};
use crate::base::geometry::Rect;

/// Something that the platform saw happen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Signal {
    Key(Key, bool),
    /// What the layout prints on a key.
    KeyCap(Key, Option<char>),
    Typed(char),
    MouseButton(MouseButton, bool),
    Pointer(Pointer),
    /// Notches right and away from the player.
    Wheel(IVec2),
    PadAdded(PadIdentity),
    PadRemoved(u32),
    /// A part of the pad with this instance id has moved, to between 0 and 1.
    Pad(u32, Pad, f32),
    FocusLost,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Pointer {
    #[default]
    Away,
    /// In window points.
    Window(Vec2),
    /// In canvas pixels.
    Canvas(Vec2),
}

/// A key or button.
#[derive(Clone, Copy, Default)]
struct Contact {
    level: Level,
    /// This press went to a text field or a rebinding, and actions do not see it.
    diverted: bool,
}

pub(super) struct Devices {
    keys: [Contact; Key::ALL.len()],
    mouse_buttons: [Contact; MouseButton::ALL.len()],
    pad_parts: [[Contact; Pad::COUNT]; MAX_PLAYERS],
    pub(super) pads: [Gamepad; MAX_PLAYERS],
    scripted: [[Level; MAX_ACTIONS]; MAX_PLAYERS],
    actions: [[Switch; MAX_ACTIONS]; MAX_PLAYERS],
    clicks: [Switch; MouseButton::ALL.len()],
    /// Whether each player last used a gamepad, once they have used anything.
    on_pad: [Option<bool>; MAX_PLAYERS],
    last_player: usize,
    layout: Layout,
    pointer: Pointer,
    pub(super) resting: Resting,
    /// The keys that the inspector takes, and their presses that it has yet to see.
    #[cfg(debug_assertions)]
    pub(super) reserved: [Vec<Key>; 2],
    moment: Moment,
    /// Where the canvas is in the window, and its size in pixels.
    pub(super) viewport: Option<(Rect, UVec2)>,
    /// The directions in the window of the canvas's x and y.
    pub(super) axes: [Vec2; 2],
    pub(super) has_scaler: bool,
    pub(super) camera: IVec2,
    /// The last update asked for text.
    pub(super) typing: bool,
    /// The last update asked for a key or button to bind.
    pub(super) capturing: bool,
    /// The first player has used a pad on the screen, which counts as a gamepad and takes no seat.
    pub(super) has_touch_pad: bool,
}

impl Devices {
    pub(super) fn new() -> Self {
        Self {
            keys: [Contact::default(); Key::ALL.len()],
            mouse_buttons: Default::default(),
            pad_parts: Default::default(),
            pads: Default::default(),
            scripted: [[Level::OFF; MAX_ACTIONS]; MAX_PLAYERS],
            actions: [[Switch::default(); MAX_ACTIONS]; MAX_PLAYERS],
            clicks: Default::default(),
            on_pad: Default::default(),
            last_player: 0,
            layout: [None; Key::ALL.len()],
            pointer: Pointer::Away,
            resting: Resting::default(),
            #[cfg(debug_assertions)]
            reserved: Default::default(),
            moment: Moment::default(),
            viewport: None,
            axes: Vec2::AXES,
            has_scaler: false,
            camera: IVec2::ZERO,
            typing: false,
            capturing: false,
            has_touch_pad: false,
        }
    }

    pub(super) fn receive(&mut self, signal: Signal, keymap: &Keymap) {
        match signal {
            Signal::Key(key, down) => self.shift(0, key.into(), f32::from(down), keymap),
            Signal::MouseButton(button, down) => {
                self.shift(0, button.into(), f32::from(down), keymap);
            }
            Signal::Pad(instance, part, travel) => {
                if let Some(player) = self.player_of(instance) {
                    self.shift(player, part.into(), travel, keymap);
                }
            }
            Signal::KeyCap(key, letter) => self.layout[key as usize] = letter,
            Signal::Typed(letter) => self.moment.type_letter(letter),
            Signal::Pointer(pointer) => {
                self.pointer = pointer;
                self.resting.follow(pointer);
            }
            Signal::Wheel(notches) => self.moment.wheel = self.moment.wheel.saturating_add(notches),
            Signal::PadAdded(identity) => self.seat(identity),
            Signal::PadRemoved(instance) => {
                if let Some(player) = self.player_of(instance) {
                    self.pads[player].connected = false;
                    if self.last_player == player {
                        self.last_player = 0;
                    }
                    self.release_pad(player);
                    self.refresh(keymap);
                }
            }
            Signal::FocusLost => {
                self.keys.fill(Contact::default());
                self.mouse_buttons.fill(Contact::default());
                (0..MAX_PLAYERS).for_each(|player| self.release_pad(player));
                self.refresh(keymap);
            }
        }
    }

    pub(super) fn is_down(&self, key: Key) -> bool {
        self.keys[key as usize].level.held()
    }

    pub(super) fn player_of(&self, instance: u32) -> Option<usize> {
        self.pads.iter().position(|pad| pad.is(instance))
    }

    /// Gives a pad the place that it had before, or else the first free one.
    fn seat(&mut self, identity: PadIdentity) {
        if self.player_of(identity.instance).is_some() {
            return;
        }
        let is_new_here =
            |pad: &Gamepad| pad.identity.is_none_or(|old| old.model != identity.model);
        let free = self.pads.iter_mut().filter(|pad| !pad.connected);
        if let Some(pad) = free.min_by_key(|pad| is_new_here(pad)) {
            pad.identity = Some(identity);
            pad.connected = true;
        }
    }

    fn release_pad(&mut self, player: usize) {
        self.pads[player].release_all();
        self.pad_parts[player] = Default::default();
    }

    pub(super) fn swap_pads(&mut self, a: usize, b: usize, keymap: &Keymap) {
        self.pads.swap(a, b);
        self.pad_parts.swap(a, b);
        // The press that asked for the swap must not reach the other player as a new one.
        for player in [a, b] {
            for contact in &mut self.pad_parts[player] {
                contact.diverted |= a != b && contact.level.held();
            }
        }
        self.refresh(keymap);
    }

    /// Moves a key, a button, or a part of `player`'s pad, to between 0 and 1.
    pub(super) fn shift(&mut self, player: usize, binding: Binding, travel: f32, keymap: &Keymap) {
        #[cfg(debug_assertions)]
        if let (Binding::Key(key), [reserved, presses]) = (binding, &mut self.reserved)
            && travel > 0.0
            && reserved.contains(&key)
        {
            return presses.push(key);
        }
        if let Binding::Pad(part) = binding {
            for (part, level) in self.pads[player].shift(part, travel, keymap.dead_zone()) {
                self.touch(player, part.into(), level, keymap);
            }
            self.refresh_player(player, keymap);
        } else {
            self.touch(player, binding, Level::digital(travel > 0.0), keymap);
            self.refresh(keymap);
        }
    }

    fn contact(&mut self, player: usize, binding: Binding) -> &mut Contact {
        match binding {
            Binding::Key(key) => &mut self.keys[key as usize],
            Binding::Mouse(button) => &mut self.mouse_buttons[button as usize],
            Binding::Pad(part) => &mut self.pad_parts[player][part as usize],
        }
    }

    fn level(&mut self, player: usize, binding: Binding) -> Level {
        let contact = self.contact(player, binding);
        if contact.diverted { Level::OFF } else { contact.level }
    }

    fn touch(&mut self, player: usize, binding: Binding, level: Level, keymap: &Keymap) {
        let is_text = self.typing && matches!(binding, Binding::Key(key) if key.edits_text());
        let divert = self.capturing || is_text;
        let contact = self.contact(player, binding);
        let pressed = level.held() && !contact.level.held();
        contact.level = level;
        contact.diverted = if pressed { divert } else { contact.diverted && level.held() };
        if !pressed {
            return;
        }
        // The player of the captured press is read from `last_player`, so a second must not count.
        if self.capturing && *self.moment.captured.get_or_insert(binding) != binding {
            return;
        }
        self.moment.any_pressed |= !matches!(binding, Binding::Key(key) if key.starts_shortcut());
        let uses_it = |&player: &usize| {
            keymap.entries.iter().any(|entry| entry.bound[player].contains(&binding))
        };
        self.last_player =
            if binding.is_pad() { player } else { (0..MAX_PLAYERS).find(uses_it).unwrap_or(0) };
        self.on_pad[self.last_player] = Some(binding.is_pad());
    }

    /// Drives an action with no key in between.
    pub(super) fn force(&mut self, player: usize, slot: usize, level: Level, keymap: &Keymap) {
        self.moment.any_pressed |= level.held() && !self.scripted[player][slot].held();
        self.scripted[player][slot] = level;
        self.refresh_player(player, keymap);
    }

    /// Lets go of all that a script or a player holds.
    pub(super) fn release_all(&mut self, keymap: &Keymap) {
        self.scripted = [[Level::OFF; MAX_ACTIONS]; MAX_PLAYERS];
        self.receive(Signal::FocusLost, keymap);
    }

    /// Works out every action again, after a change to the keys or to what they are bound to.
    pub(super) fn refresh(&mut self, keymap: &Keymap) {
        (0..MAX_PLAYERS).for_each(|player| self.refresh_player(player, keymap));
        for button in MouseButton::ALL {
            let level = self.level(0, button.into());
            self.clicks[button as usize].set(level);
        }
    }

    fn refresh_player(&mut self, player: usize, keymap: &Keymap) {
        for (slot, entry) in keymap.entries.iter().enumerate() {
            let mut level = self.scripted[player][slot];
            for &binding in &entry.bound[player] {
                level = level.or(self.level(player, binding));
            }
            self.actions[player][slot].set(level);
        }
    }

    /// Writes what the next update sees into `frame`, whose moment is empty.
    pub(super) fn sample(&mut self, frame: &mut Frame, action_count: usize) {
        for player in 0..MAX_PLAYERS {
            let switches = &mut self.actions[player][..action_count];
            for (level, switch) in frame.actions[player].iter_mut().zip(switches) {
                *level = switch.next();
            }
            let on_screen = (self.has_touch_pad && player == 0).then(PadStyle::default);
            let gamepad = self.pads[player].style().or(on_screen);
            let in_use = gamepad.filter(|_| self.on_pad[player] != Some(false));
            frame.seats[player].gamepad = gamepad;
            frame.seats[player].device = in_use.map_or(Device::Keyboard, Device::Gamepad);
        }
        frame.mouse_buttons = self.clicks.each_mut().map(|switch| switch.next().held());
        frame.last_player = self.last_player;
        frame.layout = self.layout;
        frame.canvas_width = self.viewport.map(|(_, size)| size.x as u16);
        frame.has_scaler = self.has_scaler;
        let pointer = self.canvas_pixel();
        self.moment.is_pointer_resting =
            self.resting.tick() && pointer.is_some() && pointer != frame.pointer;
        frame.pointer = pointer;
        if frame.pointer.is_some() {
            frame.camera = self.camera;
        }
        std::mem::swap(&mut frame.moment, &mut self.moment);
    }

    fn canvas_pixel(&self) -> Option<IVec2> {
        let at = match (self.pointer, self.viewport) {
            (Pointer::Canvas(at), _) => at,
            (Pointer::Window(at), Some((area, size))) => {
                let turned_back = |step: Vec2| Vec2::from(self.axes.map(|axis| axis.dot(step)));
                let extent = turned_back(area.size());
                (turned_back(at - area.min()) - extent.min(Vec2::ZERO)) * size.as_vec2()
                    / extent.abs()
            }
            _ => return None,
        };
        let size = self.viewport.map_or(Vec2::INFINITY, |(_, size)| size.as_vec2());
        Rect::at(Vec2::ZERO, size).contains(at).then(|| at.as_ivec2())
    }
}
