//! A map that is seen one room at a time.

use glam::Vec2;

use super::FollowCamera;
use crate::base::geometry::Rect;

/// The rooms of one map. The camera keeps to the room that its target is in, and glides to the
/// next. To go from one map to another, see [`Screen::slide`](crate::Screen::slide).
///
/// ```
/// # use mode13::{map::Map, prelude::*, world::{RoomTracker, World}};
/// # fn example(map: Map, world: &mut World, hero: Vec2) {
/// let mut rooms = RoomTracker::new(map.objects_of("room").map(MapObject::bounds), 30);
/// if let Some(room) = rooms.update(&mut world.camera, hero) {
///     // Wake that room's monsters.
/// }
/// # }
/// ```
#[derive(Clone, Debug, Default)]
pub struct RoomTracker {
    rooms: Vec<Rect>,
    ticks: u32,
    current: Option<usize>,
    ticks_left: u32,
}

impl RoomTracker {
    /// Makes a tracker of these rooms, whose camera takes `ticks` to glide between two.
    pub fn new(rooms: impl IntoIterator<Item = Rect>, ticks: u32) -> Self {
        Self { rooms: rooms.into_iter().collect(), ticks, ..Self::default() }
    }

    /// Follows `target` for one tick, and returns the index of a room that it has just entered. It
    /// stays in a room until it is outside it, so rooms may overlap at their doors.
    pub fn update(&mut self, camera: &mut FollowCamera, target: Vec2) -> Option<usize> {
        self.ticks_left = self.ticks_left.saturating_sub(1);
        if self.bounds().is_some_and(|room| room.contains(target)) {
            return None;
        }
        let room = self.rooms.iter().position(|room| room.contains(target))?;
        self.ticks_left = self.current.replace(room).map_or(0, |_| self.ticks);
        camera.set_bounds(self.rooms[room], self.ticks_left);
        Some(room)
    }

    /// Returns the bounds of the current room.
    pub fn bounds(&self) -> Option<Rect> {
        Some(self.rooms[self.current?])
    }

    /// Returns whether the camera is on its way to the current room. A game may wait meanwhile.
    pub fn is_gliding(&self) -> bool {
        self.ticks_left > 0
    }
}
