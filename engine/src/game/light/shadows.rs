//! Shadow casting: which cells a light reaches, as rectangles.
//!
//! Each quarter around the light is swept a row at a time, away from it. A row is one word, with a
//! bit for each cell. What is still lit is a list of wedges, each between two slopes.

use glam::IVec2;

use crate::base::area::Area;
use crate::game::world::Terrain;

/// The most cells from a light that a row can hold, with one to spare at its far end.
pub(super) const MAX_REACH: i32 = 62;
/// Light goes this many pixels into a wall, so that the wall's face shows.
const DEPTH: i32 = 8;
/// More gaps than this in one quarter are too thin to see, and are left dark.
const MAX_WEDGES: usize = 16;

/// From the lower slope to the higher, as cells across for each cell down.
type Wedge = [f32; 2];

/// Gives `lit` each rectangle of cells that a light in the cell `home` reaches, once. A cell is two
/// to the power of `shift` pixels a side. Rows outside `seen` may be left out.
pub(super) fn cast(
    terrain: &Terrain,
    home: IVec2,
    reach: i32,
    shift: i32,
    seen: Area,
    lit: &mut dyn FnMut(Area),
) {
    for way in [IVec2::ONE, IVec2::NEG_ONE, IVec2::new(1, -1), IVec2::new(-1, 1)] {
        let rows = reach.min(if way.y > 0 { seen.max.y - 1 - home.y } else { home.y - seen.min.y });
        let mut solid = [0; MAX_REACH as usize + 2];
        let Some(solid) = solid.get_mut(..(rows + 2).max(0) as usize).filter(|_| rows >= 0) else {
            continue;
        };
        terrain.sample_solid(home, way, reach + 2, shift, solid);
        // The light's own row and column belong to the quarters that go right and down.
        let start = IVec2::from(way.cmplt(IVec2::ZERO));
        sweep(solid, reach, (DEPTH >> shift).max(1), |area| {
            let Area { min, max } = Area { min: area.min.max(start), ..area };
            let ends = [home + min * way, home + (max - 1) * way];
            if min.cmplt(max).all() {
                lit(Area { min: ends[0].min(ends[1]), max: ends[0].max(ends[1]) + 1 });
            }
        });
    }
}

/// Sweeps the quarter to the right and down. `solid` has one more row than is swept.
fn sweep(solid: &[u64], reach: i32, depth: i32, mut lit: impl FnMut(Area)) {
    let (mut wedges, mut count) = ([[0.0, f32::MAX]; MAX_WEDGES], 1);
    // Rows that are lit alike become one rectangle.
    let (mut run, mut run_start) = (0, 0);
    let mut flush = |cells: u64, top, bottom| {
        runs(cells).for_each(|[left, right]| {
            lit(Area { min: IVec2::new(left, top), max: IVec2::new(right, bottom) })
        })
    };
    for (row, y) in solid.windows(2).zip(0..) {
        // A solid cell stops light if it is deep in its wall, or is the last before open air.
        let nearer = if y >= depth { solid[(y - depth) as usize] } else { row[0] };
        let is_deep = nearer & (row[0] << depth | below(depth));
        let is_last = !(row[1] & row[0] >> 1 & row[1] >> 1);
        let stoppers = row[0] & (is_deep | is_last) & below(reach + 1) & !u64::from(y == 0);

        let (middle, near, far) = (y as f32, y as f32 - 0.5, y as f32 + 0.5);
        let mut cells = 0;
        for &[low, high] in &wedges[..count] {
            let column = |slope: f32| ((slope * middle.max(0.01)).min(64.0) + 0.5) as i32;
            let span = below(column(high) + 1) & !below(column(low)) & below(reach + 1);
            // Near the light's own row, a ray crosses many cells of one row, and any may stop it.
            let mut hidden = 0;
            for [left, right] in runs(stoppers & !below((low * near.max(0.0)) as i32)) {
                let beyond = if y == 0 {
                    64
                } else {
                    ((right as f32 - 0.5) * middle / near).min(63.0) as i32 + 1
                };
                hidden |= below(beyond)
                    & !below(left + 1)
                    & !(below(right) * u64::from(y > 0 && left <= y));
            }
            cells |= span & !hidden;
        }
        if cells != run {
            flush(std::mem::replace(&mut run, cells), std::mem::replace(&mut run_start, y), y);
        }
        for [left, right] in runs(stoppers) {
            let high = if y == 0 { f32::MAX } else { (right as f32 - 0.5) / near };
            count = cut(&mut wedges, count, [(left as f32 - 0.5) / far, high]);
        }
        if count == 0 {
            return flush(run, run_start, y + 1);
        }
    }
    flush(run, run_start, solid.len() as i32 - 1);
}

/// Takes a shadow out of the first `count` wedges, and returns how many there are then.
fn cut(wedges: &mut [Wedge; MAX_WEDGES], mut count: usize, [from, to]: Wedge) -> usize {
    for index in (0..count).rev() {
        let [low, high] = wedges[index];
        if high <= from || low >= to {
            continue;
        }
        count -= 1;
        wedges[index] = wedges[count];
        for part in [[low, from], [to, high]] {
            if part[0] < part[1] && count < MAX_WEDGES {
                wedges[count] = part;
                count += 1;
            }
        }
    }
    count
}

/// The bits below this one.
fn below(bit: i32) -> u64 {
    1u64.checked_shl(bit.max(0) as u32).map_or(u64::MAX, |it| it - 1)
}

/// Where each run of set bits starts and ends.
fn runs(mut bits: u64) -> impl Iterator<Item = [i32; 2]> {
    std::iter::from_fn(move || {
        let start = (bits != 0).then(|| bits.trailing_zeros() as i32)?;
        let end = start + (bits >> start).trailing_ones() as i32;
        bits &= !below(end);
        Some([start, end])
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::base::geometry::Rect;
    use crate::base::math::Random;

    #[test]
    fn light_reaches_what_is_in_plain_sight_once_and_never_passes_a_wall() {
        let mut random = Random::new(7);
        for _ in 0..60 {
            let row = |random: &mut Random| -> String {
                (0..12).map(|_| if random.chance(0.12) { '#' } else { '.' }).collect()
            };
            let rows: Vec<String> = (0..12).map(|_| row(&mut random)).collect();
            let mut terrain =
                Terrain::sketch(16, &rows.iter().map(String::as_str).collect::<Vec<_>>());
            // A thin wall shuts off the right of the map.
            terrain.fill(Rect::new(150.0, 0.0, 2.0, 192.0), "solid");
            let home = IVec2::new(random.range(10..70), random.range(10..86));
            let middle = |cell: IVec2| (cell * 2_i32).as_vec2() + 1.0;
            if terrain.is_blocked(Rect::around(middle(home), glam::Vec2::splat(4.0))) {
                continue;
            }
            let mut lit = HashSet::new();
            cast(&terrain, home, 50, 1, Area::default().grown(999), &mut |Area { min, max }| {
                let cells =
                    (min.y..max.y).flat_map(|y| (min.x..max.x).map(move |x| IVec2::new(x, y)));
                cells.for_each(|cell| {
                    assert!(
                        lit.insert(cell)
                            && (cell.x <= 75
                                || terrain.is_blocked(Rect::at(middle(cell), glam::Vec2::ONE))),
                        "{cell} from {home}"
                    )
                });
            });
            for _ in 0..300 {
                let cell = home + IVec2::new(random.range(-50..=50), random.range(-50..=50));
                // The wall round a map casts no shadow, since nothing is drawn beyond it.
                let cell = cell.clamp(IVec2::ZERO, IVec2::splat(95));
                let sees = |by: IVec2| terrain.can_see(middle(home + by), middle(cell + by));
                let around = |far: i32| {
                    (-far..=far).flat_map(move |y| (-far..=far).map(move |x| IVec2::new(x, y)))
                };
                assert!(
                    lit.contains(&cell) || !around(2).all(sees),
                    "{cell} from {home} is dark in {rows:#?}"
                );
                // In a wall, light may run on along a side that is open to the air.
                let is_open =
                    |by| !terrain.is_blocked(Rect::at(middle(cell + by), glam::Vec2::ONE));
                let is_allowed = match is_open(IVec2::ZERO) {
                    true => around(2).any(|by| terrain.can_see(middle(home), middle(cell + by))),
                    false => around(DEPTH / 2 + 2).any(is_open),
                };
                assert!(
                    !lit.contains(&cell) || is_allowed,
                    "{cell} from {home} is lit in {rows:#?}"
                );
            }
        }
    }
}
