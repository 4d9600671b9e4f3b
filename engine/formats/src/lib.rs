//! The baked data that the mode13 engine reads: what `mode13-tools` makes of a folder of art,
//! maps and sounds.
//!
//! A [`Pack`] is plain data. Its parts refer to each other by position in its lists, and
//! [`Pack::read`] checks every such reference, so a reader may index without checking again.
//!
//! Games do not need this crate. Stored packs stay readable for good, but these types follow the
//! engine's needs from one release to the next.

mod budget;
mod check;
mod font;
mod guard;
mod loop_points;
mod map;
mod object;
mod pack;
mod projection;
mod properties;
mod read;
pub mod reload;
pub mod sound;
mod sprite;
pub mod strings;
#[cfg(test)]
mod tests;
mod version;

pub use font::{Font, Glyph, Kerning};
pub use guard::guard;
pub use map::{
    CHUNK_SIDE, Cell, Grid, ImageLayer, Layer, LayerContent, Map, RenderOrder, Tile, TileLayer,
    Tileset, chunk_of,
};
pub use object::{Object, Shape, TextFormat};
pub use pack::{Bytes, File, MAX_PAGE_SIZE, Pack, PackError, Page};
pub use projection::{Lattice, Projection};
pub use properties::{Properties, Value, same_name};
pub use read::PropertyError;
pub use sprite::{Frame, Region, Slice, Sprite};

/// Red, green, blue and straight alpha.
pub type Rgba = [u8; 4];
