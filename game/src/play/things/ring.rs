//! Rings, which the harpoon swings from. One that is a polyline travels along it, to and fro.

use crate::play::hook::Hold;
use crate::play::prelude::*;
use crate::sprites::ring as art;

const PAUSE: u32 = 50;

#[derive(Clone, Copy, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Ring {
    speed: f32,
}

impl Default for Ring {
    fn default() -> Self {
        Self { speed: 0.7 }
    }
}

pub fn spawn(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    let place = Transform::at(object.points().next().unwrap_or(object.feet()));
    let (hook, light) = (Hook::new(Hold::Anchor, Vec2::ZERO), Light::new(30.0));
    Ok((object.read::<Ring>()?, place, hook, art::IDLE, light, depth::FIXTURE))
}

/// Sets the rings that have a polyline on their way.
pub fn start_travelling(world: &mut World, map: mode13::map::Map) {
    for object in map.objects_of("ring").filter(|it| it.points().nth(1).is_some()) {
        if let Some(entity) = world.find_object(object.id())
            && let Some(&mut Ring { speed }) = world.get_mut::<Ring>(entity)
        {
            let route = Route::back_and_forth(object.points(), speed).with_pause(PAUSE);
            _ = world.entities.insert_one(entity, route);
        }
    }
}

pub fn show(stage: &mut Stage) {
    let held = stage.player.anchor();
    for (entity, sprite) in
        stage.world.entities.query_mut::<(Entity, &mut Sprite)>().with::<&Ring>()
    {
        *sprite = if held == Some(entity) { art::HELD } else { art::IDLE };
    }
}
