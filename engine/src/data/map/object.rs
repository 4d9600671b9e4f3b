//! A Tiled object or an LDtk entity.

use std::fmt;

use glam::Vec2;
use mode13_formats as formats;

use super::{Layer, Tile};
use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::base::math::rotate;
use crate::data::assets::Sprite;

/// The shape of a [`MapObject`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// A rectangle that fills the object's bounds. Every LDtk entity is one.
    Rectangle,
    /// The ellipse inside its bounds.
    Ellipse,
    /// A point, which has a position and no size.
    Point,
    /// A closed outline through the object's [`points`](MapObject::points).
    Polygon,
    /// An open line through the object's [`points`](MapObject::points).
    Polyline,
    /// A [`tile`](MapObject::tile), stretched to its bounds.
    Tile,
    /// The object's [`text`](MapObject::text), set within its bounds.
    Text,
    /// A rectangle whose shorter sides are half circles.
    Capsule,
}

/// How Tiled sets the words of a text object. The engine does not draw them by itself.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TextFormat {
    /// The name of the font's family.
    pub font: String,
    /// The size of the font, in pixels.
    pub size: u32,
    /// The colour of the letters.
    pub color: Color,
    /// Where the text is in its bounds, from (0, 0) for the top left to (1, 1) for the bottom right.
    pub align: Vec2,
    /// Whether it wraps at the width of its bounds.
    pub wraps: bool,
    /// Whether it is bold.
    pub is_bold: bool,
    /// Whether it is italic.
    pub is_italic: bool,
}

/// A Tiled object or an LDtk entity. It displays as its map, id, class and position, for messages.
#[derive(Clone, Copy)]
pub struct MapObject<'a> {
    pub(super) layer: Layer<'a>,
    pub(super) baked: &'a formats::Object,
}

impl<'a> MapObject<'a> {
    /// Returns the id that other objects' properties refer to. It is unique in a Tiled map. In LDtk
    /// it is unique in the whole project, but can change as entities are added.
    pub fn id(self) -> u32 {
        self.baked.id
    }

    /// Returns the object's name in Tiled, or its IID in LDtk. An IID never changes, so keep that
    /// in a save.
    pub fn name(self) -> &'a str {
        &self.baked.name
    }

    /// Returns the object's class in Tiled (or its tile's, if it has none), or its entity
    /// identifier in LDtk.
    pub fn class(self) -> &'a str {
        &self.baked.class
    }

    /// Returns the layer that holds the object.
    pub fn layer(self) -> Layer<'a> {
        self.layer
    }

    /// Returns the object's bounding box on the map, before any rotation.
    pub fn bounds(self) -> Rect {
        let corner = Vec2::from(self.baked.position) + Vec2::from(self.layer.baked.offset);
        self.local_bounds().moved(corner)
    }

    /// Returns the object's box measured from its own top left. Use it as the shape of a zone or a
    /// platform.
    pub fn local_bounds(self) -> Rect {
        Rect::at(Vec2::ZERO, self.baked.size.into())
    }

    /// Returns the middle of the object's bottom edge, which is where a character stands.
    pub fn feet(self) -> Vec2 {
        self.bounds().center().with_y(self.bounds().bottom())
    }

    /// Returns the object's rotation, clockwise about its top left, in radians.
    pub fn rotation(self) -> f32 {
        self.baked.rotation
    }

    /// Returns whether the editor shows the object.
    pub fn is_visible(self) -> bool {
        self.baked.visible
    }

    /// Returns the object's opacity, from 0 to 1.
    pub fn opacity(self) -> f32 {
        f32::from(255 - self.baked.transparency) / 255.0
    }

    /// Returns the tags of an LDtk entity's definition.
    pub fn tags(self) -> impl Iterator<Item = &'a str> {
        self.baked.tags.iter().map(String::as_str)
    }

    /// Returns the picture that LDtk shows for an entity, unless it is one of the editor's own
    /// icons.
    pub fn icon(self) -> Option<Sprite> {
        self.baked.icon.map(Sprite::from_index)
    }

    /// Returns the object's shape.
    pub fn shape(self) -> Shape {
        match self.baked.shape {
            formats::Shape::Rectangle => Shape::Rectangle,
            formats::Shape::Ellipse => Shape::Ellipse,
            formats::Shape::Point => Shape::Point,
            formats::Shape::Polygon(_) => Shape::Polygon,
            formats::Shape::Polyline(_) => Shape::Polyline,
            formats::Shape::Tile(_) => Shape::Tile,
            formats::Shape::Text(_) => Shape::Text,
            formats::Shape::Capsule(()) => Shape::Capsule,
        }
    }

    /// Returns the corners of a polyline or polygon, on the map. Other shapes have none.
    pub fn points(self) -> impl Iterator<Item = Vec2> {
        let points = match &self.baked.shape {
            formats::Shape::Polygon(points) | formats::Shape::Polyline(points) => &points[..],
            _ => &[],
        };
        points.iter().map(move |&point| self.bounds().min() + rotate(point.into(), self.rotation()))
    }

    /// Returns the tile of a tile object.
    pub fn tile(self) -> Option<Tile<'a>> {
        match self.baked.shape {
            formats::Shape::Tile(cell) => Tile::in_cell(self.layer.map, cell),
            _ => None,
        }
    }

    /// Returns the words of a text object.
    pub fn text(self) -> Option<&'a str> {
        match &self.baked.shape {
            formats::Shape::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Returns the font, size and alignment of a text object.
    pub fn text_format(self) -> Option<TextFormat> {
        self.text()?;
        let formats::TextFormat { font, size, color, align, wraps, is_bold, is_italic } =
            self.baked.text_format.as_deref().cloned().unwrap_or_default();
        let (size, color, align) =
            (size.into(), color.into(), Vec2::from(align.map(f32::from)) / 2.0);
        Some(TextFormat { font, size, color, align, wraps, is_bold, is_italic })
    }

    fn properties(self) -> (&'a str, &'a formats::Properties) {
        (self.class(), &self.baked.properties)
    }

    properties!(
        "Its [properties](crate::data::map#properties), as a struct of the game's; or as an enum, whose \
         variant is its class."
    );
}

impl fmt::Display for MapObject<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (map, at) = (self.layer.map, self.bounds().min());
        match self.class() {
            "" => write!(f, "{map}: object {} (at {at})", self.id()),
            class => write!(f, "{map}: object {} (`{class}` at {at})", self.id()),
        }
    }
}

impl fmt::Debug for MapObject<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
