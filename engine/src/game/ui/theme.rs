//! How menus look and sound.

use crate::base::color::Color;
use crate::data::assets::{Font, Sprite};
use crate::game::context::Context;
use crate::systems::audio::Sound;
use crate::systems::draw::TextStyle;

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
    /// Pale text and a gold cursor on a dark blue panel.
    pub const fn new() -> Self {
        Self {
            font: Font::BUILT_IN,
            title_font: None,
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
        }
    }

    /// The font of all text.
    pub const fn font(self, font: Font) -> Self {
        Self { font, ..self }
    }

    /// Another font for titles, which is drawn in its own colours.
    pub const fn title_font(self, font: Font) -> Self {
        Self { title_font: Some(font), ..self }
    }

    /// The colour of rows.
    pub const fn text(self, text: Color) -> Self {
        Self { text, ..self }
    }

    /// The colour of the title and the selected row.
    pub const fn accent(self, accent: Color) -> Self {
        Self { accent, ..self }
    }

    /// The colour of disabled rows and hints.
    pub const fn muted(self, muted: Color) -> Self {
        Self { muted, ..self }
    }

    /// The colour of the text's shadow, which may be transparent.
    pub const fn shadow(self, shadow: Color) -> Self {
        Self { shadow, ..self }
    }

    /// The colour of the bar behind the selected row, which may be transparent.
    pub const fn highlight(self, highlight: Color) -> Self {
        Self { highlight, ..self }
    }

    /// What is laid over the whole canvas behind the menu. Half black, unless changed.
    pub const fn dim(self, dim: Color) -> Self {
        Self { dim, ..self }
    }

    /// A plain panel in other colours.
    pub const fn panel_colors(self, fill: Color, border: Color) -> Self {
        Self { panel: Panel::Plain { fill, border }, ..self }
    }

    /// A nine-slice sprite as the panel: see [`Canvas::panel`](crate::Canvas::panel).
    pub const fn panel(self, sprite: Sprite) -> Self {
        Self { panel: Panel::Sliced(sprite), ..self }
    }

    /// No panel, bar or dimming: text alone, as on a title screen.
    pub const fn bare(self) -> Self {
        Self { panel: Panel::None, ..self.highlight(Color::TRANSPARENT).dim(Color::TRANSPARENT) }
    }

    /// A sprite or animation that points at the selected row from its left.
    pub const fn cursor(self, sprite: Sprite) -> Self {
        Self { cursor: Some(sprite), ..self }
    }

    /// Pixels from the panel's edge to what is on it: 6 unless changed.
    pub const fn padding(self, padding: u8) -> Self {
        Self { padding, ..self }
    }

    /// What is heard when the cursor or a value moves, a row is chosen, and the player backs out.
    pub const fn sounds(self, moved: Sound, chosen: Sound, back: Sound) -> Self {
        Self { sounds: Some([moved, chosen, back]), ..self }
    }

    pub(super) fn play(&self, cue: Cue, ctx: &mut Context) {
        if let Some(sounds) = self.sounds {
            ctx.audio.play(sounds[cue as usize]);
        }
    }

    pub(super) fn style(&self, color: Color) -> TextStyle {
        TextStyle::new().font(self.font).color(color).shadow(self.shadow)
    }

    pub(super) fn title_style(&self) -> TextStyle {
        self.title_font.map_or(self.style(self.accent), |font| TextStyle::new().font(font))
    }
}

impl Default for Theme {
    fn default() -> Self {
        Self::new()
    }
}
