//! The positions on a keyboard.

use serde::{Deserialize, Serialize};

macro_rules! keys {
    ($($name:ident $usage:literal $label:literal,)*) => {
        /// A position on the keyboard, named after the key that a US keyboard has there.
        ///
        /// `Key::W` is above `Key::S` on every layout. What is printed on it is a
        /// [`Label`](super::Label).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Key {
            $(#[doc = concat!("The position of `` ", $label, " ``.")] $name,)*
        }

        impl Key {
            pub(crate) const ALL: &[Self] = &[$(Self::$name),*];

            /// Its USB usage number, which is also SDL's scancode.
            pub(crate) fn usage(self) -> i32 {
                match self { $(Self::$name => $usage,)* }
            }

            pub(crate) fn from_usage(usage: i32) -> Option<Self> {
                match usage {
                    $($usage => Some(Self::$name),)*
                    _ => None,
                }
            }

            pub(super) fn us_label(self) -> &'static str {
                match self { $(Self::$name => $label,)* }
            }
        }
    };
}

// Replays store a key's place in this list: add to its end only.
keys! {
    A 4 "A", B 5 "B", C 6 "C", D 7 "D", E 8 "E", F 9 "F", G 10 "G", H 11 "H", I 12 "I", J 13 "J",
    K 14 "K", L 15 "L", M 16 "M", N 17 "N", O 18 "O", P 19 "P", Q 20 "Q", R 21 "R", S 22 "S",
    T 23 "T", U 24 "U", V 25 "V", W 26 "W", X 27 "X", Y 28 "Y", Z 29 "Z", Digit1 30 "1",
    Digit2 31 "2", Digit3 32 "3", Digit4 33 "4", Digit5 34 "5", Digit6 35 "6", Digit7 36 "7",
    Digit8 37 "8", Digit9 38 "9", Digit0 39 "0", Enter 40 "Enter", Escape 41 "Esc",
    Backspace 42 "Backspace", Tab 43 "Tab", Space 44 "Space", Minus 45 "-", Equals 46 "=",
    LeftBracket 47 "[", RightBracket 48 "]", Backslash 49 "\\", IsoHash 50 "#", Semicolon 51 ";",
    Quote 52 "'", Backquote 53 "`", Comma 54 ",", Period 55 ".", Slash 56 "/",
    CapsLock 57 "Caps Lock", F1 58 "F1", F2 59 "F2", F3 60 "F3", F4 61 "F4", F5 62 "F5", F6 63 "F6",
    F7 64 "F7", F8 65 "F8", F9 66 "F9", F10 67 "F10", F11 68 "F11", F12 69 "F12",
    PrintScreen 70 "Print Screen", ScrollLock 71 "Scroll Lock", Pause 72 "Pause",
    Insert 73 "Insert", Home 74 "Home", PageUp 75 "Page Up", Delete 76 "Delete", End 77 "End",
    PageDown 78 "Page Down", Right 79 "Right", Left 80 "Left", Down 81 "Down", Up 82 "Up",
    NumLock 83 "Num Lock", NumDivide 84 "Num /", NumMultiply 85 "Num *", NumMinus 86 "Num -",
    NumPlus 87 "Num +", NumEnter 88 "Num Enter", Num1 89 "Num 1", Num2 90 "Num 2", Num3 91 "Num 3",
    Num4 92 "Num 4", Num5 93 "Num 5", Num6 94 "Num 6", Num7 95 "Num 7", Num8 96 "Num 8",
    Num9 97 "Num 9", Num0 98 "Num 0", NumPeriod 99 "Num .", IsoBackslash 100 "<", Menu 101 "Menu",
    Ro 135 "Ro", Yen 137 "Yen", LeftCtrl 224 "Left Ctrl", LeftShift 225 "Left Shift",
    LeftAlt 226 "Left Alt", LeftSuper 227 "Left Super", RightCtrl 228 "Right Ctrl",
    RightShift 229 "Right Shift", RightAlt 230 "Right Alt", RightSuper 231 "Right Super",
}

impl Key {
    /// Whether the layout decides what is printed on it.
    pub(crate) fn follows_layout(self) -> bool {
        matches!(self.usage(), 4..=39 | 45..=56)
            || matches!(self, Self::IsoBackslash | Self::Ro | Self::Yen)
    }

    /// Whether it belongs to a text field while one is open.
    pub(super) fn edits_text(self) -> bool {
        let on_keypad = matches!(self.usage(), 84..=87 | 89..=99);
        self.follows_layout() || on_keypad || matches!(self, Self::Space | Self::Backspace)
    }

    /// Whether it starts a shortcut of the desktop's, such as Alt+Tab.
    pub(super) fn starts_shortcut(self) -> bool {
        matches!(self, Self::LeftAlt | Self::RightAlt | Self::LeftSuper | Self::RightSuper)
    }
}
