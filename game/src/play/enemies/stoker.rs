//! The stoker stays where it is and lobs coals, which come down where the robot was.

use super::sees;
use crate::play::prelude::*;
use crate::play::shots;
use crate::sprites::stoker as art;

const SHAPE: Rect = Rect::new(-8.0, -20.0, 16.0, 20.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    health: u32,
    sight: (f32, f32),
    warning: u32,
    flight: u32,
    rest: u32,
}

#[derive(Clone, Copy)]
pub struct Stoker(State<Mood>);

#[derive(Clone, Copy)]
enum Mood {
    Idle,
    Alert,
    Throwing,
}

pub fn spawn(object: MapObject, tuning: &Tuning) -> impl DynamicBundle + use<> {
    (
        Stoker(State::new(Mood::Idle)),
        Transform::at(object.feet()).facing(-1.0),
        Body::walker(SHAPE, 0.2).with_max_fall(4.0),
        Animation::looping(art::IDLE),
        Health::new(tuning.stoker.health),
        Hook::load(11.0),
        Enemy,
        Harmful(true),
        Wreck::Machine,
        Light::raised(44.0, 10.0),
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.stoker;
    for (Stoker(mood), hook, transform, animation) in
        world.entities.query_mut::<(&mut Stoker, &Hook, &mut Transform, &mut Animation)>()
    {
        if hook.is_dazed() {
            mood.set(Mood::Idle);
            animation.play(art::DAZED);
            continue;
        }
        let shovel = transform.position + Vec2::Y * SHAPE.y;
        match mood.tick() {
            (Mood::Idle, _) if sees(&world.terrain, shovel, settings.sight, player) => {
                transform.face(player.center().x - shovel.x);
                cues.push(Cue::SoundAt(sounds::STEAM, shovel));
                mood.set(Mood::Alert);
            }
            (Mood::Alert, age) if age >= settings.warning => {
                let (coal, sight) = (sprites::missile::COAL, Vec2::from(settings.sight));
                let target = player.center().clamp(shovel - sight, shovel + sight);
                world.commands.spawn(shots::lobbed(coal, shovel, target, settings.flight));
                cues.push(Cue::SoundAt(sounds::ENEMY_SHOOT, shovel));
                mood.set(Mood::Throwing);
            }
            (Mood::Throwing, age) if age >= settings.rest => mood.set(Mood::Idle),
            _ => {}
        }
        animation.play(match mood.get() {
            Mood::Alert => art::ALERT.into(),
            Mood::Throwing if mood.age() < settings.warning => Animation::once(art::THROW),
            _ => art::IDLE.into(),
        });
    }
}
