//! Tiled maps, in XML or JSON. Groups are flattened as the layers are read, and each tile gets its
//! place in the map's list when a cell or an object first uses it.

mod cells;
mod classes;
mod objects;
mod properties;
mod tileset;
mod xml;

use std::collections::BTreeMap;
use std::rc::Rc;

use mode13_formats::{Cell, Layer, LayerContent, MAX_PAGE_SIZE, Map, Properties, RenderOrder};

use super::map::{LooseMap, MAX_EXTENT, read_tree};
use super::node::{Node, Tree};
use crate::error::Result;
use crate::source::{Reader, Source};
use classes::Classes;
use tileset::Tileset;
pub use tileset::note_images;
pub use xml::xml_to_json;

/// The bits of a global tile number that are not flags.
const GID_MASK: u32 = 0x0fff_ffff;

/// A tile, and the point of it that an object's position refers to.
type AnchoredTile = (Cell, [f32; 2]);

struct Importer<'a> {
    source: &'a Source,
    reader: &'a mut Reader,
    loose: LooseMap,
    cell_size: [u16; 2],
    order: RenderOrder,
    is_infinite: bool,
    classes: Classes,
    /// By name.
    tilesets: BTreeMap<String, Tileset>,
    /// The name of the tileset that starts at each global tile number.
    first_gids: BTreeMap<u32, String>,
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
    if !matches!(root.text("orientation"), "orthogonal" | "") {
        let kind = root.text("orientation");
        return Err(
            root.problem(format!("the map is {kind}, and only orthogonal maps are supported"))
        );
    }
    let classes = Classes::find(source, reader)?;
    let mut map = Map {
        name: source.name().into(),
        parallax_origin: root.floats(["parallaxoriginx", "parallaxoriginy"], 0.0)?,
        background: root.color("backgroundcolor")?,
        properties: properties::read(root)?,
        ..Map::default()
    };
    classes.fill(root.text("class"), &mut map.properties);
    let order = root.text("renderorder");
    let mut importer = Importer {
        source,
        reader,
        loose: LooseMap::new(map),
        cell_size: [root.size("tilewidth")?, root.size("tileheight")?],
        order: RenderOrder { leftwards: order.starts_with("left"), upwards: order.ends_with("up") },
        is_infinite: root.flag("infinite", false),
        classes,
        tilesets: BTreeMap::new(),
        first_gids: BTreeMap::new(),
        templates: BTreeMap::new(),
    };
    for entry in root.list("tilesets") {
        let name = importer.load_tileset(entry)?;
        importer.first_gids.insert(entry.int("firstgid")?, name);
    }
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
    Ok(importer.loose)
}

impl Importer<'_> {
    /// Returns the tileset's name.
    fn load_tileset(&mut self, entry: Node) -> Result<String> {
        if entry.text("source").is_empty() {
            let mut name = format!("{}#{}", self.source.relative, entry.text("name"));
            if self.tilesets.contains_key(&name) {
                name += &format!("#{}", self.tilesets.len());
            }
            let Tree { path, text, .. } = entry.tree;
            let tree = Tree { path: path.clone(), json: entry.json.clone(), text: text.clone() };
            self.tilesets.insert(name.clone(), Tileset::new(name.clone(), tree, self.reader)?);
            return Ok(name);
        }
        entry.follow("source", "tileset", |path| {
            let name = self.source.name_of(path);
            if !self.tilesets.contains_key(&name) {
                let tileset =
                    Tileset::new(name.clone(), read_tree(path, self.reader)?, self.reader)?;
                self.tilesets.insert(name.clone(), tileset);
            }
            Ok(name)
        })
    }

    fn cell(&mut self, user: Node, gid: u32) -> Result<Cell> {
        Ok(self.tile(user, gid)?.map_or(Cell::EMPTY, |(cell, _)| cell))
    }

    fn tile(&mut self, user: Node, gid: u32) -> Result<Option<AnchoredTile>> {
        let tileset = self.first_gids.range(..=gid & GID_MASK).next_back();
        let (first, name) = tileset.map(|(first, name)| (*first, name.clone())).unwrap_or_default();
        self.tile_in(&name, first, user, gid)
    }

    /// A template numbers tiles by a tileset of its own.
    fn tile_of_template(&mut self, template: Node) -> Result<Option<AnchoredTile>> {
        let (Some(object), Some(entry)) = (template.get("object"), template.get("tileset")) else {
            return Ok(None);
        };
        let name = self.load_tileset(entry)?;
        self.tile_in(&name, entry.int("firstgid")?, object, object.int("gid")?)
    }

    fn tile_in(
        &mut self,
        name: &str,
        first: u32,
        user: Node,
        gid: u32,
    ) -> Result<Option<AnchoredTile>> {
        let number = gid & GID_MASK;
        if number == 0 {
            return Ok(None);
        }
        let missing = || user.problem(format!("it uses tile {number}, which is in no tileset"));
        let tileset = self.tilesets.get_mut(name).ok_or_else(missing)?;
        let id = number.checked_sub(first).ok_or_else(missing)?;
        let tile = tileset.tile(id, self.cell_size, &self.classes, &mut self.loose, self.reader)?;
        // Tiled's top three bits are the flips x, y and diagonal.
        let flips = gid.reverse_bits() as u8 & 7;
        Ok(Some((Cell::new(tile.ok_or_else(missing)?, flips), tileset.anchor())))
    }

    fn layers(&mut self, group: Node, outer: &Inherited) -> Result<()> {
        for node in group.list("layers") {
            let own = self.inherit(node, outer)?;
            if node.text("type") != "group" {
                let [before, after] = &mut self.loose.overhang;
                *before = [0, 1].map(|i| before[i].max((-own.offset[i]).ceil() as u16));
                *after = [0, 1].map(|i| after[i].max(own.offset[i].ceil() as u16));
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
        let mut properties = properties::read(layer)?;
        self.classes.fill(layer.text("class"), &mut properties);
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
        let Some(image) = tileset::image_of(node, self.reader)? else {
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
        if image.width().max(image.height()) <= MAX_PAGE_SIZE.into() {
            self.loose.backdrops.push(node.path("image"));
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
        let cells = cells::enclose(grids).unwrap_or(stated);
        let [first, end] = cells.map(|at| [0, 1].map(|i| at[i] * i64::from(self.cell_size[i])));
        if end.iter().any(|&side| side > MAX_EXTENT) {
            return Err(root.problem(format!("the map is over {MAX_EXTENT} pixels a side")));
        }
        map.origin = first.map(|n| n as i32);
        map.size = [0, 1].map(|i| (end[i] - first[i]) as u32);
        Ok(())
    }
}
