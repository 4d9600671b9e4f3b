//! Text: wrapped, aligned and coloured.

use std::fmt::{Display, Write};

use glam::{IVec2, Vec2};

use super::Canvas;
use super::paragraph::Paragraph;
use crate::base::color::Color;
use crate::base::quad::{self, Paint, Patch, STRIP};
use crate::data::assets::fonts::FontData;
use crate::data::assets::{Assets, Font};

/// The horizontal alignment of text, about the position that it is drawn at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Align {
    /// Each line starts at the position.
    #[default]
    Left,
    /// Each line is centred on the position.
    Center,
    /// Each line ends at the position.
    Right,
}

/// Options for drawing text: its font, colour, alignment and wrapping.
///
/// ```
/// # use mode13::prelude::*;
/// # fn draw(canvas: &mut Canvas) {
/// let style = TextStyle::new().align(Align::Center).wrap(200.0).shadow(Color::BLACK);
/// canvas.text_with("The pumps have stopped.", vec2(160.0, 80.0), style);
/// # }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct TextStyle {
    pub(super) font: Font,
    pub(super) color: Color,
    pub(super) shadow: Color,
    pub(super) align: Align,
    pub(super) wrap: i32,
    pub(super) scale: u8,
    pub(super) extras: Extras,
}

/// The options that plain text seldom has, and that take the slower way of a paragraph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Extras {
    pub outline: Color,
    pub fallback: Option<Font>,
    pub line_spacing: i8,
    pub breaks_japanese: bool,
    pub revealed: u32,
}

impl Extras {
    const NONE: Self = Self {
        outline: Color::TRANSPARENT,
        fallback: None,
        line_spacing: 0,
        breaks_japanese: false,
        revealed: u32::MAX,
    };
}

impl TextStyle {
    /// Makes the default style: white, in the built-in font, aligned left and not wrapped.
    pub const fn new() -> Self {
        Self {
            font: Font::BUILT_IN,
            color: Color::WHITE,
            shadow: Color::TRANSPARENT,
            align: Align::Left,
            wrap: i32::MAX,
            scale: 1,
            extras: Extras::NONE,
        }
    }

    /// Sets the font.
    pub const fn font(self, font: Font) -> Self {
        Self { font, ..self }
    }

    /// Sets the colour, which multiplies the font's own colours.
    pub const fn color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    /// Adds a drop shadow in this colour, one pixel down and to the right.
    pub const fn shadow(self, shadow: Color) -> Self {
        Self { shadow, ..self }
    }

    /// Sets the horizontal alignment.
    pub const fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Wraps lines at `width` pixels. They break at a space, or within a word that has a line to
    /// itself.
    pub const fn wrap(self, width: f32) -> Self {
        Self { wrap: width as i32, ..self }
    }

    /// Enlarges the text by a whole factor.
    pub const fn scale(self, factor: u8) -> Self {
        Self { scale: if factor == 0 { 1 } else { factor }, ..self }
    }

    /// Adds an outline one pixel thick, on the four sides of each glyph. It costs four more quads
    /// for each.
    #[doc(alias("stroke", "border"))]
    pub const fn outline(mut self, outline: Color) -> Self {
        self.extras.outline = outline;
        self
    }

    /// Adds this many pixels between lines. A negative number draws them closer.
    #[doc(alias("leading", "line_height"))]
    pub const fn line_spacing(mut self, pixels: i8) -> Self {
        self.extras.line_spacing = pixels;
        self
    }

    /// Takes the characters that the font lacks from another font.
    pub const fn fallback(mut self, font: Font) -> Self {
        self.extras.fallback = Some(font);
        self
    }

    pub(crate) fn fallback_font(&self) -> Option<Font> {
        self.extras.fallback
    }

    /// Wraps Japanese and Chinese by their own rules. A line may break between any two such
    /// characters, but not before closing punctuation or a small kana, nor after an opening bracket.
    #[doc(alias("kinsoku", "cjk"))]
    pub const fn japanese_breaks(mut self) -> Self {
        self.extras.breaks_japanese = true;
        self
    }

    /// Draws only the first `characters` of the text, each where it is in the whole. Count up for
    /// a typewriter effect in which no word jumps to the next line.
    #[doc(alias = "typewriter")]
    pub const fn reveal(mut self, characters: u32) -> Self {
        self.extras.revealed = characters;
        self
    }

    fn lines<'a>(
        &self,
        font: &'a FontData,
        text: &'a str,
    ) -> impl Iterator<Item = &'a str> + use<'a> {
        let limit = (self.wrap != i32::MAX).then(|| self.wrap / i32::from(self.scale));
        text.split('\n').flat_map(move |paragraph| {
            let mut rest = Some(paragraph.strip_suffix('\r').unwrap_or(paragraph));
            std::iter::from_fn(move || {
                let text = rest.take()?;
                let Some(end) = limit.and_then(|limit| line_break(font, text, limit)) else {
                    return Some(if limit.is_some() { text.trim_end_matches(' ') } else { text });
                };
                rest = Some(text[end..].trim_start_matches(' ')).filter(|rest| !rest.is_empty());
                Some(text[..end].trim_end_matches(' '))
            })
        })
    }
}

impl Default for TextStyle {
    fn default() -> Self {
        Self::new()
    }
}

/// Where to break `text`, if it is wider than `limit`. A line has one character at least.
fn line_break(font: &FontData, text: &str, limit: i32) -> Option<usize> {
    let mut last_space = None;
    for ((index, character), (pen, glyph)) in text.char_indices().zip(font.layout(text)) {
        if character == ' ' {
            last_space = Some(index).filter(|&index| index > 0);
        } else if pen + glyph.width > limit && index > 0 {
            return last_space.or(Some(index));
        }
    }
    None
}

impl Assets {
    /// Returns whether `font` can draw `character`. One that it lacks is drawn as a box.
    pub fn has_glyph(&self, font: Font, character: char) -> bool {
        self.fonts.get(font).find(character).is_some()
    }

    /// Measures `text`. It returns the width of the widest line, and the height of all the lines.
    #[doc(alias("measure_text"))]
    pub fn text_size(&self, text: &str, style: TextStyle) -> Vec2 {
        if style.extras != Extras::NONE {
            return Paragraph::new(self, text, &[], style).size();
        }
        let font = self.fonts.get(style.font);
        let add = |size: IVec2, line| {
            IVec2::new(size.x.max(font.width(line)), size.y.saturating_add(font.line_height))
        };
        style.lines(font, text).fold(IVec2::ZERO, add).as_vec2() * f32::from(style.scale)
    }
}

impl Canvas<'_> {
    /// Draws text in white in the built-in font, with its top left at `at`. `\n` starts a line, and
    /// a character that the font lacks shows as a box. With `format_args!`, nothing is allocated.
    ///
    /// Returns where more text would follow, to go on in another colour.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas, score: u32) {
    /// canvas.text(format_args!("Score {score}"), vec2(4.0, 4.0));
    /// # }
    /// ```
    #[doc(alias("print", "draw_text"))]
    pub fn text(&mut self, text: impl Display, at: Vec2) -> Vec2 {
        self.text_with(text, at, TextStyle::new())
    }

    /// Draws text in a [`TextStyle`], and returns where more text would follow.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas) {
    /// let style = TextStyle::new().align(Align::Center).shadow(Color::BLACK);
    /// canvas.text_with("Game over", canvas.size() / 2.0, style);
    /// # }
    /// ```
    pub fn text_with(&mut self, text: impl Display, at: Vec2, style: TextStyle) -> Vec2 {
        let mut string = std::mem::take(&mut self.list.text);
        string.clear();
        // A `Display` that fails still shows what it wrote.
        let _ = write!(string, "{text}");
        if style.extras != Extras::NONE {
            let end = self.paragraph(&Paragraph::new(self.assets, &string, &[], style), at);
            self.list.text = string;
            return end;
        }
        let corner = self.place(at);
        if style.shadow.a > 0 {
            let shadow = style.shadow.opacity(f32::from(style.color.a) / 255.0);
            self.write(
                &string,
                corner.wrapping_add(IVec2::splat(style.scale.into())),
                style,
                shadow,
            );
        }
        let end = self.write(&string, corner, style, style.color);
        self.list.text = string;
        at + end.wrapping_sub(corner).as_vec2()
    }

    fn write(&mut self, text: &str, at: IVec2, style: TextStyle, color: Color) -> IVec2 {
        let font = self.assets.fonts.get(style.font);
        let (scale, paint) = (i32::from(style.scale), Paint::tint(color));
        let step = |from: IVec2, x: i32, y: i32| {
            from.wrapping_add(IVec2::new(x, y).wrapping_mul(IVec2::splat(scale)))
        };
        let (mut anchor, mut end) = (at, at);
        for line in style.lines(font, text) {
            let start = match style.align {
                Align::Left => anchor,
                Align::Center => step(anchor, -font.width(line) / 2, 0),
                Align::Right => step(anchor, -font.width(line), 0),
            };
            let (mut advance, strip) = (0, self.strip_page());
            for (pen, glyph) in font.layout(line) {
                let texture =
                    if glyph.stamp.texture == STRIP { strip } else { glyph.stamp.texture };
                if scale == 1 {
                    let at = start.with_x(start.x.wrapping_add(pen));
                    if glyph.stamp.bounds.moved(at).overlaps(self.batch.clip()) {
                        let quad = quad::moved(&glyph.stamp.quad, quad::origin(at));
                        self.batch.push(texture, quad, paint);
                    }
                } else {
                    let (patch, at) = (Patch { texture, ..glyph.patch }, step(start, pen, 0));
                    self.transformed(&patch, at.as_vec2(), Vec2::splat(scale as f32), 0.0, paint);
                }
                advance = pen.wrapping_add(glyph.advance);
            }
            (anchor, end) = (step(anchor, 0, font.line_height), step(start, advance, 0));
        }
        end
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn wrapped(text: &str, width: f32) -> Vec<String> {
        let assets = Assets::empty();
        let font = assets.fonts.get(Font::BUILT_IN);
        TextStyle::new().wrap(width).lines(font, text).map(String::from).collect()
    }

    #[test]
    fn lines_break_at_spaces_and_inside_long_words() {
        // "A" is five pixels wide and moves the pen by six.
        assert_eq!(wrapped("AA AA   AAAAA", 17.0), ["AA", "AA", "AAA", "AA"]);
        assert_eq!(wrapped("AAA", 16.0), ["AA", "A"]);
        assert_eq!(wrapped("A\r\n\nÄÄ ", 1.0), ["A", "", "Ä", "Ä"]);
    }

    #[test]
    fn size_covers_the_widest_line() {
        let size = |text, style| Assets::empty().text_size(text, style);
        assert_eq!(size("A\nAAA", TextStyle::new()), Vec2::new(17.0, 20.0));
        assert_eq!(size("AAA", TextStyle::new().scale(2).wrap(30.0)), Vec2::new(22.0, 40.0));
    }
}
