//! A box that moves through the terrain.

use glam::Vec2;

use crate::base::area::Area;
use crate::base::geometry::Rect;
use crate::game::world::area::{area_of, near_pixel};

/// Ticks for which a dropping body ignores one-way platforms: enough to clear a sloped one.
const DROP_TICKS: u8 = 6;

/// A physics body: a box with a velocity, which [`Terrain::move_body`](super::Terrain::move_body)
/// moves. Speeds are in pixels per tick. Bodies do not stop each other.
///
/// Its position keeps fractions, and its box lies on the whole pixels where its sprite is drawn.
#[doc(alias("physics", "collider", "RigidBody"))]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Body {
    /// The collision box, measured from the body's position, in whole pixels.
    pub shape: Rect,
    /// The velocity, in pixels per tick. A collision zeroes the blocked component, or reflects it
    /// by [`bounce`](Self::bounce).
    pub velocity: Vec2,
    /// An extra movement for the next tick only, which leaves the velocity alone. Use it for a
    /// current, wind or a conveyor belt.
    pub drift: Vec2,
    /// The acceleration that is added to the downward speed in each tick.
    pub gravity: f32,
    /// The terminal velocity: the downward speed at which gravity adds no more.
    pub max_fall: f32,
    /// The share of the velocity that is lost in each tick, as in water.
    pub drag: f32,
    /// The restitution: the share of its speed that the body keeps when it rebounds.
    pub bounce: f32,
    /// The steepest slope that it walks up and down, in pixels of height for each one across.
    pub step: u8,
    /// Corner correction: how many pixels the body is shifted aside to get past a corner. With
    /// gravity, only its head slips.
    pub slip: u8,
    /// Whether one-way platforms and the tops of ladders hold it.
    pub lands_on_one_way: bool,
    /// The collisions of the body's last move.
    pub contacts: Contacts,
    pub(super) climb: f32,
    pub(super) climbing: bool,
    pub(super) dropping: u8,
}

/// The collisions of a [`Body`]'s last move.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Contacts {
    /// Whether the body is standing on something.
    pub ground: bool,
    /// Whether the body is standing on something, and was not in the tick before.
    pub landed: bool,
    /// Whether the body was stopped going up.
    pub ceiling: bool,
    /// Whether the body was stopped going left.
    pub left: bool,
    /// Whether the body was stopped going right.
    pub right: bool,
    /// Whether a platform has squeezed the body against something, or it is buried too deep to be
    /// freed. A body is never pushed into a tile: the platform passes through it.
    pub crushed: bool,
    /// The velocity that it had along the axes on which it was stopped.
    pub impact: Vec2,
    /// The platform that it stands on, counted in the order given to
    /// [`Terrain::set_platforms`](super::Terrain::set_platforms).
    pub platform: Option<usize>,
}

impl Contacts {
    /// Returns whether it was stopped going left or right.
    pub const fn wall(self) -> bool {
        self.left || self.right
    }

    /// Returns whether the body hit anything at all, which is when a bullet ends.
    pub fn any(self) -> bool {
        self.wall() || self.ground || self.ceiling || self.crushed || self.impact != Vec2::ZERO
    }
}

impl Body {
    /// Makes a body with no gravity, which only solids stop. It suits a bullet, a fish or a
    /// top-down hero.
    pub fn new(shape: Rect) -> Self {
        Self {
            shape,
            velocity: Vec2::ZERO,
            drift: Vec2::ZERO,
            gravity: 0.0,
            max_fall: f32::INFINITY,
            drag: 0.0,
            bounce: 0.0,
            step: 0,
            slip: 0,
            lands_on_one_way: false,
            contacts: Contacts::default(),
            climb: 0.0,
            climbing: false,
            dropping: 0,
        }
    }

    /// Makes a platformer's body, which falls, lands on one-way platforms, and follows slopes up to
    /// 2 in 1.
    pub fn walker(shape: Rect, gravity: f32) -> Self {
        Self { gravity, step: 2, lands_on_one_way: true, ..Self::new(shape) }
    }

    /// Returns it with this [`velocity`](Self::velocity).
    #[must_use]
    pub const fn with_velocity(self, velocity: Vec2) -> Self {
        Self { velocity, ..self }
    }

    /// Returns it with this [`max_fall`](Self::max_fall).
    #[must_use]
    pub const fn with_max_fall(self, max_fall: f32) -> Self {
        Self { max_fall, ..self }
    }

    /// Returns it with this [`drag`](Self::drag).
    #[must_use]
    pub const fn with_drag(self, drag: f32) -> Self {
        Self { drag, ..self }
    }

    /// Returns it with this [`bounce`](Self::bounce).
    #[must_use]
    pub const fn with_bounce(self, bounce: f32) -> Self {
        Self { bounce, ..self }
    }

    /// Returns it with this [`slip`](Self::slip).
    #[must_use]
    pub const fn with_slip(self, slip: u8) -> Self {
        Self { slip, ..self }
    }

    /// Returns the body's collision box when it is at `position`.
    pub fn bounds(&self, position: Vec2) -> Rect {
        self.area(position).rect()
    }

    /// Makes the body jump: it goes upwards at `speed`, and lets go of any ladder.
    ///
    /// ```
    /// # use mode13::{hecs::Entity, prelude::*, world::*};
    /// # fn example(ctx: &mut Context, body: &mut Body) {
    /// if body.contacts.ground && ctx.input.pressed(Button::A) {
    ///     body.jump(4.5);
    /// }
    /// # }
    /// ```
    pub fn jump(&mut self, speed: f32) {
        self.let_go();
        self.velocity.y = -speed;
    }

    /// Makes the body fall through the one-way platform that it stands on, if there is one.
    pub const fn drop_through(&mut self) {
        if self.contacts.ground {
            self.dropping = DROP_TICKS;
        }
    }

    /// Climbs at `speed` in the next tick, where negative is up. This works if a ladder is at the
    /// body's middle and the body is not rising from a jump. It then hangs there until it reaches
    /// an end or lets go. Call this every tick with the player's up and down.
    pub const fn climb(&mut self, speed: f32) {
        self.climb = speed;
    }

    /// Returns whether the body is on a ladder.
    pub const fn is_climbing(&self) -> bool {
        self.climbing
    }

    /// Makes the body let go of its ladder.
    pub const fn let_go(&mut self) {
        (self.climbing, self.climb) = (false, 0.0);
    }

    pub(super) fn area(&self, position: Vec2) -> Area {
        area_of(self.shape).moved(near_pixel(position))
    }
}
