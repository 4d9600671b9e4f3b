//! Maps: tile layers, image layers and tile objects.
//!
//! Only the cells in view are visited, so a frame costs the same whatever the size of the map.

use std::ops::Range;

use glam::{IVec2, UVec2, Vec2};
use mode13_formats::{Cell, Layer, LayerContent, Object, Projection, Shape, TileLayer};

use super::Canvas;
use crate::base::ablation::Idea;
use crate::base::color::{Color, multiply};
use crate::base::geometry::pixel;
use crate::base::quad::{self, Paint, SUBPIXELS, Stamp};
use crate::data::assets::maps::{LayerPlan, MapData, ReadyQuad};
use crate::data::assets::occupancy::{Kind, Occupancy, WORD, set_bits};
use crate::data::assets::{MapId, Sprite};

/// How a layer's pictures are laid on the canvas.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ink {
    tint: Color,
    adds: bool,
}

impl Ink {
    const PLAIN: Self = Self { tint: Color::WHITE, adds: false };

    #[inline]
    pub fn paint(self, opacity: u8) -> Paint {
        let paint = Paint::tint(Color { a: multiply(self.tint.a, opacity), ..self.tint });
        if self.adds { paint.additive() } else { paint }
    }
}

/// Whether a layer's cells are rows of rectangles with no gaps, which is what a [`Window`] shows.
pub(super) fn has_windows(map: &MapData, layer: &TileLayer) -> bool {
    map.map.projection == Projection::Orthogonal && layer.chunks.is_empty()
}

/// The cells of one plane that are in view.
#[derive(Clone)]
pub(super) struct Window<'a> {
    cells: &'a [Cell],
    occupancy: &'a Occupancy,
    stride: usize,
    columns: Range<usize>,
    pub rows: Range<usize>,
    /// The bottom left of the layer's first cell, on the canvas.
    origin: IVec2,
    pub cell_size: IVec2,
}

impl Window<'_> {
    /// Visits up to a word of a row at a time: those cells, the first one's place, and their bits.
    #[inline(always)]
    pub fn stretches(&self, mut visit: impl FnMut(&[Cell], IVec2, [u32; 2])) {
        let mut column = self.columns.start;
        while column < self.columns.end {
            let count = (self.columns.end - column).min(WORD);
            for row in self.rows.clone() {
                let first = row * self.stride + column;
                let words = self.occupancy.words(first, count);
                if words != [0; 2] {
                    visit(&self.cells[first..][..count], self.place(column, row), words);
                }
            }
            column += count;
        }
    }

    pub fn place(&self, column: usize, row: usize) -> IVec2 {
        self.origin + IVec2::new(column as i32, row as i32) * self.cell_size
    }
}

impl Canvas<'_> {
    /// Draws a whole map as its editor shows it.
    ///
    /// ```
    /// # use mode13::prelude::*;
    /// # fn example(canvas: &mut Canvas, cave: MapId, hero: Vec2) {
    /// canvas.set_camera(hero - canvas.size() / 2.0);
    /// canvas.map(cave);
    /// # }
    /// ```
    pub fn map(&mut self, map: MapId) {
        let map = self.assets.maps.get(map);
        self.background(map);
        self.layers(map, 0..map.plans.len(), true, &[]);
    }

    /// Draws the layers that go behind a game's sprites: the topmost object layer and all below
    /// it. Tile objects that have a class are left for the game to spawn.
    pub fn map_behind(&mut self, map: MapId) {
        self.map_behind_without(map, &[]);
    }

    pub(crate) fn map_behind_without(&mut self, map: MapId, names: &[&str]) {
        let map = self.assets.maps.get(map);
        self.background(map);
        self.layers(map, 0..map.first_in_front, false, names);
    }

    /// Draws the layers above the topmost object layer.
    pub fn map_in_front(&mut self, map: MapId) {
        self.map_in_front_without(map, &[]);
    }

    pub(crate) fn map_in_front_without(&mut self, map: MapId, names: &[&str]) {
        let map = self.assets.maps.get(map);
        self.layers(map, map.first_in_front..map.plans.len(), false, names);
    }

    /// Draws the layers called `name`, even if the editor hides them. A name that no map has logs
    /// one warning; the constants in `layers` are checked at build time.
    pub fn map_layer(&mut self, map: MapId, name: &str) {
        self.map_layer_tinted(map, name, Color::WHITE);
    }

    /// Draws layers as [`map_layer`](Self::map_layer) does, with their colours and alpha multiplied
    /// by `tint`.
    pub fn map_layer_tinted(&mut self, map: MapId, name: &str, tint: Color) {
        let map = self.assets.maps.get(map);
        for index in self.layers_called(map, name) {
            self.layer(map, index, tint, true);
        }
    }

    /// Returns the positions of the layers called `name`, and warns if the name is misspelt.
    pub(super) fn layers_called<'m>(
        &self,
        map: &'m MapData,
        name: &'m str,
    ) -> impl Iterator<Item = usize> + use<'m> {
        let mut found = (0..map.plans.len())
            .filter(move |&index| map.map.layers[index].name == name)
            .peekable();
        if found.peek().is_none() {
            self.assets.check_layer(name);
        }
        found
    }

    fn background(&mut self, map: &MapData) {
        if let Some(color) = map.map.background {
            self.clear(color.into());
        }
    }

    fn layers(&mut self, map: &MapData, range: Range<usize>, with_classes: bool, without: &[&str]) {
        let is_drawn = |layer: &Layer| layer.visible && !without.contains(&layer.name.as_str());
        for index in range.filter(|&index| is_drawn(&map.map.layers[index])) {
            self.layer(map, index, Color::WHITE, with_classes);
        }
    }

    fn layer(&mut self, map: &MapData, index: usize, tint: Color, with_classes: bool) {
        let (layer, plan) = (&map.map.layers[index], &map.plans[index]);
        let Some((origin, ink)) = self.placed(map, layer, tint) else { return };
        match &layer.content {
            LayerContent::Tiles(tiles) if !has_windows(map, tiles) => {
                self.each_cell(map, tiles, plan, origin, |canvas, cell, at| {
                    canvas.tile(map, cell, at, ink)
                });
            }
            LayerContent::Tiles(tiles) => {
                for window in self.windows(tiles, plan, origin) {
                    self.tiles(map, &window, tiles, plan, ink);
                }
            }
            LayerContent::Image(image) => {
                let sprite = Sprite::from_index(image.sprite);
                self.repeated(sprite, origin, image.repeat, ink.paint(255));
            }
            LayerContent::Objects(objects) => {
                let objects = plan.tile_objects.iter().map(|&(index, _)| &objects[index]);
                for object in objects.filter(|object| with_classes || object.class.is_empty()) {
                    self.tile_object(map, object, origin, ink);
                }
            }
        }
    }

    /// Where a layer's corner is on the canvas, and its ink; or none if it cannot show.
    pub(super) fn placed(&self, map: &MapData, layer: &Layer, tint: Color) -> Option<(IVec2, Ink)> {
        let tint: [u8; 4] = tint.into();
        let tint = Color::from(std::array::from_fn(|part| multiply(tint[part], layer.tint[part])));
        if tint.a == 0 || self.batch.clip().is_empty() {
            return None;
        }
        // Rounded once for the layer, so that its tiles never shift against each other.
        let centre = (self.camera + self.moment.size / 2).as_vec2();
        let lag =
            (centre - Vec2::from(map.map.parallax_origin)) * (1.0 - Vec2::from(layer.parallax));
        Some((self.place(Vec2::from(layer.offset) + lag), Ink { tint, adds: layer.adds }))
    }

    /// Gives `draw` the filled cells in view, from back to front, each with its box's bottom left.
    /// It suits any layer whose corner is `at`, but is slower than windows are.
    pub(super) fn each_cell(
        &mut self,
        map: &MapData,
        layer: &TileLayer,
        plan: &LayerPlan,
        at: IVec2,
        mut draw: impl FnMut(&mut Self, Cell, IVec2),
    ) {
        let lattice = map.map.projection.of(layer.grid.cell_size);
        let (at, clip) = (at.saturating_add(IVec2::Y * lattice.size[1]), self.batch.clip());
        for plane in layer.planes.iter().filter(|_| !plan.reach.is_empty()) {
            let view = [clip.min - plan.reach.max, clip.max - plan.reach.min];
            let view = view.map(|edge| edge.saturating_sub(at).to_array());
            lattice.visit(layer.grid, layer.order, view, |place| {
                let cell = layer.index(place).map_or(Cell::EMPTY, |index| plane[index]);
                if cell.tile().is_some() {
                    draw(self, cell, at.wrapping_add(lattice.corner(place).into()));
                }
            });
        }
    }

    /// One for each plane of a layer whose corner is `at`.
    pub(super) fn windows<'a>(
        &self,
        layer: &'a TileLayer,
        plan: &'a LayerPlan,
        at: IVec2,
    ) -> impl Iterator<Item = Window<'a>> + use<'a> {
        let cell_size = IVec2::from(layer.grid.cell_size.map(i32::from));
        let first_cell = IVec2::from(layer.grid.first).saturating_add(IVec2::Y);
        let origin = at.saturating_add(first_cell.saturating_mul(cell_size));
        let (clip, count) = (self.batch.clip(), UVec2::from(layer.grid.count).as_ivec2());
        // How many cells have their corner before `edge`.
        let before = |edge: IVec2| {
            let cells = (edge - 1).saturating_sub(origin);
            let cells =
                IVec2::new(floor_div(cells.x, cell_size.x), floor_div(cells.y, cell_size.y));
            cells.saturating_add(IVec2::ONE).clamp(IVec2::ZERO, count).as_uvec2()
        };
        let (first, end) =
            (before(clip.min - plan.reach.max + 1), before(clip.max - plan.reach.min));
        let (first, end) =
            if Idea::Culling.is_off() { (UVec2::ZERO, count.as_uvec2()) } else { (first, end) };
        let planes = if plan.reach.is_empty() { &[][..] } else { &layer.planes[..] };
        planes.iter().zip(&plan.occupancy).map(move |(cells, occupancy)| Window {
            cells,
            occupancy,
            stride: count.x as usize,
            columns: first.x as usize..end.x as usize,
            rows: first.y as usize..end.y as usize,
            origin,
            cell_size,
        })
    }

    pub(super) fn tiles(
        &mut self,
        map: &MapData,
        window: &Window,
        layer: &TileLayer,
        plan: &LayerPlan,
        ink: Ink,
    ) {
        if plan.stays_in_cells && ink == Ink::PLAIN {
            self.plain_tiles(map, window);
        } else {
            self.any_tiles(map, window, layer, ink);
        }
    }

    /// The common case, in which order does not matter and no tile needs culling.
    fn plain_tiles(&mut self, map: &MapData, window: &Window) {
        let (mut are_ready_drawn, mut has_other) = (true, false);
        window.stretches(|cells, at, [ready, other]| {
            has_other |= other != 0;
            if ready != 0 {
                let step = (window.cell_size.x * SUBPIXELS) as u32;
                match self.batch.open_plain(map.page) {
                    Some(quads) => {
                        copy_ready_tiles(&map.ready, cells, ready, quad::origin(at), step, quads)
                    }
                    None => are_ready_drawn = false,
                }
            }
        });
        // These come last, so that they end the batch once and not in each row.
        if has_other || !are_ready_drawn {
            window.stretches(|cells, at, words| {
                let left = if are_ready_drawn { 0 } else { words[Kind::Ready as usize] };
                for column in set_bits(left | words[Kind::Other as usize]) {
                    let at = at + IVec2::X * (column as i32 * window.cell_size.x);
                    self.tile(map, cells[column], at, Ink::PLAIN);
                }
            });
        }
    }

    fn any_tiles(&mut self, map: &MapData, window: &Window, layer: &TileLayer, ink: Ink) {
        let turned = |range: &Range<usize>, index: usize, is_reversed: bool| match is_reversed {
            true => range.start + range.end - 1 - index,
            false => index,
        };
        for row in window.rows.clone().map(|row| turned(&window.rows, row, layer.order.upwards)) {
            for column in window.columns.clone() {
                let column = turned(&window.columns, column, layer.order.leftwards);
                let cell = window.cells[row * window.stride + column];
                self.tile(map, cell, window.place(column, row), ink);
            }
        }
    }

    #[inline]
    pub(super) fn tile(&mut self, map: &MapData, cell: Cell, at: IVec2, ink: Ink) {
        let Some(index) = cell.tile() else { return };
        if let Some(&quad) = map.ready[cell.slot()].get() {
            let stamp = Stamp {
                quad,
                key: quad::NO_KEY,
                bounds: map.bounds[cell.slot()],
                texture: map.page,
            };
            return self.stamp(&stamp, at, ink.paint(255));
        }
        let tile = &map.map.tiles[index];
        let frame = self.assets.sprites.frame(Sprite::from_index(tile.sprite), self.moment.tick);
        for patch in frame.patches() {
            self.stamp(
                &frame.as_tile(patch, tile, cell.flips()).stamp(),
                at,
                ink.paint(tile.opacity),
            );
        }
    }

    pub(super) fn tile_object(&mut self, map: &MapData, object: &Object, origin: IVec2, ink: Ink) {
        let Shape::Tile(cell) = object.shape else { return };
        let Some(tile) = cell.tile().map(|index| &map.map.tiles[index]) else { return };
        let frame = self.assets.sprites.frame(Sprite::from_index(tile.sprite), self.moment.tick);
        let paint = ink.paint(multiply(tile.opacity, 255 - object.transparency));
        for patch in frame.patches() {
            let (patch, size) = frame.oriented(patch, cell.flips());
            let patch = patch.moved(IVec2::from(tile.offset.map(i32::from)) * SUBPIXELS);
            let [scale, inset] = object.fit(tile, size.as_vec2().into()).map(Vec2::from);
            let corner = match object.rotation {
                0.0 => pixel(Vec2::from(object.position) + inset).as_vec2(),
                angle => Vec2::from(object.position) + crate::base::math::rotate(inset, angle),
            };
            self.transformed(&patch, origin.as_vec2() + corner, scale, object.rotation, paint);
        }
    }
}

/// Most cells are a power of two wide, and division is a library call on a Pi Zero.
fn floor_div(pixels: i32, cell: i32) -> i32 {
    if cell & (cell - 1) == 0 { pixels >> cell.trailing_zeros() } else { pixels.div_euclid(cell) }
}

/// Appends the tiles of the cells that have a bit in `word`. It is kept apart so that its loop has
/// the registers to itself.
#[inline(never)]
fn copy_ready_tiles(
    ready: &[ReadyQuad],
    cells: &[Cell],
    word: u32,
    origin: u32,
    step: u32,
    quads: &mut Vec<quad::Quad>,
) {
    let tile = move |column: usize, cell: &Cell| {
        quad::moved(&ready[cell.slot()].0, origin.wrapping_add(step.wrapping_mul(column as u32)))
    };
    if word.trailing_ones() as usize == cells.len() {
        quads.extend(cells.iter().enumerate().map(|(column, cell)| tile(column, cell)));
    } else {
        quads.extend(set_bits(word).map(|column| tile(column, &cells[column])));
    }
}
