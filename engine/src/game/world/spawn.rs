//! Making entities of a map's objects, by their class.

use hecs::{DynamicBundle, EntityBuilder};
use mode13_formats::same_name;

use super::{ObjectId, Transform, World};
use crate::base::error::{Error, Result};
use crate::data::map::{Map, MapObject};

type Recipe<'a> = Box<dyn FnMut(MapObject, &mut EntityBuilder) -> Result<()> + 'a>;

/// Turns a map's objects into entities. You say which components each class of object gets.
///
/// Each entity also gets an [`ObjectId`], and a [`Transform`] at its object's top left unless it
/// is given another. Objects with no class, and those that are terrain, are passed over.
///
/// ```
/// # use mode13::{Rect, world::*};
/// # fn load(world: &mut World, map: mode13::map::Map) -> mode13::Result<()> {
/// struct Crab;
///
/// let shape = Rect::new(-6.0, -8.0, 12.0, 8.0);
/// Spawner::new()
///     .on("crab", |crab| Ok((Crab, Transform::at(crab.feet()), Body::walker(shape, 0.25))))
///     .on("door", |door| Ok((Platform::solid(door.local_bounds()),)))
///     .ignore("note")
///     .spawn(world, map)
/// # }
/// ```
#[derive(Default)]
#[must_use]
pub struct Spawner<'a> {
    recipes: Vec<(&'a str, Option<Recipe<'a>>)>,
}

impl<'a> Spawner<'a> {
    /// Makes a spawner that knows no class yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives objects of `class` the components that `make` returns. Several calls for one class add
    /// up. Case, spaces, `-` and `_` make no difference to a class.
    pub fn on<B: DynamicBundle>(
        mut self,
        class: &'a str,
        mut make: impl FnMut(MapObject) -> Result<B> + 'a,
    ) -> Self {
        let recipe: Recipe = Box::new(move |object, entity| {
            entity.add_bundle(make(object)?);
            Ok(())
        });
        self.recipes.push((class, Some(recipe)));
        self
    }

    /// Skips objects of `class`, which would otherwise be an error.
    pub fn ignore(mut self, class: &'a str) -> Self {
        self.recipes.push((class, None));
        self
    }

    /// Spawns all the objects of `map`.
    ///
    /// # Errors
    /// If an object's class is unknown or its closure fails. The message names the map and the
    /// object, and nothing is spawned.
    pub fn spawn(&mut self, world: &mut World, map: Map) -> Result<()> {
        self.spawn_where(world, map, |_| true)
    }

    /// Spawns only the objects that `wanted` accepts, such as those not yet collected.
    pub fn spawn_where(
        &mut self,
        world: &mut World,
        map: Map,
        mut wanted: impl FnMut(MapObject) -> bool,
    ) -> Result<()> {
        let mut entities = Vec::new();
        for object in map.objects().filter(|&it| !it.class().is_empty() && wanted(it)) {
            let is_terrain = world.terrain.has_role(object.class());
            entities.extend(self.build(object, is_terrain).map_err(|cause| {
                let is_named = cause.to_string().starts_with(&object.to_string());
                if is_named { cause } else { Error::about(object, cause) }
            })?);
        }
        for mut entity in entities {
            world.spawn(entity.build());
        }
        Ok(())
    }

    fn build(&mut self, object: MapObject, is_terrain: bool) -> Result<Option<EntityBuilder>> {
        let (mut entity, mut is_known) = (None, is_terrain);
        for (_, recipe) in self.recipes.iter_mut().filter(|it| same_name(it.0, object.class())) {
            is_known = true;
            let Some(recipe) = recipe else { continue };
            let start = || {
                let mut entity = EntityBuilder::new();
                entity.add(Transform::at(object.bounds().min())).add(ObjectId(object.id()));
                entity
            };
            recipe(object, entity.get_or_insert_with(start))?;
        }
        if !is_known {
            let known: Vec<_> = self.recipes.iter().map(|(class, _)| *class).collect();
            return Err(Error::new(format_args!("its class is none of {}", known.join(", "))));
        }
        Ok(entity)
    }
}
