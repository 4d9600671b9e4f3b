//! Changes a cell's picture and its collision together.

use glam::IVec2;
use mode13_formats::{LayerContent, Tile};

use super::Terrain;
use super::chunks::{Chunk, Mask};
use super::stencil::Stencil;
use crate::base::area::Area;
use crate::data::assets::{Assets, MapId, Sprite};
use crate::data::map::Cell;
use crate::game::world::area::area_of;

impl Terrain {
    /// Changes a cell of the map that this terrain was loaded from, as [`Assets::set_cell`] does, and
    /// changes the collision to match. It returns what was there, or `None` if there is no such
    /// layer, place or tile.
    ///
    /// The collision under the old and new tiles is worked out again from all the map's layers, which
    /// undoes a [`fill`](Self::fill) there. On an LDtk IntGrid layer, the cell's value is removed too.
    /// It allocates, and costs no more on a larger map.
    #[doc(alias("set_tile", "destroy_tile"))]
    pub fn set_cell(
        &mut self,
        assets: &mut Assets,
        map: MapId,
        layer: &str,
        place: IVec2,
        cell: Cell,
    ) -> Option<Cell> {
        let old = assets.set_cell(map, layer, place, cell)?;
        assets.maps.clear_value(map, layer, place);
        let view = assets.map(map);
        let size = |tile: &Tile| assets.size(Sprite::from_index(tile.sprite)).as_ivec2();
        let own = area_of(
            view.layers()
                .find(|it| {
                    it.name() == layer && matches!(it.baked.content, LayerContent::Tiles(_))
                })?
                .bounds_of(place),
        );
        // A tile stands on the bottom left of its cell, either way round, and may be larger than it.
        let covered = |tile: &Tile| {
            let (side, offset) =
                (size(tile).max_element(), IVec2::from(tile.offset.map(i32::from)));
            Area::at(IVec2::new(own.min.x, own.max.y - side) + offset, IVec2::splat(side))
        };
        let tiles = [old, cell].into_iter().filter_map(|it| view.baked.tiles.get(it.0.tile()?));
        let changed = tiles.map(covered).fold(own, Area::union).intersection(self.chunks.bounds);
        let reach =
            view.baked.tiles.iter().map(|tile| covered(tile).union(own).size().max_element()).max();

        let mut fresh = Self::blank(self.chunks.aligned(changed), self.rules.clone());
        fresh.names = std::mem::take(&mut self.names);
        fresh.add_layers(view.baked, Some(changed.grown(reach.unwrap_or(0))), &|tile| {
            Some(size(tile))
        });
        self.names = std::mem::take(&mut fresh.names);
        let stencil = Stencil::filled(changed);
        self.chunks.replace(changed, |chunks, number, corner| {
            chunks.edited(number, |chunk| {
                chunk.take_from(fresh.chunks.at(corner).0, stencil.mask(corner))
            })
        });
        Some(old)
    }
}

impl Chunk {
    /// Replaces the pixels of `part` by those of `other`.
    fn take_from(&mut self, other: &Self, part: Mask) {
        let blend = |own: &mut Mask, other: &Mask| {
            *own = std::array::from_fn(|y| own[y] & !part[y] | other[y] & part[y])
        };
        blend(&mut self.solid, &other.solid);
        blend(&mut self.ledge, &other.ledge);
        blend(&mut self.ladder, &other.ladder);
        for (class, _) in &other.classes {
            if self.classes.iter().all(|it| it.0 != *class) {
                self.classes.push((*class, Mask::default()));
            }
        }
        for (class, mask) in &mut self.classes {
            blend(
                mask,
                &other.classes.iter().find(|it| it.0 == *class).map_or(Mask::default(), |it| it.1),
            );
        }
    }
}
