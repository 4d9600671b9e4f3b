//! Workbenches, where salvage buys upgrades. `overlays/shop.rs` is the menu.

use crate::play::Request;
use crate::play::prelude::*;
use crate::sprites::workbench as art;

const REACH: Rect = Rect::new(-16.0, -28.0, 32.0, 28.0);

#[derive(Clone, Copy)]
pub struct Workbench;

pub fn spawn(object: MapObject) -> impl DynamicBundle + use<> {
    let light = Light::raised(56.0, 18.0);
    (Workbench, Transform::at(object.feet()), Hitbox(REACH), art::IDLE, light, depth::FIXTURE)
}

pub fn offer(stage: &mut Stage) {
    let near = stage.touched::<Workbench>().next();
    let all = stage.world.entities.query_mut::<(Entity, &mut Sprite)>().with::<&Workbench>();
    for (entity, sprite) in all {
        *sprite = if near == Some(entity) { art::ACTIVE } else { art::IDLE };
    }
    if near.is_some() && stage.player.begins_using() {
        stage.request = Some(Request::Workbench);
    }
}
