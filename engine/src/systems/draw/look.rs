//! How a sprite is turned and coloured.

use glam::Vec2;

use crate::base::color::{Color, to_byte};
use crate::base::geometry::{Rect, pixel};
use crate::base::math::rotate;
use crate::base::quad::Paint;
use crate::data::assets::{Assets, Sprite};

/// Options for drawing a sprite: flips, rotation, scale, tint and opacity. None of them ends a
/// batch.
///
/// ```
/// # use mode13::prelude::*;
/// # fn draw(canvas: &mut Canvas, crab: Sprite, at: Vec2, faces_left: bool, was_hit: bool) {
/// canvas.sprite_with(crab, at, Look::new().flip_x(faces_left).flash(was_hit.into()));
/// # }
/// ```
#[doc(alias("DrawParams", "DrawOptions"))]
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
    /// Makes options that draw the sprite unchanged.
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

    /// Mirrors the sprite horizontally about its pivot. If the pivot is on its left edge, it is
    /// mirrored in place.
    #[doc(alias("mirror"))]
    #[inline]
    pub const fn flip_x(self, flip: bool) -> Self {
        Self { flip: [flip, self.flip[1]], ..self }
    }

    /// Mirrors the sprite vertically about its pivot. If the pivot is on its top edge, it is
    /// mirrored in place.
    #[inline]
    pub const fn flip_y(self, flip: bool) -> Self {
        Self { flip: [self.flip[0], flip], ..self }
    }

    /// Rotates the sprite clockwise about its pivot.
    #[inline]
    pub const fn rotation(self, radians: f32) -> Self {
        Self { rotation: radians, ..self }
    }

    /// Scales the sprite from its pivot.
    #[inline]
    pub const fn scale(self, factor: f32) -> Self {
        self.stretch(Vec2::splat(factor))
    }

    /// Scales the sprite from its pivot, by a factor for each axis.
    #[inline]
    pub const fn stretch(self, factors: Vec2) -> Self {
        Self { scale: factors, ..self }
    }

    /// Moves the pivot to a fraction of the sprite's size: (0, 0) is the top left, and (1, 1) the
    /// bottom right.
    #[doc(alias("origin", "pivot"))]
    #[inline]
    pub const fn anchor(self, fraction: Vec2) -> Self {
        Self { pivot: Some(fraction), ..self }
    }

    /// Moves the pivot to the sprite's centre.
    #[inline]
    pub const fn centered(self) -> Self {
        self.anchor(Vec2::splat(0.5))
    }

    /// Draws only `part` of the sprite, in pixels from its top left. Use it for a health bar that
    /// empties.
    #[inline]
    pub const fn crop(self, part: Rect) -> Self {
        Self { crop: Some(part), ..self }
    }

    /// Multiplies the sprite's colours and alpha by `tint`.
    #[inline]
    pub const fn tint(self, tint: Color) -> Self {
        Self { tint, ..self }
    }

    /// Sets the opacity, from 0 (invisible) to 1 (opaque).
    #[doc(alias("alpha"))]
    #[inline]
    pub const fn opacity(self, opacity: f32) -> Self {
        Self { opacity: to_byte(opacity), ..self }
    }

    /// Blends the sprite towards white. At 0 it is unchanged, and at 1 it is a white silhouette.
    #[inline]
    pub const fn flash(self, amount: f32) -> Self {
        Self { flash: to_byte(amount), ..self }
    }

    /// Uses additive blending: the sprite adds its light to what is behind it, and hides nothing.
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

    /// Whether the sprite is turned, and all of it shows.
    #[inline(always)]
    pub(super) fn is_turned_whole(&self) -> bool {
        self.rotation != 0.0 && self.crop.is_none() && self.scale.cmpne(Vec2::ZERO).all()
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

impl Assets {
    /// Returns the corners of a sprite's slice as the sprite is drawn with `look`, measured from the
    /// position that it is drawn at. They follow its anchor, flips, scale and rotation.
    pub fn slice_corners(&self, sprite: Sprite, name: &str, look: Look) -> Option<[Vec2; 4]> {
        let (size, own_pivot) = (self.size(sprite), self.pivot(sprite));
        let pivot = look.pivot.map_or(own_pivot, |part| pixel(part * size).as_vec2());
        let slice = self.slice(sprite, name)?.moved(own_pivot - pivot);
        let extent = Vec2::select(pivot.cmpeq(Vec2::ZERO), size, Vec2::ZERO);
        let (min, max) = (slice.min(), slice.max());
        Some([min, min.with_x(max.x), max, max.with_x(min.x)].map(|corner| {
            let scaled = Vec2::select(look.flip.into(), extent - corner, corner) * look.scale;
            if look.rotation == 0.0 { scaled } else { rotate(scaled, look.rotation) }
        }))
    }
}

impl Default for Look {
    fn default() -> Self {
        Self::new()
    }
}
