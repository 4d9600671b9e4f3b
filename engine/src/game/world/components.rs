//! The small components that a [`World`](super::World) acts on.

use glam::Vec2;

use crate::base::geometry::Rect;
use crate::systems::draw::Look;

/// Where an entity is. All but the position change its picture only, not its boxes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Transform {
    /// Where its sprite's pivot is.
    pub position: Vec2,
    /// Whether its sprite is mirrored.
    pub flip_x: bool,
    /// Clockwise, in radians.
    pub rotation: f32,
    /// Along each axis.
    pub scale: Vec2,
}

impl Transform {
    /// Upright at `position`.
    pub const fn at(position: Vec2) -> Self {
        Self { position, flip_x: false, rotation: 0.0, scale: Vec2::ONE }
    }

    /// Turned the way of `direction`. See [`Transform::face`].
    #[must_use]
    pub fn facing(mut self, direction: f32) -> Self {
        self.face(direction);
        self
    }

    /// Returns it turned clockwise to `radians`.
    ///
    /// ```
    /// # use mode13::{glam::vec2, world::Transform};
    /// let giant = Transform::at(vec2(40.0, 80.0)).with_rotation(0.5).with_scale(vec2(2.0, 2.0));
    /// ```
    #[must_use]
    #[doc(alias("rotated", "angle"))]
    pub const fn with_rotation(self, radians: f32) -> Self {
        Self { rotation: radians, ..self }
    }

    /// Returns it with this scale factor along each axis.
    #[must_use]
    #[doc(alias = "scaled")]
    pub const fn with_scale(self, scale: Vec2) -> Self {
        Self { scale, ..self }
    }

    /// Returns it with its sprite mirrored, or not.
    #[must_use]
    pub const fn with_flip_x(self, flip_x: bool) -> Self {
        Self { flip_x, ..self }
    }

    /// Turns a sprite that is drawn facing right to the left for a negative `direction`, and back
    /// for a positive one. Zero changes nothing.
    pub fn face(&mut self, direction: f32) {
        self.flip_x = if direction == 0.0 { self.flip_x } else { direction < 0.0 };
    }

    /// -1 when it is mirrored, else 1.
    pub const fn forward(&self) -> f32 {
        if self.flip_x { -1.0 } else { 1.0 }
    }

    /// Whether it is neither turned nor scaled. Comparing bits is quicker than comparing floats.
    #[inline(always)]
    pub(super) fn is_upright(&self) -> bool {
        let differs = |value: f32, usual: f32| value.to_bits() ^ usual.to_bits();
        differs(self.rotation, 0.0) | differs(self.scale.x, 1.0) | differs(self.scale.y, 1.0) == 0
    }

    /// `look`, with whatever this sets.
    #[inline]
    pub(super) fn applied_to(&self, look: Look) -> Look {
        let look = if self.flip_x { look.flip_x(true) } else { look };
        let look = if self.rotation == 0.0 { look } else { look.rotation(self.rotation) };
        if self.scale == Vec2::ONE { look } else { look.stretch(self.scale) }
    }
}

/// Moves an entity by this much each tick, through everything.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Velocity(pub Vec2);

/// The box, measured from its position, by which an entity is found. An entity with a
/// [`Body`](super::Body) needs one only if it should differ from the body's.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hitbox(pub Rect);

/// When an entity is despawned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lifetime {
    /// In the update that brings this to zero.
    Ticks(u32),
    /// When its [`Animation::once`](super::Animation::once) has finished.
    Animation,
}

/// Draws an entity white for this many more ticks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flash(pub u32);

/// Keeps an entity from being drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hidden;

/// An entity's place in the order of drawing. Entities with none are drawn between layers -1 and
/// 0, in an order that can change when one is despawned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Depth {
    pub(super) layer: i8,
    pub(super) by_y: bool,
}

impl Depth {
    /// Over all lower layers.
    pub const fn layer(layer: i8) -> Self {
        Self { layer, by_y: false }
    }

    /// Within its layer, also over all that is higher on the screen: for a view from above.
    pub const fn by_y(layer: i8) -> Self {
        Self { layer, by_y: true }
    }
}

/// The [`id`](mode13_formats::Object::id) of the map object that an entity was spawned from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ObjectId(pub u32);
