//! What is printed on keys and buttons.

use std::fmt;

use super::{Binding, Key, MouseButton, Pad, PadStyle};

/// What the player sees printed on a key or button, for a prompt: `format!("Press {label}")`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(Text);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Text {
    Name(&'static str),
    Printed(char),
}

/// The character on each key, where the system has told us.
pub(super) type Layout = [Option<char>; Key::ALL.len()];

impl Label {
    pub(super) const UNBOUND: Self = Self(Text::Name("Unbound"));

    pub(super) fn of(binding: Binding, layout: &Layout, style: PadStyle) -> Self {
        Self(match binding {
            Binding::Key(key) => {
                layout[key as usize].map_or(Text::Name(key.us_label()), Text::Printed)
            }
            Binding::Mouse(button) => Text::Name(mouse_name(button)),
            Binding::Pad(pad) => Text::Name(pad_names(pad)[style as usize]),
        })
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.0 {
            Text::Name(name) => name.fmt(f),
            Text::Printed(letter) => {
                // The capital of ß is SS, which no keyboard shows.
                let mut capital = letter.to_uppercase();
                if capital.len() == 1 { capital.next().unwrap_or(letter) } else { letter }.fmt(f)
            }
        }
    }
}

fn mouse_name(button: MouseButton) -> &'static str {
    match button {
        MouseButton::Left => "Left Click",
        MouseButton::Right => "Right Click",
        MouseButton::Middle => "Middle Click",
        MouseButton::Back => "Mouse 4",
        MouseButton::Forward => "Mouse 5",
    }
}

/// In the order of [`PadStyle`].
fn pad_names(pad: Pad) -> [&'static str; 3] {
    match pad {
        Pad::South => ["A", "Cross", "B"],
        Pad::East => ["B", "Circle", "A"],
        Pad::West => ["X", "Square", "Y"],
        Pad::North => ["Y", "Triangle", "X"],
        Pad::Up => ["D-pad Up"; 3],
        Pad::Down => ["D-pad Down"; 3],
        Pad::Left => ["D-pad Left"; 3],
        Pad::Right => ["D-pad Right"; 3],
        Pad::Select => ["Back", "Share", "-"],
        Pad::Start => ["Start", "Options", "+"],
        Pad::LeftShoulder => ["LB", "L1", "L"],
        Pad::RightShoulder => ["RB", "R1", "R"],
        Pad::LeftTrigger => ["LT", "L2", "ZL"],
        Pad::RightTrigger => ["RT", "R2", "ZR"],
        Pad::LeftStickClick => ["LS", "L3", "L Stick"],
        Pad::RightStickClick => ["RS", "R3", "R Stick"],
        Pad::LeftStickUp => ["L Stick Up"; 3],
        Pad::LeftStickDown => ["L Stick Down"; 3],
        Pad::LeftStickLeft => ["L Stick Left"; 3],
        Pad::LeftStickRight => ["L Stick Right"; 3],
        Pad::RightStickUp => ["R Stick Up"; 3],
        Pad::RightStickDown => ["R Stick Down"; 3],
        Pad::RightStickLeft => ["R Stick Left"; 3],
        Pad::RightStickRight => ["R Stick Right"; 3],
    }
}
