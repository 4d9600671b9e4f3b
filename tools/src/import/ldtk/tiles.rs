//! LDtk's tile, auto and IntGrid layers.
//!
//! The editor draws a list of tiles, each anywhere, where the engine draws planes of cells. So each
//! tile goes in the lowest plane that keeps it above the earlier tiles that it touches.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::Path;

use mode13_formats::{Cell, Grid, Tile, TileLayer, Value};

use crate::error::Result;
use crate::import::artwork::read_picture;
use crate::import::map::{LooseMap, MAX_EXTENT};
use crate::import::node::Node;
use crate::import::sheet::cells_along;
use crate::picture::{Picture, check_size};
use crate::source::{Reader, Source};

pub struct Tilesets<'a> {
    source: &'a Source,
    definitions: BTreeMap<i64, Node<'a>>,
    images: BTreeMap<i64, Picture>,
    /// The position of each entity's picture in the current map's sprites.
    icons: BTreeMap<String, u32>,
    /// The position of each tile in the current map's list.
    used: BTreeMap<Variant, u32>,
}

/// A tile as one rule or brush placed it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Variant {
    tileset: i64,
    /// Its corner in the tileset's image.
    corner: [u32; 2],
    offset: [i16; 2],
    opacity: u8,
}

impl<'a> Tilesets<'a> {
    pub fn new(source: &'a Source, defs: Node<'a>, reader: &mut Reader) -> Result<Self> {
        let mut definitions = BTreeMap::new();
        for tileset in defs.list("tilesets") {
            let is_in =
                |list, key| defs.list(list).any(|user| user.json[key] == tileset.json["uid"]);
            let is_painted =
                is_in("layers", "tilesetDefUid") || is_in("layers", "autoTilesetDefUid");
            let is_icon =
                |entity: Node| entity.json["tileRect"]["tilesetUid"] == tileset.json["uid"];
            if tileset.get("relPath").is_some() {
                let path = reader.note(&tileset.tree.path, tileset.text("relPath"));
                if !is_painted
                    || is_in("entities", "tilesetId")
                    || defs.list("entities").any(is_icon)
                {
                    reader.pictures.insert(path);
                }
            }
            definitions.insert(tileset.int("uid")?, tileset);
        }
        Ok(Self {
            source,
            definitions,
            images: BTreeMap::new(),
            icons: BTreeMap::new(),
            used: BTreeMap::new(),
        })
    }

    pub fn start_map(&mut self) {
        self.used.clear();
        self.icons.clear();
    }

    fn image(&mut self, uid: i64, tileset: Node, reader: &mut Reader) -> Result<&Picture> {
        let read = |path: &Path, reader: &mut Reader| read_picture(path, None, reader);
        Ok(match self.images.entry(uid) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                entry.insert(tileset.follow("relPath", "tileset", reader, read)?)
            }
        })
    }

    /// The position in `loose`'s sprites of the rectangle that the editor shows for an entity.
    pub fn icon(
        &mut self,
        tile: Node,
        loose: &mut LooseMap,
        reader: &mut Reader,
    ) -> Result<Option<u32>> {
        let (uid, at, size) =
            (tile.int("tilesetUid")?, tile.ints(["x", "y"])?, tile.ints::<u32>(["w", "h"])?);
        let tileset = self.definitions.get(&uid).copied().filter(|it| it.get("relPath").is_some());
        let Some(tileset) = tileset.filter(|_| !size.contains(&0) && check_size(size).is_ok())
        else {
            return Ok(None);
        };
        let name = format!(
            "{}#{}#icon-{},{}-{}x{}",
            self.source.relative,
            tileset.text("identifier"),
            at[0],
            at[1],
            size[0],
            size[1]
        );
        if !self.icons.contains_key(&name) {
            match self.image(uid, tileset, reader).map(|image| image.part(at, size)) {
                Ok(picture) => {
                    _ = self
                        .icons
                        .insert(name.clone(), loose.add_sprite(name.clone(), vec![picture.into()]))
                }
                Err(problem) => reader.warn(problem.prefixed("some entities have no icon")),
            }
        }
        Ok(self.icons.get(&name).copied())
    }

    pub fn layer(
        &mut self,
        layer: Node,
        definition: Node,
        loose: &mut LooseMap,
        reader: &mut Reader,
    ) -> Result<TileLayer> {
        let fault = |cause: String| {
            layer.problem(format!("layer {:?}: {cause}", layer.text("__identifier")))
        };
        let count = [layer.size("__cWid")?, layer.size("__cHei")?].map(u32::from);
        let grid = Grid { first: [0, 0], count, cell_size: [layer.size("__gridSize")?; 2] };
        let side = i64::from(grid.cell_size[0]);
        if count.iter().any(|&cells| i64::from(cells) * side > MAX_EXTENT) {
            return Err(fault(format!("it is over {MAX_EXTENT} pixels a side")));
        }
        let total = loose.reserve(count).map_err(fault)?;
        let value = |item: Node| item.json.as_u64().and_then(|value| u16::try_from(value).ok());
        let values: Option<Vec<u16>> = layer.list("intGridCsv").map(value).collect();
        let values = values.filter(|values| values.is_empty() || values.len() == total);
        let values = values
            .ok_or_else(|| fault(format!("it should have {total} values from 0 to 65535")))?;
        let named =
            definition.list("intGridValues").filter(|value| value.get("identifier").is_some());
        let named = named.map(|value| Ok((value.int("value")?, value.text("identifier").into())));
        let value_names = named.collect::<Result<_>>()?;

        let mut planes = vec![vec![Cell::EMPTY; total]];
        // For each place, the plane and place of the last tile drawn over it.
        let mut tops = BTreeMap::<usize, (usize, usize)>::new();
        let pivot = definition.floats(["tilePivotX", "tilePivotY"], 0.0)?;
        let painted = layer.list("gridTiles").map(|tile| (tile, pivot));
        for (tile, pivot) in
            layer.list("autoLayerTiles").map(|tile| (tile, [0.0; 2])).chain(painted)
        {
            let uid = layer.int("__tilesetDefUid")?;
            let Some(&tileset) =
                self.definitions.get(&uid).filter(|it| it.get("relPath").is_some())
            else {
                let cause = "its tileset is the editor's own icons, or has no image file; paint with one that has";
                let outcome = format!("some tiles of {} are left out", loose.map.name);
                reader.do_without(fault(cause.into()).without_damage(), &outcome)?;
                break;
            };
            let size = i64::from(tileset.size("tileGridSize")?);
            check_size([size as u32; 2]).map_err(fault)?;
            let px = tile.numbers::<2>("px")?;
            let at = [0, 1].map(|i| px[i] as i64 + (pivot[i] * (side - size) as f32) as i64);
            let cell_at =
                |i: usize, pixel: i64| pixel.div_euclid(side).clamp(0, i64::from(count[i]) - 1);
            let home = [0, 1].map(|i| cell_at(i, at[i]));
            let offset = [at[0] - home[0] * side, at[1] + size - (home[1] + 1) * side];
            let [Ok(x), Ok(y)] = offset.map(i16::try_from) else { continue }; // Far outside the level.
            let variant = Variant {
                tileset: uid,
                corner: tile.numbers("src")?.map(|n| n as u32),
                offset: [x, y],
                opacity: (tile.float("a", 1.0)? * 255.0).round() as u8,
            };
            let cell =
                Cell::new(self.tile(variant, tileset, loose, reader)?, tile.int::<u8>("f")? & 3);

            let index = |x: i64, y: i64| (y * i64::from(count[0]) + x) as usize;
            let span = |i: usize| home[i]..=cell_at(i, at[i] + size - 1);
            let covered = span(1).flat_map(|y| span(0).map(move |x| index(x, y)));
            let home = index(home[0], home[1]);
            let below = covered.clone().filter_map(|place| tops.get(&place)).max();
            let plane = below.map_or(0, |&(plane, place)| plane + usize::from(place >= home));
            tops.extend(covered.map(|place| (place, (plane, home))));
            if plane == planes.len() {
                planes.push(vec![Cell::EMPTY; loose.reserve(count).map_err(fault)?]);
            }
            planes[plane][home] = cell;
        }
        Ok(TileLayer { grid, planes, values, value_names, ..TileLayer::default() })
    }

    fn tile(
        &mut self,
        variant: Variant,
        tileset: Node,
        loose: &mut LooseMap,
        reader: &mut Reader,
    ) -> Result<u32> {
        if let Some(&position) = self.used.get(&variant) {
            return Ok(position);
        }
        let name = tileset.text("identifier");
        let image = self.image(variant.tileset, tileset, reader)?.clone();
        let size = u32::from(tileset.size("tileGridSize")?);
        let [margin, spacing] = tileset.ints::<u16>(["padding", "spacing"])?.map(u32::from);
        let columns = Some(tileset.int("__cWid")?).filter(|&columns: &u32| columns > 0);
        let columns = columns.unwrap_or(cells_along(image.size[0], size, margin, spacing));
        let [x, y] = variant.corner.map(|n| u64::from(n.saturating_sub(margin) / (size + spacing)));
        let id = y * u64::from(columns) + x;

        let mut tile = Tile { offset: variant.offset, opacity: variant.opacity, ..Tile::default() };
        let is_tagged = |tag: &Node| tag.list("tileIds").any(|tagged| *tagged.json == id);
        let tags: Vec<&str> =
            tileset.list("enumTags").filter(is_tagged).map(|tag| tag.text("enumValueId")).collect();
        if let Some(&first) = tags.first() {
            tile.class = first.into();
            let tags = tags.into_iter().map(|tag| Value::Text(tag.into()));
            tile.properties.0.insert("tags".into(), Value::List(tags.collect()));
        }
        if let Some(custom) = tileset.list("customData").find(|custom| custom.json["tileId"] == id)
        {
            tile.properties.0.insert("data".into(), Value::Text(custom.text("data").into()));
        }
        let stills = vec![image.part(variant.corner, [size; 2]).into()];
        let position =
            loose.add_tile(format!("{}#{name}#{id}", self.source.relative), stills, tile);
        self.used.insert(variant, position);
        Ok(position)
    }
}
