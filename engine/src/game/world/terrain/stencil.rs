//! Turning a shape into pixels.
//!
//! A pixel belongs to a shape when its centre is inside it or on its edge. The rule favours no
//! direction, so a flipped tile has exactly the flipped pixels.

use std::f32::consts::TAU;

use glam::{IVec2, Vec2};
use mode13_formats::{Object, Shape};

use super::chunks::{Mask, bits};
use crate::base::area::Area;
use crate::base::math::{direction, rotate};
use crate::game::world::area::pixel_under;

/// How far outside an edge a centre still counts as on it.
const ON_EDGE: f32 = 1.0 / 256.0;
/// Corners of the polygon that stands for an ellipse: within a pixel up to a radius of 800.
const ELLIPSE_CORNERS: u32 = 64;

/// The pixels of a shape.
pub(super) struct Stencil {
    pub bounds: Area,
    /// For each row of `bounds`, the runs of columns that are set.
    rows: Vec<Vec<(i32, i32)>>,
}

impl Stencil {
    pub fn filled(bounds: Area) -> Self {
        let rows = (bounds.min.y..bounds.max.y).map(|_| vec![(bounds.min.x, bounds.max.x)]);
        Self { bounds, rows: rows.collect() }
    }

    /// The pixels of `object` inside `clip`, with each of its corners moved by `place`.
    pub fn of(object: &Object, clip: Area, place: impl Fn(Vec2) -> Vec2) -> Self {
        let mut outlines = outlines(object);
        let mut bounds = Area { min: clip.max, max: clip.min };
        for corner in outlines.iter_mut().flatten() {
            *corner = place(Vec2::from(object.position) + rotate(*corner, object.rotation));
            bounds = bounds.union(Area::at(pixel_under(*corner), IVec2::ONE));
        }
        let bounds = bounds.intersection(clip);
        let rows = (bounds.min.y..bounds.max.y).map(|y| {
            let lines = [0.5 - ON_EDGE, 0.5 + ON_EDGE];
            let runs = |outline| lines.into_iter().flat_map(move |line| runs(outline, y, line));
            outlines.iter().map(Vec::as_slice).flat_map(runs).collect()
        });
        Self { bounds, rows: rows.collect() }
    }

    /// Its pixels in the square whose top left is `corner`.
    pub fn mask(&self, corner: IVec2) -> Mask {
        std::array::from_fn(|y| {
            let row = usize::try_from(corner.y + y as i32 - self.bounds.min.y).ok();
            let runs = row.and_then(|row| self.rows.get(row)).into_iter().flatten();
            runs.fold(0, |row, (from, to)| row | bits(from - corner.x, to - corner.x))
        })
    }
}

/// Closed outlines, measured from the object's position.
fn outlines(object: &Object) -> Vec<Vec<Vec2>> {
    let size = Vec2::from(object.size);
    match &object.shape {
        Shape::Point | Shape::Text(_) => Vec::new(),
        Shape::Rectangle | Shape::Tile(_) => {
            vec![vec![Vec2::ZERO, size.with_y(0.0), size, size.with_x(0.0)]]
        }
        Shape::Ellipse => {
            let corner = |n| direction(n as f32 * TAU / ELLIPSE_CORNERS as f32);
            vec![(0..ELLIPSE_CORNERS).map(|n| (corner(n) + 1.0) * size / 2.0).collect()]
        }
        Shape::Capsule(()) => {
            let radius = size.min_element() / 2.0;
            let corner = |n| {
                let way = direction((n as f32 + 0.5) * TAU / ELLIPSE_CORNERS as f32);
                size / 2.0 + way.signum() * (size / 2.0 - radius) + way * radius
            };
            vec![(0..ELLIPSE_CORNERS).map(corner).collect()]
        }
        Shape::Polygon(corners) => vec![corners.iter().copied().map(Vec2::from).collect()],
        // A line is given one pixel of thickness, below it or to its right.
        Shape::Polyline(corners) => (corners.windows(2))
            .map(|ends| {
                let (a, b) = (Vec2::from(ends[0]), Vec2::from(ends[1]));
                let thick = if (b.x - a.x).abs() >= (b.y - a.y).abs() { Vec2::Y } else { Vec2::X };
                vec![a, b, b + thick, a + thick]
            })
            .collect(),
    }
}

/// The runs of pixels inside `outline`, along the level line that is `line` below the top of `row`.
fn runs(outline: &[Vec2], row: i32, line: f32) -> Vec<(i32, i32)> {
    let edges = outline.iter().zip(outline.iter().cycle().skip(1));
    let mut crossings: Vec<f32> = edges
        .filter_map(|(a, b)| {
            let [above, below] = [a, b].map(|corner| corner.y - row as f32 - line);
            ((above < 0.0) != (below < 0.0)).then(|| a.x + (b.x - a.x) * above / (above - below))
        })
        .collect();
    crossings.sort_by(f32::total_cmp);
    let run = |ends: &[f32]| {
        let found = pixel_under(Vec2::new(ends[0] + 0.5 - ON_EDGE, ends[1] + 0.5 + ON_EDGE));
        (found.x, found.y)
    };
    crossings.chunks_exact(2).map(run).collect()
}
