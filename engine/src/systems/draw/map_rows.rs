//! Map layers that are sorted by y among other drawing.

use glam::{IVec2, Vec2};
use mode13_formats::{Cell, LayerContent, Projection, Shape};

use super::Canvas;
use super::map::{Ink, Window, has_windows};
use super::order::Order;
use crate::base::color::Color;
use crate::data::assets::maps::MapData;
use crate::data::assets::occupancy::set_bits;
use crate::data::assets::{MapId, Sprite};

impl Canvas<'_> {
    /// Draws layers as [`map_layer`](Self::map_layer) does, but y-sorted. Each row of tiles is
    /// drawn as if after [`set_order`](Self::set_order) with `layer` and the row's bottom edge. A
    /// diamond or a hexagon is sorted by its middle. The canvas's own order stays as it was.
    ///
    /// A tile object or an image goes by its own bottom edge; tile objects that have a class are
    /// left for the game to spawn. A property `sort_offset` on a tile, on an object or on the layer
    /// sorts it that many pixels lower, so that a tree's crown goes with its trunk.
    pub fn map_layer_by_y(&mut self, map: MapId, name: &str, layer: i8) {
        let (map, outer) = (self.assets.maps.get(map), self.batch.set_order(Order::FIRST));
        for index in self.layers_called(map, name) {
            self.layer_by_y(map, index, layer);
        }
        self.batch.set_order(outer);
    }

    fn layer_by_y(&mut self, map: &MapData, index: usize, on_layer: i8) {
        let (layer, plan) = (&map.map.layers[index], &map.plans[index]);
        let Some((origin, ink)) = self.placed(map, layer, Color::WHITE) else { return };
        let to_world = self.camera.y as f32 + plan.sort_offset;
        let order = move |on_canvas: i32, lower: f32| {
            Order::at(on_layer, on_canvas as f32 + to_world + lower)
        };
        match &layer.content {
            LayerContent::Tiles(tiles) if !has_windows(map, tiles) => {
                // One who stands in the middle of a diamond or a hexagon is level with it.
                let is_upright = map.map.projection == Projection::Orthogonal;
                let rise = if is_upright { 0 } else { i32::from(tiles.grid.cell_size[1] / 2) };
                self.each_cell(map, tiles, plan, origin, |canvas, cell, at| {
                    canvas.batch.set_order(order(at.y - rise, sort_offset(map, cell)));
                    canvas.tile(map, cell, at, ink);
                });
            }
            LayerContent::Tiles(tiles) => {
                for window in self.windows(tiles, plan, origin) {
                    if !map.sort_offsets.is_empty() {
                        self.tiles_by_own_y(map, &window, ink, order);
                        continue;
                    }
                    for row in window.rows.clone() {
                        self.batch.set_order(order(window.place(0, row).y, 0.0));
                        let mut one_row = window.clone();
                        one_row.rows = row..row + 1;
                        self.tiles(map, &one_row, tiles, plan, ink);
                    }
                }
            }
            LayerContent::Image(image) => {
                let sprite = Sprite::from_index(image.sprite);
                self.batch.set_order(order(origin.y, self.assets.size(sprite).y));
                self.repeated(sprite, origin, image.repeat, ink.paint(255));
            }
            LayerContent::Objects(objects) => {
                for &(index, own_offset) in &plan.tile_objects {
                    let object = &objects[index];
                    if let (Shape::Tile(cell), true) = (&object.shape, object.class.is_empty()) {
                        // An editor turns a tile object about its bottom left.
                        let down =
                            crate::base::math::rotate(Vec2::Y * object.size[1], object.rotation);
                        let offset = own_offset.unwrap_or(sort_offset(map, *cell));
                        self.batch.set_order(order(origin.y, object.position[1] + down.y + offset));
                        self.tile_object(map, object, origin, ink);
                    }
                }
            }
        }
    }

    fn tiles_by_own_y(
        &mut self,
        map: &MapData,
        window: &Window,
        ink: Ink,
        order: impl Fn(i32, f32) -> Order,
    ) {
        window.stretches(|cells, first, [ready, other]| {
            for column in set_bits(ready | other) {
                let at = first + IVec2::X * (column as i32 * window.cell_size.x);
                self.batch.set_order(order(at.y, sort_offset(map, cells[column])));
                self.tile(map, cells[column], at, ink);
            }
        });
    }
}

fn sort_offset(map: &MapData, cell: Cell) -> f32 {
    cell.tile().and_then(|tile| map.sort_offsets.get(tile)).copied().unwrap_or(0.0)
}
