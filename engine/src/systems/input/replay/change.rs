//! A replay's body: the differences from each frame to the next.

use glam::IVec2;
use mode13_formats::MAX_PAGE_SIZE;
use serde::{Deserialize, Serialize};

use crate::systems::input::frame::{Frame, Level, Seat};
use crate::systems::input::{Binding, Key, MAX_PLAYERS, MouseButton};

/// The file stores a variant's place in this list: add to its end only, under a new version.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) enum Change<'a> {
    /// This many updates see the frame as it now stands; only the first sees its moment.
    Ticks(u32),
    /// The name of the next action. Actions are numbered in the order that these come.
    Declare(&'a str),
    Action {
        player: u8,
        action: u8,
        level: Level,
    },
    Seat(u8, Seat),
    LastPlayer(u8),
    KeyCap(Key, Option<char>),
    MouseButton(MouseButton, bool),
    Pointer(Option<[i32; 2]>),
    /// A step from where it was, which is shorter than a position.
    Camera([i32; 2]),
    AnyPressed,
    Wheel([i32; 2]),
    Typed(&'a str),
    Captured(Binding),
    /// The players' changes to the bindings, as RON. They decide labels, never actions.
    Bindings(&'a str),
    CanvasWidth(Option<u16>),
    /// From version 2 on.
    HasScaler(bool),
    /// From version 2 on.
    PointerRests,
    /// From version 2 on, in a game that states its own version.
    GameVersion(&'a str),
}

impl<'a> Change<'a> {
    /// Takes the first change off `bytes`.
    pub(super) fn take(bytes: &mut &'a [u8]) -> Option<Self> {
        let (change, rest) = postcard::take_from_bytes(bytes).ok()?;
        *bytes = rest;
        Some(change)
    }

    pub(super) fn put(self, bytes: &mut Vec<u8>) {
        postcard::to_io(&self, bytes).expect("a change is plain data, and a Vec takes any amount");
    }

    /// Whether its numbers are in range, with this many actions declared.
    pub(super) fn is_sound(self, action_count: usize) -> bool {
        match self {
            Self::Ticks(count) => count > 0,
            Self::Action { player, action, .. } => {
                usize::from(player) < MAX_PLAYERS && usize::from(action) < action_count
            }
            Self::Seat(player, _) | Self::LastPlayer(player) => usize::from(player) < MAX_PLAYERS,
            Self::CanvasWidth(Some(width)) => (1..=MAX_PAGE_SIZE).contains(&width),
            _ => true,
        }
    }

    /// Makes a sound change to a frame. `slot` says where the frame keeps each numbered action.
    pub(super) fn apply(self, frame: &mut Frame, slot: impl Fn(usize) -> Option<usize>) {
        match self {
            Self::Ticks(_) | Self::Declare(_) | Self::Bindings(_) | Self::GameVersion(_) => {}
            Self::Action { player, action, level } => {
                if let Some(slot) = slot(action.into()) {
                    frame.actions[usize::from(player)][slot] = level;
                }
            }
            Self::Seat(player, seat) => frame.seats[usize::from(player)] = seat,
            Self::LastPlayer(player) => frame.last_player = player.into(),
            Self::KeyCap(key, letter) => frame.layout[key as usize] = letter,
            Self::MouseButton(button, held) => frame.mouse_buttons[button as usize] = held,
            Self::Pointer(pixel) => frame.pointer = pixel.map(IVec2::from),
            Self::Camera(step) => frame.camera = frame.camera.wrapping_add(step.into()),
            Self::CanvasWidth(width) => frame.canvas_width = width,
            Self::HasScaler(has_scaler) => frame.has_scaler = has_scaler,
            Self::PointerRests => frame.moment.is_pointer_resting = true,
            Self::AnyPressed => frame.moment.any_pressed = true,
            Self::Wheel(notches) => frame.moment.wheel = notches.into(),
            Self::Typed(text) => text.chars().for_each(|letter| frame.moment.type_letter(letter)),
            Self::Captured(binding) => frame.moment.captured = Some(binding),
        }
    }
}

/// Gives `each` the changes that turn `old`, with its moment over, into `new`.
pub(super) fn between<'a>(old: &Frame, new: &'a Frame, mut each: impl FnMut(Change<'a>)) {
    // Naming every field makes a new one an error here, until it is recorded too.
    let Frame {
        actions,
        seats,
        last_player,
        layout,
        mouse_buttons,
        pointer,
        camera,
        canvas_width,
        has_scaler,
        moment,
    } = new;
    for (player, levels) in actions.iter().enumerate() {
        for (action, level) in differing(&old.actions[player], levels) {
            each(Change::Action { player: player as u8, action: action as u8, level });
        }
    }
    for (player, seat) in differing(&old.seats, seats) {
        each(Change::Seat(player as u8, seat));
    }
    for (key, letter) in differing(&old.layout, layout) {
        each(Change::KeyCap(Key::ALL[key], letter));
    }
    for (button, held) in differing(&old.mouse_buttons, mouse_buttons) {
        each(Change::MouseButton(MouseButton::ALL[button], held));
    }
    let rest = [
        (*last_player != old.last_player).then_some(Change::LastPlayer(*last_player as u8)),
        (*pointer != old.pointer).then_some(Change::Pointer(pointer.map(Into::into))),
        (*camera != old.camera).then_some(Change::Camera(camera.wrapping_sub(old.camera).into())),
        (*canvas_width != old.canvas_width).then_some(Change::CanvasWidth(*canvas_width)),
        (*has_scaler != old.has_scaler).then_some(Change::HasScaler(*has_scaler)),
        moment.is_pointer_resting.then_some(Change::PointerRests),
        moment.any_pressed.then_some(Change::AnyPressed),
        (moment.wheel != IVec2::ZERO).then_some(Change::Wheel(moment.wheel.into())),
        (!moment.typed.is_empty()).then_some(Change::Typed(&moment.typed)),
        moment.captured.map(Change::Captured),
    ];
    rest.into_iter().flatten().for_each(each);
}

fn differing<T: Copy + PartialEq>(old: &[T], new: &[T]) -> impl Iterator<Item = (usize, T)> {
    new.iter().copied().enumerate().filter(|(index, item)| old[*index] != *item)
}
