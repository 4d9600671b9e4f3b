//! What bodies collide with: a map's tiles, to the pixel, and the platforms that move among them.

mod chunks;
mod edit;
mod import;
mod rules;
mod sample;
mod sketch;
mod stencil;
#[cfg(test)]
mod tests;

use glam::{IVec2, Vec2};
use mode13_formats::same_name;

use self::chunks::{Chunk, Chunks, Mask};
use self::rules::Role;
pub use self::rules::{Side, TerrainRules};
use self::stencil::Stencil;
use super::SpatialGrid;
use super::platform::Placed;
use crate::base::area::Area;
use crate::base::geometry::Rect;
use crate::base::spelling;
use crate::data::assets::Assets;
use crate::game::world::area::{FAR, area_of, pixel_under};

/// The largest map: 4096 by 4096 tiles of 16 pixels, whose terrain takes 64 MB.
const MAX_PIXELS: u64 = 1 << 32;

/// A map's collision data, exact to the pixel. No query costs more on a larger map.
///
/// ```
/// use mode13::{Rect, glam::vec2, world::{Body, Terrain}};
///
/// let terrain = Terrain::sketch(16, &[
///     "......",
///     ".../#^",
///     "######",
/// ]);
/// let mut feet = vec2(8.0, 32.0);
/// let mut body = Body::walker(Rect::new(-4.0, -12.0, 8.0, 12.0), 0.25);
/// for _ in 0..32 {
///     body.velocity.x = 2.0;
///     terrain.move_body(&mut feet, &mut body);
/// }
/// assert_eq!(feet, vec2(72.0, 16.0));
/// assert!(body.contacts.ground && !terrain.touches(body.bounds(feet), "^"));
/// ```
#[doc(alias("collision"))]
#[derive(Clone, Debug)]
pub struct Terrain {
    chunks: Chunks,
    /// All outside this is solid.
    walls: Area,
    rules: TerrainRules,
    /// The classes, by number.
    names: Vec<String>,
    /// The names of the map's layers. Each is also a class of all its tiles.
    layer_names: Vec<String>,
    pub(super) platforms: SpatialGrid<Placed>,
    /// The platform that is itself being moved as a body.
    pub(super) ignored_platform: Option<usize>,
}

/// The default terrain is empty space with no walls.
impl Default for Terrain {
    fn default() -> Self {
        Self::blank(Area::default(), TerrainRules::new().open_all())
    }
}

impl Terrain {
    fn blank(bounds: Area, rules: TerrainRules) -> Self {
        let mut walls = bounds;
        for side in &rules.open {
            match side {
                Side::Left => walls.min.x = -FAR,
                Side::Right => walls.max.x = FAR,
                Side::Top => walls.min.y = -FAR,
                Side::Bottom => walls.max.y = FAR,
            }
        }
        let (chunks, platforms) = (Chunks::new(bounds), SpatialGrid::new());
        Self {
            chunks,
            walls,
            rules,
            names: Vec::new(),
            layer_names: Vec::new(),
            platforms,
            ignored_platform: None,
        }
    }

    /// Returns the map's extent.
    pub fn bounds(&self) -> Rect {
        self.chunks.bounds.rect()
    }

    /// Returns whether `area` holds any solid pixel: of a tile, a platform or the wall round the
    /// map.
    pub fn is_blocked(&self, area: Rect) -> bool {
        let area = area_of(area);
        self.solid_in(area) || self.platforms_in(area).any(|platform| platform.blocks(area))
    }

    /// Returns whether `area` holds any pixel of `class`, which is a name as [`TerrainRules`]
    /// describes. A debug build warns if the name looks misspelt.
    ///
    /// ```
    /// # use mode13::{hecs::Entity, prelude::*, world::*};
    /// # fn example(world: &World, hero: Rect) {
    /// let is_hurt = world.terrain.touches(hero, "spikes");
    /// # }
    /// ```
    pub fn touches(&self, area: Rect, class: &str) -> bool {
        spelling::warn_if_near("terrain class", class, self.names.iter().map(String::as_str));
        self.chunks.any(area_of(area), |chunk, window| {
            let mut classes = chunk.classes.iter();
            classes
                .any(|(n, mask)| window.shows(mask) && same_name(&self.names[*n as usize], class))
        })
    }

    /// Returns every class that the pixel under `point` has.
    pub fn classes_at(&self, point: Vec2) -> impl Iterator<Item = &str> {
        let (chunk, window) = self.chunks.at(pixel_under(point));
        let classes = chunk.classes.iter().filter(move |(_, mask)| window.shows(mask));
        classes.map(|(number, _)| self.names[*number as usize].as_str())
    }

    /// Adds `class`, such as `"solid"`, to the part of `area` that is on the map. The map's picture
    /// does not change. This allocates, so use a [`Platform`](super::Platform) for what changes
    /// often.
    pub fn fill(&mut self, area: Rect, class: &str) {
        self.paint(Stencil::filled(area_of(area).intersection(self.chunks.bounds)), &[class]);
    }

    /// Removes all collision from `area`, as when a wall is blown up. See [`Terrain::fill`].
    pub fn clear(&mut self, area: Rect) {
        let stencil = Stencil::filled(area_of(area).intersection(self.chunks.bounds));
        self.chunks.replace(stencil.bounds, |chunks, old, corner| {
            chunks.edited(old, |Chunk { solid, ledge, ladder, classes }| {
                let classes = classes.iter_mut().map(|(_, mask)| mask);
                for mask in classes.chain([solid, ledge, ladder]) {
                    mask.iter_mut().zip(stencil.mask(corner)).for_each(|(row, cut)| *row &= !cut);
                }
            })
        });
    }

    /// Readies the tiles about `position`, which in a large map are seldom in the CPU's cache.
    #[inline(always)]
    pub(super) fn expect(&self, position: Vec2) {
        self.chunks.expect(crate::base::geometry::pixel(position));
    }

    /// Whether a tile or the wall round the map is in `area`.
    #[inline(always)]
    pub(super) fn solid_in(&self, area: Area) -> bool {
        area.intersection(self.walls) != area
            || self.chunks.any(area, |chunk, window| window.shows(&chunk.solid))
    }

    /// The same for one pixel, at a fraction of the cost.
    #[inline]
    pub(super) fn solid_at(&self, pixel: IVec2) -> bool {
        let (chunk, window) = self.chunks.at(pixel);
        !Area::at(pixel, IVec2::ONE).overlaps(self.walls) || window.shows_corner(&chunk.solid)
    }

    pub(super) fn ladder_in(&self, area: Area) -> bool {
        self.chunks.any(area, |chunk, window| window.shows(&chunk.ladder))
    }

    /// Whether `row` holds the top of a one-way tile or of a ladder.
    pub(super) fn ledge_in(&self, row: Area) -> bool {
        let mut ladder = false;
        let one_way = self.chunks.any(row, |chunk, window| {
            ladder |= window.shows(&chunk.ladder);
            window.shows(&chunk.ledge)
        });
        let is_top = |at: Area| self.ladder_in(at) && !self.ladder_in(at.moved(IVec2::NEG_Y));
        one_way || ladder && (row.min.x..row.max.x).map(|x| row.column(x)).any(is_top)
    }

    /// Whether no tile in `area` could stop or hold a body.
    pub(super) fn is_open(&self, area: Area) -> bool {
        area.intersection(self.walls) == area
            && !self.chunks.any(area, |chunk, window| {
                [&chunk.solid, &chunk.ledge, &chunk.ladder].iter().any(|mask| window.shows(mask))
            })
    }

    /// Warns of each rule whose name no map has. One set of rules often serves many maps.
    pub(super) fn check_rules(&self, assets: &Assets) {
        let known = || {
            let maps = assets.maps().map(|map| map.baked);
            let names =
                maps.flat_map(|map| map.layers.iter().map(|it| &*it.name).chain(map.classes()));
            self.names.iter().map(String::as_str).chain(names)
        };
        for (name, _) in &self.rules.roles {
            // An IntGrid value with no name goes by its number.
            if name.parse::<u16>().is_err() && !known().any(|it| same_name(it, name)) {
                spelling::warn_unknown("layer or class for the terrain rule", name, known());
            }
        }
    }

    /// Whether what is called `name` is part of the terrain.
    pub(super) fn has_role(&self, name: &str) -> bool {
        self.role(&[name]).is_some()
    }

    /// The role of the first of `names` that has one.
    fn role(&self, names: &[&str]) -> Option<Role> {
        names.iter().filter(|name| !name.is_empty()).find_map(|name| self.rules.role(name))
    }

    fn brush(&mut self, stencil: Stencil, names: &[&str]) -> Brush {
        let role = self.role(names);
        let mut classes = Vec::new();
        for &name in names.iter().filter(|name| !name.is_empty()) {
            let known = self.names.iter().position(|known| known == name);
            classes.push(known.unwrap_or(self.names.len()) as u32);
            self.names.extend(known.is_none().then(|| name.to_owned()));
        }
        Brush { stencil, role, classes }
    }

    fn paint(&mut self, stencil: Stencil, names: &[&str]) {
        let brush = self.brush(stencil, names);
        self.chunks.replace(brush.stencil.bounds, |chunks, old, corner| {
            chunks.edited(old, |chunk| brush.paint(chunk, corner))
        });
    }
}

/// A shape with its meaning.
struct Brush {
    stencil: Stencil,
    role: Option<Role>,
    classes: Vec<u32>,
}

impl Brush {
    /// Paints a chunk whose top left is at `corner` of the stencil.
    fn paint(&self, chunk: &mut Chunk, corner: IVec2) {
        let add = |to: &mut Mask, mask: Mask| to.iter_mut().zip(mask).for_each(|(a, b)| *a |= b);
        let mask = self.stencil.mask(corner);
        match self.role {
            Some(Role::Ignored) => return,
            Some(Role::Solid) => add(&mut chunk.solid, mask),
            Some(Role::Ladder) => add(&mut chunk.ladder, mask),
            Some(Role::OneWay) => {
                let above = self.stencil.mask(corner - IVec2::Y);
                add(&mut chunk.ledge, std::array::from_fn(|y| mask[y] & !above[y]));
            }
            None => {}
        }
        for &class in &self.classes {
            match chunk.classes.iter_mut().find(|(known, _)| *known == class) {
                Some((_, known)) => add(known, mask),
                None => chunk.classes.push((class, mask)),
            }
        }
    }
}
