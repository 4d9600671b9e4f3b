//! What glows, and how dark it is. `view/darkness.rs` draws the result.

use super::bosses::warden;
use super::prelude::*;

/// How much the darkness changes in a tick, as the robot's eyes adapt.
const ADAPTATION: f32 = 0.012;

/// Makes a hole in the darkness.
#[derive(Clone, Copy, Debug, Default)]
pub struct Light {
    /// Where it has faded to nothing. With 0 it is off.
    pub radius: f32,
    /// From the entity's position, mirrored with its sprite.
    pub offset: Vec2,
    /// A halo of this colour shows round it, even by day.
    pub glow: Option<Color>,
}

impl Light {
    pub const fn new(radius: f32) -> Self {
        Self { radius, offset: Vec2::ZERO, glow: None }
    }

    pub const fn raised(radius: f32, height: f32) -> Self {
        Self::new(radius).moved(vec2(0.0, -height))
    }

    pub const fn moved(self, offset: Vec2) -> Self {
        Self { offset, ..self }
    }

    pub const fn glowing(self, color: Color) -> Self {
        Self { glow: Some(color), ..self }
    }

    pub fn center(&self, transform: &Transform) -> Vec2 {
        transform.position + self.offset * vec2(transform.forward(), 1.0)
    }
}

/// A part of the map that is dark. Where several overlap, the darkest counts.
#[derive(Clone, Copy, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gloom {
    darkness: f32,
    #[serde(skip)]
    area: Rect,
}

pub fn gloom(object: MapObject) -> Result<(Gloom,)> {
    Ok((Gloom { area: object.bounds(), ..object.read()? },))
}

/// An animation that plays once, lights its surroundings, and is gone.
pub fn flare(sprite: Sprite, at: Vec2, radius: f32) -> impl DynamicBundle {
    let animation = Animation::once(sprite);
    (Transform::at(at), animation, Lifetime::Animation, Light::new(radius), depth::SHOT)
}

pub fn darkness_at(world: &World, at: Vec2) -> f32 {
    let mut glooms = world.entities.query::<&Gloom>();
    let here = glooms.iter().filter(|gloom| gloom.area.contains(at));
    here.map(|gloom| gloom.darkness.min(1.0)).fold(0.0, f32::max)
}

pub fn adapt(stage: &mut Stage) {
    let wanted = warden::darkness(stage);
    let wanted = wanted.unwrap_or_else(|| darkness_at(&stage.world, stage.player.center()));
    stage.darkness = approach(stage.darkness, wanted, ADAPTATION);
}
