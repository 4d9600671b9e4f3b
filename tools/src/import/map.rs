//! What the two map importers share: the map that they build, its limits, and telling their files
//! apart.

use std::path::PathBuf;

use mode13_formats::{Cell, ImageLayer, Layer, LayerContent, MAX_PAGE_SIZE, Map, Tile};

use super::node::Tree;
use super::{LooseSprite, Still, ldtk, tiled};
use crate::error::{Problem, Result};
use crate::picture::Picture;
use crate::source::{Reader, Source, extension, parse_json};

/// The cells of all of a map's layers: four layers of 4,096 by 4,096.
const MAX_CELLS: u64 = 1 << 26;
/// Keeps every position in a map exact as an `f32`.
pub const MAX_EXTENT: i64 = 1 << 24;
/// Keys that only a map's editor writes. JSON that has one is a map even if it cannot be parsed.
const EDITORS_KEYS: [&str; 8] = [
    "compressionlevel",
    "infinite",
    "jsonVersion",
    "nextobjectid",
    "renderorder",
    "tiledversion",
    "tilelayer",
    "tilewidth",
];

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
    /// If there is one, this level of a project cannot be baked, and holds only its name.
    pub absence: Option<Problem>,
    cells: u64,
}

/// The maps of a Tiled or LDtk file. A tileset, or JSON of some other kind, has none.
pub fn import(source: &Source, reader: &mut Reader) -> Result<Vec<LooseMap>> {
    let path = &source.path;
    // These two endings have other uses: `.tsx` is also TypeScript's.
    let may_be_foreign = matches!(&*extension(path), "json" | "tsx");
    let tree = match read_tree(path, reader) {
        Err(problem) if may_be_foreign && problem.is_damage() => {
            let text = String::from_utf8_lossy(&reader.bytes_or_empty(path)?).replace('\0', "");
            let has = |key: &&str| text.contains(&format!("\"{key}\""));
            let is_an_editors =
                text.contains("<tileset") || text.contains("<?xml") || EDITORS_KEYS.iter().any(has);
            return if is_an_editors { Err(problem) } else { Ok(Vec::new()) };
        }
        tree => tree?,
    };
    let root = tree.root();
    let (has, kind) = (|key| root.get(key).is_some(), root.text("type"));
    // Other editors also write `layers` and `tilewidth`, but give their layers no `type`.
    let has_layers = has("layers") && root.list("layers").all(|layer| layer.get("type").is_some());
    if has("jsonVersion") && (has("defs") || !may_be_foreign) {
        ldtk::import(source, root, reader)
    } else if kind == "map" && (has("tilewidth") || !may_be_foreign)
        || has_layers && has("tilewidth")
    {
        Ok(vec![tiled::import(source, root, reader)?])
    } else if kind == "tileset" || has("tilewidth") && !has("layers") {
        tiled::note_images(root, reader);
        Ok(Vec::new())
    } else if may_be_foreign || extension(path) == "xml" {
        Ok(Vec::new())
    } else {
        Err(root.problem("it is not a Tiled map or tileset, or an LDtk project"))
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

    pub fn add_sprite(&mut self, name: String, stills: Vec<Still>) -> u32 {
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
        picture: &Picture,
        repeat: [bool; 2],
    ) {
        let is_whole =
            repeat != [false; 2] || picture.size.iter().all(|&side| side <= MAX_PAGE_SIZE.into());
        let pieces =
            if is_whole { vec![([0; 2], picture.clone())] } else { picture.pieces().collect() };
        for ([x, y], piece) in pieces {
            let name = if is_whole { name.into() } else { format!("{name}#{x},{y}") };
            let sprite = self.add_sprite(name, vec![piece.into()]);
            self.map.layers.push(Layer {
                offset: [layer.offset[0] + x as f32, layer.offset[1] + y as f32],
                content: LayerContent::Image(ImageLayer { sprite, repeat }),
                ..layer.clone()
            });
        }
    }
}
