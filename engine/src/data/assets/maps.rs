//! The table of maps, each with its tiles made ready in all eight orientations.

use glam::IVec2;
use mode13_formats::{
    Cell, Layer, LayerContent, MAX_PAGE_SIZE, Map, Object, Properties, Shape, Tile, TileLayer,
    Value,
};

use super::named::Named;
use super::occupancy::Occupancy;
use super::sprites::Sprites;
use crate::base::area::Area;
use crate::base::quad::{Quad, TextureId};
use crate::data::assets::{MapId, Sprite};

const ORIENTATIONS: u8 = 8;

pub(crate) struct MapData {
    pub map: Map,
    /// The page that most of its tiles are on.
    pub page: TextureId,
    /// By [`Cell::slot`]: the quad of a still, opaque tile on that page, about a cell's bottom left.
    pub ready: Vec<ReadyQuad>,
    /// By [`Cell::slot`]: the pixels that any frame of the tile touches, about the same corner.
    pub bounds: Vec<Area>,
    /// By tile: how much lower it is sorted. It is empty if no tile has such a property.
    pub sort_offsets: Vec<f32>,
    /// One for each layer.
    pub plans: Vec<LayerPlan>,
    pub first_in_front: usize,
}

/// One cache line of a Pi Zero.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(crate) struct ReadyQuad(pub Quad);

impl ReadyQuad {
    /// A last texture coordinate of zero stands for none. A real quad that has one merely takes
    /// the slow path.
    #[inline(always)]
    pub fn get(&self) -> Option<&Quad> {
        (self.0[6] != 0).then_some(&self.0)
    }
}

pub(crate) struct LayerPlan {
    /// The union of the bounds of its tiles.
    pub reach: Area,
    pub stays_in_cells: bool,
    /// One for each plane.
    pub occupancy: Vec<Occupancy>,
    /// Positions of its visible tile objects, each with its own sort offset if it has one.
    pub tile_objects: Vec<(usize, Option<f32>)>,
    pub sort_offset: f32,
}

impl LayerPlan {
    fn new(map: &Map, layer: &Layer, ready: &[ReadyQuad], bounds: &[Area]) -> Self {
        let owner = format_args!("map {}: layer `{}`", map.name, layer.name);
        let mut plan = Self {
            reach: Area::NOWHERE,
            stays_in_cells: false,
            occupancy: Vec::new(),
            tile_objects: Vec::new(),
            sort_offset: sort_offset(&layer.properties, owner).unwrap_or(0.0),
        };
        match &layer.content {
            LayerContent::Tiles(tiles) => {
                let cells = tiles.planes.iter().flatten();
                let reach = cells.fold(Area::NOWHERE, |all, cell| all.union(bounds[cell.slot()]));
                plan.extend(tiles, reach);
                plan.occupancy =
                    tiles.planes.iter().map(|cells| Occupancy::new(cells, ready)).collect();
            }
            LayerContent::Objects(objects) => {
                let is_shown = |&index: &usize| {
                    objects[index].visible && matches!(objects[index].shape, Shape::Tile(_))
                };
                let with_offset = |index: usize| {
                    let Object { id, properties, .. } = &objects[index];
                    (index, sort_offset(properties, format_args!("{owner}: object {id}")))
                };
                plan.tile_objects = (0..objects.len()).filter(is_shown).map(with_offset).collect();
            }
            LayerContent::Image(_) => {}
        }
        plan
    }

    fn extend(&mut self, layer: &TileLayer, by: Area) {
        let size = IVec2::from(layer.grid.cell_size.map(i32::from));
        let cell = Area::at(-IVec2::Y * size.y, size);
        self.reach = self.reach.union(by);
        // A larger cell could put a vertex out of range.
        self.stays_in_cells =
            cell.union(self.reach) == cell && size.max_element() < MAX_PAGE_SIZE.into();
    }
}

impl MapData {
    fn plan(&mut self, sprites: &Sprites) {
        let frames = |tile: &Tile| sprites.frames(Sprite::from_index(tile.sprite));
        let mut pages: Vec<_> =
            self.map.tiles.iter().map(|tile| frames(tile)[0].patch.texture).collect();
        pages.sort_unstable();
        let commonest = pages.chunk_by(|a, b| a == b).max_by_key(|same| same.len());
        self.page = commonest.map_or(0, |same| same[0]);

        self.ready = vec![ReadyQuad::default(); ORIENTATIONS.into()];
        self.bounds = vec![Area::NOWHERE; ORIENTATIONS.into()];
        for tile in &self.map.tiles {
            for flips in 0..ORIENTATIONS {
                let mut stamps = frames(tile).iter().flat_map(|frame| {
                    frame.patches().map(move |patch| frame.as_tile(patch, tile, flips).stamp())
                });
                let bounds =
                    stamps.clone().fold(Area::NOWHERE, |all, stamp| all.union(stamp.bounds));
                let is_simple =
                    stamps.clone().count() == 1 && tile.opacity == 255 && !bounds.is_empty();
                let stamp = stamps.next().filter(|stamp| is_simple && stamp.texture == self.page);
                self.ready.push(stamp.map(|stamp| ReadyQuad(stamp.quad)).unwrap_or_default());
                self.bounds.push(bounds);
            }
        }
        let owner = format_args!("map {}: a tile", self.map.name);
        let offset = |tile: &Tile| sort_offset(&tile.properties, owner).unwrap_or(0.0);
        self.sort_offsets = self.map.tiles.iter().map(offset).collect();
        if self.sort_offsets.iter().all(|&offset| offset == 0.0) {
            self.sort_offsets = Vec::new();
        }
        let layers = &self.map.layers;
        self.plans = layers
            .iter()
            .map(|layer| LayerPlan::new(&self.map, layer, &self.ready, &self.bounds))
            .collect();
        let objects =
            layers.iter().rposition(|layer| matches!(layer.content, LayerContent::Objects(_)));
        self.first_in_front = objects.map_or(layers.len(), |index| index + 1);
    }
}

/// The property that sorts something lower. LDtk gives a tile only its text, `data`, so there it is
/// a line such as `sort_offset: 16`.
fn sort_offset(properties: &Properties, owner: std::fmt::Arguments) -> Option<f32> {
    const NAME: &str = "sort_offset";
    let number = match (properties.get(NAME), properties.get("data")) {
        (Some(&Value::Int(pixels)), _) => Some(pixels as f32),
        (Some(&Value::Float(pixels)), _) => Some(pixels as f32),
        (Some(Value::Text(text)), _) => text.trim().parse().ok(),
        (Some(_), _) => None,
        (None, Some(Value::Text(data))) => {
            let value = |line| str::trim(line).strip_prefix(NAME)?.trim().strip_prefix([':', '=']);
            data.lines().find_map(value)?.trim().parse().ok()
        }
        (None, _) => return None,
    };
    let number = number.filter(|pixels| pixels.is_finite());
    if number.is_none() {
        log::warn!("{owner}: `{NAME}` is not a number of pixels, and is not used");
    }
    number
}

#[derive(Default)]
pub(crate) struct Maps(Named<MapData>);

impl Maps {
    /// `sprites` has our position for each of its pack's. It cannot be drawn until [`Maps::plan`].
    pub fn add(&mut self, mut map: Map, sprites: &[u32]) {
        map.tiles.iter_mut().for_each(|tile| tile.sprite = sprites[tile.sprite as usize]);
        for layer in &mut map.layers {
            layer.content.sprites_mut().for_each(|sprite| *sprite = sprites[*sprite as usize]);
        }
        let (ready, bounds, sort_offsets, plans) = Default::default();
        self.0.insert(
            map.name.clone(),
            MapData { map, page: 0, ready, bounds, sort_offsets, plans, first_in_front: 0 },
        );
    }

    /// Brings every map up to date with the sprites.
    pub fn plan(&mut self, sprites: &Sprites) {
        self.0.items.iter_mut().for_each(|map| map.plan(sprites));
    }

    pub fn get(&self, map: MapId) -> &MapData {
        &self.0[map.0]
    }

    pub fn count(&self) -> u32 {
        self.0.items.len() as u32
    }

    pub fn find(&self, name: &str) -> Option<MapId> {
        self.0.find(name).map(MapId)
    }

    /// Removes the IntGrid value at a place, if the layer has one there.
    pub fn clear_value(&mut self, map: MapId, name: &str, at: IVec2) {
        for layer in self.0.items[map.0 as usize].map.layers.iter_mut().filter(|it| it.name == name)
        {
            if let LayerContent::Tiles(tiles) = &mut layer.content
                && let Some(value) =
                    tiles.index(at.into()).and_then(|index| tiles.values.get_mut(index))
            {
                *value = 0;
            }
        }
    }

    pub fn set_cell(&mut self, map: MapId, name: &str, at: IVec2, cell: Cell) -> Option<Cell> {
        let MapData { map, ready, bounds, plans, .. } = &mut self.0.items[map.0 as usize];
        let bounds = *bounds.get(cell.slot())?;
        let (tiles, plan) = map.layers.iter_mut().zip(plans).find_map(|(layer, plan)| {
            match &mut layer.content {
                LayerContent::Tiles(tiles) if layer.name == name => Some((tiles, plan)),
                _ => None,
            }
        })?;
        let chunks = tiles.chunks.len();
        let index = tiles.index_or_insert(at.into())?;
        if tiles.chunks.len() != chunks {
            plan.occupancy =
                tiles.planes.iter().map(|cells| Occupancy::new(cells, ready)).collect();
        }
        plan.extend(tiles, bounds);
        let old = tiles.planes.first()?[index];
        let bottom_only = [cell].into_iter().chain(std::iter::repeat(Cell::EMPTY));
        for ((plane, occupancy), cell) in
            tiles.planes.iter_mut().zip(&mut plan.occupancy).zip(bottom_only)
        {
            plane[index] = cell;
            occupancy.set(index, cell, ready);
        }
        Some(old)
    }
}
