//! Turns a game's drawing calls into a [`DrawList`], with no GL.
//!
//! [`Canvas`] is the whole drawing API, with one file for each kind of thing that it draws. Each
//! call ends as quads in one queue, the batch. When the frame ends, the batch is sorted and gathered
//! into as few draw calls as its order allows.

pub(crate) mod batch;
mod canvas;
pub(crate) mod crowd;
mod lens;
pub(crate) mod list;
mod lone;
mod look;
mod map;
mod map_rows;
pub(crate) mod order;
pub(crate) mod paragraph;
mod polygon;
mod rich_text;
pub(crate) mod runs;
mod shapes;
mod sort;
pub(crate) mod span;
mod sprites;
mod text;
mod turned;
mod water;

pub use canvas::Canvas;
pub use list::DrawList;
pub use look::Look;
pub use rich_text::RichText;
pub use sprites::Repeat;
pub use text::{Align, TextStyle};
pub use water::Water;
