//! The world itself, and the questions that a game asks of it.

use glam::{IVec2, Vec2};
use hecs::{CommandBuffer, Component, DynamicBundle, Entity};
use mode13_formats::Tile;

use super::found::Found;
use super::{
    Body, Flash, FollowCamera, Hitbox, ObjectId, Particles, Platform, RayHit, SpatialGrid, Terrain,
    TerrainRules, Transform,
};
use crate::base::error::Result;
use crate::base::geometry::Rect;
use crate::data::assets::{Assets, MapId, Sprite};
use crate::data::map::Cell;
use crate::game::world::area::near_pixel;

/// A level in play: its entities (an ECS), terrain, particles and camera.
///
/// The parts are public fields, so that one can be used during a query of another.
///
/// ```
/// use mode13::{AssetPack, Assets, Rect, glam::vec2, world::*};
///
/// struct Player;
/// struct Coin;
///
/// let assets = Assets::load(&AssetPack::NONE)?;
/// let mut world = World::new(Terrain::sketch(16, &["..", "..", "##"]));
/// let shape = Rect::new(-4.0, -8.0, 8.0, 8.0);
/// world.spawn((Player, Transform::at(vec2(8.0, 8.0)), Body::walker(shape, 0.25)));
/// world.spawn((Coin, Transform::at(vec2(8.0, 32.0)), Hitbox(shape)));
/// for _ in 0..30 {
///     world.update(&assets);
///     for (_, coin) in world.overlaps::<Player, Coin>() {
///         world.despawn(coin);
///     }
/// }
/// assert_eq!(world.all::<Coin>().count(), 0);
/// # Ok::<(), mode13::Error>(())
/// ```
#[doc(alias("ecs"))]
#[derive(Default)]
pub struct World {
    /// The entities and their components.
    pub entities: hecs::World,
    /// A command buffer, for spawning and despawning during a query. It runs as the next update
    /// begins.
    pub commands: CommandBuffer,
    /// The terrain that bodies collide with.
    pub terrain: Terrain,
    /// The particles. There are no effects until you replace this by [`Particles::load`].
    pub particles: Particles,
    /// The camera that [`World::draw`] uses. It starts with the map's bounds, so set its fields
    /// rather than replace it.
    pub camera: FollowCamera,
    /// The entity that the camera follows. Changing it pans, where [`World::follow`] cuts.
    pub camera_target: Option<Entity>,
    pub(super) map: Option<MapId>,
    pub(super) grid: SpatialGrid<Entity>,
    /// In the order that the terrain has them.
    pub(super) platforms: Vec<Entity>,
    /// The entities that the camera frames, and how far apart they may get.
    pub(super) party: (Vec<Entity>, Vec2),
    // These three keep only their memory from one update to the next.
    pub(super) shoves: Vec<(Entity, Vec2)>,
    pub(super) crowd: Vec<super::jostle::Member>,
    pub(super) by_x: Vec<u64>,
}

impl Terrain {
    /// Builds the collision terrain of a map. A rule whose name no map has logs a warning.
    ///
    /// # Errors
    /// If the map has more than 2³² pixels, or reaches further than half a million each way.
    pub fn load(assets: &Assets, map: MapId, rules: TerrainRules) -> Result<Self> {
        let size = |tile: &Tile| -> Option<IVec2> {
            Some(assets.size(Sprite::from_index(tile.sprite)).as_ivec2())
        };
        let terrain = Self::import(assets.map(map).baked, rules, &size)?;
        terrain.check_rules(assets);
        Ok(terrain)
    }
}

impl World {
    /// Makes a world with no entities and no map to draw, whose camera keeps to `terrain`.
    pub fn new(terrain: Terrain) -> Self {
        let mut camera = FollowCamera::new();
        if terrain.bounds().w > 0.0 {
            camera.set_bounds(terrain.bounds(), 0);
        }
        Self { terrain, camera, ..Self::default() }
    }

    /// Makes a world on a map, with no entities yet. It fails as [`Terrain::load`] does.
    pub fn load(assets: &Assets, map: MapId, rules: TerrainRules) -> Result<Self> {
        Ok(Self { map: Some(map), ..Self::new(Terrain::load(assets, map, rules)?) })
    }

    /// Changes a cell of the world's map and its collision together. See [`Terrain::set_cell`].
    pub fn set_cell(
        &mut self,
        assets: &mut Assets,
        layer: &str,
        place: IVec2,
        cell: Cell,
    ) -> Option<Cell> {
        self.terrain.set_cell(assets, self.map?, layer, place, cell)
    }

    /// Spawns an entity with a tuple of components, and returns it. Searches by place find it after
    /// the next update.
    ///
    /// ```
    /// # use mode13::{hecs::Entity, prelude::*, world::*};
    /// # fn example(world: &mut World, crab: Sprite) {
    /// let shape = Rect::new(-6.0, -8.0, 12.0, 8.0);
    /// let enemy = world.spawn((Transform::at(vec2(40.0, 80.0)), crab, Body::walker(shape, 0.25)));
    /// # }
    /// ```
    #[doc(alias("create_entity"))]
    pub fn spawn(&mut self, components: impl DynamicBundle) -> Entity {
        self.entities.spawn(components)
    }

    /// Removes an entity, and returns whether it was still there.
    #[doc(alias("destroy", "remove"))]
    pub fn despawn(&mut self, entity: Entity) -> bool {
        self.entities.despawn(entity).is_ok()
    }

    /// Returns an entity's component of type `T`, if the entity is alive and has one.
    pub fn get<T: Component>(&self, entity: Entity) -> Option<hecs::Ref<'_, T>> {
        self.entities.get::<&T>(entity).ok()
    }

    /// Returns an entity's component of type `T` for changing, if the entity is alive and has one.
    ///
    /// ```
    /// # use mode13::{hecs::Entity, prelude::*, world::*};
    /// # fn example(ctx: &mut Context, world: &mut World, hero: Entity) {
    /// if let Some(body) = world.get_mut::<Body>(hero) {
    ///     body.velocity.x = ctx.input.direction().x * 1.5;
    /// }
    /// # }
    /// ```
    pub fn get_mut<T: Component>(&mut self, entity: Entity) -> Option<&mut T> {
        self.entities.query_one_mut::<&mut T>(entity).ok()
    }

    /// Puts the camera on an entity at once, and keeps it following.
    pub fn follow(&mut self, entity: Entity) {
        self.camera_target = Some(entity);
        if let Some(position) = self.position(entity) {
            self.camera.jump_to(position);
        }
    }

    /// Draws an entity white for some ticks.
    pub fn flash(&mut self, entity: Entity, ticks: u32) {
        _ = self.entities.insert_one(entity, Flash(ticks));
    }

    /// Returns an entity's position, if it is alive and has a [`Transform`].
    pub fn position(&self, entity: Entity) -> Option<Vec2> {
        Some(self.entities.get::<&Transform>(entity).ok()?.position)
    }

    /// Returns an entity's box in the world: its [`Hitbox`], or else that of its [`Body`] or
    /// [`Platform`].
    pub fn bounds(&self, entity: Entity) -> Option<Rect> {
        let mut query = self.entities.query_one::<(&Transform, Shapes)>(entity);
        let (transform, shapes) = query.get().ok()?;
        Some(placed(shape(shapes)?, transform))
    }

    /// Returns the platform that `body` stood on after the last update.
    pub fn platform_under(&self, body: &Body) -> Option<Entity> {
        self.platforms.get(body.contacts.platform?).copied()
    }

    /// Finds the entity that was spawned from the map object with this id. It searches all
    /// entities.
    pub fn find_object(&self, id: u32) -> Option<Entity> {
        let mut objects = self.entities.query::<(Entity, &ObjectId)>();
        objects.iter().find(|(_, object)| object.0 == id).map(|(entity, _)| entity)
    }

    /// Returns every entity that has a `T`.
    ///
    /// This and the searches below do not borrow the world, so a loop over them may change it.
    /// They give what was there when they were called, and allocate nothing once warm.
    pub fn all<T: Component>(&self) -> impl Iterator<Item = Entity> + use<T> {
        Found::entities(self.entities.query::<Entity>().with::<&T>().iter()).firsts()
    }

    /// Returns the entities with a `T` whose [`bounds`](Self::bounds) overlapped `area` after the
    /// last update.
    pub fn overlapping<T: Component>(&self, area: Rect) -> impl Iterator<Item = Entity> + use<T> {
        Found::entities(self.grid.overlapping(area).filter(|&it| self.has::<T>(it))).firsts()
    }

    /// Returns the colliding pairs: each entity with an `A`, and each other entity with a `B` that
    /// it overlaps. It costs one search for each `A`, so put the rarer type first.
    ///
    /// ```
    /// # use mode13::{hecs::Entity, prelude::*, world::*};
    /// # fn example(world: &mut World) {
    /// # struct Hero; struct Coin;
    /// for (_hero, coin) in world.overlaps::<Hero, Coin>() {
    ///     world.despawn(coin);
    /// }
    /// # }
    /// ```
    #[doc(alias("collisions", "collide"))]
    pub fn overlaps<A: Component, B: Component>(
        &self,
    ) -> impl Iterator<Item = (Entity, Entity)> + use<A, B> {
        Found::collect(|pairs| {
            let mut all = self.entities.query::<(Entity, &Transform, Shapes)>().with::<&A>();
            let mut all = all.iter().peekable();
            while let Some((a, transform, shapes)) = all.next() {
                if let Some((_, next, _)) = all.peek() {
                    self.grid.expect(next.position);
                }
                let Some(shape) = shape(shapes) else { continue };
                let near = self.grid.overlapping(placed(shape, transform));
                pairs.extend(near.filter(|&b| b != a && self.has::<B>(b)).map(|b| (a, b)));
            }
        })
    }

    /// Returns the first entity with a `T` on the line from `from` to `to`, unless terrain is in
    /// the way.
    pub fn cast_ray<T: Component>(&self, from: Vec2, to: Vec2) -> Option<(Entity, RayHit)> {
        let (entity, hit) = self.grid.cast_ray(from, to, |entity| self.has::<T>(entity))?;
        let is_hidden =
            self.terrain.cast_ray(from, to).is_some_and(|it| it.distance < hit.distance);
        (!is_hidden).then_some((entity, hit))
    }

    /// Returns whether an entity is alive and has a `T`.
    pub fn has<T: Component>(&self, entity: Entity) -> bool {
        self.entities.satisfies::<&T>(entity)
    }
}

/// The components that can give an entity its box.
pub(super) type Shapes<'a> = (Option<&'a Hitbox>, Option<&'a Body>, Option<&'a Platform>);

pub(super) fn shape((hitbox, body, platform): Shapes) -> Option<Rect> {
    hitbox.map(|it| it.0).or(body.map(|it| it.shape)).or(platform.map(|it| it.shape))
}

/// Where `shape` is, on the pixel that its entity is drawn at.
pub(super) fn placed(shape: Rect, transform: &Transform) -> Rect {
    shape.moved(near_pixel(transform.position).as_vec2())
}
