//! Lines of the string tables, and the figures that stand beside them.

use std::fmt::{self, Display};

use crate::options::Difficulty;
use crate::play::Count;
use crate::screens::prelude::*;

/// Draws the phrase that has this key.
pub fn write(canvas: &mut Canvas, key: &str, at: Vec2, style: TextStyle) {
    canvas.text_with(canvas.assets().phrase(key), at, style);
}

/// Draws a row of a table: that phrase at the left, and a figure at the right.
pub fn write_row(canvas: &mut Canvas, key: &str, figure: impl Display, at: Vec2, width: f32) {
    write(canvas, key, at, TEXT.color(GREY));
    canvas.text_with(figure, at + Vec2::X * width, FIGURES);
}

/// The keys of a difficulty's name, and of what it changes.
pub fn difficulty(difficulty: Difficulty) -> (&'static str, &'static str) {
    match difficulty {
        Difficulty::Calm => (strings::CALM, strings::CALM_HINT),
        Difficulty::Choppy => (strings::CHOPPY, strings::CHOPPY_HINT),
        Difficulty::Stormy => (strings::STORMY, strings::STORMY_HINT),
    }
}

/// Shown as `3/7`.
pub struct Fraction(pub Count);

impl Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.0.found, self.0.total)
    }
}

/// Shown as `004200`.
pub struct Score(pub u32);

impl Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:06}", self.0)
    }
}
