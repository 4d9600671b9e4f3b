//! Where the cells of a map lie, and the order in which they are drawn, as Tiled has both.
//!
//! A *place* is a column and a row. A cell's *box* is the upright rectangle around it.

use serde::{Deserialize, Serialize};

use crate::{Grid, RenderOrder};

/// The shape of a map's cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Projection {
    /// Rectangles.
    #[default]
    Orthogonal,
    /// Diamonds, whose columns run down to the right and whose rows down to the left.
    Isometric {
        /// The x of the top corner of the cell in column 0 and row 0.
        top_x: i32,
    },
    /// Diamonds or hexagons, with every other row or column moved by half a cell.
    Staggered {
        /// Whether it is columns that are moved, downwards. Otherwise rows are, to the right.
        moves_columns: bool,
        /// Whether those with even numbers are moved.
        moves_even: bool,
        /// The length of a hexagon's two level or upright sides. It is zero for a diamond.
        side: u16,
    },
}

/// A projection with the size of its cells.
#[derive(Clone, Copy, Debug)]
pub struct Lattice {
    projection: Projection,
    /// The size of a cell's box.
    pub size: [i32; 2],
}

impl Projection {
    /// Neither side of `cell_size` may be zero.
    pub fn of(self, cell_size: [u16; 2]) -> Lattice {
        let size = cell_size.map(i32::from);
        let is_staggered = matches!(self, Self::Staggered { .. });
        // Tiled rounds these down, so that half a cell is a whole number of pixels.
        Lattice {
            projection: self,
            size: size.map(|n| if is_staggered { (n & !1).max(2) } else { n }),
        }
    }
}

impl Lattice {
    /// For a staggered map: the axis along which every other line is moved, and the distance from
    /// one line to the next.
    fn stagger(self) -> Option<(usize, i32)> {
        let Projection::Staggered { moves_columns, side, .. } = self.projection else {
            return None;
        };
        let (moved, side) = (usize::from(moves_columns), i32::from(side));
        Some((moved, ((self.size[1 - moved] - side) / 2 + side).max(1)))
    }

    fn is_moved(self, line: i32) -> bool {
        matches!(self.projection, Projection::Staggered { moves_even, .. } if moves_even == (line & 1 == 0))
    }

    /// The top left of a cell's box.
    pub fn corner(self, place: [i32; 2]) -> [i32; 2] {
        let ([x, y], [width, height]) = (place, self.size);
        if let Projection::Isometric { top_x } = self.projection {
            let across = x.wrapping_sub(y).wrapping_sub(1).wrapping_mul(width) >> 1;
            return [top_x.wrapping_add(across), x.wrapping_add(y).wrapping_mul(height) >> 1];
        }
        let mut corner = [x.wrapping_mul(width), y.wrapping_mul(height)];
        if let Some((moved, step)) = self.stagger() {
            let shift = i32::from(self.is_moved(place[1 - moved])) * self.size[moved] / 2;
            corner[moved] = corner[moved].wrapping_add(shift);
            corner[1 - moved] = place[1 - moved].wrapping_mul(step);
        }
        corner
    }

    /// A cell's corners in turn, measured from the top left of its box.
    pub fn outline(self) -> impl Iterator<Item = [f32; 2]> + Clone {
        let (moved, far) =
            self.stagger().map_or((0, self.size[1] as f32 / 2.0), |it| (it.0, it.1 as f32));
        let (wide, long) = (self.size[moved] as f32, self.size[1 - moved] as f32);
        let near = long - far;
        let corners = match self.projection {
            Projection::Orthogonal => {
                [[0.0, 0.0], [wide, 0.0], [wide, 0.0], [wide, long], [0.0, long], [0.0, long]]
            }
            _ => [
                [wide / 2.0, 0.0],
                [wide, near],
                [wide, far],
                [wide / 2.0, long],
                [0.0, far],
                [0.0, near],
            ],
        };
        let distinct = (0..6).filter(move |&n| n == 0 || corners[n] != corners[n - 1]);
        distinct.map(move |n| [corners[n][moved], corners[n][1 - moved]])
    }

    /// The place of the cell that holds a point.
    pub fn place_at(self, point: [f32; 2]) -> [i32; 2] {
        let size = self.size.map(|side| side as f32);
        if let Projection::Isometric { top_x } = self.projection {
            let (across, down) = ((point[0] - top_x as f32) / size[0], point[1] / size[1]);
            return [down + across, down - across].map(|cells| cells.floor() as i32);
        }
        let Some((moved, step)) = self.stagger() else {
            return [0, 1].map(|axis| (point[axis] / size[axis]).floor() as i32);
        };
        let (along, across) = (point[moved], point[1 - moved]);
        let in_line = |line: i32| along / size[moved] - if self.is_moved(line) { 0.5 } else { 0.0 };
        let mut line = (across / step as f32).floor() as i32;
        // Beside a cell's pointed end are the cells of the line before.
        let from_middle = (in_line(line) - in_line(line).floor() - 0.5).abs();
        if across - (line as f32 * step as f32)
            < 2.0 * from_middle * (size[1 - moved] - step as f32)
        {
            line = line.saturating_sub(1);
        }
        let mut place = [in_line(line).floor() as i32, line];
        place.rotate_left(moved);
        place
    }

    /// The box around a grid's cells: its top left, and its bottom right.
    pub fn bounds(self, grid: Grid) -> [[i32; 2]; 2] {
        let edges = |axis: usize| {
            let (first, count) = (grid.first[axis], grid.count[axis] as i32);
            [0, 1, count - 1].map(|step| first + step.min(count - 1).max(0))
        };
        let corners = edges(0).into_iter().flat_map(|x| edges(1).map(|y| self.corner([x, y])));
        corners.fold([[i32::MAX; 2], [i32::MIN; 2]], |[min, max], at| {
            [[0, 1].map(|i| min[i].min(at[i])), [0, 1].map(|i| max[i].max(at[i] + self.size[i]))]
        })
    }

    /// Visits a grid's places from back to front: all whose boxes have their top left from `min` to
    /// `max`, and a few more around them.
    pub fn visit(
        self,
        grid: Grid,
        order: RenderOrder,
        [min, max]: [[i32; 2]; 2],
        mut visit: impl FnMut([i32; 2]),
    ) {
        let last = [0, 1].map(|axis| grid.first[axis] + grid.count[axis] as i32 - 1);
        if let Projection::Isometric { top_x } = self.projection {
            let halves =
                |pixels: i32, axis: usize| pixels.div_euclid(self.size[axis]).saturating_mul(2);
            let sums = halves(min[1], 1).max(grid.first[0] + grid.first[1])
                ..=halves(max[1], 1).saturating_add(2).min(last[0] + last[1]);
            let [left, right] = [min[0], max[0]].map(|x| halves(x.saturating_sub(top_x), 0) / 2);
            for sum in sums {
                let from = (sum >> 1).saturating_add(left).max(grid.first[0]).max(sum - last[1]);
                let to = (sum >> 1)
                    .saturating_add(right)
                    .saturating_add(2)
                    .min(last[0])
                    .min(sum - grid.first[1]);
                (from..=to).for_each(|x| visit([x, sum - x]));
            }
            return;
        }
        let stagger = self.stagger();
        let [columns, rows] = [0, 1].map(|axis| {
            let step =
                stagger.filter(|&(moved, _)| moved != axis).map_or(self.size[axis], |it| it.1);
            min[axis].div_euclid(step).saturating_sub(1).max(grid.first[axis])
                ..=max[axis].div_euclid(step).min(last[axis])
        });
        let order = if stagger.is_some() { RenderOrder::default() } else { order };
        for y in
            rows.clone().map(|y| if order.upwards { rows.start() + (rows.end() - y) } else { y })
        {
            let row = columns
                .clone()
                .map(|x| if order.leftwards { columns.start() + (columns.end() - x) } else { x });
            // A column that is moved down is in front of its neighbours.
            let is_in_front = |x: &i32| matches!(stagger, Some((1, _))) && self.is_moved(*x);
            row.clone().filter(|x| !is_in_front(x)).for_each(|x| visit([x, y]));
            row.filter(is_in_front).for_each(|x| visit([x, y]));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn lattices() -> impl Iterator<Item = Lattice> {
        let staggered = (0..8).map(|n| Projection::Staggered {
            moves_columns: n & 1 != 0,
            moves_even: n & 2 != 0,
            side: if n < 4 { 0 } else { 6 },
        });
        let all = staggered.chain([Projection::Orthogonal, Projection::Isometric { top_x: 50 }]);
        all.map(|projection| projection.of([20, 14]))
    }

    const GRID: Grid = Grid { first: [-5, -4], count: [11, 12], cell_size: [20, 14] };

    fn visited(lattice: Lattice, area: [[i32; 2]; 2]) -> Vec<[i32; 2]> {
        let mut places = Vec::new();
        lattice.visit(GRID, RenderOrder::default(), area, |place| places.push(place));
        places
    }

    #[test]
    fn a_point_just_inside_each_corner_of_a_cell_is_in_that_cell() {
        for lattice in lattices() {
            for place in visited(lattice, [[i32::MIN; 2], [i32::MAX; 2]]) {
                for corner in lattice.outline() {
                    let point = [0, 1].map(|i| {
                        lattice.corner(place)[i] as f32
                            + 0.95 * corner[i]
                            + 0.025 * lattice.size[i] as f32
                    });
                    assert_eq!(lattice.place_at(point), place, "{lattice:?} {corner:?}");
                }
            }
        }
    }

    #[test]
    fn a_view_has_its_cells_and_few_others_from_back_to_front() {
        for lattice in lattices() {
            let all = visited(lattice, [[i32::MIN; 2], [i32::MAX; 2]]);
            assert_eq!(all.len(), 11 * 12);
            assert!(all.is_sorted_by_key(|&place| lattice.corner(place)[1]), "{lattice:?}");
            for shift in -130..130 {
                let [min, max] = [[shift, shift / 2], [shift + 25, shift / 2 + 9]];
                let seen = visited(lattice, [min, max]);
                let is_in_view = |place: &&[i32; 2]| {
                    (0..2).all(|i| (min[i]..=max[i]).contains(&lattice.corner(**place)[i]))
                };
                assert!(
                    all.iter().filter(is_in_view).eq(seen.iter().filter(is_in_view)),
                    "{lattice:?} {shift}"
                );
                assert!(seen.len() <= 25, "{lattice:?} {}", seen.len());
            }
        }
    }
}
