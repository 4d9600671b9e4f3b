//! The way out of a level. It opens as the robot comes near, and is entered with up.

use crate::play::player;
use crate::play::prelude::*;
use crate::sprites::exit_hatch as art;

const DOORWAY: Rect = Rect::new(-12.0, -32.0, 24.0, 32.0);
const NOTICE: f32 = 64.0;

#[derive(Clone, Copy)]
pub struct Hatch;

pub fn spawn(object: MapObject) -> impl DynamicBundle + use<> {
    let (animation, light) = (Animation::looping(art::CLOSED), Light::raised(70.0, 24.0));
    (Hatch, Transform::at(object.feet()), Hitbox(DOORWAY), animation, light, depth::FIXTURE)
}

pub fn open(stage: &mut Stage) {
    let hatches = stage.world.entities.query_mut::<(&Transform, &mut Animation)>();
    for (transform, animation) in hatches.with::<&Hatch>() {
        let is_near = transform.position.distance(stage.player.feet()) < NOTICE;
        if is_near && animation.is_playing(art::CLOSED) {
            animation.play(Animation::once(art::OPENING));
            stage.cues.push(Cue::Sound(sounds::DOOR));
        } else if animation.is_finished() {
            animation.play(art::OPEN);
        }
    }
    if stage.player.is_using() && stage.touched::<Hatch>().next().is_some() {
        player::leave(stage);
    }
}
