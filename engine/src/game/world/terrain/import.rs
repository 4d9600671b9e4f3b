//! Reading a map's layers into a [`Terrain`].

use std::collections::HashMap;

use glam::{IVec2, UVec2, Vec2};
use mode13_formats::{
    Cell, Layer, LayerContent, Map, Object, Projection, Shape, Tile, TileLayer, Value,
};

use super::rules::Role;
use super::stencil::Stencil;
use super::{Brush, MAX_PIXELS, Terrain, TerrainRules};
use crate::base::area::Area;
use crate::base::error::{Error, ErrorKind, Result};
use crate::game::world::area::{FAR, near_pixel};

/// How far a collision shape may reach from its tile's cell: twice the largest picture.
const SHAPE_REACH: i32 = 4096;

/// Tells how large a tile's picture is. With no answer, it is taken to fill its cell.
pub(in crate::game::world) type PictureSize<'a> = &'a dyn Fn(&Tile) -> Option<IVec2>;

impl Terrain {
    pub(in crate::game::world) fn import(
        map: &Map,
        rules: TerrainRules,
        picture_size: PictureSize,
    ) -> Result<Self> {
        let (origin, size) = (IVec2::from(map.origin), UVec2::from(map.size));
        let reach = map.origin.map(i32::unsigned_abs).into_iter().chain(map.size).max();
        if reach > Some(FAR as u32 / 2) || u64::from(size.x) * u64::from(size.y) > MAX_PIXELS {
            let limit = format_args!("{MAX_PIXELS} pixels in all and {} each way", FAR / 2);
            let cause = format_args!("{size} pixels at {origin} is past the limit of {limit}");
            return Err(
                Error::about(format_args!("map {}", map.name), cause).or_kind(ErrorKind::Limit)
            );
        }
        let mut terrain = Self::blank(Area::at(origin, size.as_ivec2()), rules);
        terrain.layer_names = map.layers.iter().map(|layer| layer.name.clone()).collect();
        terrain.add_layers(map, None, picture_size);
        Ok(terrain)
    }

    /// Paints the map's objects, and its tiles: all of them, or those whose cells are `near`.
    pub(super) fn add_layers(&mut self, map: &Map, near: Option<Area>, picture_size: PictureSize) {
        for layer in &map.layers {
            let is_scenery = layer.parallax != [1.0; 2]
                || layer.properties.get("collision") == Some(&Value::Bool(false))
                || self.role(&[&layer.class, &layer.name]) == Some(Role::Ignored);
            match &layer.content {
                _ if is_scenery => {}
                LayerContent::Tiles(tiles) => match near {
                    None => self.add_tiles(
                        map,
                        layer,
                        tiles,
                        0..tiles.values.len().max(tiles.planes.first().map_or(0, Vec::len)),
                        picture_size,
                    ),
                    Some(area) => {
                        let Area { min, max } = area.moved(-near_pixel(layer.offset.into()));
                        let mut indices = Vec::new();
                        let lattice = map.projection.of(tiles.grid.cell_size);
                        lattice.visit(
                            tiles.grid,
                            Default::default(),
                            [min.into(), max.into()],
                            |place| indices.extend(tiles.index(place)),
                        );
                        self.add_tiles(map, layer, tiles, indices.iter().copied(), picture_size);
                    }
                },
                LayerContent::Objects(objects) => self.add_objects(layer, objects),
                LayerContent::Image(_) => {}
            }
        }
    }

    fn add_tiles(
        &mut self,
        map: &Map,
        layer: &Layer,
        tiles: &TileLayer,
        indices: impl Iterator<Item = usize> + Clone,
        size: PictureSize,
    ) {
        let cell_size = IVec2::from(tiles.grid.cell_size.map(i32::from));
        let lattice = map.projection.of(tiles.grid.cell_size);
        let origin = near_pixel(layer.offset.into());
        let corner = |index| origin.saturating_add(lattice.corner(tiles.place(index)).into());
        let near = |(_, corner): &(_, IVec2)| corner.max_element() < FAR;

        let values = indices.clone().filter_map(|index| Some((index, tiles.values.get(index)?)));
        let values = values.filter(|(_, value)| **value != 0);
        let values = values.map(|(index, &value)| (value.into(), corner(index)));
        self.stamp_all(values.filter(near), |terrain, value| {
            let named = tiles.value_names.iter().find(|(known, _)| usize::from(*known) == value);
            let name = named.map_or_else(|| value.to_string(), |(_, name)| name.clone());
            let stencil = Stencil::filled(Area::at(IVec2::ZERO, cell_size));
            vec![terrain.brush(stencil, &[&name, &layer.class, &layer.name])]
        });

        // The tiles of an IntGrid layer only dress its values, and often spill over them.
        let inherited =
            if tiles.values.is_empty() { [&*layer.class, &layer.name] } else { [""; 2] };
        let cells = tiles
            .planes
            .iter()
            .flat_map(|plane| indices.clone().map(|index| (index, plane[index])));
        let cells = cells.filter(|(_, cell)| cell.tile().is_some());
        let slots = cells.map(|(index, cell)| (cell.slot(), corner(index)));
        self.stamp_all(slots.filter(near), |terrain, slot| {
            let Some(tile) = map.tiles.get(slot / 8 - 1) else { return Vec::new() };
            // Seen at a slant, a picture shows a thing's height, and only its cell is the ground it takes.
            if map.projection != Projection::Orthogonal && tile.shapes.is_empty() {
                let cell = Object {
                    shape: Shape::Polygon(lattice.outline().collect()),
                    ..Object::default()
                };
                let stencil = Stencil::of(&cell, Area::default().grown(SHAPE_REACH), |at| at);
                return vec![terrain.brush(stencil, &[&tile.class, inherited[0], inherited[1]])];
            }
            let picture = size(tile).unwrap_or(cell_size);
            terrain.tile_brushes(tile, slot as u8 & 7, picture, lattice.size[1], inherited)
        });
    }

    /// Paints each kind of cell at its corners. A map repeats itself, so each meeting of a kind
    /// with a square is worked out once.
    fn stamp_all(
        &mut self,
        cells: impl Iterator<Item = (usize, IVec2)>,
        brushes_of: impl Fn(&mut Self, usize) -> Vec<Brush>,
    ) {
        let mut kinds = HashMap::new();
        let mut results = HashMap::new();
        for (kind, at) in cells {
            let brushes = kinds.entry(kind).or_insert_with(|| brushes_of(self, kind));
            for (index, brush) in brushes.iter().enumerate() {
                self.chunks.replace(brush.stencil.bounds.moved(at), |chunks, old, corner| {
                    let painted = || chunks.edited(old, |chunk| brush.paint(chunk, corner - at));
                    *results.entry((kind, index, old, corner - at)).or_insert_with(painted)
                });
            }
        }
    }

    fn tile_brushes(
        &mut self,
        tile: &Tile,
        flips: u8,
        picture: IVec2,
        cell_height: i32,
        [layer_class, layer_name]: [&str; 2],
    ) -> Vec<Brush> {
        let flipped = |flip| flips & flip != 0;
        let size =
            if flipped(Cell::FLIP_DIAGONAL) { IVec2::new(picture.y, picture.x) } else { picture };
        let corner = IVec2::from(tile.offset.map(i32::from)) + IVec2::Y * (cell_height - size.y);
        if tile.shapes.is_empty() {
            let stencil = Stencil::filled(Area::at(corner, size));
            return vec![self.brush(stencil, &[&tile.class, layer_class, layer_name])];
        }
        let place = |point: Vec2| {
            let point =
                if flipped(Cell::FLIP_DIAGONAL) { Vec2::new(point.y, point.x) } else { point };
            let x = if flipped(Cell::FLIP_X) { size.x as f32 - point.x } else { point.x };
            let y = if flipped(Cell::FLIP_Y) { size.y as f32 - point.y } else { point.y };
            corner.as_vec2() + Vec2::new(x, y)
        };
        let brush = |shape: &Object| {
            let stencil = Stencil::of(shape, Area::default().grown(SHAPE_REACH), place);
            // A shape's own class replaces its tile's, so a solid block can have a spiked top.
            let class = if shape.class.is_empty() { &tile.class } else { &shape.class };
            let fallback = if class.is_empty() { "solid" } else { "" };
            let mut brush = self.brush(stencil, &[class, layer_class, layer_name]);
            brush.role = brush.role.or(self.role(&[fallback]));
            brush
        };
        tile.shapes.iter().map(brush).collect()
    }

    fn add_objects(&mut self, layer: &Layer, objects: &[Object]) {
        for object in objects {
            let names = [&*object.class, &layer.class, &layer.name];
            // An object with a class of its own is the game's to spawn, whatever its layer.
            let deciding = if object.class.is_empty() { &names[..] } else { &names[..1] };
            if self.role(deciding).is_some() {
                let place = |point| point + Vec2::from(layer.offset);
                let stencil = Stencil::of(object, self.chunks.bounds, place);
                self.paint(stencil, &names);
            }
        }
    }
}
