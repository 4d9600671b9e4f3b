//! Puts what is far from the robot to sleep, so that a large level costs no more than a small one.
//!
//! A sleeper is moved to a second world, which is never updated or drawn. It wakes as it was.

use std::rc::Rc;

use mode13::hecs::{Or, With, Without};

use super::bosses::Boss;
use super::prelude::*;
use super::spawn::COPIER;
use super::things::jet::Jet;
use super::things::pickup::Pickup;
use super::things::ring::Ring;

/// Things wake within this distance along each axis. It covers the widest canvas, and the radar.
const WAKING: Vec2 = vec2(400.0, 264.0);
/// They sleep this much further off, so that nothing at the edge flickers in and out.
const MARGIN: f32 = 48.0;
const INTERVAL: u32 = 8;

/// What can sleep. The rest keeps time with the level, or reaches far from its own position.
type Drowsy<'a> = Or<Or<&'a Health, &'a Pickup>, Or<&'a Ring, &'a Jet>>;
type Sleeper<'a> = Without<With<(Entity, &'a Transform), (&'a ObjectId, Drowsy<'a>)>, &'a Boss>;

/// Forks of a stage share their sleepers until one of them wakes something.
#[derive(Clone)]
pub struct Sleepers(Rc<World>);

impl Sleepers {
    /// Everything sleeps once, so that both worlds have all the memory that they will need.
    pub fn new(world: &mut World, robot: Vec2) -> Self {
        let mut asleep = World::default();
        let places: Vec<_> = world.all::<Transform>().map(|_| asleep.spawn(())).collect();
        places.into_iter().for_each(|place| _ = asleep.despawn(place));
        transfer(world, &mut asleep, |_| true);
        let mut sleepers = Self(Rc::new(asleep));
        sleepers.exchange(world, robot);
        sleepers
    }

    /// Wakes what is near `robot`, and puts what is far from it to sleep.
    pub fn exchange(&mut self, world: &mut World, robot: Vec2) {
        let is_near = |at: Vec2| (at - robot).abs().cmplt(WAKING).all();
        let is_far = |at: Vec2| (at - robot).abs().cmpgt(WAKING + MARGIN).any();
        if !has_any(&self.0, is_near) && !has_any(world, is_far) {
            return;
        }
        if Rc::strong_count(&self.0) > 1 {
            let copy = COPIER.copy(&self.0).expect("the fork has copied each kind of component");
            self.0 = Rc::new(copy);
        }
        if let Some(asleep) = Rc::get_mut(&mut self.0) {
            transfer(asleep, world, is_near);
            transfer(world, asleep, is_far);
        }
    }
}

pub fn sort(stage: &mut Stage) {
    if stage.clock.is_multiple_of(INTERVAL) {
        stage.sleepers.exchange(&mut stage.world, stage.player.center());
    }
}

fn has_any(world: &World, is_chosen: impl Fn(Vec2) -> bool) -> bool {
    world.entities.query::<Sleeper>().iter().any(|(_, transform)| is_chosen(transform.position))
}

fn transfer(from: &mut World, to: &mut World, is_chosen: impl Fn(Vec2) -> bool) {
    loop {
        let mut all = from.entities.query_mut::<Sleeper>().into_iter();
        let Some((entity, _)) = all.find(|it| is_chosen(it.1.position)) else { return };
        if let Ok(components) = from.entities.take(entity) {
            to.entities.spawn(components);
        }
    }
}
