//! Gates. One with a circuit is open while that is on. One with none is shut only during a fight.

use super::door::SHAPE;
use super::valve::Circuit;
use crate::play::prelude::*;
use crate::sprites::gate as art;

/// A gate this near to an arena belongs to it.
const ARENA_REACH: f32 = 48.0;

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Gate {
    circuit: Option<Circuit>,
}

pub fn spawn(object: MapObject, circuits: u32) -> Result<impl DynamicBundle + use<>> {
    let (gate, mut platform) = (object.read::<Gate>()?, Platform::solid(SHAPE));
    platform.enabled = gate.circuit.is_some_and(|circuit| !circuit.is_on(circuits));
    let animation = Animation::looping(if platform.enabled { art::CLOSED } else { art::OPEN });
    let (place, light) = (Transform::at(object.feet()), Light::raised(40.0, 24.0));
    Ok((gate, place, platform, animation, light, depth::FIXTURE))
}

pub fn slide(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    for (gate, transform, platform, animation) in
        world.entities.query_mut::<(&Gate, &Transform, &mut Platform, &mut Animation)>()
    {
        let at = transform.position;
        let should_shut = match gate.circuit {
            Some(circuit) => !circuit.is_on(stage.circuits),
            None => stage.fight.is_some_and(|it| it.arena.grown(ARENA_REACH).contains(at)),
        };
        let is_in_the_way = should_shut && platform.bounds(at).overlaps(player.bounds());
        if should_shut != platform.enabled && !is_in_the_way {
            platform.enabled = should_shut;
            animation.play(Animation::once(if should_shut { art::CLOSED } else { art::OPENING }));
            cues.push(Cue::SoundAt(sounds::DOOR, at));
        }
    }
}
