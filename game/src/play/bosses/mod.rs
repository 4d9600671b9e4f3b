//! The climax of each area, and what all four have in common: an arena, a bar and an end.
//!
//! Each has a weak spot that only the harpoon opens. A boss is a small state machine that acts on
//! the whole stage, so it is copied out of the world for its turn, as a [`Turn`].

pub mod boiler;
pub mod dredger;
pub mod pruner;
pub mod warden;

use mode13::hecs::Component;

use super::prelude::*;
use super::things::pickup::Pickup;
use super::{light, shots};

/// The robot has to be this far inside an arena, so that no gate shuts on it.
const THRESHOLD: f32 = 24.0;
const STING_TICKS: u32 = 6;
const PHASES: u32 = 3;

/// What the HUD, and the tool that records runs, know of a fight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fight {
    /// The key of the boss's name.
    pub name: &'static str,
    /// The share of its health that it has left; or, in a chase, of the way.
    pub left: f32,
    /// What to harpoon or shoot next.
    pub weak_spot: Vec2,
    /// How many things have still to be pulled before shots can hurt it.
    pub guards: u32,
    /// Where it is fought.
    pub arena: Rect,
}

/// Marks a boss, which never sleeps.
#[derive(Clone, Copy)]
pub struct Boss {
    arena: Rect,
    /// From 0. It goes up each time that a share of its health is gone.
    phase: u32,
    /// It pales while this runs. A full flash of something so large would be a strobe.
    pub sting: Timer,
}

/// A boss's components, for as long as it acts.
struct Turn<T> {
    entity: Entity,
    own: T,
    boss: Boss,
    transform: Transform,
    animation: Animation,
    health: Health,
    hook: Hook,
    harmful: Harmful,
    light: Light,
}

/// What a hit has done to a boss.
#[derive(PartialEq)]
enum Blow {
    None,
    EndsPhase,
    Fatal,
}

type Parts<'a, T> = (
    (&'a mut T, &'a mut Boss, &'a mut Transform, &'a mut Animation),
    (&'a mut Health, &'a mut Hook, &'a mut Harmful, &'a mut Light),
);

pub fn act(stage: &mut Stage) {
    stage.fight = None;
    for entity in stage.world.all::<Boss>() {
        take_turn(stage, entity, Turn::<dredger::Dredger>::act);
        take_turn(stage, entity, Turn::<boiler::Boiler>::act);
        take_turn(stage, entity, Turn::<pruner::Pruner>::act);
        take_turn(stage, entity, Turn::<warden::Warden>::act);
    }
}

/// The components of any boss, shut and armoured. `hook` is from its position, facing right.
fn bundle<T: Component>(
    own: T,
    arena: Rect,
    place: Transform,
    (hull, hook): (Rect, Vec2),
    phase_health: u32,
    sprite: Sprite,
) -> impl DynamicBundle {
    (
        own,
        Boss { arena, phase: 0, sting: Timer::default() },
        place,
        Hitbox(hull),
        Animation::looping(sprite),
        Health::new(phase_health.saturating_mul(PHASES)).armoured(Armour::Full),
        Hook { is_open: false, ..Hook::new(super::hook::Hold::Handle, hook) },
        Enemy,
        Harmful(true),
        Light::new(60.0),
        Look::new(),
        depth::ENEMY,
    )
}

fn take_turn<T: Component + Copy>(
    stage: &mut Stage,
    entity: Entity,
    act: fn(&mut Turn<T>, &mut Stage),
) {
    let Ok((
        (&mut own, &mut boss, &mut transform, &mut animation),
        (&mut health, &mut hook, &mut harmful, &mut light),
    )) = stage.world.entities.query_one_mut::<Parts<T>>(entity)
    else {
        return;
    };
    let mut turn = Turn { entity, own, boss, transform, animation, health, hook, harmful, light };
    turn.boss.sting.tick();
    act(&mut turn, stage);
    if let Ok((a, b)) = stage.world.entities.query_one_mut::<Parts<T>>(entity) {
        (*a.0, *a.1, *a.2, *a.3) = (turn.own, turn.boss, turn.transform, turn.animation);
        (*b.0, *b.1, *b.2, *b.3) = (turn.health, turn.hook, turn.harmful, turn.light);
    }
}

impl<T> Turn<T> {
    /// Begins the fight if the robot has come in, and returns whether it has.
    fn wakes(&self, stage: &mut Stage) -> bool {
        let arena = self.boss.arena;
        let inside = Rect { x: arena.x + THRESHOLD, w: arena.w - 2.0 * THRESHOLD, ..arena };
        let is_inside = inside.contains(stage.player.center());
        if is_inside {
            stage.world.camera.set_bounds(arena.grown(24.0), 50);
            stage.cues.extend([Cue::Music(Some(crate::music::BOSS)), Cue::Shake(3.0, 50)]);
        }
        is_inside
    }

    /// Tells the HUD how the fight stands.
    fn report(
        &self,
        stage: &mut Stage,
        name: &'static str,
        phase_health: u32,
        spot: Vec2,
        guards: u32,
    ) {
        let left = self.health.points as f32 / phase_health.saturating_mul(PHASES).max(1) as f32;
        stage.fight = Some(Fight { name, left, weak_spot: spot, guards, arena: self.boss.arena });
    }

    /// Answers a hit. The end of a phase leaves a repair kit at `gift`.
    fn suffer(&mut self, stage: &mut Stage, phase_health: u32, gift: Vec2) -> Blow {
        if !std::mem::take(&mut self.health.was_hit) {
            return Blow::None;
        }
        self.boss.sting.start(STING_TICKS);
        stage.cues.push(Cue::Sound(sounds::BOSS_HIT));
        if self.health.points == 0 {
            self.collapse(stage);
            Blow::Fatal
        } else if self.health.points <= phase_health.saturating_mul(PHASES - 1 - self.boss.phase) {
            self.boss.phase += 1;
            stage.freeze.start(12);
            stage.world.spawn(Pickup::Repair.at(gift));
            self.burst(stage);
            Blow::EndsPhase
        } else {
            Blow::None
        }
    }

    /// Takes away the torpedoes, mines and shots that are still about, so that a won fight stays won.
    fn collapse(&mut self, stage: &mut Stage) {
        stage.cues.extend([Cue::Music(None), Cue::Sound(sounds::BOSS_DIE)]);
        stage.freeze.start(24);
        let world = &mut stage.world;
        for entity in world.all::<Enemy>().chain(world.all::<shots::Shot>()) {
            if let Some(at) = world.position(entity).filter(|_| !world.has::<ObjectId>(entity)) {
                world.particles.burst("sparks", at);
                world.despawn(entity);
            }
        }
    }

    fn burst(&self, stage: &mut Stage) {
        let hull = stage.world.bounds(self.entity).unwrap_or_default();
        let at = stage.random.point_in(hull);
        stage.world.spawn(light::flare(sprites::explosion_large::BURST, at, 120.0));
        stage.world.particles.burst("debris_metal", at);
        stage.world.particles.burst("embers", at);
        stage.cues.extend([Cue::SoundAt(sounds::EXPLOSION, at), Cue::Shake(4.0, 12)]);
    }

    /// Shakes and explodes, and returns whether its `ticks` of that are over.
    fn breaks_up(&mut self, stage: &mut Stage, age: u32, ticks: u32) -> bool {
        self.transform.position.x += wave(age, 6);
        if age.is_multiple_of(10) {
            self.burst(stage);
            self.boss.sting.start(STING_TICKS);
        }
        if age >= ticks {
            (0..6).for_each(|_| self.burst(stage));
            stage.progress.tally.enemies.add_one();
            stage.cues.push(Cue::Shake(8.0, 60));
            stage.world.camera.set_bounds(stage.world.terrain.bounds(), 50);
        }
        age >= ticks
    }

    /// Removes the boss for good, and lets the level go on.
    fn make_way(&self, stage: &mut Stage) {
        stage.award(stage.tuning.rewards.boss);
        stage.cues.push(Cue::Calm);
        stage.remove_for_good(self.entity);
    }
}
