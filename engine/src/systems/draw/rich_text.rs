//! Text with spans of colour and sprites among its characters.

use std::fmt::{Display, Write};

use glam::Vec2;

use super::paragraph::Paragraph;
use super::{Canvas, TextStyle};
use crate::base::color::Color;
use crate::data::assets::strings::{Phrase, Piece};
use crate::data::assets::{Assets, Sprite};

/// The character that holds a sprite's place in the text.
const STAND_IN: char = '\u{fffc}';

/// Something that happens at a byte of the text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    /// The colour from here on. `None` is the style's own.
    Color(Option<Color>),
    Sprite(Sprite),
}

/// Text with coloured spans and inline sprites, which wraps as one paragraph.
///
/// Nothing that you add is read as markup. To change the text in every frame without allocating,
/// keep one value, and [`clear`](Self::clear) and fill it again.
///
/// ```
/// # use mode13::{prelude::*, text::RichText};
/// # fn example(ctx: &Context, canvas: &mut Canvas, key: Sprite) {
/// let mut hint = RichText::from("Press ");
/// hint.colored(ctx.input.label(Button::A), Color::hex(0xffd866)).text(" to take the ").sprite(key);
/// canvas.rich_text(&hint, vec2(8.0, 8.0), TextStyle::new().wrap(120.0));
/// # }
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RichText {
    pub(crate) text: String,
    pub(crate) marks: Vec<(usize, Mark)>,
}

impl RichText {
    /// Makes an empty text.
    pub const fn new() -> Self {
        Self { text: String::new(), marks: Vec::new() }
    }

    /// Empties it, and keeps its memory.
    pub fn clear(&mut self) -> &mut Self {
        self.text.clear();
        self.marks.clear();
        self
    }

    /// Adds text in the style's own colour.
    pub fn text(&mut self, text: impl Display) -> &mut Self {
        // A `Display` that fails still shows what it wrote.
        let _ = write!(self.text, "{text}");
        self
    }

    /// Adds text in `color`.
    pub fn colored(&mut self, text: impl Display, color: Color) -> &mut Self {
        self.mark(Mark::Color(Some(color))).text(text).mark(Mark::Color(None))
    }

    /// Adds a sprite, which counts as one character and is centred on its line.
    pub fn sprite(&mut self, sprite: Sprite) -> &mut Self {
        self.mark(Mark::Sprite(sprite)).text(STAND_IN)
    }

    /// Adds a message of the string tables, with its colours and sprites.
    pub fn phrase(&mut self, phrase: Phrase) -> &mut Self {
        phrase.write(&mut |piece| {
            _ = match piece {
                Piece::Text(text) => self.text(text),
                Piece::Color(color) => self.mark(Mark::Color(color)),
                Piece::Sprite(sprite) => self.sprite(sprite),
            }
        });
        self.mark(Mark::Color(None))
    }

    /// Returns the number of its characters, as [`TextStyle::reveal`] counts them.
    pub fn characters(&self) -> u32 {
        self.text.chars().count() as u32
    }

    /// Returns the text alone. A sprite is in it as U+FFFC.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    fn mark(&mut self, mark: Mark) -> &mut Self {
        self.marks.push((self.text.len(), mark));
        self
    }
}

impl From<&str> for RichText {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<String> for RichText {
    fn from(text: String) -> Self {
        Self { text, marks: Vec::new() }
    }
}

impl From<Phrase<'_>> for RichText {
    fn from(phrase: Phrase) -> Self {
        let mut text = Self::new();
        text.phrase(phrase);
        text
    }
}

impl Assets {
    /// Measures a [`RichText`], as [`text_size`](Self::text_size) does plain text.
    pub fn rich_text_size(&self, text: &RichText, style: TextStyle) -> Vec2 {
        Paragraph::new(self, &text.text, &text.marks, style).size()
    }
}

impl Canvas<'_> {
    /// Draws text with coloured spans and sprites, and returns where more text would follow.
    pub fn rich_text(&mut self, text: &RichText, at: Vec2, style: TextStyle) -> Vec2 {
        self.paragraph(&Paragraph::new(self.assets, &text.text, &text.marks, style), at)
    }

    /// Draws a message of the string tables with its colours and sprites, and returns where more
    /// text would follow. It allocates nothing.
    pub fn phrase(&mut self, phrase: Phrase, at: Vec2, style: TextStyle) -> Vec2 {
        let mut text = std::mem::take(&mut self.list.rich_text);
        let end = self.rich_text(text.clear().phrase(phrase), at, style);
        self.list.rich_text = text;
        end
    }
}
