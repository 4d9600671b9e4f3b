//! Sprites: named runs of frames on atlas pages.

use serde::{Deserialize, Serialize};

use crate::budget;
use crate::version::list_since_2;

/// A rectangle of one atlas page, in pixels. It is empty for a fully transparent picture.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Region {
    /// Position in [`Pack::pages`](crate::Pack::pages).
    pub page: u16,
    /// The top-left corner.
    pub at: [u16; 2],
    /// Width and height.
    pub size: [u16; 2],
}

/// A still picture or an animation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sprite {
    /// Unique in the pack, with `/` between folders.
    pub name: String,
    /// At least one, in playing order: a reversed or ping-pong animation is already unrolled.
    #[serde(deserialize_with = "budget::list")]
    pub frames: Vec<Frame>,
}

/// One picture of a [`Sprite`]. All positions are from the top left of the untrimmed picture.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Frame {
    /// The pixels that trimming left.
    pub region: Region,
    /// Where those pixels start.
    pub offset: [u16; 2],
    /// Width and height before trimming.
    pub size: [u16; 2],
    /// The point that is placed at the drawing position, and that the picture turns about.
    pub pivot: [i16; 2],
    /// How long the frame shows, in milliseconds.
    pub millis: u32,
    /// Hit boxes and other named rectangles.
    #[serde(deserialize_with = "budget::list")]
    pub slices: Vec<Slice>,
    /// The middle of a nine-slice panel: x, y, width, height.
    pub center: Option<[u16; 4]>,
    /// The rest of a picture that is larger than a page, each with its own offset.
    #[serde(with = "list_since_2")]
    pub pieces: Vec<(Region, [u16; 2])>,
}

impl Frame {
    /// All its regions, each with its offset.
    pub fn regions(&self) -> impl Iterator<Item = (Region, [u16; 2])> {
        [(self.region, self.offset)].into_iter().chain(self.pieces.iter().copied())
    }
}

/// A named rectangle of a [`Frame`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Slice {
    /// As the artist named it.
    pub name: String,
    /// The top-left corner.
    pub at: [i16; 2],
    /// Width and height.
    pub size: [u16; 2],
}
