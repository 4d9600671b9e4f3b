//! Blocks that can be stood on and shot away: crates by any gun, cracked stone by the cutter.
//! The harpoon drags crates, and cargo, which nothing breaks.

use crate::play::prelude::*;

const SHAPE: Rect = Rect::new(-8.0, -16.0, 16.0, 16.0);

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Properties {
    /// It holds a repair kit.
    repair: bool,
}

pub fn wooden(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    let wreck = Wreck::Wood { holds_repair: object.read::<Properties>()?.repair };
    let (place, body) = (Transform::at(object.feet()), Body::walker(SHAPE, 0.2).with_max_fall(4.0));
    let (platform, hook) = (Platform::solid(SHAPE), Hook::load(8.0));
    Ok((place, platform, body, hook, sprites::CRATE, Health::new(1), wreck, Flash(0)))
}

pub fn cargo(object: MapObject) -> impl DynamicBundle + use<> {
    let (place, body) = (Transform::at(object.feet()), Body::walker(SHAPE, 0.2).with_max_fall(4.0));
    (place, Platform::solid(SHAPE), body, Hook::load(8.0), sprites::CARGO)
}

pub fn cracked(object: MapObject) -> impl DynamicBundle + use<> {
    let health = Health::new(2).armoured(Armour::Stone);
    let place = Transform::at(object.feet());
    (place, Platform::solid(SHAPE), sprites::CRACKED_BLOCK, health, Wreck::Stone, Flash(0))
}
