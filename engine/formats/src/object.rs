//! The objects of a map.

use serde::{Deserialize, Serialize};

use crate::version::{list_since_2, only_2, since_2};
use crate::{Cell, Properties, Rgba, Tile, budget};

/// A Tiled object or an LDtk entity.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Object {
    /// Unique in its map; what other objects' properties refer to.
    pub id: u32,
    /// As in the editor.
    pub name: String,
    /// Tiled's class (the tile's, if it has none), or LDtk's entity identifier.
    pub class: String,
    /// Its top-left corner, for tile objects and entities too, before its layer's offset.
    pub position: [f32; 2],
    /// Width and height.
    pub size: [f32; 2],
    /// Clockwise about `position`, in radians.
    pub rotation: f32,
    /// Whether the editor shows it.
    pub visible: bool,
    /// What kind of object it is.
    pub shape: Shape,
    /// Its properties, with those of its template and tile filled in.
    pub properties: Properties,
    /// Zero is opaque.
    #[serde(with = "since_2")]
    pub transparency: u8,
    /// The tags of an LDtk entity's definition.
    #[serde(with = "list_since_2")]
    pub tags: Vec<String>,
    /// The picture that LDtk shows for an entity, as a position in [`Pack::sprites`](crate::Pack::sprites).
    #[serde(with = "since_2")]
    pub icon: Option<u32>,
    /// For a text object, unless all of it is at its default.
    #[serde(with = "since_2")]
    pub text_format: Option<Box<TextFormat>>,
}

/// The outline of an [`Object`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Shape {
    /// All of its box.
    #[default]
    Rectangle,
    /// The ellipse inside its box.
    Ellipse,
    /// Its position alone.
    Point,
    /// A closed outline, with corners measured from its position.
    Polygon(#[serde(deserialize_with = "budget::list")] Vec<[f32; 2]>),
    /// An open outline, with corners measured from its position.
    Polyline(#[serde(deserialize_with = "budget::list")] Vec<[f32; 2]>),
    /// A tile's picture, stretched to its box.
    Tile(Cell),
    /// Text in its box.
    Text(String),
    /// Its box, with half circles for its shorter sides.
    Capsule(#[serde(serialize_with = "only_2")] ()),
}

/// How Tiled sets the words of a text object.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TextFormat {
    /// The name of the font's family.
    pub font: String,
    /// In pixels.
    pub size: u16,
    /// The colour of the letters.
    pub color: Rgba,
    /// Where the text is in its box, along x and y: 0 is the left or top, 1 the middle, 2 the far side.
    pub align: [u8; 2],
    /// Whether it wraps.
    pub wraps: bool,
    /// Whether it is bold.
    pub is_bold: bool,
    /// Whether it is italic.
    pub is_italic: bool,
}

impl Default for TextFormat {
    fn default() -> Self {
        let (font, color) = ("sans-serif".into(), [0, 0, 0, 255]);
        Self {
            font,
            size: 16,
            color,
            align: [0; 2],
            wraps: false,
            is_bold: false,
            is_italic: false,
        }
    }
}

impl Object {
    /// How a tile object's picture of `size` is stretched, and where in its box that puts the corner.
    pub fn fit(&self, tile: &Tile, size: [f32; 2]) -> [[f32; 2]; 2] {
        let [x, y] = [0, 1].map(|axis| self.size[axis] / size[axis]);
        if !tile.keeps_shape {
            return [[x, y], [0.0; 2]];
        }
        [[x.min(y); 2], [0, 1].map(|axis| (self.size[axis] - size[axis] * x.min(y)) / 2.0)]
    }
}
