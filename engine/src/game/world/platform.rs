//! Boxes that bodies stand on and bump into: lifts, doors, crushers.

use glam::{IVec2, Vec2};

use super::Terrain;
use crate::base::area::Area;
use crate::base::geometry::Rect;
use crate::game::world::area::{area_of, near_pixel};

/// A moving platform or door: a box that stops bodies, and carries or pushes them when its position
/// changes. Nothing stops the platform itself.
///
/// ```
/// use mode13::{Rect, glam::vec2, world::{Body, Platform, Terrain}};
///
/// let mut terrain = Terrain::default();
/// let mut lift = Platform::solid(Rect::new(0.0, 0.0, 32.0, 8.0));
/// let (mut feet, mut body) = (vec2(16.0, 0.0), Body::walker(Rect::new(-4., -8., 8., 8.), 0.25));
/// for tick in 0..=10 {
///     terrain.set_platforms([(vec2(tick as f32, 0.0), &mut lift)]);
///     terrain.move_body(&mut feet, &mut body);
/// }
/// assert_eq!(feet, vec2(26.0, 0.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Platform {
    /// The collision box, measured from the platform's position.
    pub shape: Rect,
    /// Whether it collides. Set this to false for an open door.
    pub enabled: bool,
    one_way: bool,
    last: Option<Area>,
}

impl Platform {
    /// Makes a platform that is solid from every side. It can crush.
    pub const fn solid(shape: Rect) -> Self {
        Self { shape, enabled: true, one_way: false, last: None }
    }

    /// Makes a platform that holds bodies only on its top. It never crushes.
    pub const fn one_way(shape: Rect) -> Self {
        Self { one_way: true, ..Self::solid(shape) }
    }

    /// Makes its next change of position a teleport, which carries no body along.
    pub const fn leap(&mut self) {
        self.last = None;
    }

    /// Returns the platform's box when it is at `position`.
    pub fn bounds(&self, position: Vec2) -> Rect {
        area_of(self.shape).moved(near_pixel(position)).rect()
    }
}

/// A platform in this tick.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placed {
    pub before: Area,
    pub now: Area,
    pub one_way: bool,
    pub index: usize,
}

impl Placed {
    pub fn blocks(self, area: Area) -> bool {
        !self.one_way && self.now.overlaps(area)
    }

    pub fn is_moving(self) -> bool {
        self.before != self.now
    }

    /// How far its top left corner went.
    pub fn motion(self) -> IVec2 {
        self.now.min - self.before.min
    }
}

impl Terrain {
    /// Tells the terrain where all the platforms are now. Call it once a tick, before moving the
    /// bodies.
    pub fn set_platforms<'a>(&mut self, all: impl IntoIterator<Item = (Vec2, &'a mut Platform)>) {
        self.platforms.clear();
        for (index, (position, platform)) in all.into_iter().enumerate() {
            let now = area_of(platform.shape).moved(near_pixel(position));
            let before = platform.last.unwrap_or(now);
            platform.last = platform.enabled.then_some(now);
            if platform.enabled {
                let placed = Placed { before, now, one_way: platform.one_way, index };
                self.platforms.insert(before.union(now).rect(), placed);
            }
        }
    }

    /// The platforms that passed through `area` in this tick, or are in it.
    pub(super) fn platforms_in(&self, area: Area) -> impl Iterator<Item = Placed> {
        self.platforms.overlapping(area.rect()).filter(|it| Some(it.index) != self.ignored_platform)
    }
}
