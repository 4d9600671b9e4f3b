//! Pathfinding: a graph of the places where a body fits, and searches of it.

mod flow;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::{IVec2, Vec2};

pub use self::flow::FlowField;
use super::Terrain;
use super::area::{area_of, near_pixel};
use crate::base::area::Area;
use crate::base::color::Color;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::geometry::Rect;
use crate::systems::draw::Canvas;

/// The straight ways come first. Bit `n` of a node says that a body can go way `n` from it.
const WAYS: [IVec2; 8] = [
    IVec2::X,
    IVec2::Y,
    IVec2::NEG_X,
    IVec2::NEG_Y,
    IVec2::ONE,
    IVec2::new(-1, 1),
    IVec2::NEG_ONE,
    IVec2::new(1, -1),
];
/// What a straight step and a diagonal one cost.
const COSTS: [u32; 2] = [5, 7];
/// That is a map of 1,024 tiles a side, with two nodes to a tile.
const MAX_NODES: i64 = 1 << 22;

/// A navigation grid: the places in a [`Terrain`] where a body of one shape fits, for paths in a
/// view from above. Make one for each size of body.
///
/// ```
/// use mode13::{Rect, glam::vec2, world::{NavGrid, Terrain}};
///
/// let terrain = Terrain::sketch(16, &[".#.", "..."]);
/// let mut grid = NavGrid::new(&terrain, Rect::new(-5.0, -5.0, 10.0, 10.0), 8)?;
/// let mut path = Vec::new();
/// assert!(grid.find_path(vec2(8.0, 8.0), vec2(40.0, 8.0), &mut path));
/// assert!(path.iter().any(|corner| corner.y > 16.0));
/// # Ok::<(), mode13::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias("pathfinding", "astar", "navmesh"))]
pub struct NavGrid {
    shape: Area,
    /// The body's position at the first node.
    origin: IVec2,
    spacing: i32,
    count: IVec2,
    /// For each node, the ways that lead from it.
    links: Vec<u8>,
    /// What each way adds to a node's index.
    strides: [isize; 8],
    /// It goes up with each refresh.
    revision: u32,
    /// For each node: the search that last reached it, its cost then, and the way that it came by.
    visits: Vec<(u16, u8, u32)>,
    search: u16,
    frontier: BinaryHeap<Reverse<(u32, u32, u32)>>,
}

impl NavGrid {
    /// Finds where a body with this [`shape`](super::Body::shape) fits, at points `spacing` pixels
    /// apart. With half a tile's size, it finds every corridor of tiles that the body fits through.
    ///
    /// # Errors
    /// The grid would have more than 2²² points.
    pub fn new(terrain: &Terrain, shape: Rect, spacing: u8) -> Result<Self> {
        let (bounds, shape, spacing) =
            (area_of(terrain.bounds()), area_of(shape), i32::from(spacing.max(1)));
        let count = bounds.size() / spacing + 1;
        let nodes = i64::from(count.x) * i64::from(count.y);
        if nodes > MAX_NODES {
            let cause = format_args!(
                "{nodes} points is past the limit of {MAX_NODES}; use a wider spacing"
            );
            return Err(Error::about("a navigation grid", cause).or_kind(ErrorKind::Limit));
        }
        let mut grid = Self {
            shape,
            origin: bounds.min - ((shape.min + shape.max) >> 1),
            spacing,
            count,
            links: vec![0; nodes as usize],
            strides: WAYS.map(|way| (way.x + way.y * count.x) as isize),
            revision: 0,
            visits: Vec::new(),
            search: 0,
            frontier: BinaryHeap::new(),
        };
        grid.refresh(terrain, terrain.bounds());
        Ok(grid)
    }

    /// Looks at `area` of the terrain again, after a wall or a door has changed there. Solid
    /// platforms count where they were in the last update.
    pub fn refresh(&mut self, terrain: &Terrain, area: Rect) {
        let Area { min, max } =
            area_of(area).grown(self.shape.size().max_element() + 2 * self.spacing);
        let [first, last] = [min, max]
            .map(|it| ((it - self.origin) / self.spacing).clamp(IVec2::ZERO, self.count - 1));
        for node in
            (first.y..=last.y).flat_map(|y| (first.x..=last.x).map(move |x| IVec2::new(x, y)))
        {
            let at = |node: IVec2| self.shape.moved(self.origin + node * self.spacing);
            let is_clear = |to: IVec2| {
                self.index(to).is_some() && !terrain.is_blocked(at(node).union(at(to)).rect())
            };
            let ways = WAYS.iter().zip(0..).filter(|(way, _)| is_clear(node + **way));
            let links =
                if is_clear(node) { ways.fold(0, |links, (_, bit)| links | 1 << bit) } else { 0 };
            self.links[(node.x + node.y * self.count.x) as usize] = links;
        }
        self.revision = self.revision.wrapping_add(1);
    }

    /// Finds a shortest path by A*, and replaces `path` by its corners, from the start to the end. It
    /// returns false, and leaves `path` empty, if there is no way.
    ///
    /// The path ends at the grid's point nearest to `to` where the body fits, if one is within the
    /// body's own size of it. Once `path` and the grid have grown, it allocates nothing.
    pub fn find_path(&mut self, from: Vec2, to: Vec2, path: &mut Vec<Vec2>) -> bool {
        path.clear();
        let Some((start, goal)) = self.nearest(from).zip(self.nearest(to)) else { return false };
        // The search goes backwards, so that following it forwards gives the path in order.
        self.begin_search(goal);
        let target = self.node(start);
        while let Some(Reverse((_, _, index))) = self.frontier.pop() {
            let index = index as usize;
            if index == start {
                self.trace(start, goal, path);
                return true;
            }
            let (node, cost, links) = (self.node(index), self.visits[index].2, self.links[index]);
            for way in (0..8).filter(|way| links >> way & 1 != 0) {
                let (next, cost) =
                    (index.wrapping_add_signed(self.strides[way]), cost + COSTS[way / 4]);
                let visit = &mut self.visits[next];
                if visit.0 != self.search || cost < visit.2 {
                    *visit = (self.search, way as u8, cost);
                    let left = (node + WAYS[way] - target).abs().as_uvec2();
                    let guess =
                        left.max_element() * COSTS[0] + left.min_element() * (COSTS[1] - COSTS[0]);
                    self.frontier.push(Reverse((cost + guess, guess, next as u32)));
                }
            }
        }
        false
    }

    /// Draws a dot on each point where the body fits, while the
    /// [inspector's](crate::App::inspector) overlay is on. It also draws `path`, which may be empty.
    pub fn draw_debug(&self, canvas: &mut Canvas, path: &[Vec2]) {
        for index in self.inspected(canvas) {
            canvas.pixel(self.position(index), Color::hex(0x80c0ff));
        }
        if canvas.is_inspected() {
            path.windows(2).for_each(|leg| canvas.line(leg[0], leg[1], Color::hex(0x40ffff)));
        }
    }

    /// The open nodes in view, or none if the overlay is off.
    fn inspected(&self, canvas: &Canvas) -> impl Iterator<Item = usize> + use<'_> {
        let view = if canvas.is_inspected() {
            area_of(canvas.view()).moved(-self.origin)
        } else {
            Area::default()
        };
        let (first, end) = (view.min / self.spacing, (view.max + self.spacing - 1) / self.spacing);
        let nodes =
            (first.y..end.y).flat_map(move |y| (first.x..end.x).map(move |x| IVec2::new(x, y)));
        nodes.filter_map(|node| self.index(node)).filter(|&index| self.links[index] != 0)
    }

    fn begin_search(&mut self, from: usize) {
        self.search = self.search.wrapping_add(1);
        if self.visits.is_empty() || self.search == 0 {
            self.visits.clear();
            self.visits.resize(self.links.len(), (0, 0, 0));
            self.search = 1;
        }
        self.visits[from] = (self.search, 0, 0);
        self.frontier.clear();
        self.frontier.push(Reverse((0, 0, from as u32)));
    }

    fn trace(&self, mut index: usize, goal: usize, path: &mut Vec<Vec2>) {
        let mut heading = None;
        while index != goal {
            let way = self.visits[index].1;
            if heading.replace(way) != Some(way) {
                path.push(self.position(index));
            }
            index = index.wrapping_add_signed(-self.strides[usize::from(way)]);
        }
        path.push(self.position(goal));
    }

    /// The open node nearest to `position`, if one is within the body's size of it.
    #[inline]
    fn nearest(&self, position: Vec2) -> Option<usize> {
        let place = (position - self.origin.as_vec2()) * (1.0 / self.spacing as f32);
        let open = |node: IVec2| self.index(node).filter(|&index| self.links[index] != 0);
        open(near_pixel(place)).or_else(|| {
            let around = |far: i32| {
                let steps = (-far..=far).flat_map(|y| (-far..=far).map(move |x| IVec2::new(x, y)));
                let nodes =
                    steps.map(|step| near_pixel(place) + step).filter(|&node| open(node).is_some());
                nodes.min_by_key(|node| node.as_vec2().distance_squared(place).to_bits())
            };
            open(around(1).or_else(|| around(self.shape.size().max_element() / self.spacing + 1))?)
        })
    }

    #[inline]
    fn index(&self, node: IVec2) -> Option<usize> {
        node.as_uvec2()
            .cmplt(self.count.as_uvec2())
            .all()
            .then(|| (node.x + node.y * self.count.x) as usize)
    }

    #[inline]
    fn node(&self, index: usize) -> IVec2 {
        IVec2::new(index as i32 % self.count.x, index as i32 / self.count.x)
    }

    #[inline]
    fn position(&self, index: usize) -> Vec2 {
        (self.origin + self.node(index) * self.spacing).as_vec2()
    }
}
