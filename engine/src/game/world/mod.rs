//! Entities, physics and collision: things that move, and what they move through.
//!
//! A [`World`] is a level in play: hecs entities on a map, updated and drawn in one call each. It is
//! built of parts that a game can also use alone, with no entities: [`Terrain`] and [`Body`],
//! [`SpatialGrid`], [`FollowCamera`], [`Animation`] and [`Particles`].
//!
//! Lengths are in pixels with y down, and time is in ticks. Positions keep fractions, while all
//! collision happens on the whole pixels at which things are drawn.

mod animation;
mod area;
mod body;
mod camera;
mod components;
mod copy;
mod entities;
mod found;
mod grid;
mod jostle;
mod movement;
mod particles;
mod paths;
mod platform;
mod ray;
mod render;
mod rooms;
mod route;
mod slices;
mod spawn;
mod systems;
mod terrain;

pub use animation::Animation;
pub use body::{Body, Contacts};
pub use camera::FollowCamera;
pub use components::{Depth, Flash, Hidden, Hitbox, Lifetime, ObjectId, Transform, Velocity};
pub use copy::Copier;
pub use entities::World;
pub use grid::SpatialGrid;
pub use jostle::{KeepApart, Pushable, Pusher};
pub use particles::{Emitter, Particles};
pub use paths::{FlowField, NavGrid};
pub use platform::Platform;
pub use ray::RayHit;
pub use rooms::RoomTracker;
pub use route::Route;
pub use slices::SliceHitbox;
pub use spawn::Spawner;
pub use terrain::{Side, Terrain, TerrainRules};
