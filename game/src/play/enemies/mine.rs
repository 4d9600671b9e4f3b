//! The mine goes off soon after the robot comes near, or it is shot. Its blast breaks stone, kills
//! enemies and sets off other mines, and the harpoon can drag it to where that is wanted.

use crate::play::combat;
use crate::play::prelude::*;
use crate::play::things::water;
use crate::sprites::mine as art;

const SHAPE: Rect = Rect::new(-7.0, -7.0, 14.0, 14.0);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Settings {
    reach: f32,
    fuse: u32,
    short_fuse: u32,
    laid_ticks: u32,
    radius: f32,
    damage: u32,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Mine {
    /// It rides the water's surface, rather than hang where it was put.
    floats: bool,
    /// Arms it when it runs out.
    #[serde(skip)]
    patience: Timer,
    #[serde(skip)]
    fuse: Timer,
}

pub fn spawn(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    Ok(mine(object.read()?, object.feet()))
}

/// One that the Warden drops, which does not wait for ever.
pub fn laid(at: Vec2, tuning: &Tuning) -> impl DynamicBundle + use<> {
    mine(Mine { patience: Timer::after(tuning.mine.laid_ticks), ..Mine::default() }, at)
}

fn mine(mine: Mine, at: Vec2) -> impl DynamicBundle {
    let (body, health) = (Body::new(SHAPE).with_drag(0.1), Health::new(1));
    (
        mine,
        Transform::at(at),
        body,
        art::IDLE,
        health,
        Hook::load(0.0),
        Enemy,
        Light::new(22.0),
        Flash(0),
        depth::ENEMY,
    )
}

pub fn act(stage: &mut Stage) {
    let Stage { world, player, cues, .. } = stage;
    let settings = stage.tuning.mine;
    let mut exploding = None;
    type Parts<'a> = (&'a Transform, &'a Health, &'a mut Body, &'a mut Sprite, &'a mut Light);
    for (entity, mine, (transform, health, body, sprite, light)) in
        world.entities.query_mut::<(Entity, &mut Mine, Parts)>()
    {
        let at = transform.position;
        if mine.floats {
            body.gravity = if water::pool_at(&stage.pools, at).is_some() { -0.12 } else { 0.12 };
        }
        let is_near = at.distance_squared(player.center()) < settings.reach * settings.reach;
        if (mine.patience.tick() || is_near || health.points == 0) && !mine.fuse.is_running() {
            mine.fuse.start(settings.fuse);
            (*sprite, *light) = (art::ARMED, Light::new(56.0).glowing(Color::hex(0xff4050)));
            cues.push(Cue::SoundAt(sounds::ALARM, at));
        }
        if health.points == 0 && mine.fuse.left() > settings.short_fuse {
            mine.fuse.start(settings.short_fuse);
        }
        // One goes off in a tick, and any other waits its turn.
        if mine.fuse.left() != 1 {
            mine.fuse.tick();
        } else if exploding.is_none() {
            exploding = Some((entity, at));
        }
    }
    if let Some((entity, at)) = exploding {
        combat::destroy(stage, entity);
        combat::blast(stage, at, settings.radius, settings.damage);
    }
}
