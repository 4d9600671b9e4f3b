//! Doors, which a key of their colour opens.

use crate::play::prelude::*;
use crate::sprites::{door_blue, door_green, door_red};

pub const SHAPE: Rect = Rect::new(-6.0, -48.0, 12.0, 48.0);
/// How near the robot has to come.
const REACH: f32 = 12.0;
/// The frame of its opening from which the robot fits through.
const PASSABLE: u32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Colour {
    Red,
    Green,
    Blue,
}

impl Colour {
    pub const ALL: [Self; 3] = [Self::Red, Self::Green, Self::Blue];

    pub fn of(object: MapObject) -> Result<Self> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Properties {
            colour: Colour,
        }
        Ok(object.read::<Properties>()?.colour)
    }

    pub fn key(self) -> Sprite {
        [sprites::key_red::IDLE, sprites::key_green::IDLE, sprites::key_blue::IDLE][self as usize]
    }

    pub fn found(self) -> &'static str {
        [strings::RED_KEY, strings::GREEN_KEY, strings::BLUE_KEY][self as usize]
    }

    fn wanted(self) -> &'static str {
        [strings::NEEDS_RED, strings::NEEDS_GREEN, strings::NEEDS_BLUE][self as usize]
    }
}

#[derive(Clone, Copy)]
pub struct Door {
    colour: Colour,
    is_unlocked: bool,
    was_near: bool,
}

pub fn spawn(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    let colour = Colour::of(object)?;
    let closed = [door_red::CLOSED, door_green::CLOSED, door_blue::CLOSED][colour as usize];
    Ok((
        Door { colour, is_unlocked: false, was_near: false },
        Transform::at(object.feet()),
        Platform::solid(SHAPE),
        Animation::looping(closed),
        Light::raised(40.0, 24.0),
        depth::FIXTURE,
    ))
}

pub fn unlock(stage: &mut Stage) {
    let Stage { world, player, progress, cues, .. } = stage;
    for (door, id, transform, platform, animation) in
        world
            .entities
            .query_mut::<(&mut Door, &ObjectId, &Transform, &mut Platform, &mut Animation)>()
    {
        let is_near = platform.bounds(transform.position).grown(REACH).overlaps(player.bounds());
        let has_come = !std::mem::replace(&mut door.was_near, is_near) && is_near;
        if door.is_unlocked {
            platform.enabled = animation.frame() < PASSABLE;
        } else if is_near && std::mem::take(&mut progress.keys[door.colour as usize]) {
            let opening = [door_red::OPENING, door_green::OPENING, door_blue::OPENING];
            animation.play(Animation::once(opening[door.colour as usize]));
            door.is_unlocked = true;
            progress.gone.push(id.0);
            cues.push(Cue::Sound(sounds::DOOR));
        } else if has_come {
            cues.extend([Cue::Sound(sounds::LOCKED), Cue::Notice(door.colour.wanted())]);
        }
    }
}
