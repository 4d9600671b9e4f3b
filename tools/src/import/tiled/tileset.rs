//! Tiled's tilesets: one image cut on a grid, or a collection of images. A tile is cut out when a
//! map first uses it.

use std::collections::BTreeMap;
use std::path::Path;

use image::RgbaImage;
use mode13_formats::Tile;
use serde_json::json;

use super::cells::decode_base64;
use super::classes::Classes;
use super::{objects, properties};
use crate::error::Result;
use crate::import::artwork::read_image;
use crate::import::map::LooseMap;
use crate::import::node::{Node, Tree};
use crate::import::sheet::cells_along;
use crate::import::{Still, raster};
use crate::picture::{Picture, apply_color_key, check_size, scale};
use crate::source::Reader;

pub struct Tileset {
    /// What its tiles' sprites are named after.
    name: String,
    tree: Tree,
    sheet: Option<RgbaImage>,
    /// The position in `tiles` of each tile that has an entry there.
    entries: BTreeMap<u32, usize>,
    /// The position in the map's tiles of each tile used so far.
    used: BTreeMap<u32, u32>,
}

/// The image of a tileset, tile or image layer, if it has one.
pub fn image_of(node: Node, reader: &mut Reader) -> Result<Option<RgbaImage>> {
    let mut image = if !node.text("image").is_empty() {
        node.follow("image", "image", |path| read_image(path, reader))?
    } else if node.get("imagedata").is_some() {
        let bytes = decode_base64(node.text("imagedata"));
        bytes
            .and_then(|bytes| raster::decode(Path::new(""), &bytes))
            .map_err(|e| node.problem(e))?
    } else {
        return Ok(None);
    };
    if let Some([red, green, blue, _]) = node.color("transparentcolor")? {
        apply_color_key(&mut image, [red, green, blue]);
    }
    Ok(Some(image))
}

/// Counts a tileset's images as read, even those that no map uses: they are tiles, not sprites.
pub fn note_images(tileset: Node, reader: &mut Reader) {
    let owners = tileset.list("tiles").chain([tileset]).filter(|n| !n.text("image").is_empty());
    reader.files.extend(owners.map(|owner| owner.path("image")));
}

impl Tileset {
    pub fn new(name: String, mut tree: Tree, reader: &mut Reader) -> Result<Self> {
        if tree.root().get("tilewidth").is_none() {
            return Err(tree.root().problem("it is not a tileset"));
        }
        modernise(&mut tree);
        let root = tree.root();
        note_images(root, reader);
        let entries = root.list("tiles").enumerate().map(|(at, tile)| Ok((tile.int("id")?, at)));
        let (entries, sheet) = (entries.collect::<Result<_>>()?, image_of(root, reader)?);
        Ok(Self { name, tree, sheet, entries, used: BTreeMap::new() })
    }

    /// Which point of a tile object its position is, as a fraction of its size.
    pub fn anchor(&self) -> [f32; 2] {
        match self.tree.root().text("objectalignment") {
            "topleft" => [0.0, 0.0],
            "top" => [0.5, 0.0],
            "topright" => [1.0, 0.0],
            "left" => [0.0, 0.5],
            "center" => [0.5, 0.5],
            "right" => [1.0, 0.5],
            "bottom" => [0.5, 1.0],
            "bottomright" => [1.0, 1.0],
            _ => [0.0, 1.0],
        }
    }

    fn entry(&self, id: u32) -> Option<Node<'_>> {
        let json = &self.tree.json["tiles"][*self.entries.get(&id)?];
        Some(Node { tree: &self.tree, json })
    }

    /// The position in `loose` of tile `id`, which is added if it is new. None if there is none.
    pub fn tile(
        &mut self,
        id: u32,
        grid: [u16; 2],
        classes: &Classes,
        loose: &mut LooseMap,
        reader: &mut Reader,
    ) -> Result<Option<u32>> {
        if let Some(&position) = self.used.get(&id) {
            return Ok(Some(position));
        }
        let (root, entry) = (self.tree.root(), self.entry(id));
        let Some(picture) = self.picture(id, reader)? else { return Ok(None) };
        let mut stills = Vec::new();
        for frame in entry.into_iter().flat_map(|entry| entry.list("animation")) {
            let shown = frame.int("tileid")?;
            let missing =
                || frame.problem(format!("tile {id} shows tile {shown}, which does not exist"));
            let picture = self.picture(shown, reader)?.ok_or_else(missing)?;
            stills.push(Still::from(picture).lasting(frame.int("duration")?));
        }
        if stills.is_empty() {
            stills.push(picture.into());
        }
        let mut name = format!("{}#{id}", self.name);
        if root.text("tilerendersize") == "grid" {
            name += &format!("@{}x{}", grid[0], grid[1]);
            let keeps_shape = root.text("fillmode") == "preserve-aspect-fit";
            for Still { picture, .. } in &mut stills {
                *picture =
                    fit(picture, grid.map(u32::from), keeps_shape).map_err(|e| root.problem(e))?;
            }
        }
        let offset = root.get("tileoffset").map(|offset| offset.ints(["x", "y"])).transpose()?;
        let mut tile = Tile { offset: offset.unwrap_or_default(), opacity: 255, ..Tile::default() };
        if let Some(entry) = entry {
            tile.class = properties::class_of(entry).into();
            tile.properties = properties::read(entry)?;
            classes.fill(&tile.class, &mut tile.properties);
            let shapes =
                entry.get("objectgroup").into_iter().flat_map(|group| group.list("objects"));
            let shape = |node| objects::plain(node, objects::read_template(node, reader)?.as_ref());
            tile.shapes = shapes.map(shape).collect::<Result<_>>()?;
        }
        let position = loose.add_tile(name, stills, tile);
        self.used.insert(id, position);
        Ok(Some(position))
    }

    fn picture(&self, id: u32, reader: &mut Reader) -> Result<Option<Picture>> {
        let root = self.tree.root();
        let Some(sheet) = &self.sheet else {
            let Some(entry) = self.entry(id) else { return Ok(None) };
            let Some(image) = image_of(entry, reader)? else { return Ok(None) };
            let (at, size) = (entry.ints(["x", "y"])?, entry.ints(["width", "height"])?);
            check_size(size).map_err(|cause| entry.problem(cause))?;
            let size = if size.contains(&0) { image.dimensions().into() } else { size };
            return Ok(Some(Picture::cut(&image, at, size)));
        };
        let size = [root.size("tilewidth")?, root.size("tileheight")?].map(u32::from);
        let [margin, spacing] = root.ints::<u16>(["margin", "spacing"])?.map(u32::from);
        // As in the editor, the image itself decides, not the size that the file remembers.
        let columns = cells_along(sheet.width(), size[0], margin, spacing);
        if id >= columns * cells_along(sheet.height(), size[1], margin, spacing) {
            return Ok(None);
        }
        let place = [id % columns, id / columns];
        Ok(Some(Picture::cut(sheet, [0, 1].map(|i| margin + place[i] * (size[i] + spacing)), size)))
    }
}

/// Scales a tile to the map's grid.
fn fit(picture: &Picture, grid: [u32; 2], keeps_shape: bool) -> Result<Picture, String> {
    check_size(grid)?;
    let [x, y] = [0, 1].map(|i| f64::from(grid[i]) / f64::from(picture.size[i]));
    let shrunk = picture.size.map(|side| (f64::from(side) * x.min(y)).round() as u32);
    let size = if keeps_shape { shrunk } else { grid };
    let mut cell = RgbaImage::new(grid[0], grid[1]);
    let [left, top] = [0, 1].map(|i| i64::from(grid[i] - size[i]) / 2);
    image::imageops::replace(&mut cell, &scale(&picture.to_image(), size)?, left, top);
    Ok(Picture::new(&cell))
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
