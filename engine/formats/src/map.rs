//! One map type for Tiled and LDtk.
//!
//! Positions are in pixels, x to the right and y down, and are the editor's own: an infinite map
//! keeps its negative ones. Groups are flattened, and their offset, opacity, tint, parallax and
//! visibility are folded into the layers that they held.

use serde::{Deserialize, Serialize};

use crate::version::{list_since_2, since_2};
use crate::{Object, Projection, Properties, Rgba, budget};

/// The columns, and the rows, of one chunk of a sparse [`TileLayer`].
pub const CHUNK_SIDE: i32 = 16;
pub(crate) const CHUNK_CELLS: usize = (CHUNK_SIDE * CHUNK_SIDE) as usize;

/// A Tiled map or an LDtk level.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Map {
    /// Unique among the pack's maps.
    pub name: String,
    /// The top-left corner: zero, except in an infinite map.
    pub origin: [i32; 2],
    /// Width and height in pixels.
    pub size: [u32; 2],
    /// Where its zero lies in its world.
    pub world_position: Option<[i32; 2]>,
    /// Which floor of its world an LDtk level is on.
    pub world_depth: i32,
    /// When the centre of the view is here, layers lie as they would with no parallax.
    pub parallax_origin: [f32; 2],
    /// The colour behind all layers.
    pub background: Option<Rgba>,
    /// Back to front.
    #[serde(deserialize_with = "budget::list")]
    pub layers: Vec<Layer>,
    /// The tiles that [`Cell`]s refer to.
    #[serde(deserialize_with = "budget::list")]
    pub tiles: Vec<Tile>,
    /// The map's own properties.
    pub properties: Properties,
    /// The shape of the cells of all its layers.
    #[serde(with = "since_2")]
    pub projection: Projection,
    /// The name of the Tiled world that it is in. The folder of an LDtk level's name says its world.
    #[serde(with = "since_2")]
    pub world: String,
    /// Tiled's class of the map.
    #[serde(with = "since_2")]
    pub class: String,
    /// An LDtk level's IID.
    #[serde(with = "since_2")]
    pub iid: String,
    /// Those of its tilesets that have a class or properties.
    #[serde(with = "list_since_2")]
    pub tilesets: Vec<Tileset>,
}

/// What Tiled says of a tileset as a whole.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tileset {
    /// As in the editor.
    pub class: String,
    /// Its own properties.
    pub properties: Properties,
}

impl Map {
    /// Every class of its layers, tiles, collision shapes and objects, and the names of its
    /// IntGrid values. Some come more than once, and some are empty.
    pub fn classes(&self) -> impl Iterator<Item = &str> + Clone {
        let of_layers = self.layers.iter().flat_map(|layer| {
            let (values, objects): (&[_], &[_]) = match &layer.content {
                LayerContent::Tiles(tiles) => (&tiles.value_names, &[]),
                LayerContent::Objects(objects) => (&[], objects),
                LayerContent::Image(_) => (&[], &[]),
            };
            let objects = objects.iter().map(|object| &object.class);
            values.iter().map(|(_, name)| name).chain(objects).chain([&layer.class])
        });
        let of_tiles = self
            .tiles
            .iter()
            .flat_map(|tile| tile.shapes.iter().map(|shape| &shape.class).chain([&tile.class]));
        of_layers.chain(of_tiles).map(String::as_str)
    }

    /// The first layer called `name`.
    pub fn layer(&self, name: &str) -> Option<&Layer> {
        self.layers.iter().find(|layer| layer.name == name)
    }

    /// The objects of all layers, hidden ones too, back to front. Their positions leave out their
    /// layers' offsets.
    pub fn objects(&self) -> impl Iterator<Item = &Object> {
        self.layers.iter().flat_map(|layer| match &layer.content {
            LayerContent::Objects(objects) => &objects[..],
            _ => &[],
        })
    }
}

/// One layer of a [`Map`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    /// As in the editor.
    pub name: String,
    /// Tiled's class of the layer.
    pub class: String,
    /// Whether it is drawn.
    pub visible: bool,
    /// Multiplies its pictures. The alpha includes the layer's opacity.
    pub tint: Rgba,
    /// Moves all that it holds.
    pub offset: [f32; 2],
    /// How fast it follows the camera: 1 is with the map, 0 not at all.
    pub parallax: [f32; 2],
    /// The layer's own properties.
    pub properties: Properties,
    /// What it holds.
    pub content: LayerContent,
    /// Whether its colours are added to those behind it.
    #[serde(with = "since_2")]
    pub adds: bool,
}

impl Layer {
    /// A visible layer that is neither tinted nor moved.
    pub fn new(name: &str, content: LayerContent) -> Self {
        Self {
            name: name.into(),
            class: String::new(),
            visible: true,
            tint: [255; 4],
            offset: [0.0; 2],
            parallax: [1.0; 2],
            properties: Properties::default(),
            content,
            adds: false,
        }
    }
}

/// What a [`Layer`] holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum LayerContent {
    /// Tiles on a grid.
    Tiles(TileLayer),
    /// One picture.
    Image(ImageLayer),
    /// Objects or entities, in drawing order.
    Objects(#[serde(deserialize_with = "budget::list")] Vec<Object>),
}

impl LayerContent {
    /// The positions in [`Pack::sprites`](crate::Pack::sprites) that it holds itself, and not through a tile.
    pub fn sprites_mut(&mut self) -> impl Iterator<Item = &mut u32> {
        let (image, objects) = match self {
            Self::Tiles(_) => (None, &mut [][..]),
            Self::Image(image) => (Some(&mut image.sprite), &mut [][..]),
            Self::Objects(objects) => (None, &mut objects[..]),
        };
        image.into_iter().chain(objects.iter_mut().filter_map(|object| object.icon.as_mut()))
    }
}

/// Tiles on a grid, and LDtk's IntGrid values on the same grid.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TileLayer {
    /// Where the cells are.
    pub grid: Grid,
    /// Back to front, each with one cell for every place of the grid or of the chunks, row by row.
    /// There are several only where LDtk stacks tiles.
    #[serde(deserialize_with = "budget::lists")]
    pub planes: Vec<Vec<Cell>>,
    /// Empty, or an IntGrid value for every place of the grid, row by row. Zero is no value.
    #[serde(deserialize_with = "budget::list")]
    pub values: Vec<u16>,
    /// The IntGrid values that have names.
    #[serde(deserialize_with = "budget::list")]
    pub value_names: Vec<(u16, String)>,
    /// Which of two overlapping tiles is on top.
    pub order: RenderOrder,
    /// If there are any, the layer is sparse: only these squares of the grid are stored, one after
    /// another. Each is its row and then its column, counted in chunks. They are sorted.
    #[serde(with = "list_since_2")]
    pub chunks: Vec<[i32; 2]>,
}

impl TileLayer {
    /// Where a column and row come in a plane, if they are stored.
    pub fn index(&self, place: [i32; 2]) -> Option<usize> {
        if self.chunks.is_empty() {
            return self.grid.index(place);
        }
        let [x, y] = place.map(|n| n.rem_euclid(CHUNK_SIDE));
        let chunk = self.chunks.binary_search(&chunk_of(place)).ok()?;
        Some(chunk * CHUNK_CELLS + (y * CHUNK_SIDE + x) as usize)
    }

    /// The same for any place of the grid, which a sparse layer makes room for. The cells that come
    /// after it in a plane may move.
    pub fn index_or_insert(&mut self, place: [i32; 2]) -> Option<usize> {
        if !self.grid.holds(place) {
            return None;
        }
        if let (false, Err(at)) =
            (self.chunks.is_empty(), self.chunks.binary_search(&chunk_of(place)))
        {
            self.chunks.insert(at, chunk_of(place));
            for plane in &mut self.planes {
                plane.splice(at * CHUNK_CELLS..at * CHUNK_CELLS, [Cell::EMPTY; CHUNK_CELLS]);
            }
        }
        self.index(place)
    }

    /// The column and row of a position in a plane.
    pub fn place(&self, index: usize) -> [i32; 2] {
        let (first, columns, index) = match self.chunks.get(index / CHUNK_CELLS) {
            Some(&[y, x]) => {
                ([x, y].map(|n| n * CHUNK_SIDE), CHUNK_SIDE as usize, index % CHUNK_CELLS)
            }
            None => (self.grid.first, self.grid.count[0] as usize, index),
        };
        [first[0] + (index % columns) as i32, first[1] + (index / columns) as i32]
    }
}

/// As [`TileLayer::chunks`] names it.
pub fn chunk_of([x, y]: [i32; 2]) -> [i32; 2] {
    [y, x].map(|n| n.div_euclid(CHUNK_SIDE))
}

/// The shape of a [`TileLayer`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grid {
    /// The column and row of the first cell.
    pub first: [i32; 2],
    /// Columns and rows.
    pub count: [u32; 2],
    /// Width and height of a cell in pixels, neither zero.
    pub cell_size: [u16; 2],
}

impl Grid {
    /// Whether a column and row are on the grid.
    pub fn holds(self, place: [i32; 2]) -> bool {
        (0..2).all(|axis| (place[axis].wrapping_sub(self.first[axis]) as u32) < self.count[axis])
    }

    /// Where a column and row come in a plane, if they are on the grid.
    pub fn index(self, place: [i32; 2]) -> Option<usize> {
        let [x, y] = [0, 1].map(|axis| place[axis].wrapping_sub(self.first[axis]) as u32);
        (x < self.count[0] && y < self.count[1]).then(|| (y * self.count[0] + x) as usize)
    }
}

/// The order in which a layer's cells are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct RenderOrder {
    /// Each row is drawn from its right end.
    pub leftwards: bool,
    /// The bottom row is drawn first.
    pub upwards: bool,
}

/// A tile and its orientation, or nothing.
///
/// The diagonal flip, which swaps x and y, is applied first, then the other two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Cell(u32);

impl Cell {
    /// No tile.
    pub const EMPTY: Self = Self(0);
    /// In [`Cell::flips`]: left and right are swapped.
    pub const FLIP_X: u8 = 1;
    /// In [`Cell::flips`]: top and bottom are swapped.
    pub const FLIP_Y: u8 = 2;
    /// In [`Cell::flips`]: x and y are swapped.
    pub const FLIP_DIAGONAL: u8 = 4;

    /// The tile at position `tile` of [`Map::tiles`], with any of the `FLIP_` bits.
    pub const fn new(tile: u32, flips: u8) -> Self {
        Self((tile + 1) << 3 | (flips & 7) as u32)
    }

    /// Position in [`Map::tiles`].
    pub const fn tile(self) -> Option<usize> {
        (self.0 as usize >> 3).checked_sub(1)
    }

    /// Its `FLIP_` bits.
    pub const fn flips(self) -> u8 {
        self.0 as u8 & 7
    }

    /// A small number for look-up tables: `8 * (tile + 1) + flips`, or under 8 when empty.
    pub const fn slot(self) -> usize {
        self.0 as usize
    }
}

/// A tile of a tileset.
///
/// Its picture, once flipped, has its bottom-left corner at that of the cell plus `offset`, so a
/// tile larger than the grid reaches up and to the right.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tile {
    /// Position in [`Pack::sprites`](crate::Pack::sprites). An animated tile has several frames.
    /// Their pivots are not used.
    pub sprite: u32,
    /// Moves the picture, whatever its flips.
    pub offset: [i16; 2],
    /// 255 is opaque.
    pub opacity: u8,
    /// Tiled's class of the tile, or its first enum tag in LDtk.
    pub class: String,
    /// Collision shapes, from the top left of the unflipped picture.
    #[serde(deserialize_with = "budget::list")]
    pub shapes: Vec<Object>,
    /// The tile's own properties.
    pub properties: Properties,
    /// Position in [`Map::tilesets`].
    #[serde(with = "since_2")]
    pub tileset: Option<u32>,
    /// Whether, as an object, it is fitted into its box and not stretched over it.
    #[serde(with = "since_2")]
    pub keeps_shape: bool,
}

/// A picture whose top left is at its layer's offset.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ImageLayer {
    /// Position in [`Pack::sprites`](crate::Pack::sprites). Its pivot is not used.
    pub sprite: u32,
    /// Whether it repeats along x, and along y.
    pub repeat: [bool; 2],
}
