//! The vertices of a quad, and the rectangles of a texture that they are made from.
//!
//! A vertex is two 32-bit words: a texture coordinate and a position, each a pair of 16-bit
//! numbers. Positions are biased to be positive, so one addition moves both x and y.

use glam::IVec2;

use super::area::Area;
use crate::base::color::{Color, multiply};

const _: () = assert!(cfg!(target_endian = "little"), "vertices are packed as little-endian");

/// Steps of a position in one pixel: fine enough to turn a sprite, and to hold 4,096 pixels on
/// each side of zero.
pub const SUBPIXELS: i32 = 8;
/// Steps of a texture coordinate in one texel.
pub const SUBTEXELS: i32 = 16;
/// What is added to each position's x and y.
pub const BIAS: i32 = 1 << 15;

/// Texture coordinate and position of the top-left, top-right, bottom-left and bottom-right
/// corners. A painted quad takes the room of two.
pub type Quad = [u32; 8];

/// Position in the table of textures, or one of the constants here.
pub type TextureId = u16;
/// What has been drawn so far in this frame.
pub const PICTURE: TextureId = TextureId::MAX;
/// The picture that a transition is leaving.
pub const HELD_PICTURE: TextureId = TextureId::MAX - 1;
/// Any page that has the strip of built-in glyphs and the white texel.
pub const STRIP: TextureId = TextureId::MAX - 2;
/// In a [`Stamp`], it stands for a frame in pieces. The quad then starts with that frame's position
/// among those of all sprites, and whether it is mirrored.
pub const PIECES: TextureId = TextureId::MAX - 3;

/// A [`Stamp::key`] that no batch takes.
pub(crate) const NO_KEY: u32 = 1 << 16;
/// A stamp that reaches this far from an origin on the largest canvas keeps its vertices in range.
const NEAR: i32 = 2048;

#[inline(always)]
pub(crate) const fn pack(x: i32, y: i32) -> u32 {
    (x as u32).wrapping_add((y as u32) << 16)
}

/// The word that moves a quad's origin to a pixel of the target.
#[inline(always)]
pub(crate) const fn origin(pixel: IVec2) -> u32 {
    pack(pixel.x, pixel.y).wrapping_mul(SUBPIXELS as u32).wrapping_add(pack(BIAS, BIAS))
}

/// Each vertex is taken as one number with its position on top, where a carry does no harm. A
/// 32-bit CPU then adds to four words, and one with vectors moves the quad in two additions.
#[inline(always)]
pub(crate) fn moved(quad: &Quad, by: u32) -> Quad {
    let [a, b, c, d]: [u64; 4] = bytemuck::cast(*quad);
    let moved = |vertex: u64| vertex.wrapping_add(u64::from(by) << 32);
    bytemuck::cast([moved(a), moved(b), moved(c), moved(d)])
}

/// A rectangle of a texture, placed about an origin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patch {
    /// In subpixels.
    pub area: Area,
    /// Packed subtexels, for the corners in the order of a [`Quad`].
    pub uv: [u32; 4],
    pub texture: TextureId,
}

impl Patch {
    pub const EMPTY: Self =
        Self { area: Area { min: IVec2::ZERO, max: IVec2::ZERO }, uv: [0; 4], texture: 0 };

    /// Shows `texels` over `area`, which is in subpixels.
    #[inline]
    pub fn new(texture: TextureId, texels: Area, area: Area) -> Self {
        Self { area, uv: corners(texels.times(SUBTEXELS)), texture }
    }

    /// Shows `texels` at their own size, with their top left at the origin.
    pub fn whole(texture: TextureId, texels: Area) -> Self {
        Self::new(texture, texels, Area::at(IVec2::ZERO, texels.size() * SUBPIXELS))
    }

    #[inline]
    pub fn moved(self, subpixels: IVec2) -> Self {
        Self { area: self.area.moved(subpixels), ..self }
    }

    /// Mirrored so that 0 and `extent` swap places along x.
    #[inline]
    pub fn flipped_x(mut self, extent: i32) -> Self {
        (self.area.min.x, self.area.max.x) = (extent - self.area.max.x, extent - self.area.min.x);
        self.uv = [self.uv[1], self.uv[0], self.uv[3], self.uv[2]];
        self
    }

    /// Mirrored so that 0 and `extent` swap places along y.
    #[inline]
    pub fn flipped_y(mut self, extent: i32) -> Self {
        (self.area.min.y, self.area.max.y) = (extent - self.area.max.y, extent - self.area.min.y);
        self.uv = [self.uv[2], self.uv[3], self.uv[0], self.uv[1]];
        self
    }

    /// With x and y swapped.
    pub fn transposed(mut self) -> Self {
        let swap = |point: IVec2| IVec2::new(point.y, point.x);
        self.area = Area { min: swap(self.area.min), max: swap(self.area.max) };
        self.uv.swap(1, 2);
        self
    }

    /// The part inside `area`, of a patch that is neither flipped nor transposed.
    pub fn cropped(self, area: Area) -> Self {
        let area = self.area.intersection(area);
        if area.is_empty() {
            return Self::EMPTY;
        }
        let (first, last) = (unpack(self.uv[0]), unpack(self.uv[3]));
        let uv = |point| first + (point - self.area.min) * (last - first) / self.area.size();
        Self { area, uv: corners(Area { min: uv(area.min), max: uv(area.max) }), ..self }
    }

    #[inline]
    pub fn quad(&self) -> Quad {
        let [a, b, c, d] = corners(self.area);
        [self.uv[0], a, self.uv[1], b, self.uv[2], c, self.uv[3], d]
    }

    #[inline]
    pub fn stamp(&self) -> Stamp {
        const SHIFT: u32 = SUBPIXELS.ilog2();
        let Area { min, max } = self.area;
        let bounds = match self.area.is_empty() {
            true => Area::NOWHERE,
            false => Area { min: min >> SHIFT, max: (max + SUBPIXELS - 1) >> SHIFT },
        };
        let is_near = !bounds.is_empty() && (-bounds.min).max(bounds.max).max_element() <= NEAR;
        let key = if is_near { self.texture.into() } else { NO_KEY };
        Stamp { quad: self.quad(), key, bounds, texture: self.texture }
    }
}

#[inline(always)]
pub(crate) fn corners(Area { min, max }: Area) -> [u32; 4] {
    [pack(min.x, min.y), pack(max.x, min.y), pack(min.x, max.y), pack(max.x, max.y)]
}

pub(crate) fn unpack(uv: u32) -> IVec2 {
    IVec2::new(uv as i32 & 0xffff, (uv >> 16) as i32)
}

/// A [`Patch`] made ready: drawing it is a test of its place and four additions.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(32))]
pub(crate) struct Stamp {
    pub quad: Quad,
    /// Its texture, if it may be drawn with no test of its bounds wherever its origin is in view.
    pub key: u32,
    /// The pixels that it touches, about its origin.
    pub bounds: Area,
    pub texture: TextureId,
}

/// What the vertices of a painted quad add to those of a plain one.
/// A texel becomes `texel * multiply + add * texel.alpha`, all premultiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Paint {
    pub multiply: u32,
    pub add: u32,
}

impl Paint {
    pub const NONE: Self = Self { multiply: u32::MAX, add: 0 };

    #[inline(always)]
    pub const fn tint(color: Color) -> Self {
        const EVEN_BYTES: u32 = 0x00ff_00ff;
        /// As [`multiply`], for two channels at once.
        const fn both(channels: u32, alpha: u32) -> u32 {
            let products = (channels & EVEN_BYTES) * alpha + 0x0080_0080;
            (products + (products >> 8 & EVEN_BYTES)) >> 8 & EVEN_BYTES
        }
        let straight = u32::from_le_bytes([color.r, color.g, color.b, color.a]);
        let multiply = match straight >> 24 {
            255 => straight,
            alpha => both(straight, alpha) | both(straight >> 8 | 0xff_0000, alpha) << 8,
        };
        Self { multiply, add: 0 }
    }

    /// A tint, then `amount` of 255 of the way to `color`.
    #[inline]
    pub fn tint_towards(tint: Color, color: Color, amount: u8) -> Self {
        let [r, g, b, a] = tint.premultiplied();
        let [r, g, b] = [r, g, b].map(|channel| multiply(channel, 255 - amount));
        let add = Color { a: multiply(amount, a), ..color }.premultiplied();
        Self {
            multiply: u32::from_le_bytes([r, g, b, a]),
            add: u32::from_le_bytes(add) & 0xff_ffff,
        }
    }

    /// With no alpha, premultiplied blending hides nothing and only adds.
    #[inline]
    pub const fn additive(self) -> Self {
        Self { multiply: self.multiply & 0xff_ffff, ..self }
    }

    #[inline(always)]
    pub fn apply(self, quad: &Quad) -> [Quad; 2] {
        let paint = u64::from(self.multiply) | u64::from(self.add) << 32;
        let [a, b, c, d]: [u64; 4] = bytemuck::cast(*quad);
        bytemuck::cast([a, paint, b, paint, c, paint, d, paint])
    }

    /// Undoes [`Paint::apply`].
    #[inline(always)]
    pub fn split(painted: &[Quad; 2]) -> (Self, Quad) {
        let [a, paint, b, _, c, _, d, _]: [u64; 8] = bytemuck::cast(*painted);
        (Self { multiply: paint as u32, add: (paint >> 32) as u32 }, bytemuck::cast([a, b, c, d]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tint_is_premultiplied_as_a_texel_is() {
        for [level, alpha] in (0..=u16::MAX).map(u16::to_le_bytes) {
            let color = Color::rgba(level, !level, level.rotate_left(3), alpha);
            assert_eq!(Paint::tint(color).multiply.to_le_bytes(), color.premultiplied());
        }
    }
}
