//! Things that move, and what they move through.

mod area;
mod body;
mod camera;
mod grid;
mod movement;
mod platform;
mod ray;
mod terrain;

pub use body::{Body, Contacts};
pub use camera::FollowCamera;
pub use grid::SpatialGrid;
pub use platform::Platform;
pub use ray::RayHit;
pub use terrain::{Side, Terrain, TerrainRules};
