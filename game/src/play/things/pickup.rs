//! What the robot collects by touching.

use mode13::Error;

use super::call::{Call, Mood};
use super::door::Colour;
use crate::play::prelude::*;
use crate::play::{LOGS, Request, player};

/// Larger than any of the pictures but the core's, since a near miss is no fun.
const REACH: Rect = Rect::new(-9.0, -9.0, 18.0, 18.0);
const MAGNET_SPEED: f32 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pickup {
    Salvage,
    Repair,
    Key(Colour),
    Gear(Gear),
    /// One more point of health.
    Plate,
    /// One of Ito's, from 1.
    Log(u32),
    /// Ends the Warden's level.
    Core,
}

impl Pickup {
    pub fn at(self, at: Vec2) -> impl DynamicBundle {
        let (sprite, radius) = match self {
            Self::Salvage => (sprites::salvage::SPIN, 17.0),
            Self::Repair => (sprites::health::IDLE, 24.0),
            Self::Key(colour) => (colour.key(), 44.0),
            Self::Gear(Gear::Harpoon) => (sprites::harpoon::PICKUP, 60.0),
            Self::Gear(Gear::Cutter) => (sprites::upgrade::IDLE, 60.0),
            Self::Gear(_) => (sprites::weapon::IDLE, 44.0),
            Self::Plate => (sprites::plate::IDLE, 44.0),
            Self::Log(_) => (sprites::log::IDLE, 44.0),
            Self::Core => (sprites::core::SPIN, 140.0),
        };
        let is_prize = !matches!(self, Self::Salvage | Self::Repair);
        let light = Light { glow: is_prize.then_some(Color::hex(0xffcb4a)), ..Light::new(radius) };
        (self, Transform::at(at), Hitbox(REACH), sprite, light)
    }
}

pub fn key(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    Ok(Pickup::Key(Colour::of(object)?).at(object.feet()))
}

pub fn gear(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Properties {
        kind: Gear,
    }
    Ok(Pickup::Gear(object.read::<Properties>()?.kind).at(object.feet()))
}

pub fn log(object: MapObject) -> Result<impl DynamicBundle + use<>> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Properties {
        number: u32,
    }
    match object.read::<Properties>()?.number {
        number @ 1..=LOGS => Ok(Pickup::Log(number).at(object.feet())),
        number => Err(Error::new(format_args!("a log is from 1 to {LOGS}, not {number}"))),
    }
}

pub fn salvage_in(world: &World) -> u32 {
    world.entities.query::<&Pickup>().iter().filter(|&&it| it == Pickup::Salvage).count() as u32
}

/// Draws salvage towards a robot that has the magnet.
pub fn attract(stage: &mut Stage) {
    if !stage.has(Gear::Magnet) {
        return;
    }
    let (robot, reach) = (stage.player.center(), stage.tuning.upgrades.magnet.1);
    for (pickup, transform) in stage.world.entities.query_mut::<(&Pickup, &mut Transform)>() {
        let at = &mut transform.position;
        if *pickup == Pickup::Salvage && at.distance_squared(robot) < reach * reach {
            *at = at.move_towards(robot, MAGNET_SPEED);
        }
    }
}

pub fn collect(stage: &mut Stage) {
    let rewards = stage.tuning.rewards;
    for entity in stage.touched::<Pickup>() {
        let Some(&mut pickup) = stage.world.get_mut::<Pickup>(entity) else { continue };
        let at = stage.world.position(entity).unwrap_or_default();
        let carry = &mut stage.progress.tally.carry;
        match pickup {
            Pickup::Salvage => bank_salvage(stage),
            // It is left for when it is needed.
            Pickup::Repair if !stage.player.is_hurt() => continue,
            Pickup::Repair => {
                stage.player.repair(rewards.repair);
                stage.cues.push(Cue::Sound(sounds::HEALTH));
            }
            Pickup::Key(colour) => {
                stage.progress.keys[colour as usize] = true;
                stage.award(rewards.find);
                stage.cues.extend([Cue::Sound(sounds::KEY), Cue::Notice(colour.found())]);
            }
            Pickup::Gear(gear) => {
                carry.kit = carry.kit.with(gear);
                celebrate(stage, at, gear.name());
            }
            Pickup::Plate => {
                carry.plates = carry.plates.saturating_add(1);
                stage.player.repair(u32::MAX);
                celebrate(stage, at, strings::PLATE);
            }
            Pickup::Log(number) => {
                carry.logs |= 1 << (number - 1);
                stage.award(rewards.find);
                stage.request =
                    Some(Request::Call(Call::new(&format!("log-{number}"), Mood::Taped)));
            }
            Pickup::Core => {
                stage.award(rewards.core);
                player::leave(stage);
            }
        }
        stage.world.particles.burst("sparkle", at);
        stage.remove_for_good(entity);
    }
}

fn celebrate(stage: &mut Stage, at: Vec2, name: &'static str) {
    player::refit(stage);
    stage.award(stage.tuning.rewards.find);
    stage.freeze.start(20);
    stage.world.particles.burst("confetti", at);
    stage.cues.extend([Cue::Sound(sounds::UPGRADE), Cue::Notice(name)]);
}

fn bank_salvage(stage: &mut Stage) {
    /// Each piece sounds a step higher than the last.
    const SCALE: [f32; 4] = [1.0, 1.122, 1.26, 1.498];
    stage.award(stage.tuning.rewards.salvage);
    stage.progress.tally.salvage.add_one();
    let carry = &mut stage.progress.tally.carry;
    carry.salvage = carry.salvage.saturating_add(1);
    stage.cues.push(Cue::Pitched(sounds::SALVAGE, SCALE[carry.salvage as usize % SCALE.len()]));
}
