//! The small components that a [`World`](super::World) acts on.

use glam::Vec2;

use crate::base::geometry::Rect;
use crate::systems::draw::Look;

/// An entity's position, rotation and scale. Only the position affects its collision boxes. A flip,
/// rotation or scale that is set here replaces the one in its [`Look`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Transform {
    /// The position of the sprite's pivot, in pixels.
    pub position: Vec2,
    /// Whether its sprite is mirrored.
    pub flip_x: bool,
    /// The rotation, clockwise, in radians.
    pub rotation: f32,
    /// The scale factor along each axis.
    pub scale: Vec2,
}

impl Transform {
    /// Makes a transform at `position`, with no flip, rotation or scale.
    pub const fn at(position: Vec2) -> Self {
        Self { position, flip_x: false, rotation: 0.0, scale: Vec2::ONE }
    }

    /// Returns it facing `direction`, as [`Transform::face`] sets it.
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

    /// Returns -1 if the sprite is mirrored, and otherwise 1.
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

/// A component that moves an entity by this many pixels in each tick, with no collisions.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Velocity(pub Vec2);

/// A component that gives the box by which overlap tests find an entity, measured from its
/// position. An entity with a [`Body`](super::Body) needs one only if it should differ from the
/// body's.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hitbox(pub Rect);

/// A component that despawns its entity after some time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lifetime {
    /// Counts down, and despawns the entity in the update that brings it to zero.
    Ticks(u32),
    /// Despawns the entity when its [`Animation::once`](super::Animation::once) has finished.
    Animation,
}

/// A component that draws its entity white for this many more ticks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flash(pub u32);

/// A component that keeps its entity from being drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hidden;

/// A component that sets an entity's draw order, or z-index. Entities with none are drawn between
/// layers -1 and 0, in an order that can change when one is despawned.
#[doc(alias("z_index", "y_sort"))]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Depth {
    pub(super) layer: i8,
    pub(super) by_y: bool,
}

impl Depth {
    /// Draws the entity over all lower layers.
    pub const fn layer(layer: i8) -> Self {
        Self { layer, by_y: false }
    }

    /// Draws the entity over all lower layers, and y-sorts it within its own: it covers all that is
    /// higher on the screen. Use it for a top-down view.
    pub const fn by_y(layer: i8) -> Self {
        Self { layer, by_y: true }
    }
}

/// The [`id`](mode13_formats::Object::id) of the map object that an entity was spawned from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ObjectId(pub u32);
