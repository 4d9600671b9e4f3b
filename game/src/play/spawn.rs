//! What each class of map object becomes.

use std::sync::LazyLock;

use mode13::Error;
use mode13::map::Map;

use super::bosses::{Boss, boiler, dredger, pruner, warden};
use super::enemies::{
    angler, crab, drifter, drone, eel, gull, jelly, leaper, mine, porter, snapper, stoker, torpedo,
    turret, urchin,
};
use super::prelude::*;
use super::things::pickup::{self, Pickup};
use super::things::{
    beacon, block, call, current, door, gate, glimpse, hatch, ito, jet, lantern, lift, plug, ring,
    secret, terminal, valve, water, workbench,
};
use super::{Checkpoint, light, player, shots};

/// The order of drawing. Pickups have none, and go between fixtures and enemies.
pub mod depth {
    use mode13::world::Depth;

    pub const DISTANT: Depth = Depth::layer(-2);
    pub const FIXTURE: Depth = Depth::layer(-1);
    pub const ENEMY: Depth = Depth::layer(1);
    pub const ROBOT: Depth = Depth::layer(2);
    pub const SHOT: Depth = Depth::layer(3);
}

/// Spawns all that is still there at a checkpoint, counts the level's totals, and gives the robot.
pub fn populate(
    world: &mut World,
    map: Map,
    tuning: &Tuning,
    progress: &mut Checkpoint,
) -> Result<Entity> {
    make_room(world, map, tuning);
    spawner(tuning, progress.circuits).spawn(world, map)?;
    ring::start_travelling(world, map);

    let tally = &mut progress.tally;
    tally.salvage.total = pickup::salvage_in(world);
    tally.secrets.total = world.all::<secret::Secret>().count() as u32;
    tally.enemies.total = world.all::<Enemy>().count() as u32;
    for &id in &progress.gone {
        match world.find_object(id) {
            Some(entity) if world.has::<secret::Secret>(entity) => secret::reveal(world, entity),
            Some(entity) if world.has::<player::Robot>(entity) => {}
            Some(entity) => _ = world.despawn(entity),
            None => {}
        }
    }
    progress.gone.reserve(map.objects().count());

    let robot = world.all::<player::Robot>().next();
    let robot = robot.ok_or_else(|| Error::new(format_args!("{map}: no `player`")))?;
    let beacon = progress.beacon.and_then(|id| world.position(world.find_object(id)?));
    if let (Some(beacon), Some(transform)) = (beacon, world.get_mut::<Transform>(robot)) {
        transform.position = beacon;
    }
    Ok(robot)
}

fn spawner(tuning: &Tuning, circuits: u32) -> Spawner<'_> {
    Spawner::new()
        .on("player", |it| Ok(player::spawn(it)))
        .on("crab", |it| Ok(crab::spawn(it, tuning)))
        .on("drone", |it| Ok(drone::spawn(it, tuning)))
        .on("turret", |it| turret::spawn(it, tuning))
        .on("jelly", |it| Ok(jelly::spawn(it, tuning)))
        .on("eel", |it| Ok(eel::spawn(it, tuning)))
        .on("mine", mine::spawn)
        .on("gull", |it| Ok(gull::spawn(it, tuning)))
        .on("porter", |it| Ok(porter::spawn(it, tuning)))
        .on("stoker", |it| Ok(stoker::spawn(it, tuning)))
        .on("leaper", |it| leaper::spawn(it, tuning))
        .on("snapper", |it| Ok(snapper::spawn(it, tuning)))
        .on("drifter", |it| Ok(drifter::spawn(it)))
        .on("angler", |it| Ok(angler::spawn(it, tuning)))
        .on("urchin", |it| Ok(urchin::spawn(it, tuning)))
        .on("dredger", |it| Ok(dredger::spawn(it, tuning)))
        .on("boiler", |it| Ok(boiler::spawn(it, tuning)))
        .on("pruner", pruner::spawn)
        .on("warden", |it| Ok(warden::spawn(it, tuning)))
        .on("glimpse", glimpse::spawn)
        .on("salvage", |it| Ok(Pickup::Salvage.at(it.feet())))
        .on("repair", |it| Ok(Pickup::Repair.at(it.feet())))
        .on("plate", |it| Ok(Pickup::Plate.at(it.feet())))
        .on("gear", pickup::gear)
        .on("log", pickup::log)
        .on("key", pickup::key)
        .on("door", door::spawn)
        .on("gate", move |it| gate::spawn(it, circuits))
        .on("crate", block::wooden)
        .on("cargo", |it| Ok(block::cargo(it)))
        .on("cracked_block", |it| Ok(block::cracked(it)))
        .on("ring", ring::spawn)
        .on("plug", move |it| plug::spawn(it, circuits))
        .on("beacon", |it| Ok(beacon::spawn(it)))
        .on("workbench", |it| Ok(workbench::spawn(it)))
        .on("terminal", terminal::spawn)
        .on("call", call::spawn)
        .on("ito", |it| Ok(ito::spawn(it)))
        .on("hatch", |it| Ok(hatch::spawn(it)))
        .on("secret", |it| Ok(secret::spawn(it)))
        .on("valve", valve::spawn)
        .on("water", move |it| water::spawn(it, circuits))
        .on("current", current::spawn)
        .on("lift", lift::spawn)
        .on("vent", jet::vent)
        .on("arc", jet::arc)
        .on("lantern", |it| Ok(lantern::spawn(it)))
        .on("gloom", light::gloom)
}

/// Spawns and despawns more entities than play ever has at once, so that hecs has the memory for
/// them from the start.
fn make_room(world: &mut World, map: Map, tuning: &Tuning) {
    const OF_EACH: usize = 32;
    let at = Vec2::ZERO;
    let shot = || shots::from_enemy(sprites::enemy_shot::FLY, at, Vec2::X);
    for _ in 0..OF_EACH {
        world.spawn(shot());
        world.commands.spawn(shot());
        world.spawn(light::flare(sprites::impact::HIT, at, 0.0));
        world.spawn(Pickup::Repair.at(at));
        world.spawn(mine::laid(at, tuning));
        world.spawn(torpedo::launch(at, Vec2::X, tuning));
    }
    map.objects().for_each(|_| _ = world.spawn((Transform::at(at),)));
    world.commands.run_on(&mut world.entities);
    world.all::<Transform>().for_each(|entity| _ = world.despawn(entity));
}

/// Knows every component of the game, for [`Stage::fork`].
pub static COPIER: LazyLock<Copier> = LazyLock::new(|| {
    Copier::new()
        .with::<player::Robot>()
        .with::<Enemy>()
        .with::<Health>()
        .with::<Harmful>()
        .with::<Wreck>()
        .with::<Hook>()
        .with::<Light>()
        .with::<light::Gloom>()
        .with::<shots::Shot>()
        .with::<crab::Crab>()
        .with::<drone::Drone>()
        .with::<turret::Turret>()
        .with::<jelly::Jelly>()
        .with::<eel::Eel>()
        .with::<mine::Mine>()
        .with::<gull::Gull>()
        .with::<porter::Porter>()
        .with::<stoker::Stoker>()
        .with::<leaper::Leaper>()
        .with::<snapper::Snapper>()
        .with::<drifter::Drifter>()
        .with::<angler::Angler>()
        .with::<urchin::Urchin>()
        .with::<torpedo::Torpedo>()
        .with::<Boss>()
        .with::<dredger::Dredger>()
        .with::<boiler::Boiler>()
        .with::<pruner::Pruner>()
        .with::<warden::Warden>()
        .with::<glimpse::Glimpse>()
        .with::<Pickup>()
        .with::<door::Door>()
        .with::<gate::Gate>()
        .with::<ring::Ring>()
        .with::<plug::Plug>()
        .with::<beacon::Beacon>()
        .with::<workbench::Workbench>()
        .with::<terminal::Terminal>()
        .with::<call::Call>()
        .with::<ito::Ito>()
        .with::<hatch::Hatch>()
        .with::<secret::Secret>()
        .with::<valve::Valve>()
        .with::<water::Pool>()
        .with::<current::Current>()
        .with::<lift::Lift>()
        .with::<jet::Jet>()
        .with::<lantern::Lantern>()
});
