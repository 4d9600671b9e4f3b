//! The snapper is a plant that bites straight up. Its bud is too tough to shoot, so it has to be
//! teased open.

use crate::play::prelude::*;
use crate::sprites::snapper as art;

const BUD: Rect = Rect::new(-6.0, -14.0, 12.0, 14.0);
const BITE: Rect = Rect::new(-6.0, -44.0, 12.0, 44.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    reach: f32,
    warning: u32,
    bite_ticks: u32,
    rest: u32,
}

#[derive(Clone, Copy)]
pub struct Snapper(State<Mood>);

#[derive(Clone, Copy, PartialEq)]
enum Mood {
    Shut,
    Alert,
    Biting,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    (
        Snapper(State::new(Mood::Shut)),
        Transform::at(object.feet()),
        Hitbox(BUD),
        Animation::looping(art::IDLE),
        Health::new(tuning.snapper.health),
        Enemy,
        Harmful(true),
        Wreck::Creature,
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.snapper;
    type Parts<'a> = (&'a Transform, &'a mut Hitbox, &'a mut Animation, &'a mut Health);
    for (Snapper(mood), (transform, hitbox, animation, health)) in
        world.entities.query_mut::<(&mut Snapper, Parts)>()
    {
        let is_near =
            BITE.moved(transform.position).grown(settings.reach).contains(player.center());
        match mood.tick() {
            (Mood::Shut, age) if age >= settings.rest && is_near => mood.set(Mood::Alert),
            (Mood::Alert, age) if age >= settings.warning => {
                cues.push(Cue::SoundAt(sounds::SNAP, transform.position));
                mood.set(Mood::Biting);
            }
            (Mood::Biting, age) if age >= settings.bite_ticks => mood.set(Mood::Shut),
            _ => {}
        }
        let (pose, shape, armour) = match mood.get() {
            Mood::Shut => (art::IDLE.into(), BUD, Armour::Full),
            Mood::Alert => (art::ALERT.into(), BUD, Armour::None),
            Mood::Biting => (Animation::once(art::BITE), BITE, Armour::None),
        };
        animation.play(pose);
        (hitbox.0, health.armour) = (shape, armour);
    }
}
