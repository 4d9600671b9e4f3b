//! Tiled maps, in XML or JSON. Groups are flattened as the layers are read, and each tile gets its
//! place in the map's list when a cell or an object first uses it.

mod cells;
mod classes;
mod numbering;
mod objects;
mod properties;
mod reshape;
mod tileset;
mod xml;

use std::collections::BTreeMap;
use std::rc::Rc;

use mode13_formats::{
    Grid, Layer, LayerContent, MAX_PAGE_SIZE, Map, Projection, Properties, RenderOrder,
};

use super::map::{LooseMap, MAX_EXTENT};
use super::node::{Node, Tree};
use crate::error::Result;
use crate::source::{Reader, Source};
use classes::Classes;
use tileset::Tileset;
pub use tileset::note_images;
pub use xml::xml_to_json;

struct Importer<'a> {
    source: &'a Source,
    reader: &'a mut Reader,
    loose: LooseMap,
    cell_size: [u16; 2],
    order: RenderOrder,
    is_infinite: bool,
    is_hexagonal: bool,
    has_stale_tiles: bool,
    classes: Classes,
    /// By name.
    tilesets: BTreeMap<String, Tileset>,
    /// The name of the tileset that starts at each global tile number, or why it is missing.
    first_gids: BTreeMap<u32, Result<String>>,
    /// By the path that objects give.
    templates: BTreeMap<String, Option<Rc<Tree>>>,
}

/// What a group passes on to the layers in it.
struct Inherited {
    visible: bool,
    tint: [f32; 4],
    offset: [f32; 2],
    parallax: [f32; 2],
    properties: Properties,
}

pub fn import(source: &Source, root: Node, reader: &mut Reader) -> Result<LooseMap> {
    let projection = projection(root)?;
    let classes = Classes::find(source, reader)?;
    let map = Map {
        name: source.name().into(),
        parallax_origin: root.floats(["parallaxoriginx", "parallaxoriginy"], 0.0)?,
        background: root.color("backgroundcolor")?,
        properties: classes.fill(root.text("class"), classes.read(root)?),
        projection,
        class: root.text("class").into(),
        ..Map::default()
    };
    let order = root.text("renderorder");
    let mut importer = Importer {
        source,
        reader,
        loose: LooseMap::new(map),
        cell_size: [root.size("tilewidth")?, root.size("tileheight")?],
        order: RenderOrder { leftwards: order.starts_with("left"), upwards: order.ends_with("up") },
        is_infinite: root.flag("infinite", false),
        is_hexagonal: root.text("orientation") == "hexagonal",
        has_stale_tiles: false,
        classes,
        tilesets: BTreeMap::new(),
        first_gids: BTreeMap::new(),
        templates: BTreeMap::new(),
    };
    importer.list_tilesets(root)?;
    let properties = Properties::default();
    let top = Inherited {
        visible: true,
        tint: [1.0; 4],
        offset: [0.0; 2],
        parallax: [1.0; 2],
        properties,
    };
    importer.layers(root, &top)?;
    importer.set_bounds(root)?;
    for problem in importer.first_gids.into_values().filter_map(Result::err) {
        importer.reader.warn(problem.prefixed("nothing is lost, since no cell needs this"));
    }
    Ok(importer.loose)
}

fn projection(map: Node) -> Result<Projection> {
    let staggered = |side| Projection::Staggered {
        moves_columns: map.text("staggeraxis") == "x",
        moves_even: map.text("staggerindex") == "even",
        side,
    };
    Ok(match map.text("orientation") {
        "orthogonal" | "" => Projection::Orthogonal,
        "isometric" => {
            let half = i64::from(map.int::<u32>("height")?) * i64::from(map.size("tilewidth")?) / 2;
            Projection::Isometric { top_x: half.min(MAX_EXTENT) as i32 }
        }
        "staggered" => staggered(0),
        "hexagonal" => staggered(map.int("hexsidelength")?),
        other => {
            return Err(map.unusable(format!(
                "the map is {other}; make it orthogonal, isometric, staggered or hexagonal"
            )));
        }
    })
}

impl Importer<'_> {
    fn layers(&mut self, group: Node, outer: &Inherited) -> Result<()> {
        for node in group.list("layers") {
            let own = self.inherit(node, outer)?;
            if node.text("type") != "group" {
                let [before, after] = &mut self.loose.overhang;
                *before = [0, 1].map(|i| before[i].max((-own.offset[i]).ceil() as u16));
                *after = [0, 1].map(|i| after[i].max(own.offset[i].ceil() as u16));
            }
            let mode = node.text("mode");
            if !matches!(
                (mode, node.text("type")),
                ("" | "normal", _) | ("add", "tilelayer" | "objectgroup" | "imagelayer")
            ) {
                let name = node.text("name");
                self.reader.warn(node.problem(format!(
                    "the layer {name:?} is drawn as normal, not as {mode:?}; only a single layer's \"add\" can be drawn"
                )));
            }
            let layer = |content| Layer {
                name: node.text("name").into(),
                class: node.text("class").into(),
                visible: own.visible,
                tint: own.tint.map(|channel| (channel * 255.0).round() as u8),
                offset: own.offset,
                parallax: own.parallax,
                properties: own.properties.clone(),
                content,
                adds: mode == "add",
            };
            let content = match node.text("type") {
                "tilelayer" => LayerContent::Tiles(self.tile_layer(node)?),
                "objectgroup" => LayerContent::Objects(self.objects(node)?),
                "imagelayer" => {
                    self.image_layer(node, layer(LayerContent::Objects(Vec::new())))?;
                    continue;
                }
                "group" => {
                    self.layers(node, &own)?;
                    continue;
                }
                other => return Err(node.problem(format!("{other:?} is not a kind of layer"))),
            };
            self.loose.map.layers.push(layer(content));
        }
        Ok(())
    }

    fn inherit(&self, layer: Node, outer: &Inherited) -> Result<Inherited> {
        // The editor ignores a tint that has no `#`.
        let tint = layer.color("tintcolor")?.filter(|_| layer.text("tintcolor").starts_with('#'));
        let mut tint = tint.unwrap_or([255; 4]).map(|n| f32::from(n) / 255.0);
        tint[3] *= layer.float("opacity", 1.0)?.clamp(0.0, 1.0);
        let offset = layer.floats(["offsetx", "offsety"], 0.0)?;
        let parallax = layer.floats(["parallaxx", "parallaxy"], 1.0)?;
        let parallax = [0, 1].map(|i| parallax[i] * outer.parallax[i]);
        if !parallax.iter().all(|factor| factor.is_finite()) {
            return Err(layer.problem("the parallax factor is out of range"));
        }
        let mut properties = self.classes.fill(layer.text("class"), self.classes.read(layer)?);
        properties::inherit(&mut properties, &outer.properties);
        Ok(Inherited {
            visible: outer.visible && layer.flag("visible", true),
            tint: [0, 1, 2, 3].map(|i| tint[i] * outer.tint[i]),
            offset: [0, 1].map(|i| offset[i] + outer.offset[i]),
            parallax,
            properties,
        })
    }

    /// `layer` is kept as it is, with nothing in it, if no image was chosen.
    fn image_layer(&mut self, node: Node, mut layer: Layer) -> Result<()> {
        let image = tileset::image_of(node, self.reader);
        let Some(image) =
            image.or_else(|it| self.reader.do_without(it, "a layer is empty").map(|()| None))?
        else {
            self.loose.map.layers.push(layer);
            return Ok(());
        };
        // Before Tiled 0.15, this was the offset.
        let at = node.floats(["x", "y"], 0.0)?;
        layer.offset = [0, 1].map(|i| layer.offset[i] + at[i]);
        let name = match node.int::<u32>("id")? {
            0 => format!("{}#layer-at-{}", self.source.relative, self.loose.map.layers.len()),
            id => format!("{}#layer-{id}", self.source.relative),
        };
        if !node.text("image").is_empty() {
            let path = self.reader.note(&node.tree.path, node.text("image"));
            if image.size.iter().all(|&side| side <= MAX_PAGE_SIZE.into()) {
                self.loose.backdrops.push(path);
            } else {
                self.reader.pictures.insert(path);
            }
        }
        let repeat = [node.flag("repeatx", false), node.flag("repeaty", false)];
        self.loose.add_image_layer(&name, layer, &image, repeat);
        Ok(())
    }

    fn set_bounds(&mut self, root: Node) -> Result<()> {
        let map = &mut self.loose.map;
        let grids = map.layers.iter().filter_map(|layer| match &layer.content {
            LayerContent::Tiles(tiles) if self.is_infinite => cells::painted_bounds(tiles),
            _ => None,
        });
        let stated = [[0, 0], root.ints::<u32>(["width", "height"])?.map(i64::from)];
        let [first, end] = cells::enclose(grids).unwrap_or(stated);
        if cells::reaches_too_far(map.projection, self.cell_size, [first, end]) {
            return Err(root.problem(format!("the map is over {MAX_EXTENT} pixels a side")));
        }
        let count = [0, 1].map(|i| (end[i] - first[i]) as u32);
        let grid = Grid { first: first.map(|n| n as i32), count, cell_size: self.cell_size };
        let [min, max] = map.projection.of(self.cell_size).bounds(grid);
        map.origin = min;
        map.size = [0, 1].map(|i| if count[i] == 0 { 0 } else { max[i].abs_diff(min[i]) });
        Ok(())
    }
}
