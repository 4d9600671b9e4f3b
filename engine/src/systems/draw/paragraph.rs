//! Lays out and draws text that mixes fonts, colours and sprites.

use std::ops::Range;

use glam::{IVec2, Vec2};

use super::rich_text::Mark;
use super::{Align, Canvas, TextStyle};
use crate::base::color::Color;
use crate::base::quad::{Paint, Patch, STRIP};
use crate::data::assets::fonts::Glyph;
use crate::data::assets::{Assets, Sprite};

/// These may not start a line: closing punctuation, small kana, and marks that lengthen or repeat.
const NEVER_FIRST: &str = "、。，．・：；？！）］｝」』】〕〉》”’ー～〜…‥々ゝゞヽヾぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ,.:;?!)]}%";
/// These may not end a line.
const NEVER_LAST: &str = "（［｛「『【〔〈《“‘([{";
const OUTLINE: [IVec2; 4] = [IVec2::NEG_Y, IVec2::NEG_X, IVec2::X, IVec2::Y];

#[derive(Clone, Copy)]
enum Shape<'a> {
    Glyph(&'a Glyph),
    Sprite(Sprite),
}

/// One character, placed on its line. Sizes are before the style's scale.
struct Item<'a> {
    index: usize,
    character: char,
    shape: Shape<'a>,
    pen: i32,
    size: IVec2,
    advance: i32,
}

pub(crate) struct Line {
    /// Its bytes, without the spaces at which it was broken.
    pub bytes: Range<usize>,
    size: IVec2,
}

#[derive(Clone)]
pub(crate) struct Paragraph<'a> {
    assets: &'a Assets,
    text: &'a str,
    marks: &'a [(usize, Mark)],
    style: TextStyle,
    /// The bytes to lay out, which are fewer than all on one page of a dialogue.
    pub part: Range<usize>,
}

impl<'a> Paragraph<'a> {
    pub fn new(
        assets: &'a Assets,
        text: &'a str,
        marks: &'a [(usize, Mark)],
        style: TextStyle,
    ) -> Self {
        Self { assets, text, marks, style, part: 0..text.len() }
    }

    pub fn size(&self) -> Vec2 {
        let spacing = i32::from(self.style.extras.line_spacing);
        let add = |all: IVec2, line: Line| {
            IVec2::new(all.x.max(line.size.x), all.y.saturating_add(line.size.y + spacing))
        };
        self.lines().fold(IVec2::NEG_Y * spacing, add).as_vec2() * f32::from(self.style.scale)
    }

    pub fn lines(&self) -> impl Iterator<Item = Line> {
        let mut next = Some(self.part.start);
        std::iter::from_fn(move || {
            let start = next.take()?;
            let rest = &self.text[start..self.part.end];
            let hard_end = start + rest.find('\n').unwrap_or(rest.len());
            let end = self.line_break(start..hard_end).unwrap_or(hard_end);
            let after = hard_end - self.text[end..hard_end].trim_start_matches([' ', '\r']).len();
            next = if after < hard_end {
                Some(after)
            } else {
                Some(hard_end + 1).filter(|&it| it <= self.part.end)
            };
            let is_wrapped = self.style.wrap != i32::MAX;
            let kept = self.text[start..end]
                .trim_end_matches(|it| it == '\r' || (it == ' ' && is_wrapped));
            let bytes = start..start + kept.len();
            let empty = IVec2::Y * self.assets.fonts.get(self.style.font).line_height;
            let size = self.items(bytes.clone()).fold(empty, |line, item| {
                IVec2::new(item.pen.saturating_add(item.size.x), line.y.max(item.size.y))
            });
            Some(Line { bytes, size })
        })
    }

    fn line_break(&self, bytes: Range<usize>) -> Option<usize> {
        let limit = self.style.wrap / i32::from(self.style.scale);
        let (start, mut chance, mut previous) = (bytes.start, None, ' ');
        for Item { index, character, pen, size, .. } in self.items(bytes) {
            let before = std::mem::replace(&mut previous, character);
            let is_between_wide = self.style.extras.breaks_japanese
                && (is_wide(before) || is_wide(character))
                && !NEVER_LAST.contains(before)
                && !NEVER_FIRST.contains(character);
            if index > start && (character == ' ' || is_between_wide) {
                chance = Some(index);
            }
            if index > start && character != ' ' && pen.saturating_add(size.x) > limit {
                return chance.or(Some(index));
            }
        }
        None
    }

    fn items(&self, bytes: Range<usize>) -> impl Iterator<Item = Item<'a>> {
        let (fonts, style) = (&self.assets.fonts, self.style);
        let (font, fallback) =
            (fonts.get(style.font), style.extras.fallback.map(|it| fonts.get(it)));
        let (mut pen, mut previous) = (0i32, '\0');
        self.text[bytes.clone()].char_indices().map(move |(offset, character)| {
            let index = bytes.start + offset;
            let (shape, size, advance) = match self.sprite_at(index) {
                Some(sprite) => {
                    let size = self.assets.size(sprite).as_ivec2();
                    (Shape::Sprite(sprite), size, size.x + 1)
                }
                None => {
                    let mut both = [font].into_iter().chain(fallback);
                    let found = both.find_map(|font| Some((font, font.find(character)?)));
                    let (font, glyph) = found.unwrap_or((font, font.missing()));
                    pen = pen.wrapping_add(font.kerning([previous, character]));
                    (Shape::Glyph(glyph), IVec2::new(glyph.width, font.line_height), glyph.advance)
                }
            };
            let item = Item { index, character, shape, pen, size, advance };
            (pen, previous) = (pen.wrapping_add(advance), character);
            item
        })
    }

    /// The marks up to and at the byte `index`, the latest first.
    fn marks_to(&self, index: usize) -> impl Iterator<Item = &(usize, Mark)> {
        self.marks[..self.marks.partition_point(|it| it.0 <= index)].iter().rev()
    }

    fn sprite_at(&self, index: usize) -> Option<Sprite> {
        match self.marks_to(index).next()? {
            &(at, Mark::Sprite(sprite)) if at == index => Some(sprite),
            _ => None,
        }
    }

    fn color_at(&self, index: usize) -> Color {
        let span = self
            .marks_to(index)
            .find_map(|it| if let Mark::Color(color) = it.1 { Some(color) } else { None });
        span.flatten().map_or(self.style.color, |color| faded(color, self.style.color))
    }
}

/// Kana, Chinese characters, their punctuation and the full-width forms.
fn is_wide(character: char) -> bool {
    matches!(character, '\u{2e80}'..='\u{9fff}' | '\u{f900}'..='\u{faff}' | '\u{ff00}'..='\u{ffef}' | '\u{20000}'..='\u{3ffff}')
}

fn faded(color: Color, as_much_as: Color) -> Color {
    color.opacity(f32::from(as_much_as.a) / 255.0)
}

impl Canvas<'_> {
    /// Returns where more text would follow.
    pub(crate) fn paragraph(&mut self, paragraph: &Paragraph, at: Vec2) -> Vec2 {
        let (style, corner) = (paragraph.style, self.place(at));
        let shadow = [(IVec2::splat(1 + i32::from(style.extras.outline.a > 0)), style.shadow)];
        let beneath = shadow.into_iter().chain(OUTLINE.map(|side| (side, style.extras.outline)));
        for (side, color) in beneath.filter(|(_, color)| color.a > 0) {
            let corner = corner.wrapping_add(side * i32::from(style.scale));
            self.coat(paragraph, corner, Some(faded(color, style.color)));
        }
        at + (self.coat(paragraph, corner, None).as_vec2() * f32::from(style.scale))
    }

    /// Draws it once: the glyphs alone in the colour `beneath`, or else everything as it is.
    fn coat(&mut self, paragraph: &Paragraph, corner: IVec2, beneath: Option<Color>) -> IVec2 {
        let (style, first) = (paragraph.style, paragraph.part.start);
        let mut characters = paragraph.text[first..].char_indices();
        let hidden =
            characters.nth(style.extras.revealed as usize).map_or(usize::MAX, |it| first + it.0);
        let (scale, mut top, mut end) = (Vec2::splat(style.scale.into()), 0i32, IVec2::ZERO);
        for line in paragraph.lines() {
            let left = match style.align {
                Align::Left => 0,
                Align::Center => -line.size.x / 2,
                Align::Right => -line.size.x,
            };
            end = IVec2::new(left, top);
            for item in paragraph.items(line.bytes) {
                let place = IVec2::new(
                    left.wrapping_add(item.pen),
                    top.wrapping_add((line.size.y - item.size.y) / 2),
                );
                end.x = place.x.wrapping_add(item.advance);
                let (patch, color) = match (item.shape, beneath) {
                    _ if item.index >= hidden => continue,
                    (Shape::Glyph(glyph), _) => {
                        (glyph.patch, beneath.unwrap_or_else(|| paragraph.color_at(item.index)))
                    }
                    (Shape::Sprite(sprite), None) => (
                        self.assets.sprites.frame(sprite, self.moment.tick).patch,
                        faded(Color::WHITE, style.color),
                    ),
                    (Shape::Sprite(_), Some(_)) => continue,
                };
                let texture =
                    if patch.texture == STRIP { self.strip_page() } else { patch.texture };
                let at = corner.as_vec2() + place.as_vec2() * scale;
                self.transformed(&Patch { texture, ..patch }, at, scale, 0.0, Paint::tint(color));
            }
            top = top.wrapping_add(line.size.y + i32::from(style.extras.line_spacing));
        }
        end
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::math::Random;
    use crate::data::assets::Font;

    fn lines(text: &str, style: TextStyle) -> Vec<String> {
        let assets = Assets::empty();
        Paragraph::new(&assets, text, &[], style)
            .lines()
            .map(|line| text[line.bytes].into())
            .collect()
    }

    #[test]
    fn japanese_breaks_anywhere_but_around_its_punctuation() {
        let assets = Assets::empty();
        // Each of these is drawn as the same box.
        let four = TextStyle::new()
            .wrap(assets.text_size("ああああ", TextStyle::new()).x)
            .japanese_breaks();
        assert_eq!(
            lines("あいうえ。かきく「けこ」", four),
            ["あいう", "え。かき", "く「け", "こ」"]
        );
        assert_eq!(lines("あいうきゃ", four), ["あいう", "きゃ"]);
        assert_eq!(lines("あいうAAA", four), ["あいう", "AAA"]);
        assert!(!assets.has_glyph(Font::BUILT_IN, 'あ') && assets.has_glyph(Font::BUILT_IN, 'ä'));
    }

    #[test]
    fn it_measures_plain_text_as_the_quick_way_does() {
        let (assets, mut random) = (Assets::empty(), Random::new(1));
        for _ in 0..2000 {
            let words = ["A", "ii", " ", "  ", "\n", "\r\n", "Wäl", "あ"];
            let text: String =
                (0..random.range(0..12)).map(|_| *random.pick(&words).unwrap()).collect();
            let style = if random.chance(0.2) {
                TextStyle::new()
            } else {
                TextStyle::new().wrap(random.range(1.0..60.0))
            };
            assert_eq!(
                Paragraph::new(&assets, &text, &[], style).size(),
                assets.text_size(&text, style),
                "{text:?} {style:?}"
            );
        }
    }

    #[test]
    fn the_baker_knows_the_built_in_font() {
        let assets = Assets::empty();
        let all: String =
            ('\u{80}'..='\u{ffff}').filter(|&it| assets.has_glyph(Font::BUILT_IN, it)).collect();
        assert_eq!(all, mode13_formats::strings::BUILT_IN_CHARACTERS);
    }
}
