//! Tiled's tilesets: one image cut on a grid, or a collection of images. A tile is cut out when a
//! map first uses it.

use std::collections::BTreeMap;
use std::path::Path;

use mode13_formats::Tile;
use serde_json::json;

use super::cells::decode_base64;
use super::classes::Classes;
use super::objects;
use super::properties::{Set, class_of};
use super::reshape::{Turn, distort, fit, fitted, stretch};
use crate::error::Result;
use crate::import::artwork::read_picture;
use crate::import::map::LooseMap;
use crate::import::node::{Node, Tree};
use crate::import::sheet::cells_along;
use crate::import::{Still, raster};
use crate::picture::{Picture, apply_color_key, check_size};
use crate::source::Reader;

/// How long a frame shows at which an animation stops: longer than anyone plays.
const FOR_EVER: u32 = u32::MAX;

pub struct Tileset {
    /// What its tiles' sprites are named after.
    name: String,
    tree: Tree,
    /// It is read when a tile is first used.
    sheet: Option<Option<Picture>>,
    /// The position in `tiles` of each tile that has an entry there.
    entries: BTreeMap<u32, usize>,
    /// The position in the map's tiles of each tile used so far, if it exists.
    used: BTreeMap<Use, Option<u32>>,
    /// Its position in the map's tilesets.
    position: Option<u32>,
}

/// A tile, and what decides its picture.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    pub id: u32,
    /// The size of the cell that it is in. An object is in none.
    pub cell: Option<[u16; 2]>,
    pub turn: Turn,
}

/// The image of a tileset, tile or image layer, if it has one.
pub fn image_of(node: Node, reader: &mut Reader) -> Result<Option<Picture>> {
    let key = node.color("transparentcolor")?.map(|[red, green, blue, _]| [red, green, blue]);
    if !node.text("image").is_empty() {
        return node
            .follow("image", "image", reader, |path, reader| read_picture(path, key, reader))
            .map(Some);
    }
    let Some(text) = node.get("imagedata").map(|_| node.text("imagedata")) else { return Ok(None) };
    let image = decode_base64(text).and_then(|bytes| raster::decode(Path::new(""), &bytes));
    let mut image = image.map_err(|cause| node.problem(cause))?;
    key.inspect(|&key| apply_color_key(&mut image, key));
    Ok(Some(Picture::new(&image)))
}

/// Counts a tileset's images as read, even those that no map uses. A sheet of tiles is not a
/// sprite, but each picture of a collection is.
pub fn note_images(tileset: Node, reader: &mut Reader) {
    let mut note = |owner: Node| {
        Some(owner.text("image"))
            .filter(|it| !it.is_empty())
            .map(|it| reader.note(&owner.tree.path, it))
    };
    note(tileset);
    let pictures: Vec<_> = tileset.list("tiles").filter_map(note).collect();
    reader.pictures.extend(pictures);
}

impl Tileset {
    pub fn new(name: String, mut tree: Tree, reader: &mut Reader) -> Result<Self> {
        if tree.root().get("tilewidth").is_none() {
            return Err(tree.root().unusable("it is not a tileset"));
        }
        modernise(&mut tree);
        let root = tree.root();
        note_images(root, reader);
        let entries = root.list("tiles").enumerate().map(|(at, tile)| Ok((tile.int("id")?, at)));
        let entries = entries.collect::<Result<_>>()?;
        Ok(Self { name, tree, sheet: None, entries, used: BTreeMap::new(), position: None })
    }

    /// Which point of a tile object its position is, as a fraction of its size.
    pub fn anchor(&self, is_isometric: bool) -> [f32; 2] {
        match self.tree.root().text("objectalignment") {
            "topleft" => [0.0, 0.0],
            "top" => [0.5, 0.0],
            "topright" => [1.0, 0.0],
            "left" => [0.0, 0.5],
            "center" => [0.5, 0.5],
            "right" => [1.0, 0.5],
            "bottom" => [0.5, 1.0],
            "bottomright" => [1.0, 1.0],
            "bottomleft" => [0.0, 1.0],
            _ => [if is_isometric { 0.5 } else { 0.0 }, 1.0],
        }
    }

    fn entry(&self, id: u32) -> Option<Node<'_>> {
        let json = &self.tree.json["tiles"][*self.entries.get(&id)?];
        Some(Node { tree: &self.tree, json })
    }

    /// The properties that are set on a tile itself.
    pub fn set_on(&self, id: u32, classes: &Classes) -> Result<Set> {
        self.entry(id).map_or(Ok(Set::default()), |entry| classes.read(entry))
    }

    /// The position in `loose` of a tile, which is added if it is new. None if there is no such tile.
    pub fn tile(
        &mut self,
        mut used: Use,
        classes: &Classes,
        loose: &mut LooseMap,
        reader: &mut Reader,
    ) -> Result<Option<u32>> {
        used.cell = used.cell.filter(|_| self.tree.root().text("tilerendersize") == "grid");
        if let Some(&position) = self.used.get(&used) {
            return Ok(position);
        }
        if self.sheet.is_none() {
            self.open(classes, loose, reader)?;
        }
        let tile = self
            .stills(used.id, reader)?
            .map(|stills| self.add(used, stills, classes, loose, reader));
        Ok(*self.used.entry(used).or_insert(tile.transpose()?))
    }

    fn open(&mut self, classes: &Classes, loose: &mut LooseMap, reader: &mut Reader) -> Result<()> {
        self.sheet = Some(image_of(self.tree.root(), reader)?);
        let root = self.tree.root();
        if let Some(Some(sheet)) = &self.sheet {
            let (then, now) =
                (self.columns(root.int("imagewidth")?)?, self.columns(sheet.size[0])?);
            if then != 0 && then != now {
                reader.warn(root.problem(format!(
                    "the tileset {:?} had {then} columns and its image now has {now}, so maps may show the wrong \
                     tiles; open them in Tiled, let it adjust them, and save",
                    root.text("name")
                )));
            }
        }
        let class = root.text("class");
        let own = mode13_formats::Tileset {
            class: class.into(),
            properties: classes.fill(class, classes.read(root)?),
        };
        if own != Default::default() {
            self.position = Some(loose.map.tilesets.len() as u32);
            loose.map.tilesets.push(own);
        }
        Ok(())
    }

    fn stills(&self, id: u32, reader: &mut Reader) -> Result<Option<Vec<Still>>> {
        let Some(own) = self.picture(id, reader)? else { return Ok(None) };
        let mut stills = Vec::new();
        for frame in self.entry(id).into_iter().flat_map(|entry| entry.list("animation")) {
            let (shown, millis) = (frame.int("tileid")?, frame.int("duration")?);
            let Some(picture) = self.picture(shown, reader)? else {
                let cause = format!(
                    "tile {id} shows tile {shown}, which does not exist; mend its animation"
                );
                reader.do_without(frame.unusable(cause), "a frame is left out")?;
                continue;
            };
            let picture = fit(&picture, own.size, self.keeps_shape())
                .map_err(|cause| frame.problem(cause))?;
            stills.push(Still::from(picture).lasting(if millis == 0 { FOR_EVER } else { millis }));
            if millis == 0 {
                break;
            }
        }
        Ok(Some(if stills.is_empty() { vec![own.into()] } else { stills }))
    }

    fn keeps_shape(&self) -> bool {
        self.tree.root().text("fillmode") == "preserve-aspect-fit"
    }

    fn add(
        &self,
        Use { id, cell, turn }: Use,
        mut stills: Vec<Still>,
        classes: &Classes,
        loose: &mut LooseMap,
        reader: &mut Reader,
    ) -> Result<u32> {
        let (root, entry, mut name) =
            (self.tree.root(), self.entry(id), format!("{}#{id}", self.name));
        let offset = root.get("tileoffset").map(|offset| offset.ints(["x", "y"])).transpose()?;
        let class = entry.map_or("", class_of);
        let shapes = entry
            .and_then(|it| it.get("objectgroup"))
            .into_iter()
            .flat_map(|it| it.list("objects"));
        let shape = |node| {
            let (mut shape, set) =
                objects::plain(node, objects::read_template(node, reader)?.as_ref(), classes)?;
            shape.properties = classes.fill(&shape.class, set);
            Ok(shape)
        };
        let mut tile = Tile {
            offset: offset.unwrap_or_default(),
            opacity: 255,
            class: class.into(),
            properties: classes.fill(class, self.set_on(id, classes)?),
            shapes: shapes.map(shape).collect::<Result<_>>()?,
            tileset: self.position,
            keeps_shape: self.keeps_shape(),
            ..Tile::default()
        };
        let mut size = stills[0].picture.size;
        let mut redraw = |change: &dyn Fn(&Picture) -> Result<Picture, String>| {
            stills
                .iter_mut()
                .try_for_each(|it| change(&it.picture).map(|new| it.picture = new))
                .map_err(|cause| root.problem(cause))
        };
        if let Some(cell) = cell.map(|cell| cell.map(u32::from)) {
            name += &format!("@{}x{}", cell[0], cell[1]);
            redraw(&|picture| fit(picture, cell, self.keeps_shape()))?;
            let [inner, corner] = fitted(size, cell, self.keeps_shape());
            let factor = [0, 1].map(|i| inner[i] as f32 / size[i] as f32);
            tile.shapes
                .iter_mut()
                .for_each(|shape| stretch(shape, factor, corner.map(|n| n as f32)));
            (tile.offset, size) =
                ([0, 1].map(|i| (f32::from(tile.offset[i]) * factor[i]).round() as i16), cell);
        }
        if turn != Turn::default() {
            name += &format!(
                "@turn-{}-{}{}",
                turn.sixths,
                u8::from(turn.flips[0]),
                u8::from(turn.flips[1])
            );
            redraw(&|picture| turn.picture(picture))?;
            tile.shapes
                .iter_mut()
                .for_each(|shape| distort(shape, |at| turn.point(size, at), true));
            let [x, y] = turn.margin(size).map(|pixels| pixels as i16);
            tile.offset = [tile.offset[0].saturating_sub(x), tile.offset[1].saturating_add(y)];
        }
        Ok(loose.add_tile(name, stills, tile))
    }

    fn columns(&self, width: u32) -> Result<u32> {
        let [margin, spacing] = self.tree.root().ints::<u16>(["margin", "spacing"])?.map(u32::from);
        Ok(cells_along(
            width.min(u16::MAX.into()),
            self.tree.root().size("tilewidth")?.into(),
            margin,
            spacing,
        ))
    }

    fn picture(&self, id: u32, reader: &mut Reader) -> Result<Option<Picture>> {
        let root = self.tree.root();
        let Some(Some(sheet)) = &self.sheet else {
            let Some(entry) = self.entry(id) else { return Ok(None) };
            let whole = image_of(entry, reader)
                .or_else(|it| reader.do_without(it, "a tile is left out").map(|()| None));
            let Some(whole) = whole? else { return Ok(None) };
            let (at, size) = (entry.ints(["x", "y"])?, entry.ints(["width", "height"])?);
            check_size(size).map_err(|cause| entry.problem(cause))?;
            return Ok(Some(whole.part(at, if size.contains(&0) { whole.size } else { size })));
        };
        let size = [root.size("tilewidth")?, root.size("tileheight")?].map(u32::from);
        let [margin, spacing] = root.ints::<u16>(["margin", "spacing"])?.map(u32::from);
        // As in the editor, the image itself decides, not the size that the file remembers.
        let columns = self.columns(sheet.size[0])?;
        if id >= columns * cells_along(sheet.size[1], size[1], margin, spacing) {
            return Ok(None);
        }
        let place = [id % columns, id / columns];
        Ok(Some(sheet.part([0, 1].map(|i| margin + place[i] * (size[i] + spacing)), size)))
    }
}

/// Before Tiled 1.2, JSON held tiles and their properties in two objects, keyed by number.
fn modernise(tree: &mut Tree) {
    let keyed = |key| tree.json[key].as_object().cloned().unwrap_or_default();
    let mut tiles = keyed("tiles");
    for (id, properties) in keyed("tileproperties") {
        if let Some(tile) = tiles.entry(id).or_insert_with(|| json!({})).as_object_mut() {
            tile.insert("properties".into(), properties);
        }
    }
    if !tiles.is_empty() {
        let numbered = |(id, mut tile): (String, serde_json::Value)| {
            tile.as_object_mut()?.insert("id".into(), id.into());
            Some(tile)
        };
        tree.json["tiles"] = tiles.into_iter().filter_map(numbered).collect();
    }
}
