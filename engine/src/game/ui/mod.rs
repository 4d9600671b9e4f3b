//! Menus, a dialogue box, name entry, and a ready-made options screen.
//!
//! A [`Menu`] is a list of rows that a game builds once, then updates and draws. It works by
//! keyboard, gamepad and mouse, sizes itself to its text, and scrolls if the canvas is too low. A
//! [`Theme`] says how it looks and sounds. The [`OptionsScreen`] is made of such menus.

mod dialogue;
mod grid;
mod marks;
mod menu;
mod name_entry;
mod options;
mod theme;

pub use dialogue::{DialogueBox, Speech};
pub use grid::GridMenu;
pub use menu::Menu;
pub use name_entry::NameEntry;
pub use options::OptionsScreen;
pub use theme::Theme;
