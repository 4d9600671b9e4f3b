//! A flow field: one search outwards from the targets, which any number of chasers then follow.

use glam::Vec2;

use super::{NavGrid, WAYS};
use crate::base::color::Color;
use crate::base::geometry::Rect;
use crate::game::world::Terrain;
use crate::systems::draw::Canvas;

/// How many nodes one update searches. A Pi Zero takes about a hundredth of a frame over them.
const NODES_PER_UPDATE: usize = 2048;
const UNREACHED: u16 = u16::MAX;

/// The number of straight steps from each node to the nearest target.
#[derive(Clone, Debug, Default)]
struct Search {
    steps: Vec<u16>,
    /// The nodes that it has reached, in order. They are all that the next search must clear.
    reached: Vec<u32>,
    /// How many of those it has gone on from.
    done: usize,
    seeds: Vec<usize>,
    revision: u32,
}

/// A flow field, which leads a crowd to the nearest of some targets, round any walls.
///
/// Its cost does not depend on the size of the crowd or of the map. The search is spread over a few
/// updates, and the crowd follows the last finished one meanwhile.
///
/// ```
/// use mode13::{Rect, glam::vec2, world::{FlowField, NavGrid, Terrain}};
///
/// let terrain = Terrain::sketch(16, &[".#.", "..."]);
/// let mut field = FlowField::new(NavGrid::new(&terrain, Rect::new(-5.0, -5.0, 10.0, 10.0), 8)?, 400.0);
/// field.update([vec2(40.0, 8.0)]);
/// assert_eq!(field.direction(vec2(8.0, 8.0)), vec2(0.0, 1.0));
/// # Ok::<(), mode13::Error>(())
/// ```
#[derive(Clone, Debug)]
#[doc(alias("dijkstra_map", "chase"))]
pub struct FlowField {
    grid: NavGrid,
    most_steps: u16,
    targets: Vec<Vec2>,
    finished: Search,
    running: Search,
}

impl FlowField {
    /// Makes a field that reaches `range` pixels from its targets, counted along rows and columns.
    pub fn new(grid: NavGrid, range: f32) -> Self {
        let most_steps = ((range / grid.spacing as f32) as u16).min(UNREACHED - 1);
        let room = grid.links.len().min(4 * usize::from(most_steps).saturating_pow(2).min(1 << 20));
        let search = || Search {
            steps: vec![UNREACHED; grid.links.len()],
            reached: Vec::with_capacity(room),
            ..Search::default()
        };
        Self { most_steps, targets: Vec::new(), finished: search(), running: search(), grid }
    }

    /// Tells it where the targets are now, and searches on. Call it once in each update.
    pub fn update(&mut self, targets: impl IntoIterator<Item = Vec2>) {
        self.targets.clear();
        self.targets.extend(targets);
        let Self { grid, running, finished, .. } = self;
        if running.done == running.reached.len() {
            let seeds = self.targets.iter().filter_map(|&target| grid.nearest(target));
            if finished.revision == grid.revision
                && seeds.clone().eq(finished.seeds.iter().copied())
            {
                return;
            }
            running.restart(grid, seeds);
        }
        running.go_on(grid, self.most_steps);
        if running.done == running.reached.len() {
            std::mem::swap(running, finished);
        }
    }

    /// Looks at `area` of the terrain again, as [`NavGrid::refresh`] does.
    pub fn refresh(&mut self, terrain: &Terrain, area: Rect) {
        self.grid.refresh(terrain, area);
    }

    /// Returns the unit vector in which a body at `position` should go. It is zero if no target is in
    /// range, or none can be reached.
    pub fn direction(&self, position: Vec2) -> Vec2 {
        let Some(index) = self.grid.nearest(position) else { return Vec2::ZERO };
        let goal = match self.finished.steps.get(index) {
            None | Some(&UNREACHED) => position,
            Some(0 | 1) => {
                let nearest =
                    self.targets.iter().min_by_key(|it| it.distance_squared(position).to_bits());
                nearest.copied().unwrap_or(position)
            }
            // Heading for the next node itself draws a body back to the line that it fits along.
            Some(_) => self.grid.position(self.next(index).0),
        };
        (goal - position).normalize_or_zero()
    }

    /// Returns the length of the way from `position` to the nearest target, in pixels along rows and
    /// columns, if there is one in range.
    pub fn distance(&self, position: Vec2) -> Option<f32> {
        let steps = *self.finished.steps.get(self.grid.nearest(position)?)?;
        (steps != UNREACHED).then(|| f32::from(steps) * self.grid.spacing as f32)
    }

    /// Draws the way from each point, while the [inspector's](crate::App::inspector) overlay is on.
    pub fn draw_debug(&self, canvas: &mut Canvas) {
        for index in self
            .grid
            .inspected(canvas)
            .filter(|&it| self.finished.steps.get(it).is_some_and(|&steps| steps != UNREACHED))
        {
            let at = self.grid.position(index);
            canvas.line(at, at + self.next(index).1 * 2.0, Color::hex(0x4080c0));
            canvas.pixel(at, Color::hex(0xc0e0ff));
        }
    }

    /// The neighbour that is fewest steps from a target, and the way to it.
    #[inline]
    fn next(&self, index: usize) -> (usize, Vec2) {
        let (links, steps) = (self.grid.links[index], &self.finished.steps);
        let mut best = (index, Vec2::ZERO);
        for way in (0..8).filter(|way| links >> way & 1 != 0) {
            let next = index.wrapping_add_signed(self.grid.strides[way]);
            if steps[next] < steps[best.0] {
                best = (next, WAYS[way].as_vec2());
            }
        }
        best
    }
}

impl Search {
    fn restart(&mut self, grid: &NavGrid, seeds: impl Iterator<Item = usize>) {
        self.reached.drain(..).for_each(|index| self.steps[index as usize] = UNREACHED);
        self.seeds.clear();
        self.seeds.extend(seeds);
        self.seeds.iter().for_each(|&seed| self.steps[seed] = 0);
        self.reached.extend(self.seeds.iter().map(|&seed| seed as u32));
        (self.done, self.revision) = (0, grid.revision);
    }

    fn go_on(&mut self, grid: &NavGrid, most_steps: u16) {
        for _ in 0..NODES_PER_UPDATE {
            let Some(&index) = self.reached.get(self.done) else { return };
            let (links, steps) = (grid.links[index as usize], self.steps[index as usize] + 1);
            self.done += 1;
            for way in (0..4).filter(|way| links >> way & 1 != 0 && steps <= most_steps) {
                let next = (index as usize).wrapping_add_signed(grid.strides[way]);
                if self.steps[next] == UNREACHED {
                    self.steps[next] = steps;
                    self.reached.push(next as u32);
                }
            }
        }
    }
}
