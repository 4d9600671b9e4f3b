//! The simulation of a level, from one start until the robot leaves or is wrecked.

use mode13::map::Map;

use super::bosses::{self, Fight};
use super::prelude::*;
use super::sleep::{self, Sleepers};
use super::things::call::Call;
use super::things::{
    beacon, call, current, door, gate, glimpse, hatch, ito, jet, lantern, lift, pickup, plug, ring,
    secret, terminal, valve, water, workbench,
};
use super::tuning::Hardship;
use super::{Checkpoint, Controls, LevelInfo, Life, Player};
use super::{camera, combat, enemies, hook, light, player, shots, spawn};
use crate::data;
use crate::options::Difficulty;

/// Any will do, so long as every game has the same: recorded runs depend on it.
const SEED: u64 = 13;
/// More than the busiest tick asks for, so that the list never grows.
const CUES: usize = 64;

/// What a tick wants put before the player, while the stage waits.
#[derive(Clone)]
pub enum Request {
    /// Ito is on the radio, or a log has been found.
    Call(Call),
    /// The robot is using a workbench.
    Workbench,
}

/// A level from one start or beacon until the robot leaves or is wrecked.
///
/// Its course depends on its controls, its gear and the difficulty, and never on the canvas.
pub struct Stage {
    /// The terrain, and the entities that are awake.
    pub world: World,
    /// The robot.
    pub player: Player,
    /// What has been done so far, and where the robot would begin again.
    pub progress: Checkpoint,
    pub(super) sleepers: Sleepers,
    pub(super) tuning: Tuning,
    pub(super) hardship: Hardship,
    pub(super) random: Random,
    pub(super) cues: Vec<Cue>,
    pub(super) request: Option<Request>,
    pub(super) fight: Option<Fight>,
    /// Ticks that things have moved for: the beat of tides and jets.
    pub(super) clock: u32,
    /// While it runs nothing moves, which gives a hit its weight.
    pub(super) freeze: Timer,
    /// The circuits that valves and plugs have turned on, a bit for each.
    pub(super) circuits: u32,
    /// As they stand in this tick. Asking the world each time would cost a Pi Zero its atomics.
    pub(super) pools: Vec<water::Pool>,
    /// The robot is at a beacon, where a flood waits for it.
    pub(super) is_at_beacon: bool,
    /// From 0, for daylight, to 1.
    pub(super) darkness: f32,
    pub(super) eye: camera::Eye,
}

impl Stage {
    /// The level of a checkpoint, with the robot at its beacon.
    pub fn new(assets: &Assets, progress: Checkpoint) -> Result<Self> {
        let map = LevelInfo::of(progress.level)?.map;
        let world = World::load(assets, map, TerrainRules::new())?;
        Self::with_objects(assets, world, assets.map(map), progress)
    }

    /// Any terrain, with the objects of any map.
    pub fn with_objects(
        assets: &Assets,
        mut world: World,
        map: Map,
        mut progress: Checkpoint,
    ) -> Result<Self> {
        let tuning = Tuning::load(assets)?;
        world.particles = Particles::load(assets, data::EFFECTS)?;
        let robot = spawn::populate(&mut world, map, &tuning, &mut progress)?;
        let player = Player::new(&world, robot);
        let mut stage = Self {
            eye: camera::Eye::new(&mut world, &player),
            darkness: light::darkness_at(&world, player.center()),
            sleepers: Sleepers::new(&mut world, player.center()),
            hardship: tuning.hardship(Difficulty::default()),
            circuits: progress.circuits,
            random: Random::new(SEED),
            cues: Vec::with_capacity(CUES),
            pools: Vec::with_capacity(world.all::<water::Pool>().count()),
            is_at_beacon: progress.beacon.is_some(),
            request: None,
            fight: None,
            clock: 0,
            freeze: Timer::default(),
            world,
            player,
            progress,
            tuning,
        };
        player::refit(&mut stage);
        water::hold_back(&mut stage);
        Ok(stage)
    }

    /// Plays one tick.
    pub fn step(&mut self, controls: Controls, assets: &Assets) {
        self.cues.clear();
        self.request = None;
        self.player.listen(controls, &self.tuning);
        if self.player.life() != Life::Leaving {
            self.progress.tally.ticks = self.progress.tally.ticks.saturating_add(1);
        }
        if self.freeze.is_running() {
            self.freeze.tick();
            return;
        }
        self.clock += 1;

        // Everything decides where to go,
        sleep::sort(self);
        water::flow(self);
        lift::drive(self);
        player::steer(self);
        current::push(self);
        enemies::act(self);
        bosses::act(self);
        hook::drag(self);
        shots::guide(self);
        pickup::attract(self);
        jet::cycle(self);
        glimpse::pass(self);

        // goes there,
        self.world.update(assets);

        // and answers what it met.
        player::feel(self);
        shots::strike(self);
        combat::touch(self);
        combat::clear_wrecks(self);
        pickup::collect(self);
        ring::show(self);
        plug::pull(self);
        door::unlock(self);
        gate::slide(self);
        beacon::light(self);
        valve::turn(self);
        hatch::open(self);
        workbench::offer(self);
        terminal::wake(self);
        secret::discover(self);
        ito::wait(self);
        call::ring(self);
        lantern::burn(self);
        light::adapt(self);
        camera::follow(self);
        self.world.commands.run_on(&mut self.world.entities);
    }

    /// A copy that can be played on, to see what would happen.
    pub fn fork(&self) -> Result<Self> {
        Ok(Self {
            world: spawn::COPIER.copy(&self.world)?,
            player: self.player.clone(),
            progress: self.progress.clone(),
            sleepers: self.sleepers.clone(),
            random: self.random.clone(),
            cues: Vec::new(),
            request: None,
            pools: self.pools.clone(),
            ..*self
        })
    }

    /// Puts the robot's feet somewhere else, and the camera on it.
    pub fn place_robot(&mut self, feet: Vec2) {
        self.player.place(&mut self.world, feet);
        self.eye = camera::Eye::new(&mut self.world, &self.player);
        self.sleepers.exchange(&mut self.world, self.player.center());
        water::hold_back(self);
    }

    /// Changes the difficulty from the next tick on.
    pub fn set_difficulty(&mut self, difficulty: Difficulty) {
        self.hardship = self.tuning.hardship(difficulty);
        player::refit(self);
    }

    /// What the last tick wants put before the player.
    pub fn request(&self) -> Option<&Request> {
        self.request.as_ref()
    }

    /// The boss that is being fought, or run from.
    pub fn fight(&self) -> Option<Fight> {
        self.fight
    }

    /// Whether a valve or a plug has turned this circuit on.
    pub fn is_powered(&self, circuit: u32) -> bool {
        valve::Circuit::new(circuit).is_ok_and(|circuit| circuit.is_on(self.circuits))
    }

    pub(super) fn has(&self, gear: Gear) -> bool {
        self.progress.tally.carry.kit.has(gear)
    }

    /// Despawns an entity, and keeps its map object from coming back after a wreck.
    pub(super) fn remove_for_good(&mut self, entity: Entity) {
        self.progress.gone.extend(self.world.get_mut::<ObjectId>(entity).map(|id| id.0));
        self.world.despawn(entity);
    }

    pub(super) fn award(&mut self, points: u32) {
        let score = &mut self.progress.tally.carry.score;
        *score = score.saturating_add(points);
    }

    /// The entities with a `T` that the robot is touching, unless it is past touching anything.
    pub(super) fn touched<T: mode13::hecs::Component>(
        &self,
    ) -> impl Iterator<Item = Entity> + use<T> {
        let is_active = self.player.life() == Life::Active;
        self.world.overlapping::<T>(self.player.bounds()).filter(move |_| is_active)
    }
}
