//! Colours.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::base::error::Error;

/// A colour, as red, green, blue and straight (not premultiplied) alpha. These are the values that
/// a paint program shows.
///
/// In RON it is written `"#ff8800"`, `"#ff880080"` or `(255, 136, 0)`.
#[doc(alias("Colour", "rgba"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Color {
    /// The red channel.
    pub r: u8,
    /// The green channel.
    pub g: u8,
    /// The blue channel.
    pub b: u8,
    /// The alpha channel: 0 is transparent and 255 is opaque.
    pub a: u8,
}

impl Color {
    /// Opaque black.
    pub const BLACK: Self = Self::hex(0x000000);
    /// Opaque white. As a tint, it changes nothing.
    pub const WHITE: Self = Self::hex(0xffffff);
    /// Fully transparent black.
    pub const TRANSPARENT: Self = Self::rgba(0, 0, 0, 0);

    /// Makes an opaque colour from its red, green and blue channels.
    pub const fn rgb(r: u8, g: u8, b: u8) -> Self {
        Self::rgba(r, g, b, 255)
    }

    /// Makes a colour from its red, green, blue and alpha channels.
    pub const fn rgba(r: u8, g: u8, b: u8, a: u8) -> Self {
        Self { r, g, b, a }
    }

    /// Makes an opaque colour from a hexadecimal `0xRRGGBB`.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// let gold = Color::hex(0xffc840);
    /// assert_eq!(gold, Color::rgb(255, 200, 64));
    /// ```
    pub const fn hex(rgb: u32) -> Self {
        Self::rgb((rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8)
    }

    /// Returns the same colour with its alpha multiplied by `opacity`, from 0 to 1.
    #[must_use]
    #[inline]
    pub const fn opacity(self, opacity: f32) -> Self {
        Self { a: multiply(self.a, to_byte(opacity)), ..self }
    }

    /// Interpolates from this colour to `other`. An `amount` of 0 gives this one, and 1 gives
    /// `other`.
    #[must_use]
    #[inline]
    pub fn lerp(self, other: Self, amount: f32) -> Self {
        let t = u32::from(to_byte(amount));
        let mix = |from: u8, to: u8| divide_by_255(u32::from(from) * (255 - t) + u32::from(to) * t);
        Self::rgba(
            mix(self.r, other.r),
            mix(self.g, other.g),
            mix(self.b, other.b),
            mix(self.a, other.a),
        )
    }

    /// The one colour that does what `under` and then this one do, laid over a picture.
    pub(crate) fn over(self, under: Self) -> Self {
        if self.a == 0 || under.a == 0 {
            return if self.a == 0 { under } else { self };
        }
        let a = self.a + multiply(under.a, 255 - self.a);
        Self { a, ..under.lerp(self, f32::from(self.a) / f32::from(a)) }
    }

    #[inline]
    pub(crate) const fn premultiplied(self) -> [u8; 4] {
        let Self { r, g, b, a } = self;
        if a == 255 { [r, g, b, a] } else { [multiply(r, a), multiply(g, a), multiply(b, a), a] }
    }
}

/// From 0..=1 to 0..=255.
#[inline]
pub(crate) const fn to_byte(fraction: f32) -> u8 {
    (fraction * 255.0 + 0.5) as u8
}

/// The product of two fractions of 255, rounded to the nearest.
#[inline]
pub(crate) const fn multiply(a: u8, b: u8) -> u8 {
    divide_by_255(a as u32 * b as u32)
}

#[inline]
const fn divide_by_255(value: u32) -> u8 {
    let value = value + 128;
    ((value + (value >> 8)) >> 8) as u8
}

impl From<[u8; 4]> for Color {
    fn from([r, g, b, a]: [u8; 4]) -> Self {
        Self { r, g, b, a }
    }
}

impl From<Color> for [u8; 4] {
    fn from(color: Color) -> Self {
        [color.r, color.g, color.b, color.a]
    }
}

impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let digits = text.strip_prefix('#').unwrap_or(text);
        match (digits.len(), u32::from_str_radix(digits, 16)) {
            (6, Ok(rgb)) if !digits.starts_with('+') => Ok(Self::hex(rgb)),
            (8, Ok(rgba)) if !digits.starts_with('+') => Ok(rgba.to_be_bytes().into()),
            _ => {
                Err(Error::new(format_args!("{text:?} is not a colour such as \"#ff8800\""))
                    .invalid())
            }
        }
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "#{:02x}{:02x}{:02x}", self.r, self.g, self.b)?;
        if self.a == 255 { Ok(()) } else { write!(f, "{:02x}", self.a) }
    }
}

impl Serialize for Color {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serializer.is_human_readable() {
            true => serializer.collect_str(self),
            false => <[u8; 4]>::from(*self).serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Color {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor;

        impl<'de> de::Visitor<'de> for Visitor {
            type Value = Color;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a colour such as \"#ff8800\" or (255, 136, 0)")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Color, E> {
                text.parse().map_err(E::custom)
            }

            fn visit_seq<A: de::SeqAccess<'de>>(self, mut parts: A) -> Result<Color, A::Error> {
                let mut rgba = [255; 4];
                for (index, channel) in rgba.iter_mut().enumerate() {
                    match parts.next_element()? {
                        Some(value) => *channel = value,
                        None if index == 3 => break,
                        None => return Err(de::Error::invalid_length(index, &self)),
                    }
                }
                Ok(rgba.into())
            }
        }

        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(Visitor),
            false => deserializer.deserialize_tuple(4, Visitor),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_round_to_the_nearest() {
        for (a, b) in (0..=255).flat_map(|a| (0..=255).map(move |b| (a, b))) {
            assert_eq!(multiply(a, b), (f32::from(a) * f32::from(b) / 255.0).round() as u8);
        }
    }

    #[test]
    fn ron_takes_text_and_tuples() {
        let colors: Vec<Color> =
            ron::from_str(r##"["#FF8800", "ff880080", (255, 136, 0), (1, 2, 3, 4)]"##).unwrap();
        let orange = Color::hex(0xff8800);
        assert_eq!(colors, [orange, orange.opacity(0.5), orange, Color::rgba(1, 2, 3, 4)]);
        assert_eq!(ron::to_string(&colors[1]).unwrap(), "\"#ff880080\"");
        let error = ron::from_str::<Color>("\"orange\"").unwrap_err().to_string();
        assert!(error.contains("\"orange\" is not a colour"), "{error}");
    }
}
