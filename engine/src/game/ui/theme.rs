//! How menus look and sound.

use crate::base::color::Color;
use crate::data::assets::{Assets, Font, Sprite};
use crate::game::context::Context;
use crate::systems::audio::Sound;
use crate::systems::draw::TextStyle;
use crate::systems::input::{Button, Input};

/// How a [`Menu`](super::Menu) looks and sounds. The default needs no assets, and is silent.
///
/// ```
/// # use mode13::prelude::*;
/// const THEME: Theme = Theme::new().accent(Color::hex(0x7cf0a0)).padding(10);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Theme {
    pub(super) font: Font,
    title_font: Option<Font>,
    /// What all its text has in common, apart from the font and colours.
    script: TextStyle,
    pub(super) text: Color,
    pub(super) accent: Color,
    pub(super) muted: Color,
    pub(super) shadow: Color,
    pub(super) highlight: Color,
    pub(super) dim: Color,
    pub(super) panel: Panel,
    pub(super) cursor: Option<Sprite>,
    pub(super) padding: u8,
    /// In the order of [`Cue`].
    sounds: Option<[Sound; 3]>,
    second_confirm: Option<Button>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Panel {
    None,
    Plain { fill: Color, border: Color },
    Sliced(Sprite),
}

#[derive(Clone, Copy)]
pub(super) enum Cue {
    Move,
    Choose,
    Back,
}

impl Theme {
    /// Makes the default theme: pale text and a gold cursor on a dark blue panel.
    pub const fn new() -> Self {
        Self {
            font: Font::BUILT_IN,
            title_font: None,
            script: TextStyle::new(),
            text: Color::hex(0xd4dcf0),
            accent: Color::hex(0xffd866),
            muted: Color::hex(0x7884ac),
            shadow: Color::hex(0x080a18),
            highlight: Color::hex(0x2c3a6c),
            dim: Color::BLACK.opacity(0.5),
            panel: Panel::Plain { fill: Color::hex(0x161d3c), border: Color::hex(0x6878b4) },
            cursor: None,
            padding: 6,
            sounds: None,
            second_confirm: None,
        }
    }

    /// Sets the font of all text.
    pub const fn font(self, font: Font) -> Self {
        Self { font, ..self }
    }

    /// Sets another font for titles, which is drawn in its own colours.
    pub const fn title_font(self, font: Font) -> Self {
        Self { title_font: Some(font), ..self }
    }

    /// Takes the characters that its fonts lack from another font.
    pub const fn fallback_font(self, font: Font) -> Self {
        Self { script: self.script.fallback(font), ..self }
    }

    /// Wraps its text as [`TextStyle::japanese_breaks`] does.
    pub const fn japanese_breaks(self) -> Self {
        Self { script: self.script.japanese_breaks(), ..self }
    }

    /// Sets the colour of rows.
    pub const fn text(self, text: Color) -> Self {
        Self { text, ..self }
    }

    /// Sets the colour of the title and the selected row.
    pub const fn accent(self, accent: Color) -> Self {
        Self { accent, ..self }
    }

    /// Sets the colour of disabled rows and hints.
    pub const fn muted(self, muted: Color) -> Self {
        Self { muted, ..self }
    }

    /// Sets the colour of the text's shadow, which may be transparent.
    pub const fn shadow(self, shadow: Color) -> Self {
        Self { shadow, ..self }
    }

    /// Sets the colour of the bar behind the selected row, which may be transparent.
    pub const fn highlight(self, highlight: Color) -> Self {
        Self { highlight, ..self }
    }

    /// Sets the colour that is laid over the whole canvas behind the menu. The default is
    /// half-transparent black.
    pub const fn dim(self, dim: Color) -> Self {
        Self { dim, ..self }
    }

    /// Uses a plain panel with this fill and border.
    pub const fn panel_colors(self, fill: Color, border: Color) -> Self {
        Self { panel: Panel::Plain { fill, border }, ..self }
    }

    /// Uses a nine-slice sprite as the panel. See [`Canvas::panel`](crate::Canvas::panel).
    pub const fn panel(self, sprite: Sprite) -> Self {
        Self { panel: Panel::Sliced(sprite), ..self }
    }

    /// Removes the panel, the bar and the dimming, which leaves only text, as on a title screen.
    pub const fn bare(self) -> Self {
        Self { panel: Panel::None, ..self.highlight(Color::TRANSPARENT).dim(Color::TRANSPARENT) }
    }

    /// Sets a sprite or animation that points at the selected row from its left.
    pub const fn cursor(self, sprite: Sprite) -> Self {
        Self { cursor: Some(sprite), ..self }
    }

    /// Sets the gap between the panel's edge and its contents, in pixels. The default is 6.
    pub const fn padding(self, padding: u8) -> Self {
        Self { padding, ..self }
    }

    /// Sets the sounds for a move of the cursor or a value, for choosing a row, and for going back.
    pub const fn sounds(self, moved: Sound, chosen: Sound, back: Sound) -> Self {
        Self { sounds: Some([moved, chosen, back]), ..self }
    }

    /// Lets `button` choose a row or a cell, as `Confirm` does. With `Button::A`, the key that
    /// jumps also works the menus.
    pub const fn also_confirm(self, button: Button) -> Self {
        Self { second_confirm: Some(button), ..self }
    }

    pub(super) fn is_confirmed(&self, input: &Input) -> bool {
        input.pressed(Button::Confirm) || self.second_confirm.is_some_and(|it| input.pressed(it))
    }

    pub(super) fn play(&self, cue: Cue, ctx: &mut Context) {
        if let Some(sounds) = self.sounds {
            ctx.audio.play(sounds[cue as usize]);
        }
    }

    pub(super) fn style(&self, color: Color) -> TextStyle {
        self.script.font(self.font).color(color).shadow(self.shadow)
    }

    pub(super) fn has_glyph(&self, assets: &Assets, character: char) -> bool {
        [self.font]
            .into_iter()
            .chain(self.script.fallback_font())
            .any(|font| assets.has_glyph(font, character))
    }

    pub(super) fn title_style(&self) -> TextStyle {
        self.title_font.map_or(self.style(self.accent), |font| self.script.font(font))
    }
}

impl Default for Theme {
    fn default() -> Self {
        Self::new()
    }
}
