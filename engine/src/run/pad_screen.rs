//! What a player sees of a gamepad that has to be set up: its name, and then each part in turn.

use glam::{Vec2, vec2};

use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::host::PadPrompt;
use crate::systems::draw::{Align, Canvas, TextStyle};
use crate::systems::input::Pad;

const BACKDROP: Color = Color::hex(0x10141f);
const BODY: Color = Color::hex(0x2c3448);
const PART: Color = Color::hex(0x66728c);
const WANTED: Color = Color::hex(0xffd250);
const MUTED: Color = Color::hex(0xa8b8cc);
const MARGIN: f32 = 4.0;
/// A longer name would push the rest off the canvas.
const MAX_NAME_CHARACTERS: usize = 40;

/// The picture of a pad, from its middle.
const OUTLINE: Rect = Rect::new(-56.0, -20.0, 112.0, 48.0);
const PARTS: [(&[Pad], Rect); 16] = [
    (&[Pad::Up], Rect::new(-40.0, -14.0, 8.0, 8.0)),
    (&[Pad::Down], Rect::new(-40.0, 2.0, 8.0, 8.0)),
    (&[Pad::Left], Rect::new(-48.0, -6.0, 8.0, 8.0)),
    (&[Pad::Right], Rect::new(-32.0, -6.0, 8.0, 8.0)),
    (&[Pad::North], Rect::new(32.0, -15.0, 8.0, 8.0)),
    (&[Pad::South], Rect::new(32.0, 3.0, 8.0, 8.0)),
    (&[Pad::West], Rect::new(23.0, -6.0, 8.0, 8.0)),
    (&[Pad::East], Rect::new(41.0, -6.0, 8.0, 8.0)),
    (&[Pad::Select], Rect::new(-13.0, -6.0, 10.0, 4.0)),
    (&[Pad::Start], Rect::new(3.0, -6.0, 10.0, 4.0)),
    (&[Pad::LeftShoulder], Rect::new(-50.0, -25.0, 28.0, 4.0)),
    (&[Pad::RightShoulder], Rect::new(22.0, -25.0, 28.0, 4.0)),
    (&[Pad::LeftTrigger], Rect::new(-44.0, -32.0, 16.0, 6.0)),
    (&[Pad::RightTrigger], Rect::new(28.0, -32.0, 16.0, 6.0)),
    (&[Pad::LeftStickRight, Pad::LeftStickDown], Rect::new(-21.0, 10.0, 13.0, 13.0)),
    (&[Pad::RightStickRight, Pad::RightStickDown], Rect::new(8.0, 10.0, 13.0, 13.0)),
];

pub(super) fn draw(canvas: &mut Canvas, prompt: &PadPrompt) {
    canvas.begin_overlay();
    let size = canvas.size();
    let (PadPrompt::Offer { name } | PadPrompt::Step { name, .. }) = prompt;
    let name: String = name.chars().take(MAX_NAME_CHARACTERS).collect();
    let style = TextStyle::new().wrap(size.x - 2.0 * MARGIN).align(Align::Center);
    let height = |canvas: &Canvas, text: &str| canvas.assets().text_size(text, style).y + MARGIN;
    let write = |canvas: &mut Canvas, text: &str, top: f32, color: Color| {
        canvas.text_with(text, vec2(size.x / 2.0, top).floor(), style.color(color));
    };
    match *prompt {
        PadPrompt::Offer { .. } => {
            let text = format!("{name}\nPress a button on it to set it up.");
            let top = size.y - height(canvas, &text) - MARGIN;
            canvas.rect(Rect::new(0.0, top, size.x, size.y - top), BACKDROP);
            write(canvas, &text, top + MARGIN, Color::WHITE);
        }
        PadPrompt::Step { part, request, hint, .. } => {
            canvas.rect(Rect::at(Vec2::ZERO, size), BACKDROP);
            let middle = (size / 2.0 - vec2(0.0, 8.0)).floor();
            let moved = |rect: Rect| Rect { x: rect.x + middle.x, y: rect.y + middle.y, ..rect };
            canvas.rect(moved(OUTLINE), BODY);
            for (parts, rect) in PARTS {
                canvas.rect(moved(rect), if parts.contains(&part) { WANTED } else { PART });
            }
            let below = moved(OUTLINE).bottom() + 2.0 * MARGIN;
            write(canvas, &name, middle.y - 36.0 - height(canvas, &name), Color::WHITE);
            write(canvas, request, below, WANTED);
            write(canvas, hint, below + height(canvas, request), MUTED);
        }
    }
}
