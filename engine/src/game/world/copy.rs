//! Copying a world, to rewind it or to try something out.

use std::any::TypeId;

use glam::Vec2;
use hecs::{Archetype, ColumnBatchBuilder, ColumnBatchType, Component};

use super::{
    Animation, Body, Depth, Emitter, Flash, Hidden, Hitbox, KeepApart, Lifetime, ObjectId,
    Platform, Pushable, Pusher, Route, SliceHitbox, Transform, Velocity, World,
};
use crate::base::error::{Error, Result};
use crate::base::math::Tween;
use crate::data::assets::Sprite;
use crate::game::light::Light;
use crate::systems::draw::Look;

/// Clones whole worlds. hecs does not know which components can be cloned, so you list them here.
///
/// A copy has the same entities, under the same handles and in the same order, and given the same
/// updates it goes the same way. [`World::commands`] that have yet to run are not copied.
///
/// ```
/// use mode13::world::{Copier, World};
///
/// #[derive(Clone)]
/// struct Health(u32);
///
/// let mut world = World::default();
/// let crab = world.spawn((Health(3),));
/// let mut before = Copier::new().with::<Health>().copy(&world)?;
/// world.despawn(crab);
/// assert_eq!(before.get_mut::<Health>(crab).map(|health| health.0), Some(3));
/// # Ok::<(), mode13::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Copier(Vec<Column>);

#[derive(Clone, Copy, Debug)]
struct Column {
    id: TypeId,
    declare: fn(&mut ColumnBatchType),
    fill: fn(&Archetype, &ColumnBatchBuilder),
}

impl Default for Copier {
    fn default() -> Self {
        Self::new()
    }
}

impl Copier {
    /// Makes a copier that knows the engine's own components.
    pub fn new() -> Self {
        let seen = Self(Vec::new()).with::<Transform>().with::<Sprite>().with::<Animation>();
        let seen = seen.with::<Look>().with::<Flash>().with::<Hidden>().with::<Depth>();
        let moved = seen.with::<Body>().with::<Velocity>().with::<Tween<Vec2>>().with::<Route>();
        let placed =
            moved.with::<Platform>().with::<Hitbox>().with::<SliceHitbox>().with::<Light>();
        let placed = placed.with::<Pusher>().with::<Pushable>().with::<KeepApart>();
        placed.with::<Emitter>().with::<Lifetime>().with::<ObjectId>()
    }

    /// Adds `T` to the components that it can copy.
    pub fn with<T: Component + Clone>(mut self) -> Self {
        self.0.push(Column {
            id: TypeId::of::<T>(),
            declare: |types| _ = types.add::<T>(),
            fill: |from, to| {
                if let (Some(from), Some(mut to)) = (from.get::<&T>(), to.writer::<T>()) {
                    from.iter().for_each(|component| _ = to.push(component.clone()));
                }
            },
        });
        self
    }

    /// Returns a copy of `world`, with its terrain, particles and camera. It allocates.
    ///
    /// # Errors
    /// If the world has had a component that the copier does not know.
    pub fn copy(&self, world: &World) -> Result<World> {
        let mut entities = hecs::World::new();
        let handles: Vec<_> = world.entities.iter().map(|entity| entity.entity()).collect();
        let mut rest = &handles[..];
        // Empty archetypes too: their order is the order of queries.
        for archetype in world.entities.archetypes() {
            let (own, others) = rest.split_at(archetype.len() as usize);
            let columns =
                archetype.component_types().map(|id| self.0.iter().find(|it| it.id == id));
            let columns: Vec<_> = columns.collect::<Option<_>>().ok_or_else(|| {
                let example = own.first().and_then(|&entity| world.position(entity));
                let place = example.map(|at| format!(" at {at}")).unwrap_or_default();
                Error::new(format_args!(
                    "an entity{place} has a component that `Copier::with` lacks"
                ))
            })?;
            let mut types = ColumnBatchType::new();
            columns.iter().for_each(|column| (column.declare)(&mut types));
            let batch = types.into_batch(archetype.len());
            columns.iter().for_each(|column| (column.fill)(archetype, &batch));
            entities.spawn_column_batch_at(own, batch.build().map_err(Error::new)?);
            rest = others;
        }
        entities.set_freelist(&world.entities.freelist().collect::<Vec<_>>());
        Ok(World {
            entities,
            terrain: world.terrain.clone(),
            particles: world.particles.clone(),
            camera: world.camera.clone(),
            camera_target: world.camera_target,
            map: world.map,
            party: world.party.clone(),
            grid: world.grid.clone(),
            platforms: world.platforms.clone(),
            ..World::default()
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::math::Random;

    fn churn(world: &mut World, random: &mut Random) {
        let at = Transform::at(random.direction());
        match random.range(0..4_u32) {
            0 => _ = world.spawn((at,)),
            1 => _ = world.spawn((at, Hidden)),
            2 => _ = world.all::<Hidden>().next().map(|entity| world.flash(entity, 3)),
            _ => _ = world.all::<Transform>().last().map(|entity| world.despawn(entity)),
        }
    }

    #[test]
    fn a_copy_goes_the_same_way_as_its_original() {
        for seed in 0..100 {
            let (mut world, mut random) = (World::default(), Random::new(seed));
            (0..seed).for_each(|_| churn(&mut world, &mut random));
            let copy = Copier::new().copy(&world).unwrap();
            let [a, b] = [world, copy].map(|mut world| {
                let mut random = random.clone();
                (0..30).for_each(|_| churn(&mut world, &mut random));
                world.all::<Transform>().map(|it| (it, world.position(it))).collect::<Vec<_>>()
            });
            assert_eq!(a, b, "seed {seed}");
        }
    }

    #[test]
    fn an_unknown_component_is_refused() {
        let mut world = World::default();
        world.spawn((Transform::at(Vec2::X), 7_u8));
        let error = Copier::new().copy(&world).err().unwrap().to_string();
        assert!(error.contains("at [1, 0]"), "{error}");
    }
}
