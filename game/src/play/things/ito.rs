//! Ito, waiting on Deck 9. The harpoon is the only thing that can reach her.

use super::call::{Call, Mood};
use crate::play::Request;
use crate::play::hook::Hold;
use crate::play::prelude::*;
use crate::sprites::ito as art;

const BELT: Vec2 = vec2(0.0, -12.0);
/// She waves at a robot that is this near.
const NOTICE: f32 = 170.0;

#[derive(Clone, Copy)]
pub struct Ito;

pub fn spawn(object: MapObject) -> impl DynamicBundle + use<> {
    let (hook, light) = (Hook::new(Hold::Handle, BELT), Light::raised(70.0, 14.0));
    (Ito, Transform::at(object.feet()), hook, art::WAIT, light, depth::FIXTURE)
}

pub fn wait(stage: &mut Stage) {
    type Parts<'a> = (Entity, &'a mut Transform, &'a Hook, &'a mut Sprite);
    let mut all = stage.world.entities.query_mut::<Parts>().with::<&Ito>().into_iter();
    let Some((entity, transform, hook, sprite)) = all.next() else { return };
    let (at, robot) = (transform.position, stage.player.feet());
    transform.face(robot.x - at.x);
    *sprite = if at.distance(robot) < NOTICE { art::WAVE } else { art::WAIT };
    if hook.was_pulled {
        stage.progress.tally.carry.has_ito = true;
        stage.award(stage.tuning.rewards.ito);
        stage.cues.extend([Cue::Sound(sounds::UPGRADE), Cue::Rescue(at)]);
        stage.request = Some(Request::Call(Call::new(strings::ITO_RESCUED, Mood::Glad)));
        stage.remove_for_good(entity);
    }
}
