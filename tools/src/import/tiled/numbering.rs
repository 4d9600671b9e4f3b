//! From a global tile number to the tile, through the map's list of tilesets.

use mode13_formats::{Cell, Projection};

use super::Importer;
use super::properties::Set;
use super::reshape::Turn;
use super::tileset::{Tileset, Use};
use crate::error::Result;
use crate::import::map::read_tree;
use crate::import::node::{Node, Tree};

/// The bits of a global tile number that are not flags.
const GID_MASK: u32 = 0x0fff_ffff;
/// Only a map of automapping rules uses this tileset, which is inside the editor.
const RULES_TILESET: &str = ":/automap-tiles.tsx";

pub struct FoundTile {
    pub cell: Cell,
    /// The point of it that an object's position refers to.
    pub anchor: [f32; 2],
    /// For an object: the properties that are set on the tile itself.
    pub set: Set,
}

impl Importer<'_> {
    /// One that is missing matters only once a tile of it is used.
    pub(super) fn list_tilesets(&mut self, map: Node) -> Result<()> {
        for entry in map.list("tilesets") {
            if entry.text("source").ends_with(RULES_TILESET) {
                return Err(map.unusable("it holds automapping rules, which only the editor uses; list it in .mode13ignore"));
            }
            let name = match self.load_tileset(entry) {
                Err(problem) if problem.is_damage() => return Err(problem),
                name => name,
            };
            self.first_gids.insert(entry.int("firstgid")?, name);
        }
        Ok(())
    }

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
        entry.follow("source", "tileset", self.reader, |path, reader| {
            let name = self.source.name_of(path);
            if !self.tilesets.contains_key(&name) {
                let tileset = Tileset::new(name.clone(), read_tree(path, reader)?, reader)?;
                self.tilesets.insert(name.clone(), tileset);
            }
            Ok(name)
        })
    }

    pub(super) fn cell(&mut self, user: Node, gid: u32) -> Result<Cell> {
        Ok(self.tile(user, gid, false)?.map_or(Cell::EMPTY, |tile| tile.cell))
    }

    pub(super) fn tile(
        &mut self,
        user: Node,
        gid: u32,
        is_object: bool,
    ) -> Result<Option<FoundTile>> {
        let (first, name) = match self.first_gids.range(..=gid & GID_MASK).next_back() {
            Some((&first, name)) if gid & GID_MASK != 0 => (first, name.clone()?),
            _ => Default::default(),
        };
        self.tile_in(&name, first, user, gid, is_object)
    }

    /// A template numbers tiles by a tileset of its own.
    pub(super) fn tile_of_template(&mut self, template: Node) -> Result<Option<FoundTile>> {
        let (Some(object), Some(entry)) = (template.get("object"), template.get("tileset")) else {
            return Ok(None);
        };
        let name = self.load_tileset(entry)?;
        self.tile_in(&name, entry.int("firstgid")?, object, object.int("gid")?, true)
    }

    fn tile_in(
        &mut self,
        name: &str,
        first: u32,
        user: Node,
        gid: u32,
        is_object: bool,
    ) -> Result<Option<FoundTile>> {
        let number = gid & GID_MASK;
        if number == 0 {
            return Ok(None);
        }
        // Tiled's top three bits are the flips x, y and diagonal. For a hexagon, the third and the fourth turn it.
        let (mut flips, mut turn) = (gid.reverse_bits() as u8 & 15, Turn::default());
        if self.is_hexagonal && flips >= Cell::FLIP_DIAGONAL {
            turn = Turn {
                flips: [flips & Cell::FLIP_X != 0, flips & Cell::FLIP_Y != 0],
                sixths: flips >> 2,
            };
            flips = 0;
        }
        let is_isometric = matches!(self.loose.map.projection, Projection::Isometric { .. });
        if let (Some(tileset), Some(id)) = (self.tilesets.get_mut(name), number.checked_sub(first))
        {
            let used = Use { id, cell: (!is_object).then_some(self.cell_size), turn };
            if let Some(tile) = tileset.tile(used, &self.classes, &mut self.loose, self.reader)? {
                let set =
                    if is_object { tileset.set_on(id, &self.classes)? } else { Set::default() };
                return Ok(Some(FoundTile {
                    cell: Cell::new(tile, flips),
                    anchor: tileset.anchor(is_isometric),
                    set,
                }));
            }
        }
        if !std::mem::replace(&mut self.has_stale_tiles, true) {
            let cause = format!(
                "it uses tile {number}, which is in no tileset; paint over it, or restore the tileset"
            );
            self.reader.do_without(user.unusable(cause), "some tiles are left out")?;
        }
        Ok(None)
    }
}
