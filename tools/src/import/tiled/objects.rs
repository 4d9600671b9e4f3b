//! Tiled's objects. What an object does not say comes from its template, then from its tile, then
//! from its class.

use mode13_formats::{Object, Shape};

use super::Importer;
use super::properties::{self, class_of, inherit};
use crate::error::Result;
use crate::import::map::read_tree;
use crate::import::node::{Node, Tree};
use crate::source::{Reader, identity};

/// The template of `object`, if it has one.
pub fn read_template(object: Node, reader: &mut Reader) -> Result<Option<Tree>> {
    if object.text("template").is_empty() {
        return Ok(None);
    }
    object.follow("template", "template", |path| {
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

/// An object with what its template gives, but nothing from a tile.
pub fn plain(own: Node, template: Option<&Tree>) -> Result<Object> {
    let base = template.and_then(|tree| tree.root().get("object")).unwrap_or(own);
    let giving = |key| if own.get(key).is_some() { own } else { base };
    let mut properties = properties::read(own)?;
    if template.is_some() {
        inherit(&mut properties, &properties::read(base)?);
    }
    Ok(Object {
        id: own.int("id")?,
        name: giving("name").text("name").into(),
        class: class_of(if class_of(own).is_empty() { base } else { own }).into(),
        position: own.floats(["x", "y"], 0.0)?,
        size: [giving("width").float("width", 0.0)?, giving("height").float("height", 0.0)?],
        rotation: giving("rotation").float("rotation", 0.0)?.to_radians(),
        visible: giving("visible").flag("visible", true),
        shape: shape(own)?.or(shape(base)?).unwrap_or_default(),
        properties,
    })
}

fn shape(object: Node) -> Result<Option<Shape>> {
    let corners =
        |key| object.list(key).map(|at| at.floats(["x", "y"], 0.0)).collect::<Result<_>>();
    Ok(Some(match object.get("text") {
        Some(text) => Shape::Text(text.text("text").into()),
        _ if object.flag("ellipse", false) => Shape::Ellipse,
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
        let mut object = plain(node, template.as_deref())?;
        let tile = match (node.int("gid")?, &template) {
            (0, Some(template)) => {
                let tile = self.tile_of_template(template.root());
                tile.map_err(|problem| node.blame("template", "template", problem))?
            }
            (gid, _) => self.tile(node, gid)?,
        };
        if let Some((cell, anchor)) = tile {
            let tile = &self.loose.map.tiles[cell.tile().unwrap_or_default()];
            inherit(&mut object.properties, &tile.properties);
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
            object.shape = Shape::Tile(cell);
        }
        self.classes.fill(&object.class, &mut object.properties);
        Ok(object)
    }
}
