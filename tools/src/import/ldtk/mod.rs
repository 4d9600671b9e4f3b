//! LDtk projects. Each level of each world is one map. The editor stores its auto-layers already
//! worked out, so no rule is run here.

mod fields;
mod tiles;

use std::collections::BTreeMap;

use mode13_formats::{Layer, LayerContent, Map, Object};

use super::artwork::read_picture;
use super::map::{LooseMap, MAX_EXTENT, read_tree};
use super::node::{Node, Tree};
use crate::error::{Problem, Result};
use crate::picture::{Picture, check_size, scale};
use crate::source::{Reader, Source};
use fields::{EntityIds, Grid};
use tiles::Tilesets;

pub fn import(source: &Source, project: Node, reader: &mut Reader) -> Result<Vec<LooseMap>> {
    let definitions = project.get("defs").ok_or_else(|| project.problem("`defs` is missing"))?;
    let (mut entries, mut places) = (Vec::new(), Vec::new());
    for world in [project].into_iter().chain(project.list("worlds")) {
        let mut folder = source.name().to_owned();
        if project.list("worlds").count() > 1 {
            folder = format!("{folder}/{}", world.text("identifier"));
        }
        places.extend(positions(world)?);
        for level in world.list("levels") {
            let is_apart =
                level.get("layerInstances").is_none() && level.get("externalRelPath").is_some();
            let read = || level.follow("externalRelPath", "level", reader, read_tree);
            let name = format!("{folder}/{}", level.text("identifier"));
            entries.push((name, level, is_apart.then(read)));
        }
    }
    let levels = entries.iter().map(|(name, entry, file)| match file {
        Some(file) => (name, file.as_ref().map(Tree::root)),
        None => (name, Ok(*entry)),
    });
    let layers = definitions.list("layers").map(|layer| Ok((layer.int("uid")?, layer)));
    let mut importer = Importer {
        source,
        project,
        layers: layers.collect::<Result<_>>()?,
        ids: EntityIds::new(levels.clone().filter_map(|(_, level)| level.ok())),
        tilesets: Tilesets::new(source, definitions, reader)?,
        reader,
    };
    let import = |((name, level), place): ((&String, Result<Node, &Problem>), _)| match level
        .map_err(Problem::clone)
        .and_then(|level| importer.level(name, level, place))
    {
        Err(problem) if !problem.is_damage() => {
            let mut loose = LooseMap::new(Map { name: name.clone(), ..Map::default() });
            loose.absence = Some(problem);
            Ok(loose)
        }
        loose => loose,
    };
    levels.zip(places).map(import).collect()
}

struct Importer<'a> {
    source: &'a Source,
    project: Node<'a>,
    /// The definitions of layers, by their number.
    layers: BTreeMap<i64, Node<'a>>,
    ids: EntityIds<'a>,
    tilesets: Tilesets<'a>,
    reader: &'a mut Reader,
}

/// Where each level of a world lies. In a linear layout the file gives only their order.
fn positions(world: Node) -> Result<Vec<[i32; 2]>> {
    let layout = world.text("worldLayout");
    let axis = ["LinearHorizontal", "LinearVertical"].iter().position(|name| *name == layout);
    let mut next = [0i32; 2];
    let position = |level: Node| {
        let Some(axis) = axis else { return level.ints(["worldX", "worldY"]) };
        let (here, size): (_, [i32; 2]) = (next, level.ints(["pxWid", "pxHei"])?);
        next[axis] = next[axis].saturating_add(size[axis]);
        Ok(here)
    };
    world.list("levels").map(position).collect()
}

impl Importer<'_> {
    fn level(&mut self, name: &str, level: Node, place: [i32; 2]) -> Result<LooseMap> {
        if level.get("layerInstances").is_none() {
            return Err(level.problem(format!("the level {name:?} has no layers")));
        }
        let size: [u32; 2] = level.ints(["pxWid", "pxHei"])?;
        if size.iter().any(|&side| i64::from(side) > MAX_EXTENT) {
            return Err(level.problem(format!("the level is over {MAX_EXTENT} pixels a side")));
        }
        let grid = Grid { side: self.project.float("defaultGridSize", 16.0)?, offset: [0.0; 2] };
        let mut loose = LooseMap::new(Map {
            name: name.into(),
            size,
            world_position: Some(place),
            world_depth: level.int("worldDepth")?,
            parallax_origin: size.map(|side| side as f32 / 2.0),
            background: level.color("__bgColor")?,
            properties: self.ids.fields(level, grid)?,
            iid: level.text("iid").into(),
            ..Map::default()
        });
        self.background(level, &mut loose)
            .or_else(|it| self.reader.do_without(it, "a level has no background"))?;
        self.tilesets.start_map();
        // The file lists the front layer first.
        for layer in level.list("layerInstances").rev() {
            let definition = self.layers.get(&layer.int("layerDefUid")?).copied().unwrap_or(layer);
            let content = match layer.text("__type") {
                "Entities" => LayerContent::Objects(self.entities(layer, &mut loose)?),
                _ => LayerContent::Tiles(self.tilesets.layer(
                    layer,
                    definition,
                    &mut loose,
                    self.reader,
                )?),
            };
            let lag = definition.floats(["parallaxFactorX", "parallaxFactorY"], 0.0)?;
            if lag != [0.0; 2] && definition.flag("parallaxScaling", false) {
                let name = layer.text("__identifier");
                self.reader.warn(self.project.problem(format!(
                    "the layer {name:?} scrolls by its parallax, but keeps its size; turn off its parallax scaling"
                )));
            }
            loose.map.layers.push(Layer {
                visible: layer.flag("visible", true),
                tint: [255, 255, 255, (layer.float("__opacity", 1.0)? * 255.0).round() as u8],
                offset: layer.floats(["__pxTotalOffsetX", "__pxTotalOffsetY"], 0.0)?,
                parallax: lag.map(|lag| 1.0 - lag),
                ..Layer::new(layer.text("__identifier"), content)
            });
        }
        Ok(loose)
    }

    /// The image is cropped and scaled here, since the engine draws image layers 1:1.
    fn background(&mut self, level: Node, loose: &mut LooseMap) -> Result<()> {
        let Some(place) = level.get("__bgPos").filter(|_| level.get("bgRelPath").is_some()) else {
            return Ok(());
        };
        // Even in a level's own file, the path is from the project.
        let in_project = Node { tree: self.project.tree, ..level };
        let mut image =
            in_project.follow("bgRelPath", "background", self.reader, |path, reader| {
                reader.pictures.insert(path.into());
                read_picture(path, None, reader)
            })?;
        let mut offset = place.numbers("topLeftPx")?.map(|n| n as f32);
        let repeats = level.text("bgPos") == "Repeat";
        if repeats {
            let pivot = level.floats(["bgPivotX", "bgPivotY"], 0.5)?;
            let size = image.size;
            offset =
                [0, 1].map(|i| (pivot[i] * (loose.map.size[i] as f32 - size[i] as f32)).round());
        } else {
            let ([x, y, width, height], factor) =
                (place.numbers("cropRect")?, place.numbers::<2>("scale")?);
            let whole = |pair: [f64; 2]| pair.map(|n| n.round() as u32);
            let (crop, size) =
                (whole([width, height]), whole([width * factor[0], height * factor[1]]));
            let part = check_size(crop).map(|()| image.part(whole([x, y]), crop));
            let scaled = part.and_then(|it| {
                if crop == size { Ok(it) } else { Ok(Picture::new(&scale(&it.to_image(), size)?)) }
            });
            image = scaled.map_err(|cause| level.problem(format!("its background: {cause}")))?;
        }
        let name = format!("{}#{}#background", self.source.relative, loose.map.name);
        let layer = Layer { offset, ..Layer::new("Background", LayerContent::Objects(Vec::new())) };
        loose.add_image_layer(&name, layer, &image, [repeats; 2]);
        Ok(())
    }

    fn entities(&mut self, layer: Node, loose: &mut LooseMap) -> Result<Vec<Object>> {
        let offset = layer.floats(["__pxTotalOffsetX", "__pxTotalOffsetY"], 0.0)?;
        let grid = Grid { side: layer.float("__gridSize", 1.0)?, offset };
        let entity = |(index, entity): (usize, Node)| {
            let (at, pivot) = (entity.numbers::<2>("px")?, entity.numbers::<2>("__pivot")?);
            let size = entity.floats(["width", "height"], 0.0)?;
            Ok(Object {
                id: self.ids.get(entity.text("iid")).unwrap_or(index as u32 + 1),
                name: entity.text("iid").into(),
                class: entity.text("__identifier").into(),
                position: [0, 1].map(|i| at[i] as f32 - pivot[i] as f32 * size[i]),
                size,
                visible: true,
                properties: self.ids.fields(entity, grid)?,
                tags: entity
                    .list("__tags")
                    .filter_map(|tag| tag.json.as_str())
                    .map(Into::into)
                    .collect(),
                icon: entity
                    .get("__tile")
                    .map_or(Ok(None), |it| self.tilesets.icon(it, loose, self.reader))?,
                ..Object::default()
            })
        };
        layer.list("entityInstances").enumerate().map(entity).collect()
    }
}
