//! A box that moves through the terrain.

use glam::Vec2;

use crate::base::area::Area;
use crate::base::geometry::Rect;
use crate::game::world::area::{area_of, near_pixel};

/// Ticks for which a dropping body ignores one-way platforms: enough to clear a sloped one.
const DROP_TICKS: u8 = 6;

/// A box with a velocity, which [`Terrain::move_body`](super::Terrain::move_body) moves. Speeds
/// are in pixels a tick. Bodies do not stop each other.
///
/// Its position keeps fractions, and its box lies on the whole pixels where its sprite is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Body {
    /// Its box, measured from its position, in whole pixels.
    pub shape: Rect,
    /// What hits something is set to zero, or bounces.
    pub velocity: Vec2,
    /// Moves it in the next tick only, and leaves its velocity alone: a current, wind or a belt.
    pub drift: Vec2,
    /// Added to its downward speed each tick.
    pub gravity: f32,
    /// The downward speed at which gravity adds no more.
    pub max_fall: f32,
    /// The share of its velocity that it loses each tick, as in water.
    pub drag: f32,
    /// The share of its speed that it keeps when it rebounds.
    pub bounce: f32,
    /// The steepest slope that it walks up and down, in pixels of height for each one across.
    pub step: u8,
    /// How many pixels it is shifted aside to get past a corner. With gravity, only its head slips.
    pub slip: u8,
    /// Whether one-way platforms and the tops of ladders hold it.
    pub lands_on_one_way: bool,
    /// What it met in its last move.
    pub contacts: Contacts,
    pub(super) climb: f32,
    pub(super) climbing: bool,
    pub(super) dropping: u8,
}

/// What a [`Body`] met in its last move.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Contacts {
    /// It stands on something.
    pub ground: bool,
    /// It stands on something, and did not the tick before.
    pub landed: bool,
    /// It was stopped going up.
    pub ceiling: bool,
    /// It was stopped going left.
    pub left: bool,
    /// It was stopped going right.
    pub right: bool,
    /// A platform has squeezed it against something, or it is buried too deep to be freed. It is
    /// never pushed into a tile: the platform passes through it.
    pub crushed: bool,
    /// The velocity that it had along the axes on which it was stopped.
    pub impact: Vec2,
    /// The platform that it stands on, counted in the order given to
    /// [`Terrain::set_platforms`](super::Terrain::set_platforms).
    pub platform: Option<usize>,
}

impl Contacts {
    /// Whether it was stopped going left or right.
    pub const fn wall(self) -> bool {
        self.left || self.right
    }

    /// Whether it met anything at all: the end of a bullet.
    pub fn any(self) -> bool {
        self.wall() || self.ground || self.ceiling || self.crushed || self.impact != Vec2::ZERO
    }
}

impl Body {
    /// A body with no weight, which only solids stop: a bullet, a fish, a hero seen from above.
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

    /// A body that falls, lands on one-way platforms, and follows slopes up to 2 in 1.
    pub fn walker(shape: Rect, gravity: f32) -> Self {
        Self { gravity, step: 2, lands_on_one_way: true, ..Self::new(shape) }
    }

    /// With another [`velocity`](Self::velocity).
    #[must_use]
    pub const fn with_velocity(self, velocity: Vec2) -> Self {
        Self { velocity, ..self }
    }

    /// With another [`max_fall`](Self::max_fall).
    #[must_use]
    pub const fn with_max_fall(self, max_fall: f32) -> Self {
        Self { max_fall, ..self }
    }

    /// With another [`drag`](Self::drag).
    #[must_use]
    pub const fn with_drag(self, drag: f32) -> Self {
        Self { drag, ..self }
    }

    /// With another [`bounce`](Self::bounce).
    #[must_use]
    pub const fn with_bounce(self, bounce: f32) -> Self {
        Self { bounce, ..self }
    }

    /// With another [`slip`](Self::slip).
    #[must_use]
    pub const fn with_slip(self, slip: u8) -> Self {
        Self { slip, ..self }
    }

    /// Its box when it is at `position`.
    pub fn bounds(&self, position: Vec2) -> Rect {
        self.area(position).rect()
    }

    /// Sends it upwards at `speed`, letting go of any ladder.
    pub fn jump(&mut self, speed: f32) {
        self.let_go();
        self.velocity.y = -speed;
    }

    /// Falls through the one-way platform that it stands on, if it does.
    pub const fn drop_through(&mut self) {
        if self.contacts.ground {
            self.dropping = DROP_TICKS;
        }
    }

    /// Climbs at `speed` in the next tick, negative being up, if a ladder is at its middle and it
    /// is not on the rise from a jump. It then hangs there until it reaches an end or lets go.
    /// Call it every tick with the player's up and down.
    pub const fn climb(&mut self, speed: f32) {
        self.climb = speed;
    }

    /// Whether it is on a ladder.
    pub const fn is_climbing(&self) -> bool {
        self.climbing
    }

    /// Leaves the ladder.
    pub const fn let_go(&mut self) {
        (self.climbing, self.climb) = (false, 0.0);
    }

    pub(super) fn area(&self, position: Vec2) -> Area {
        area_of(self.shape).moved(near_pixel(position))
    }
}
