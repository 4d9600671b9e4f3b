//! A layer, and the grid of a tile layer.

use std::fmt;

use glam::{IVec2, Vec2};
use mode13_formats::{self as formats, Lattice, LayerContent, Projection, TileLayer};

use super::{Cell, Map, MapObject, Tile};
use crate::base::geometry::{Rect, pixel};

/// What a [`Layer`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LayerKind {
    /// Tiles on a grid, LDtk's IntGrid values, or both.
    Tiles,
    /// One picture.
    Image,
    /// Tiled's objects, or LDtk's entities.
    Objects,
}

/// One layer of a [`Map`].
///
/// A *place* is a column and a row of a tile layer. Other layers have no places.
#[derive(Clone, Copy)]
pub struct Layer<'a> {
    pub(super) map: Map<'a>,
    pub(crate) baked: &'a formats::Layer,
}

impl<'a> Layer<'a> {
    /// Returns the layer's name, as the editor shows it.
    pub fn name(self) -> &'a str {
        &self.baked.name
    }

    /// Returns the layer's class in Tiled.
    pub fn class(self) -> &'a str {
        &self.baked.class
    }

    /// Returns whether the layer holds tiles, an image or objects.
    pub fn kind(self) -> LayerKind {
        match self.baked.content {
            LayerContent::Tiles(_) => LayerKind::Tiles,
            LayerContent::Image(_) => LayerKind::Image,
            LayerContent::Objects(_) => LayerKind::Objects,
        }
    }

    /// Returns whether the editor shows the layer.
    pub fn is_visible(self) -> bool {
        self.baked.visible
    }

    /// Returns the layer's parallax factor. At 1 it scrolls with the map, and at 0 it stays on the
    /// screen.
    pub fn parallax(self) -> Vec2 {
        self.baked.parallax.into()
    }

    /// Returns the layer's objects, in drawing order.
    pub fn objects(self) -> impl Iterator<Item = MapObject<'a>> {
        let objects = match &self.baked.content {
            LayerContent::Objects(objects) => &objects[..],
            _ => &[],
        };
        objects.iter().map(move |baked| MapObject { layer: self, baked })
    }

    /// Returns every place in the layer, row by row.
    pub fn places(self) -> impl Iterator<Item = IVec2> + use<> {
        let grid = self.tile_layer().map(|tiles| tiles.grid).unwrap_or_default();
        let [columns, rows] = grid.count.map(|count| count as i32);
        let place = move |x, y| IVec2::from(grid.first).wrapping_add(IVec2::new(x, y));
        (0..rows).flat_map(move |y| (0..columns).map(move |x| place(x, y)))
    }

    /// Returns the place (the column and row) that holds a point of the map.
    pub fn place_at(self, point: Vec2) -> Option<IVec2> {
        let (lattice, point) = (self.lattice()?, point - Vec2::from(self.baked.offset));
        let place = match self.map.baked.projection {
            // Taking a half first turns the nearest pixel into the one that holds the point.
            Projection::Orthogonal => pixel(point - 0.5).div_euclid(lattice.size.into()),
            _ => lattice.place_at(point.into()).into(),
        };
        (point.is_finite() && self.tile_layer()?.grid.holds(place.into())).then_some(place)
    }

    /// Returns the part of the map that a place covers. For a diamond or a hexagon, it is the
    /// bounding box.
    pub fn bounds_of(self, place: IVec2) -> Rect {
        let cell = self.lattice().map(|lattice| [lattice.corner(place.into()), lattice.size]);
        let [corner, size] = cell.unwrap_or_default().map(|pair| IVec2::from(pair).as_vec2());
        Rect::at(corner + Vec2::from(self.baked.offset), size)
    }

    /// Returns the corners of a place on the map, in order. There are four, or six for a hexagon.
    pub fn outline_of(self, place: IVec2) -> impl Iterator<Item = Vec2> + Clone + use<> {
        let corner = self.bounds_of(place).min();
        self.lattice().into_iter().flat_map(Lattice::outline).map(move |at| corner + Vec2::from(at))
    }

    /// Returns the tile at a place. Where LDtk stacks several, it is the top one.
    pub fn tile(self, place: IVec2) -> Option<Tile<'a>> {
        let (index, planes) = (self.index(place)?, &self.tile_layer()?.planes);
        planes.iter().rev().find_map(|plane| Tile::in_cell(self.map, plane[index]))
    }

    /// Returns the cell at a place, which you can [set](crate::Assets::set_cell) at another.
    pub fn cell(self, place: IVec2) -> Cell {
        self.tile(place).map_or(Cell::EMPTY, Tile::cell)
    }

    /// Returns LDtk's IntGrid value at a place, or 0.
    pub fn value(self, place: IVec2) -> u16 {
        let value = || self.tile_layer()?.values.get(self.index(place)?).copied();
        value().unwrap_or(0)
    }

    /// Returns the name of the IntGrid value at a place, if it has one.
    pub fn value_name(self, place: IVec2) -> Option<&'a str> {
        let (value, names) = (self.value(place), &self.tile_layer()?.value_names);
        names.iter().find(|(known, _)| *known == value).map(|(_, name)| &**name)
    }

    fn tile_layer(self) -> Option<&'a TileLayer> {
        match &self.baked.content {
            LayerContent::Tiles(tiles) => Some(tiles),
            _ => None,
        }
    }

    fn index(self, place: IVec2) -> Option<usize> {
        self.tile_layer()?.index(place.into())
    }

    fn lattice(self) -> Option<Lattice> {
        Some(self.map.baked.projection.of(self.tile_layer()?.grid.cell_size))
    }

    fn properties(self) -> (&'a str, &'a formats::Properties) {
        (self.class(), &self.baked.properties)
    }

    properties!("Its [properties](crate::data::map#properties), as a struct of the game's.");
}

impl fmt::Display for Layer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: layer `{}`", self.map, self.name())
    }
}

impl fmt::Debug for Layer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
