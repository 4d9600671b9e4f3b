//! Health, armour, harm and wreckage: what all enemies and breakable things share.

use super::prelude::*;
use super::things::pickup::Pickup;
use super::{light, player};

/// Ticks for which a hit thing is white, and for which all stands still when an enemy is destroyed.
const FLASH: u32 = 5;
const KILL_FREEZE: u32 = 3;

/// Shows on the radar, and counts in the tally if the map placed it.
#[derive(Clone, Copy, Debug)]
pub struct Enemy;

/// Hurts the robot on touch, unless it is switched off.
#[derive(Clone, Copy, Debug)]
pub struct Harmful(pub bool);

/// Can be shot.
#[derive(Clone, Copy, Debug)]
pub struct Health {
    /// At 0 it is destroyed.
    pub points: u32,
    pub(super) armour: Armour,
    /// Set by a hit that did damage, for its owner to take.
    pub(super) was_hit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Armour {
    None,
    /// Stops the gun on the side that it faces. The cutter goes through.
    Front,
    /// Stops the gun. The cutter and blasts go through.
    Stone,
    /// Open only to the front, between these heights from its position.
    Gap(f32, f32),
    Full,
}

/// What is left at no health. An entity without one sees to its own end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wreck {
    Machine,
    Creature,
    Wood { holds_repair: bool },
    Stone,
}

/// One blow.
#[derive(Clone, Copy)]
pub struct Hit {
    pub damage: u32,
    pub at: Vec2,
    /// The way that it was going.
    pub heading: Vec2,
    pub is_piercing: bool,
}

impl Health {
    pub(super) const fn new(points: u32) -> Self {
        Self { points, armour: Armour::None, was_hit: false }
    }

    pub(super) const fn armoured(self, armour: Armour) -> Self {
        Self { armour, ..self }
    }
}

impl Armour {
    fn stops(self, hit: Hit, transform: &Transform) -> bool {
        let is_from_front = hit.heading.x * transform.forward() < 0.0;
        match self {
            Self::None => false,
            Self::Front => is_from_front && !hit.is_piercing,
            Self::Stone => !hit.is_piercing,
            Self::Gap(top, bottom) => {
                !(is_from_front && (top..bottom).contains(&(hit.at.y - transform.position.y)))
            }
            Self::Full => true,
        }
    }
}

/// Strikes an entity that has [`Health`].
pub fn hit(stage: &mut Stage, target: Entity, hit: Hit) {
    let Stage { world, cues, .. } = stage;
    let Ok((health, transform)) = world.entities.query_one_mut::<(&mut Health, &Transform)>(target)
    else {
        return;
    };
    if health.armour.stops(hit, transform) {
        cues.push(Cue::SoundAt(sounds::CLINK, hit.at));
        return world.particles.burst_towards("ricochet", hit.at, -hit.heading);
    }
    health.points = health.points.saturating_sub(hit.damage);
    health.was_hit = true;
    cues.push(Cue::SoundAt(sounds::HIT, hit.at));
    if let Some(flash) = world.get_mut::<Flash>(target) {
        flash.0 = FLASH;
    }
    world.particles.burst_towards("sparks", hit.at, -hit.heading);
    world.spawn(light::flare(sprites::impact::HIT, hit.at, 30.0));
    if world.has::<Enemy>(target) {
        cues.push(Cue::Shake(1.0, 4));
    }
}

/// An explosion that spares nobody.
pub fn blast(stage: &mut Stage, at: Vec2, radius: f32, damage: u32) {
    stage.world.spawn(light::flare(sprites::explosion_large::BURST, at, radius * 3.5));
    stage.world.particles.burst("embers", at);
    stage.cues.extend([Cue::SoundAt(sounds::EXPLOSION, at), Cue::Shake(4.0, 16)]);
    let reaches = |bounds: Rect| at.clamp(bounds.min(), bounds.max()).distance(at) < radius;
    for target in stage.world.overlapping::<Health>(Rect::around(at, Vec2::splat(2.0 * radius))) {
        if let Some(bounds) = stage.world.bounds(target).filter(|&bounds| reaches(bounds)) {
            let (heading, at) = (bounds.center() - at, bounds.center());
            hit(stage, target, Hit { damage, at, heading, is_piercing: true });
        }
    }
    if reaches(stage.player.bounds()) {
        player::hurt(stage, at);
    }
}

/// Hurts the robot if it touches anything harmful.
pub fn touch(stage: &mut Stage) {
    for entity in stage.touched::<Harmful>() {
        let is_on = stage.world.get_mut::<Harmful>(entity).is_some_and(|harmful| harmful.0);
        if let Some(bounds) = stage.world.bounds(entity).filter(|_| is_on) {
            player::hurt(stage, bounds.center());
        }
    }
}

/// Breaks up all that has no health left.
pub fn clear_wrecks(stage: &mut Stage) {
    loop {
        let all = stage.world.entities.query_mut::<(Entity, &Health, &Wreck)>();
        let Some((entity, _, &wreck)) = all.into_iter().find(|it| it.1.points == 0) else { return };
        let at = stage.world.bounds(entity).unwrap_or_default().center();
        let (debris, sound) = match wreck {
            Wreck::Machine => ("debris_metal", sounds::ENEMY_DIE),
            Wreck::Creature => ("goo", sounds::ENEMY_DIE),
            Wreck::Wood { .. } => ("debris_wood", sounds::CRUMBLE),
            Wreck::Stone => ("debris_rock", sounds::CRUMBLE),
        };
        stage.world.particles.burst(debris, at);
        stage.cues.extend([Cue::SoundAt(sound, at), Cue::Shake(2.0, 8)]);
        let mut leaves_repair = wreck == Wreck::Wood { holds_repair: true };
        if stage.world.has::<Enemy>(entity) {
            stage.world.spawn(light::flare(sprites::explosion_small::BURST, at, 70.0));
            stage.freeze.start(KILL_FREEZE);
            let is_placed = stage.world.has::<ObjectId>(entity);
            let is_needed = stage.player.is_hurt();
            let chance = stage.hardship.repair_chance;
            leaves_repair =
                is_needed && stage.random.chance(chance * if is_placed { 1. } else { 0.5 });
        } else {
            stage.world.particles.burst("dust_cloud", at);
        }
        if leaves_repair {
            stage.world.spawn(Pickup::Repair.at(at));
        }
        destroy(stage, entity);
    }
}

/// Removes an entity for good, and scores it if it is one of the map's enemies.
pub fn destroy(stage: &mut Stage, entity: Entity) {
    if stage.world.has::<Enemy>(entity) && stage.world.has::<ObjectId>(entity) {
        stage.progress.tally.enemies.add_one();
        stage.award(stage.tuning.rewards.enemy);
    }
    stage.remove_for_good(entity);
}
