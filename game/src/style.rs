//! The game's colours, which are the palette's, and its text and menus.

use std::fmt;

use mode13::input::Label;
use mode13::math::TICKS_PER_SECOND;
use mode13::prelude::*;

use crate::sprites::hud;
use crate::{fonts, sounds, strings};

pub const INK: Color = Color::hex(0x0b0a16);
pub const STEEL: Color = Color::hex(0x3a4263);
pub const GREY: Color = Color::hex(0x8293ab);
pub const WHITE: Color = Color::hex(0xf4f8ec);
pub const YELLOW: Color = Color::hex(0xffcb4a);
pub const TEAL: Color = Color::hex(0x57d0bd);
pub const SALMON: Color = Color::hex(0xf5a07a);

pub const TEXT: TextStyle = TextStyle::new().color(WHITE).shadow(INK);
pub const CENTERED: TextStyle = TEXT.align(Align::Center);
pub const FIGURES: TextStyle = TEXT.align(Align::Right);
pub const HEADING: TextStyle = TextStyle::new().font(fonts::DISPLAY).align(Align::Center);

pub const THEME: Theme = Theme::new()
    .title_font(fonts::DISPLAY)
    .panel(hud::PANEL)
    .padding(9)
    .cursor(hud::cursor::POINT)
    .text(WHITE)
    .accent(YELLOW)
    .muted(GREY)
    .shadow(INK)
    .highlight(STEEL)
    .dim(INK.opacity(0.6))
    .also_confirm(Button::A)
    .sounds(sounds::MENU_MOVE, sounds::MENU_CONFIRM, sounds::MENU_BACK);

/// For a menu that stands on a picture: gold capitals, which are dimmer until they are selected.
pub const GRAND_THEME: Theme = THEME
    .bare()
    .font(fonts::DISPLAY)
    .text(Color::hex(0xa8a8d0))
    .accent(Color::WHITE)
    .shadow(Color::TRANSPARENT);

/// Ticks to fade out of a screen, and as many into the next.
pub const FADE: u32 = 14;

/// The width that screens are laid out for. A wider canvas shows more scenery at both sides.
pub const WIDTH: f32 = 320.0;
pub const MIDDLE: f32 = WIDTH / 2.0;

/// Sets the camera so that x from 0 to [`WIDTH`] is in the middle of the canvas.
pub fn center(canvas: &mut Canvas) {
    canvas.set_camera(vec2((WIDTH - canvas.size().x) / 2.0, 0.0));
}

/// On for two thirds of each second or so.
pub fn blink(canvas: &Canvas) -> bool {
    canvas.tick() % 54 < 36
}

/// What a key or button is called in the player's language.
pub fn key_name(assets: &Assets, label: Label) -> String {
    let id = label.to_string().to_ascii_lowercase().replace(' ', "-");
    assets.phrase(strings::KEY_NAME).text("id", &id).text("label", &label).to_string()
}

/// A number of ticks, shown as `1:07.5`; or dashes, for none.
pub struct Time(pub Option<u32>);

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(ticks) = self.0 else { return f.write_str("--") };
        let (seconds, rest) = (ticks / TICKS_PER_SECOND, ticks % TICKS_PER_SECOND);
        write!(f, "{}:{:02}.{}", seconds / 60, seconds % 60, rest * 10 / TICKS_PER_SECOND)
    }
}
