//! A tile, and what a cell of a layer holds.

use std::fmt;

use mode13_formats as formats;

use super::Map;
use crate::data::assets::Sprite;

/// The content of one place in a tile layer: a tile and its flips, or nothing. Pass it to
/// [`Assets::set_cell`](crate::Assets::set_cell). A cell is valid only in the map that it came
/// from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cell(pub(crate) formats::Cell);

impl Cell {
    /// A cell with no tile.
    pub const EMPTY: Self = Self(formats::Cell::EMPTY);
}

/// A tile of a tileset.
#[derive(Clone, Copy)]
pub struct Tile<'a> {
    map: Map<'a>,
    cell: formats::Cell,
    baked: &'a formats::Tile,
}

impl<'a> Tile<'a> {
    pub(super) fn in_cell(map: Map<'a>, cell: formats::Cell) -> Option<Self> {
        Some(Self { map, cell, baked: &map.baked.tiles[cell.tile()?] })
    }

    /// Returns the tile's picture or animation, without its flips.
    pub fn sprite(self) -> Sprite {
        Sprite::from_index(self.baked.sprite)
    }

    /// Returns the tile's class in Tiled, or its first enum tag in LDtk.
    pub fn class(self) -> &'a str {
        &self.baked.class
    }

    /// Returns the Tiled tileset that the tile is from, if that has a class or properties.
    pub fn tileset(self) -> Option<Tileset<'a>> {
        Some(Tileset {
            map: self.map,
            baked: &self.map.baked.tilesets[self.baked.tileset? as usize],
        })
    }

    /// Returns a cell that holds this tile, flipped as it was found.
    pub fn cell(self) -> Cell {
        Cell(self.cell)
    }

    fn properties(self) -> (&'a str, &'a formats::Properties) {
        (self.class(), &self.baked.properties)
    }

    properties!(
        "Its [properties](crate::data::map#properties), as a struct of the game's; or as an enum, whose \
         variant is its class."
    );
}

impl fmt::Display for Tile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.class() {
            "" => write!(f, "{}: a tile", self.map),
            class => write!(f, "{}: a tile of the class `{class}`", self.map),
        }
    }
}

impl fmt::Debug for Tile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The class and properties of a Tiled tileset. Its tiles do not inherit them.
#[derive(Clone, Copy, Debug)]
pub struct Tileset<'a> {
    map: Map<'a>,
    baked: &'a formats::Tileset,
}

impl<'a> Tileset<'a> {
    /// Returns the tileset's class in Tiled.
    pub fn class(self) -> &'a str {
        &self.baked.class
    }

    fn properties(self) -> (&'a str, &'a formats::Properties) {
        (self.class(), &self.baked.properties)
    }

    properties!("Its [properties](crate::data::map#properties), as a struct of the game's.");
}

impl fmt::Display for Tileset<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: a tileset", self.map)
    }
}
