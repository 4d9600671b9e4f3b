//! What the two map importers share: the map that they build, its limits, and telling their files
//! apart.

use std::path::PathBuf;

use image::RgbaImage;
use mode13_formats::{Cell, ImageLayer, Layer, LayerContent, MAX_PAGE_SIZE, Map, Tile};

use super::node::Tree;
use super::{LooseSprite, Still, ldtk, tiled};
use crate::error::Result;
use crate::picture::Picture;
use crate::source::{Reader, Source, parse_json};

/// The cells of all of a map's layers: four layers of 4,096 by 4,096.
const MAX_CELLS: u64 = 1 << 26;
/// Keeps every position in a map exact as an `f32`.
pub const MAX_EXTENT: i64 = 1 << 24;
/// Three of these, with padding, fit across a page and down it.
const PIECE_SIDE: u32 = 670;

/// A map whose tiles and image layers refer to positions in its own list of sprites.
#[derive(Clone, Debug, Default)]
pub struct LooseMap {
    pub map: Map,
    pub sprites: Vec<LooseSprite>,
    /// Images that it shows whole, which a game may also want as sprites.
    pub backdrops: Vec<PathBuf>,
    /// How far Tiled's picture of it reaches past its top left and its bottom right, to make room
    /// for the layers' offsets.
    pub overhang: [[u16; 2]; 2],
    cells: u64,
}

/// The maps of a Tiled or LDtk file. A tileset, or JSON of some other kind, has none.
pub fn import(source: &Source, reader: &mut Reader) -> Result<Vec<LooseMap>> {
    let tree = read_tree(&source.path, reader)?;
    let has = |key| tree.root().get(key).is_some();
    let kind = tree.root().text("type");
    if has("jsonVersion") {
        ldtk::import(source, tree.root(), reader)
    } else if kind == "map" || has("layers") && has("tilewidth") {
        Ok(vec![tiled::import(source, tree.root(), reader)?])
    } else if kind == "tileset" || has("tilewidth") {
        tiled::note_images(tree.root(), reader);
        Ok(Vec::new())
    } else if matches!(&*crate::source::extension(&source.path), "json" | "xml") {
        Ok(Vec::new())
    } else {
        Err(tree.root().problem("it is not a Tiled map or tileset, or an LDtk project"))
    }
}

/// A JSON file, or one of Tiled's XML files in the shape of its JSON twin.
pub fn read_tree(path: &std::path::Path, reader: &mut Reader) -> Result<Tree> {
    let text = reader.text(path)?;
    let is_xml = text.trim_start().starts_with('<');
    let json = if is_xml { tiled::xml_to_json(path, &text)? } else { parse_json(path, &text)? };
    Ok(Tree { path: path.into(), json, text })
}

impl LooseMap {
    pub fn new(map: Map) -> Self {
        Self { map, ..Self::default() }
    }

    /// Counts a grid against the map's limit, before memory is set aside for it.
    pub fn reserve(&mut self, [columns, rows]: [u32; 2]) -> Result<usize, String> {
        let cells = u64::from(columns) * u64::from(rows);
        self.cells = self.cells.saturating_add(cells);
        if self.cells > MAX_CELLS {
            return Err(format!(
                "a layer of {columns}x{rows} takes the map past its limit of {MAX_CELLS} cells"
            ));
        }
        Ok(cells as usize)
    }

    fn add_sprite(&mut self, name: String, stills: Vec<Still>) -> u32 {
        self.sprites.push(LooseSprite { name, stills });
        self.sprites.len() as u32 - 1
    }

    /// Adds `tile` with its picture, and returns its position.
    pub fn add_tile(&mut self, name: String, stills: Vec<Still>, tile: Tile) -> u32 {
        let sprite = self.add_sprite(name, stills);
        self.map.tiles.push(Tile { sprite, ..tile });
        self.map.tiles.len() as u32 - 1
    }

    pub fn picture_size(&self, cell: Cell) -> [u32; 2] {
        let sprite = cell.tile().map(|tile| &self.sprites[self.map.tiles[tile].sprite as usize]);
        sprite.map_or([0, 0], |sprite| sprite.stills[0].picture.size)
    }

    /// Adds `layer` showing `image`. An image larger than a page that does not repeat becomes
    /// several layers, each with a piece of it.
    pub fn add_image_layer(
        &mut self,
        name: &str,
        layer: Layer,
        image: &RgbaImage,
        repeat: [bool; 2],
    ) {
        let size = [image.width(), image.height()];
        let is_whole = |i: usize| repeat != [false; 2] || size[i] <= MAX_PAGE_SIZE.into();
        let step = if is_whole(0) && is_whole(1) { size } else { [PIECE_SIDE; 2] };
        for y in (0..size[1]).step_by(step[1].max(1) as usize) {
            for x in (0..size[0]).step_by(step[0].max(1) as usize) {
                let piece = [step[0].min(size[0] - x), step[1].min(size[1] - y)];
                let name = if step == size { name.into() } else { format!("{name}#{x},{y}") };
                let sprite = self.add_sprite(name, vec![Picture::cut(image, [x, y], piece).into()]);
                self.map.layers.push(Layer {
                    offset: [layer.offset[0] + x as f32, layer.offset[1] + y as f32],
                    content: LayerContent::Image(ImageLayer { sprite, repeat }),
                    ..layer.clone()
                });
            }
        }
    }
}
