//! Hidden places. While the robot is in one, the false walls of the map's front layer fade.

use crate::play::prelude::*;

#[derive(Clone, Copy)]
pub struct Secret {
    pub is_found: bool,
}

pub fn spawn(object: MapObject) -> (Secret, Hitbox) {
    (Secret { is_found: false }, Hitbox(object.local_bounds()))
}

/// Marks one as found before the last wreck.
pub fn reveal(world: &mut World, entity: Entity) {
    if let Some(secret) = world.get_mut::<Secret>(entity) {
        secret.is_found = true;
    }
}

pub fn discover(stage: &mut Stage) {
    for entity in stage.touched::<Secret>() {
        if let Ok((secret, id)) =
            stage.world.entities.query_one_mut::<(&mut Secret, &ObjectId)>(entity)
            && !std::mem::replace(&mut secret.is_found, true)
        {
            stage.progress.gone.push(id.0);
            stage.progress.tally.secrets.add_one();
            stage.award(stage.tuning.rewards.secret);
            stage.cues.extend([Cue::Sound(sounds::SECRET), Cue::Notice(strings::SECRET)]);
        }
    }
}
