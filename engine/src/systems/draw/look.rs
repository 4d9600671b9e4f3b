//! How a sprite is turned and coloured.

use glam::Vec2;

use crate::base::color::{Color, to_byte};
use crate::base::geometry::Rect;
use crate::base::quad::Paint;

/// How a sprite is drawn, when not as it is. None of it ends a batch.
///
/// ```
/// # use mode13::prelude::*;
/// # fn draw(canvas: &mut Canvas, crab: Sprite, at: Vec2, faces_left: bool, was_hit: bool) {
/// canvas.sprite_with(crab, at, Look::new().flip_x(faces_left).flash(was_hit.into()));
/// # }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Look {
    pub(super) flip: [bool; 2],
    pub(super) rotation: f32,
    pub(super) scale: Vec2,
    pub(super) pivot: Option<Vec2>,
    pub(super) crop: Option<Rect>,
    tint: Color,
    opacity: u8,
    flash: u8,
    additive: bool,
}

impl Look {
    /// The sprite as it is.
    #[inline]
    pub const fn new() -> Self {
        Self {
            flip: [false; 2],
            rotation: 0.0,
            scale: Vec2::ONE,
            pivot: None,
            crop: None,
            tint: Color::WHITE,
            opacity: 255,
            flash: 0,
            additive: false,
        }
    }

    /// Swaps left and right, about the pivot; or in place, if the pivot is on the left edge.
    #[inline]
    pub const fn flip_x(self, flip: bool) -> Self {
        Self { flip: [flip, self.flip[1]], ..self }
    }

    /// Swaps top and bottom, about the pivot; or in place, if the pivot is on the top edge.
    #[inline]
    pub const fn flip_y(self, flip: bool) -> Self {
        Self { flip: [self.flip[0], flip], ..self }
    }

    /// Turns it clockwise about its pivot.
    #[inline]
    pub const fn rotation(self, radians: f32) -> Self {
        Self { rotation: radians, ..self }
    }

    /// Enlarges it from its pivot.
    #[inline]
    pub const fn scale(self, factor: f32) -> Self {
        self.stretch(Vec2::splat(factor))
    }

    /// Enlarges it from its pivot, by a factor for each axis.
    #[inline]
    pub const fn stretch(self, factors: Vec2) -> Self {
        Self { scale: factors, ..self }
    }

    /// Puts its pivot at a fraction of its size: (0, 0) is the top left, (1, 1) the bottom right.
    #[inline]
    pub const fn anchor(self, fraction: Vec2) -> Self {
        Self { pivot: Some(fraction), ..self }
    }

    /// Puts its pivot in its middle.
    #[inline]
    pub const fn centered(self) -> Self {
        self.anchor(Vec2::splat(0.5))
    }

    /// Leaves out all but `part`, in pixels from its top left: for a bar that empties.
    #[inline]
    pub const fn crop(self, part: Rect) -> Self {
        Self { crop: Some(part), ..self }
    }

    /// Multiplies its colours and alpha.
    #[inline]
    pub const fn tint(self, tint: Color) -> Self {
        Self { tint, ..self }
    }

    /// From 0, unseen, to 1.
    #[inline]
    pub const fn opacity(self, opacity: f32) -> Self {
        Self { opacity: to_byte(opacity), ..self }
    }

    /// From 0 to 1, which makes it a white silhouette.
    #[inline]
    pub const fn flash(self, amount: f32) -> Self {
        Self { flash: to_byte(amount), ..self }
    }

    /// Adds its light to what is behind it, and hides nothing.
    #[inline]
    pub const fn additive(self) -> Self {
        Self { additive: true, ..self }
    }

    #[inline(always)]
    pub(super) fn paint(&self) -> Paint {
        let tint =
            Color { a: crate::base::color::multiply(self.tint.a, self.opacity), ..self.tint };
        let paint = match self.flash {
            0 => Paint::tint(tint),
            flash => Paint::tint_towards(tint, Color::WHITE, flash),
        };
        if self.additive { paint.additive() } else { paint }
    }

    /// Whether the sprite has a stamp for it: only its colours differ, and the way that it faces.
    #[inline(always)]
    pub(super) fn has_stamp(&self) -> bool {
        !self.flip[1] && self.pivot.is_none() && self.crop.is_none() && self.is_upright()
    }

    /// Whether the sprite stays within its reach of where it is drawn.
    #[inline(always)]
    pub(super) fn keeps_near(&self) -> bool {
        let is_inside = |at: Vec2| at.cmpge(Vec2::ZERO).all() && at.cmple(Vec2::ONE).all();
        self.is_upright() && self.pivot.is_none_or(is_inside)
    }

    #[inline(always)]
    pub(super) fn is_upright(&self) -> bool {
        self.rotation == 0.0 && self.scale == Vec2::ONE
    }
}

impl Default for Look {
    fn default() -> Self {
        Self::new()
    }
}
