//! Tile maps: the contents of a Tiled map or an LDtk level. [`Assets::map`] gives a [`Map`], which
//! has layers, objects and tiles.
//!
//! Each is a small view into the assets. Positions are the editor's own, in pixels with y down.
//!
//! ```
//! # use mode13::prelude::*;
//! #[derive(serde::Deserialize)]
//! enum Thing {
//!     Coin,
//!     Crab { speed: f32, path: Vec<Vec2> },
//! }
//!
//! # fn load(assets: &Assets, cave: MapId) -> mode13::Result<()> {
//! let is_dark = assets.map(cave).property::<Option<bool>>("dark")? == Some(true);
//! for object in assets.map(cave).objects() {
//!     match object.read()? {
//!         Thing::Coin => println!("a coin at {}", object.bounds().center()),
//!         Thing::Crab { speed, .. } => println!("a crab at {}, doing {speed}", object.feet()),
//!     }
//! }
//! # Ok(()) }
//! ```
//!
//! # Properties
//!
//! `read` takes all the custom properties of a map, layer, object or tile into a struct, and
//! `property` takes one. An error names the map, the thing and the property. In names, case,
//! spaces, `-` and `_` make no difference.
//!
//! | In the editor | Reads as |
//! |---|---|
//! | a number | any number type that holds it exactly, or a float |
//! | text | `String`, or the enum variant of that name |
//! | an enum that Tiled stores as a number | the variant at that position |
//! | absent, or left empty | `None`, or the field's `#[serde(default)]` |
//! | a class | a struct |
//! | a list, or an enum with flags | `Vec` |
//! | a point, or a class of `x` and `y` | `Vec2` |
//! | a colour | [`Color`] |
//! | another object | `u32`: its [`id`](MapObject::id) |

/// `read` and `property`, for a view that has `properties` and displays as its place in the map.
macro_rules! properties {
    ($read:literal) => {
        #[doc = $read]
        pub fn read<T: serde::de::DeserializeOwned>(self) -> $crate::base::error::Result<T> {
            let (class, properties) = self.properties();
            properties
                .read_as(class)
                .map_err(|cause| $crate::base::error::Error::about(self, cause))
        }

        /// Reads one of its custom [properties](crate::map#properties). Ask for an `Option` if it
        /// may be absent.
        pub fn property<T: serde::de::DeserializeOwned>(
            self,
            name: &str,
        ) -> $crate::base::error::Result<T> {
            self.properties()
                .1
                .read_one(name)
                .map_err(|cause| $crate::base::error::Error::about(self, cause))
        }
    };
}

mod layer;
mod object;
mod tile;

use std::fmt;

use glam::{IVec2, UVec2, Vec2};
use mode13_formats as formats;

pub use layer::{Layer, LayerKind};
pub use object::{MapObject, Shape, TextFormat};
pub use tile::{Cell, Tile, Tileset};

use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::base::spelling;
use crate::data::assets::{Assets, MapId};

/// The shape of a [`Map`]'s cells. [`Layer::bounds_of`] and [`Layer::place_at`] allow for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Orientation {
    /// Rectangles.
    Orthogonal,
    /// Diamonds, whose columns run down to the right and whose rows down to the left.
    Isometric,
    /// Diamonds, with every other row or column moved by half a cell.
    Staggered,
    /// Hexagons, laid out in the same way.
    Hexagonal,
}

/// A Tiled map or an LDtk level. It displays as "map NAME", for messages.
#[doc(alias("tilemap", "level"))]
#[derive(Clone, Copy)]
pub struct Map<'a> {
    assets: &'a Assets,
    id: MapId,
    pub(crate) baked: &'a formats::Map,
}

impl Assets {
    /// Returns a view of a map's layers, objects and properties.
    pub fn map(&self, map: MapId) -> Map<'_> {
        Map { assets: self, id: map, baked: &self.maps.get(map).map }
    }

    /// Returns every map. The game's own come first, sorted by name, and then those that other
    /// packs have added.
    pub fn maps(&self) -> impl Iterator<Item = Map<'_>> {
        (0..self.maps.count()).map(|index| self.map(MapId::from_index(index)))
    }

    /// Changes the cell in column `at.x` and row `at.y` of a tile layer, and returns what was
    /// there. Returns `None` if there is no such layer, place or tile.
    #[doc(alias("set_tile"))]
    pub fn set_cell(&mut self, map: MapId, layer: &str, at: IVec2, cell: Cell) -> Option<Cell> {
        let old = self.maps.set_cell(map, layer, at, cell.0).map(Cell);
        if old.is_none() {
            self.check_layer(layer);
        }
        old
    }

    /// Warns, once, if no map has a layer called `name`. One map may rightly lack it.
    #[cold]
    pub(crate) fn check_layer(&self, name: &str) {
        let known = || self.maps().flat_map(Map::layers).map(Layer::name);
        if spelling::is_first(("checked layer", name)) && !known().any(|it| it == name) {
            spelling::warn_unknown("map layer", name, known());
        }
    }
}

impl<'a> Map<'a> {
    /// Returns the map's handle.
    pub fn id(self) -> MapId {
        self.id
    }

    /// Returns the map's name, as [`Assets::find_map`] takes it. Keep this in a save, since handles
    /// change as maps are added.
    pub fn name(self) -> &'a str {
        &self.baked.name
    }

    /// Returns an LDtk level's IID, which stays the same when the editor renumbers its levels'
    /// names.
    pub fn iid(self) -> Option<&'a str> {
        Some(&*self.baked.iid).filter(|iid| !iid.is_empty())
    }

    /// Returns the map's class in Tiled.
    pub fn class(self) -> &'a str {
        &self.baked.class
    }

    /// Returns the shape of the map's cells.
    pub fn orientation(self) -> Orientation {
        match self.baked.projection {
            formats::Projection::Orthogonal => Orientation::Orthogonal,
            formats::Projection::Isometric { .. } => Orientation::Isometric,
            formats::Projection::Staggered { side: 0, .. } => Orientation::Staggered,
            formats::Projection::Staggered { .. } => Orientation::Hexagonal,
        }
    }

    /// Returns the map's extent in pixels. Its top left is zero, except in an infinite map.
    pub fn bounds(self) -> Rect {
        Rect::at(IVec2::from(self.baked.origin).as_vec2(), UVec2::from(self.baked.size).as_vec2())
    }

    /// Returns the colour behind all layers.
    pub fn background(self) -> Option<Color> {
        self.baked.background.map(Color::from)
    }

    /// Returns where the map lies in its LDtk world, or in a Tiled `.world` file.
    pub fn world_bounds(self) -> Option<Rect> {
        Some(self.bounds().moved(IVec2::from(self.baked.world_position?).as_vec2()))
    }

    /// Returns which floor of its world an LDtk level is on.
    pub fn world_depth(self) -> i32 {
        self.baked.world_depth
    }

    /// Finds the neighbouring level that holds `point`, for a player who walks off an edge. It
    /// returns that level, and the point in its coordinates. Only levels of the same world and
    /// depth count.
    pub fn neighbor_at(self, point: Vec2) -> Option<(MapId, Vec2)> {
        let world = |map: Self| match &*map.baked.world {
            "" => (map.name().rsplit_once('/').map(|it| it.0), map.world_depth()),
            name => (Some(name), 0),
        };
        let zero = |map: Self| map.baked.world_position.map(|at| IVec2::from(at).as_vec2());
        let point = point + zero(self)?;
        let others = self.assets.maps().filter(|map| map.id != self.id);
        others.filter(|&map| world(map) == world(self)).find_map(|map| {
            let point = point - zero(map)?;
            map.bounds().contains(point).then_some((map.id, point))
        })
    }

    /// Returns the map's layers, from back to front. A group's layers are listed in its place.
    pub fn layers(self) -> impl DoubleEndedIterator<Item = Layer<'a>> {
        self.baked.layers.iter().map(move |baked| Layer { map: self, baked })
    }

    /// Returns the first layer called `name`.
    pub fn layer(self, name: &str) -> Option<Layer<'a>> {
        self.layers().find(|layer| layer.name() == name)
    }

    /// Returns the objects or entities of all layers, hidden ones too, back to front.
    pub fn objects(self) -> impl Iterator<Item = MapObject<'a>> {
        self.layers().flat_map(Layer::objects)
    }

    /// Returns the objects of one class. Case, spaces, `-` and `_` make no difference to it.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(ctx: &mut Context, cave: MapId) {
    /// let coins: Vec<Vec2> = ctx.assets.map(cave).objects_of("coin").map(|coin| coin.feet()).collect();
    /// # }
    /// ```
    pub fn objects_of(self, class: &str) -> impl Iterator<Item = MapObject<'a>> {
        let classes = self.baked.layers.iter().flat_map(|layer| match &layer.content {
            formats::LayerContent::Objects(objects) => &objects[..],
            _ => &[],
        });
        spelling::warn_if_near("class of object", class, classes.map(|object| &*object.class));
        self.objects().filter(move |object| formats::same_name(object.class(), class))
    }

    /// Returns the object with this [`id`](MapObject::id).
    pub fn object(self, id: u32) -> Option<MapObject<'a>> {
        self.objects().find(|object| object.id() == id)
    }

    /// Returns each tile that the map uses anywhere. These are all that [`Assets::set_cell`] can
    /// put in it.
    pub fn tiles(self) -> impl Iterator<Item = Tile<'a>> {
        let cells = (0..self.baked.tiles.len() as u32).map(|tile| formats::Cell::new(tile, 0));
        cells.filter_map(move |cell| Tile::in_cell(self, cell))
    }

    fn properties(self) -> (&'a str, &'a formats::Properties) {
        ("", &self.baked.properties)
    }

    properties!("Its [properties](crate::data::map#properties), as a struct of the game's.");
}

impl fmt::Display for Map<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "map {}", self.name())
    }
}

impl fmt::Debug for Map<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
