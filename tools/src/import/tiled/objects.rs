//! Tiled's objects. What an object does not say comes from its template, then from its tile, then
//! from its class.

use mode13_formats::{Object, Projection, Shape, TextFormat};

use super::Importer;
use super::classes::Classes;
use super::numbering::FoundTile;
use super::properties::{Set, class_of};
use super::reshape::distort;
use crate::error::Result;
use crate::import::map::read_tree;
use crate::import::node::{Node, Tree};
use crate::source::{Reader, identity};

/// The template of `object`, if it has one.
pub fn read_template(object: Node, reader: &mut Reader) -> Result<Option<Tree>> {
    if object.text("template").is_empty() {
        return Ok(None);
    }
    object.follow("template", "template", reader, |path, reader| {
        let tree = read_tree(path, reader)?;
        let inner =
            tree.root().get("object").ok_or_else(|| tree.root().problem("it is not a template"))?;
        match inner.text("template") {
            "" => Ok(Some(tree)),
            _ if identity(&inner.path("template")) == identity(path) => {
                Err(inner.problem("the template refers to itself"))
            }
            other => Err(inner.problem(format!("a template cannot use another ({other})"))),
        }
    })
}

/// An object with what its template gives, but nothing from a tile; and apart from it, its properties.
pub fn plain(own: Node, template: Option<&Tree>, classes: &Classes) -> Result<(Object, Set)> {
    let base = template.and_then(|tree| tree.root().get("object")).unwrap_or(own);
    let giving = |key| if own.get(key).is_some() { own } else { base };
    let mut set = classes.read(own)?;
    if template.is_some() {
        set.inherit(&classes.read(base)?);
    }
    let text_format = giving("text").get("text").map(text_format).transpose()?;
    let object = Object {
        id: own.int("id")?,
        name: giving("name").text("name").into(),
        class: class_of(if class_of(own).is_empty() { base } else { own }).into(),
        position: own.floats(["x", "y"], 0.0)?,
        size: [giving("width").float("width", 0.0)?, giving("height").float("height", 0.0)?],
        rotation: giving("rotation").float("rotation", 0.0)?.to_radians(),
        visible: giving("visible").flag("visible", true),
        shape: shape(own)?.or(shape(base)?).unwrap_or_default(),
        transparency: 255 - (giving("opacity").float("opacity", 1.0)? * 255.0).round() as u8,
        text_format: text_format.filter(|it| *it != TextFormat::default()).map(Box::new),
        ..Object::default()
    };
    Ok((object, set))
}

fn text_format(text: Node) -> Result<TextFormat> {
    let usual = TextFormat::default();
    let align = |key| match text.text(key) {
        "center" => 1,
        "right" | "bottom" => 2,
        _ => 0,
    };
    Ok(TextFormat {
        font: text.get("fontfamily").map_or(usual.font, |_| text.text("fontfamily").into()),
        size: text.float("pixelsize", usual.size.into())? as u16,
        color: text.color("color")?.unwrap_or(usual.color),
        align: ["halign", "valign"].map(align),
        wraps: text.flag("wrap", false),
        is_bold: text.flag("bold", false),
        is_italic: text.flag("italic", false),
    })
}

fn shape(object: Node) -> Result<Option<Shape>> {
    let corners =
        |key| object.list(key).map(|at| at.floats(["x", "y"], 0.0)).collect::<Result<_>>();
    Ok(Some(match object.get("text") {
        Some(text) => Shape::Text(text.text("text").into()),
        _ if object.flag("ellipse", false) => Shape::Ellipse,
        _ if object.flag("capsule", false) => Shape::Capsule(()),
        _ if object.flag("point", false) => Shape::Point,
        _ if object.get("polygon").is_some() => Shape::Polygon(corners("polygon")?),
        _ if object.get("polyline").is_some() => Shape::Polyline(corners("polyline")?),
        _ => return Ok(None),
    }))
}

impl Importer<'_> {
    /// In drawing order.
    pub(super) fn objects(&mut self, layer: Node) -> Result<Vec<Object>> {
        let with_y = |node: Node| Ok((node.float("y", 0.0)?, self.object(node)?));
        let mut objects = layer.list("objects").map(with_y).collect::<Result<Vec<_>>>()?;
        if layer.text("draworder") != "index" {
            objects.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        Ok(objects.into_iter().map(|(_, object)| object).collect())
    }

    fn object(&mut self, node: Node) -> Result<Object> {
        let reference = node.text("template");
        if !self.templates.contains_key(reference) {
            self.templates
                .insert(reference.into(), read_template(node, self.reader)?.map(Into::into));
        }
        let template = self.templates[reference].clone();
        let (mut object, mut set) = plain(node, template.as_deref(), &self.classes)?;
        let tile = match (node.int("gid")?, &template) {
            (0, Some(template)) => {
                let tile = self.tile_of_template(template.root());
                tile.map_err(|problem| node.blame("template", "template", problem))?
            }
            (gid, _) => self.tile(node, gid, true)?,
        };
        object.shape = tile.as_ref().map_or(object.shape, |tile| Shape::Tile(tile.cell));
        if let Projection::Isometric { top_x } = self.loose.map.projection {
            // Both of an object's axes run along the grid, and count a cell as its height.
            let across = f64::from(self.cell_size[0]) / f64::from(self.cell_size[1]);
            distort(
                &mut object,
                |[x, y]| [f64::from(top_x) + (x - y) * across / 2.0, (x + y) / 2.0],
                false,
            );
        }
        if let Some(FoundTile { cell, anchor, set: on_tile }) = tile {
            let tile = &self.loose.map.tiles[cell.tile().unwrap_or_default()];
            set.inherit(&on_tile);
            if object.class.is_empty() {
                object.class.clone_from(&tile.class);
            }
            let natural = self.loose.picture_size(cell).map(|side| side as f32);
            object.size =
                [0, 1].map(|i| if object.size[i] == 0.0 { natural[i] } else { object.size[i] });
            // Tiled places and turns a tile object by its anchor; the pack, by its top left.
            let [x, y] = [0, 1].map(|i| f64::from(anchor[i] * object.size[i]));
            let (sin, cos) = libm::sincos(object.rotation.into());
            object.position[0] -= (x * cos - y * sin) as f32;
            object.position[1] -= (x * sin + y * cos) as f32;
        }
        object.properties = self.classes.fill(&object.class, set);
        Ok(object)
    }
}
