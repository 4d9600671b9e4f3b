//! Finding what overlaps what.
//!
//! Space is cut into cells, and each cell's items are chained from a hash table, so memory and
//! time follow the number of items and not the size of the world.

use glam::{IVec2, Vec2};

use super::ray::{RayHit, cast_at_rect};
use crate::base::area::Area;
use crate::base::geometry::{Rect, pixel};
use crate::game::world::area::FAR;

/// Cells are 32 pixels wide: about twice a usual sprite, so most items lie in one or two.
const CELL_SHIFT: i32 = 5;
/// An item over more cells than this is tested by every query rather than filed in them all.
const MAX_CELLS: i32 = 256;
const NONE: u32 = u32::MAX;

/// A spatial index of rectangles, each with a value, for broad-phase collision. Clear and refill it
/// every tick: it keeps its memory. The order of results depends only on what was inserted.
///
/// ```
/// use mode13::{Rect, world::SpatialGrid};
///
/// let mut grid = SpatialGrid::new();
/// grid.insert(Rect::new(0.0, 0.0, 16.0, 16.0), "crab");
/// grid.insert(Rect::new(90.0, 0.0, 16.0, 16.0), "eel");
/// assert!(grid.overlapping(Rect::new(8.0, 8.0, 4.0, 4.0)).eq(["crab"]));
/// ```
#[derive(Clone, Debug)]
pub struct SpatialGrid<T> {
    items: Vec<Item<T>>,
    /// The first link of each chain. Its length is a power of two.
    heads: Vec<u32>,
    links: Vec<Link>,
    large: Vec<u32>,
}

#[derive(Clone, Debug)]
struct Item<T> {
    rect: Rect,
    value: T,
}

#[derive(Clone, Copy, Debug)]
struct Link {
    cell: IVec2,
    /// Four times the item's position, plus one bit for each axis along which it began earlier.
    item: u32,
    next: u32,
}

impl<T: Copy> Default for SpatialGrid<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Copy> SpatialGrid<T> {
    /// Makes an empty grid.
    pub fn new() -> Self {
        Self { items: Vec::new(), heads: vec![NONE; 16], links: Vec::new(), large: Vec::new() }
    }

    /// Removes all rectangles.
    pub fn clear(&mut self) {
        if !self.links.is_empty() {
            self.heads.fill(NONE);
        }
        self.items.clear();
        self.links.clear();
        self.large.clear();
    }

    /// Adds `value` at `rect`. A rectangle with no area overlaps nothing.
    pub fn insert(&mut self, rect: Rect, value: T) {
        if !(rect.w > 0.0 && rect.h > 0.0) {
            return;
        }
        let (cells, item) = (cells(rect), self.items.len() as u32);
        self.items.push(Item { rect, value });
        if count(cells) > MAX_CELLS {
            return self.large.push(item);
        }
        let mut unchained = self.links.len();
        for y in cells.min.y..cells.max.y {
            for x in cells.min.x..cells.max.x {
                let cell = IVec2::new(x, y);
                self.links.push(Link {
                    cell,
                    item: item << 2 | cell.cmpne(cells.min).bitmask(),
                    next: NONE,
                });
            }
        }
        if self.links.len() > self.heads.len() {
            self.heads = vec![NONE; (2 * self.links.len()).next_power_of_two()];
            unchained = 0;
        }
        for index in unchained..self.links.len() {
            let chain = self.chain(self.links[index].cell);
            self.links[index].next = std::mem::replace(&mut self.heads[chain], index as u32);
        }
    }

    /// Returns the values whose rectangles overlap `area`, each once.
    pub fn overlapping(&self, area: Rect) -> impl Iterator<Item = T> {
        self.search(area).map(|index| self.items[index].value)
    }

    /// Returns each pair of values that overlap, once. The one that was inserted earlier comes
    /// first.
    pub fn pairs(&self) -> impl Iterator<Item = (T, T)> {
        self.items.iter().enumerate().flat_map(move |(index, item)| {
            let later = self.search(item.rect).filter(move |&other| other > index);
            later.map(|other| (item.value, self.items[other].value))
        })
    }

    /// Returns the first value that `accept` takes on the line from `from` to `to`.
    pub fn cast_ray(
        &self,
        from: Vec2,
        to: Vec2,
        mut accept: impl FnMut(T) -> bool,
    ) -> Option<(T, RayHit)> {
        let near = self.search(Rect::at(from.min(to), (to - from).abs()).grown(1.0));
        near.map(|index| &self.items[index])
            .filter_map(|item| Some((item.value, cast_at_rect(from, to, item.rect)?)))
            .filter(|(value, _)| accept(*value))
            .min_by(|(_, a), (_, b)| a.distance.total_cmp(&b.distance))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// Starts fetching from memory what a search about `point` reads first.
    #[inline(always)]
    pub(super) fn expect(&self, point: Vec2) {
        let head = self.heads[self.chain(pixel(point) >> CELL_SHIFT)];
        crate::base::vector::prefetch(&self.links, head as usize);
    }

    fn chain(&self, cell: IVec2) -> usize {
        // Neighbours in a row get neighbouring chains, which is kind to a small cache.
        let row = (cell.y as u32).wrapping_mul(0x9e37_79b9)
            >> ((self.heads.len() as u32).leading_zeros() + 1);
        row.wrapping_add(cell.x as u32) as usize & (self.heads.len() - 1)
    }

    fn search(&self, area: Rect) -> impl Iterator<Item = usize> {
        let cells = cells(area);
        // For an area with more cells than there are items, it is quicker to test them all.
        let test_all = count(cells) as usize >= self.items.len();
        let mut all = 0..if test_all { self.items.len() } else { 0 };
        let mut large = self.large[..if test_all { 0 } else { self.large.len() }].iter();
        let mut cell = if test_all { cells.max } else { cells.min - IVec2::X };
        let mut next = NONE;
        let mut filed = move || {
            loop {
                while let Some(link) = self.links.get(next as usize) {
                    next = link.next;
                    // An item is reported from the first cell that it shares with the area.
                    if link.cell == cell && link.item & cell.cmpne(cells.min).bitmask() == 0 {
                        return Some(link.item as usize >> 2);
                    }
                }
                cell.x += 1;
                if cell.x >= cells.max.x {
                    cell = IVec2::new(cells.min.x, cell.y + 1);
                }
                if cell.y >= cells.max.y {
                    return None;
                }
                next = self.heads[self.chain(cell)];
            }
        };
        let candidate =
            move || all.next().or_else(|| Some(*large.next()? as usize)).or_else(&mut filed);
        std::iter::from_fn(candidate).filter(move |&index| self.items[index].rect.overlaps(area))
    }
}

/// The cells under `rect`: at least one.
fn cells(rect: Rect) -> Area {
    let far = Vec2::splat(FAR as f32);
    let cell = |corner: Vec2| pixel(corner.max(-far).min(far)) >> CELL_SHIFT;
    let min = cell(rect.min());
    Area { min, max: cell(rect.max()).max(min) + 1 }
}

fn count(cells: Area) -> i32 {
    cells.size().min(IVec2::splat(1 << 15)).element_product()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::math::Random;

    fn any_rect(random: &mut Random) -> Rect {
        let most = *random.pick(&[0.0, 8.0, 20.0, 20.0, 20.0, 90.0, 900.0]).unwrap();
        let corner = random.point_in(Rect::new(-400.0, -400.0, 800.0, 800.0));
        let rect = Rect::at(corner, random.point_in(Rect::new(0.0, 0.0, most, most)));
        if random.chance(0.5) { rect } else { Rect::at(corner.round(), rect.size().round()) }
    }

    #[test]
    fn it_finds_what_testing_everything_finds() {
        let mut grid = SpatialGrid::new();
        let mut random = Random::new(1);
        for count in [0, 1, 5, 400, 40, 300] {
            let rects: Vec<_> = (0..count).map(|_| any_rect(&mut random)).collect();
            grid.clear();
            rects.iter().enumerate().for_each(|(index, &rect)| grid.insert(rect, index));
            for _ in 0..300 {
                let area = any_rect(&mut random);
                let mut found: Vec<_> = grid.overlapping(area).collect();
                found.sort_unstable();
                assert!(found.into_iter().eq((0..count).filter(|&n| rects[n].overlaps(area))));
            }
            let mut pairs: Vec<_> = grid.pairs().collect();
            pairs.sort_unstable();
            let all = (0..count).flat_map(|a| (a + 1..count).map(move |b| (a, b)));
            assert!(pairs.into_iter().eq(all.filter(|&(a, b)| rects[a].overlaps(rects[b]))));
        }
    }

    #[test]
    fn chains_stay_short_however_many_items_there_are() {
        for side in [10, 100] {
            let mut grid = SpatialGrid::new();
            for n in 0..side * side {
                grid.insert(Rect::new((n % side * 40) as f32, (n / side * 40) as f32, 12., 12.), n);
            }
            let length = |&head: &u32| {
                let link = |index: u32| grid.links.get(index as usize);
                std::iter::successors(link(head), |before| link(before.next)).count()
            };
            let visits: usize = grid.heads.iter().map(length).map(|n| n * n).sum();
            assert!(visits < 3 * grid.links.len(), "{visits} for {}", grid.links.len());
        }
    }

    #[test]
    fn wild_rectangles_are_safe() {
        let mut grid = SpatialGrid::new();
        grid.insert(Rect::new(-1e30, -1e30, 2e30, 2e30), 'a');
        grid.insert(Rect::new(0.0, 0.0, f32::NAN, 1.0), 'b');
        grid.insert(Rect::new(5e6, 0.0, 8.0, 8.0), 'c');
        assert!(grid.overlapping(Rect::new(5e6, 1.0, 2.0, 2.0)).eq(['a', 'c']));
    }

    #[test]
    fn a_ray_meets_the_nearest_that_is_accepted() {
        let mut grid = SpatialGrid::new();
        for x in [90, 10, 50] {
            grid.insert(Rect::new(x as f32, 0.0, 8.0, 8.0), x);
        }
        let (x, hit) =
            grid.cast_ray(Vec2::new(0.0, 4.0), Vec2::new(128.0, 4.0), |x| x > 10).unwrap();
        assert_eq!((x, hit.point, hit.normal), (50, Vec2::new(50.0, 4.0), Vec2::NEG_X));
    }
}
