//! A Tiled object or an LDtk entity.

use std::fmt;

use glam::Vec2;
use mode13_formats as formats;

use super::{Layer, Tile};
use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::base::math::rotate;
use crate::data::assets::Sprite;

/// What kind of thing a [`MapObject`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// All of its bounds. Every LDtk entity is one.
    Rectangle,
    /// The ellipse inside its bounds.
    Ellipse,
    /// A position alone.
    Point,
    /// A closed outline, of its [`points`](MapObject::points).
    Polygon,
    /// An open one.
    Polyline,
    /// A [`tile`](MapObject::tile), stretched to its bounds.
    Tile,
    /// [`text`](MapObject::text) in its bounds.
    Text,
    /// Its bounds, with half circles for their shorter sides.
    Capsule,
}

/// How Tiled sets the words of a text object. The engine does not draw them by itself.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TextFormat {
    /// The name of the font's family.
    pub font: String,
    /// In pixels.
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
    /// What other objects' properties refer to. It is unique in a Tiled map, or in a whole LDtk
    /// project, where it can change as entities are added.
    pub fn id(self) -> u32 {
        self.baked.id
    }

    /// Tiled's name, or LDtk's IID, which never changes: the thing for a save to keep.
    pub fn name(self) -> &'a str {
        &self.baked.name
    }

    /// Tiled's class (its tile's, if it has none), or LDtk's entity identifier.
    pub fn class(self) -> &'a str {
        &self.baked.class
    }

    /// The layer that holds it.
    pub fn layer(self) -> Layer<'a> {
        self.layer
    }

    /// Its box on the map, before any rotation.
    pub fn bounds(self) -> Rect {
        let corner = Vec2::from(self.baked.position) + Vec2::from(self.layer.baked.offset);
        self.local_bounds().moved(corner)
    }

    /// Its box measured from its top left: the shape for a zone or a platform.
    pub fn local_bounds(self) -> Rect {
        Rect::at(Vec2::ZERO, self.baked.size.into())
    }

    /// The middle of its bottom edge: where a character stands.
    pub fn feet(self) -> Vec2 {
        self.bounds().center().with_y(self.bounds().bottom())
    }

    /// Clockwise about its top left, in radians.
    pub fn rotation(self) -> f32 {
        self.baked.rotation
    }

    /// Whether the editor shows it.
    pub fn is_visible(self) -> bool {
        self.baked.visible
    }

    /// From 0 to 1.
    pub fn opacity(self) -> f32 {
        f32::from(255 - self.baked.transparency) / 255.0
    }

    /// The tags of an LDtk entity's definition.
    pub fn tags(self) -> impl Iterator<Item = &'a str> {
        self.baked.tags.iter().map(String::as_str)
    }

    /// The picture that LDtk shows for an entity, unless it is one of the editor's own icons.
    pub fn icon(self) -> Option<Sprite> {
        self.baked.icon.map(Sprite::from_index)
    }

    /// What kind of thing it is.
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

    /// The corners of a polyline or polygon, on the map. Other shapes have none.
    pub fn points(self) -> impl Iterator<Item = Vec2> {
        let points = match &self.baked.shape {
            formats::Shape::Polygon(points) | formats::Shape::Polyline(points) => &points[..],
            _ => &[],
        };
        points.iter().map(move |&point| self.bounds().min() + rotate(point.into(), self.rotation()))
    }

    /// The tile of a tile object.
    pub fn tile(self) -> Option<Tile<'a>> {
        match self.baked.shape {
            formats::Shape::Tile(cell) => Tile::in_cell(self.layer.map, cell),
            _ => None,
        }
    }

    /// The words of a text object.
    pub fn text(self) -> Option<&'a str> {
        match &self.baked.shape {
            formats::Shape::Text(text) => Some(text),
            _ => None,
        }
    }

    /// How the words of a text object are set.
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
